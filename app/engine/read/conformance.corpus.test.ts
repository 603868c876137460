/** The W3C XML conformance suite, as far as it is about well-formedness and the content of documents. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { corpusPath, describeCorpus } from '../testing/corpus';
import { readXml } from './index';
import { KNOWN_DEPARTURES } from './testing/known-departures';
import { attempt, canonical, fileOnDisk, filesOnDisk } from './testing/documents';

function manifest() {
  const rows = readFileSync(corpusPath('xmlconf/manifest.tsv'), 'utf8').split('\n').slice(1).filter(Boolean);
  return rows.map((row) => {
    const [id, type, , , recommendation, , , path, output] = row.split('\t');
    return { id, type, recommendation, path, output };
  });
}

/** How the reader departs from a test, if it does. */
function departure({ type, path, output }: ReturnType<typeof manifest>[number]): string | undefined {
  const file = attempt(() => readXml(fileOnDisk(corpusPath(`xmlconf/${path}`)), { files: filesOnDisk() }));
  if (typeof file === 'string') return type === 'not-wf' ? undefined : file;
  const nearMisses = file.nearMisses.filter(({ message }) => !message.startsWith('The prefix'));
  if (type === 'not-wf') return nearMisses.length > 0 ? undefined : 'accepted';
  if (nearMisses.length > 0) return nearMisses[0].message;
  if (!output) return undefined;
  // The outputs list notations, and the instructions of the DTD, neither of which is in a tree.
  const expected = readFileSync(corpusPath(`xmlconf/${output}`), 'utf8').replace(/<!DOCTYPE.*?\]>\n/s, '');
  const actual = canonical(file.documents[0].tree, false);
  return actual === expected ? undefined : `${actual} instead of ${expected}`;
}

describeCorpus('the W3C conformance suite', () => {
  it('passes but for the known departures', () => {
    const tests = manifest().filter((test) => test.type !== 'error' && !test.recommendation.startsWith('NS'));
    expect(tests).toHaveLength(1926);
    const departures = new Map(tests.map((test) => [test.id, departure(test)]));
    const unexpected = [...departures].filter(([id, how]) => how !== undefined && !(id in KNOWN_DEPARTURES));
    expect(unexpected).toEqual([]);
    expect(Object.keys(KNOWN_DEPARTURES).filter((id) => departures.get(id) === undefined)).toEqual([]);
  });

  it('reads every namespace test that is well formed', () => {
    const tests = manifest().filter(
      (test) => test.recommendation.startsWith('NS') && test.type.endsWith('valid'),
    );
    expect(tests).toHaveLength(24);
    expect(tests.map(departure).filter(Boolean)).toEqual([]);
  });
});
