import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { form } from './testing/sample-folder';

test('the built library answers a form', async () => {
  const { parseForm, query, readXml } = await import(resolve('dist/node/index.js'));
  const { documents } = readXml({ path: 'a.xml', bytes: new TextEncoder().encode('<r><t>one</t></r>') });
  const [result] = query(
    documents,
    parseForm(form({ name: 'r', children: [{ name: 't', show: true }] })),
  ).documents;
  expect([...result.answers()]).toEqual([{ path: '/r[1]/t[1]', value: 'one' }]);
});
