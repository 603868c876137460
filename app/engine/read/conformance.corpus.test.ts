/** The W3C XML conformance suite: the verdict on each document, and its content where the suite gives that. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { corpusPath, describeCorpus } from '../testing/corpus';
import { readXml } from './index';
import { canonical, checked, fileOnDisk, filesOnDisk } from './testing/documents';
import { KNOWN_DEPARTURES } from './testing/known-departures';

function manifest() {
  const rows = readFileSync(corpusPath('xmlconf/manifest.tsv'), 'utf8').split('\n').slice(1).filter(Boolean);
  return rows
    .map((row) => {
      const [id, type, , namespace, recommendation, , , path, output] = row.split('\t');
      const file = () => fileOnDisk(corpusPath(`xmlconf/${path}`));
      return { id, type, namespaces: namespace !== 'no', recommendation, file, output };
    })
    .filter(({ type }) => type !== 'error');
}

type Test = ReturnType<typeof manifest>[number];

function wrongVerdict({ type, file, namespaces }: Test): string | undefined {
  const { verdict, problems } = checked(file(), { files: filesOnDisk() }, { namespaces });
  const isRight = verdict === (type === 'not-wf' ? 'not-well-formed' : type);
  return isRight ? undefined : `${verdict}, not ${type}. ${problems[0]?.message ?? ''}`;
}

function wrongOutput({ file, output }: Test): string | undefined {
  // The outputs list notations, and the instructions of the DTD, neither of which is in a tree.
  const expected = readFileSync(corpusPath(`xmlconf/${output}`), 'utf8').replace(/<!DOCTYPE.*?\]>\n/s, '');
  const actual = canonical(readXml(file(), { files: filesOnDisk() }).documents[0].tree, false);
  return actual === expected ? undefined : `${actual} instead of ${expected}`;
}

const departures = (tests: Test[], how: (test: Test) => string | undefined) =>
  Object.fromEntries(tests.map((test) => [test.id, how(test)]).filter(([, departure]) => departure));

describeCorpus('the W3C conformance suite', () => {
  it('gives the right verdict in every test of XML 1.0', () => {
    const tests = manifest().filter(({ recommendation }) => !recommendation.startsWith('NS'));
    expect(tests).toHaveLength(1926);
    expect(departures(tests, wrongVerdict)).toEqual({});
  });

  it('gives the right verdict in every test of Namespaces 1.0', () => {
    const tests = manifest().filter(({ recommendation }) => recommendation.startsWith('NS'));
    expect(tests).toHaveLength(48);
    expect(departures(tests, wrongVerdict)).toEqual({});
  });

  it('gives the canonical outputs, but for the known departures', () => {
    const tests = manifest().filter(({ output }) => output);
    expect(tests).toHaveLength(379);
    expect(Object.keys(departures(tests, wrongOutput))).toEqual(Object.keys(KNOWN_DEPARTURES));
  });
});
