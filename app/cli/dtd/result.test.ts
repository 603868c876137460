import { expect, test } from 'vitest';
import { sampleFolder } from '../testing/sample-folder';

const { run } = sampleFolder();

test('dtd result', () => {
  const stdout = '<!ELEMENT r (t*)>\n<!ELEMENT t (#PCDATA)>\n<!ATTLIST t\n  k CDATA "plain">\n';
  expect(run('dtd result --form t.json --dtd r.dtd')).toMatchObject({ status: 0, stdout });
  expect(run('dtd result --form t.json --dtd a.xml')).toMatchObject({ status: 0, stdout });
  expect(run('dtd result --form k.json --dtd r.dtd --root u').stdout).toBe(
    '<!ELEMENT t EMPTY>\n<!ATTLIST t\n  k CDATA #IMPLIED>\n<!ELEMENT u (t?)>\n',
  );
});
