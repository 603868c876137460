import { expect, test } from 'vitest';
import { Evaluation } from '../../engine/evaluate/evaluation';
import { lowerXPath } from '../../engine/query/xpath/lower';
import { readJson } from '../../engine/read';
import { Random } from '../../engine/testing/random';
import { documentOf } from '../../engine/testing/shorthand';
import { RunRecord } from './run-record';

function recordOf(xpath, trees, change) {
  const evaluation = new Evaluation(lowerXPath(xpath), trees);
  const { automaton } = evaluation.compiled;
  const record = new RunRecord(automaton, trees);
  evaluation.run((document) => ({ ...record.in(document), ...change }));
  const states = Array.from({ length: automaton.size }, (_, state) => state);
  return {
    answers: evaluation.answers.map((nodes) => nodes.join()),
    marks: record.coverages.map(({ named, examined }) => `${named.join()} ${examined.join()}`),
    visits: states.map((state) => record.visitsOf(state)),
    places: states.map((state) => record.placesOf(state)),
  };
}

test('what the loop tallies is what a recorder that hears of every step finds', () => {
  const random = new Random(1);
  const element = (depth) => {
    const name = random.pick(['a', 'b', 'c']);
    const inside = Array.from({ length: random.int(depth) }, () => element(depth - 1)).join('');
    return `<${name}>${inside || random.int(3)}</${name}>`;
  };
  // The first takes several slices, and each many windows.
  const trees = [3000, 40].map(
    (length) => documentOf(`<r>${Array.from({ length }, () => element(6)).join('')}</r>`).tree,
  );
  for (const xpath of ['//a', '/r/a/b', '//a[b]/c', '/r/*[c = 1]//b', '//b[not(a/c)]']) {
    const tallied = recordOf(xpath, trees, {});
    expect(Math.max(...tallied.visits)).toBeGreaterThan(1000);
    expect(tallied).toEqual(recordOf(xpath, trees, { marks: undefined }));
  }
});

test('also where the root of a JSON record is opened as its document, and then passed over', () => {
  const bytes = Buffer.from('{"a": {"b": 1}}\n[2]\n3\n'.repeat(20));
  const trees = readJson({ path: 'f', bytes }).documents.map(({ tree }) => tree);
  for (const xpath of ['/*/a/b', '/c/a'])
    expect(recordOf(xpath, trees, {})).toEqual(recordOf(xpath, trees, { marks: undefined }));
});
