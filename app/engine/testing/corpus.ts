/** Public test files live outside the project. Their suites skip without them, unless they are required. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect } from 'vitest';
import { filesInMemory, readXml } from '../read';

const folder = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus');

export const hasCorpus = existsSync(folder);
if (!hasCorpus && process.env.HEDGEROW_CORPUS) throw new Error(`No corpus at ${folder}`);

export const corpusPath = (path: string) => resolve(folder, path);

export const describeCorpus = describe.skipIf(!hasCorpus);

/** A document of one of the XML folders, with all the modules of its DTD. */
export function corpusDocument(folder: string, name: string) {
  const files = readdirSync(corpusPath(`xml/${folder}`), { recursive: true })
    .filter((path) => statSync(corpusPath(`xml/${folder}/${path}`)).isFile())
    .map((path) => ({ path, bytes: readFileSync(corpusPath(`xml/${folder}/${path}`)) }));
  const { documents, missing } = readXml(
    files.find(({ path }) => path === name),
    { files: filesInMemory(files) },
  );
  expect(missing).toEqual([]);
  return documents[0];
}
