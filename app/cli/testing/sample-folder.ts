/** A scratch folder with the documents, DTDs and forms that the tests of several commands share. */
import { gzipSync } from 'node:zlib';
import { scratchFolder } from './command';

export const form = (root: object) => JSON.stringify({ version: 1, root });

const FILES = {
  'a.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r><t>one "1"</t><u><t/></u><t>é</t></r>',
  'r.dtd': '<!ELEMENT r (t | u)*><!ELEMENT t (#PCDATA)><!ATTLIST t k CDATA "plain"><!ELEMENT u (t)>',
  'other.dtd': '<!ATTLIST t k CDATA "other">',
  't.json': form({ name: 'r', children: [{ name: 't', show: true }] }),
  'k.json': form({ name: '*', children: [{ name: '@k', axis: 'descendant', show: true }] }),
  'batch/1.xml': '<r><t/></r><r/><r><t/></r>',
  'batch/2.xml': '<r>\n<t></r>',
  'batch/deep/3.data.gz': gzipSync('<r><t/></r>'),
  'batch/notes.txt': 'not a document',
};

export function sampleFolder() {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(FILES)) folder.write(path, content);

  const valuesOf = (line: string) =>
    JSON.parse(folder.run(`${line} --format json`).stdout).answers.map(
      ({ value }: { value: string }) => value,
    );

  return { ...folder, valuesOf };
}
