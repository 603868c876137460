import { XmlDocument } from 'libxml2-wasm';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { query, readXml } from '..';
import { corpusPath, describeCorpus } from '../testing/corpus';

const QUERIES = readFileSync('bench/fixtures/xpathmark.tsv', 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

describeCorpus('XPathMark on XMark', () => {
  let documents, peer;
  beforeAll(() => {
    const bytes = gunzipSync(readFileSync(corpusPath('xmark/auction.xml.gz')));
    documents = readXml({ path: 'auction.xml', bytes }).documents;
    peer = XmlDocument.fromBuffer(bytes);
  });
  afterAll(() => peer.dispose());

  test.each(QUERIES)('%s gives the answers of libxml2 under every projection', (_, xpath, count) => {
    const start = (text) => text.trim().replace(/\s+/g, ' ').slice(0, 80).trim();
    const expected = peer.find(xpath).map((node) => start(node.content.slice(0, 5000)));
    expect(expected).toHaveLength(Number(count));
    const results = ['auto', 'none', 'safe-no-change', 'congruence', 'demand'].flatMap((projection) =>
      ['observed', 'none'].map((schema) => [
        ...query(documents, { xpath }, { projection, schema }).documents[0].answers(),
      ]),
    );
    expect(results[0].map(({ value }) => start(value.slice(0, 100)))).toEqual(expected);
    expect(new Set(results.map((answers) => answers.map(({ path }) => path).join())).size).toBe(1);
  });
});
