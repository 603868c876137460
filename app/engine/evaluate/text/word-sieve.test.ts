import { expect, test } from 'vitest';
import { Random } from '../../testing/random';
import { documentOf } from '../../testing/shorthand';
import { NodeKind } from '../../tree/labels';
import { TermSearch } from './term-search';
import { foldWords, parseTerms } from '../../query/text/words';

const LONG = 'abcdefghijklmnopqrstuvwxyz0123456789';
const PLAIN = ['fin', 'FIN', 'Cafe', 'caf', 'e', 'x', '42', LONG, `${LONG}0`, ' ', ' ', ', '];
const FOLDED = [
  'ﬁn',
  'café',
  'cafe\u0301',
  'ΟΔΟΣ',
  'οδος',
  '京',
  '４２',
  '𝐱',
  'İ',
  '&#102;in',
  '<![CDATA[caf]]>',
];
const TERMS = ['fin', 'cafe', 'caf*', '"e x"', 'οδος', 'x', '42', '京', 'i', LONG];

test('a search finds what folding every leaf finds, wherever the blocks of the sieve end', () => {
  const random = new Random(1);
  let found = 0;
  for (let round = 0; round < 200; round++) {
    const pieces = random.oneIn(2) ? PLAIN : [...PLAIN, ...FOLDED];
    const text = () =>
      '.'.repeat(random.pick([0, 0, 0, 100, 300, 65_520]) + random.int(20)) +
      Array.from({ length: random.int(4) }, () => random.pick(pieces)).join('');
    const element = (depth) =>
      `<fin cafe="${random.pick(PLAIN)}">${text()}<!--x-->${Array.from(
        { length: depth && random.int(3) },
        () => element(depth - 1) + text(),
      ).join('')}</fin>`;
    const { tree } = documentOf(element(3));
    const nodes = Array.from({ length: tree.size }, (_, node) => node);
    const folded = nodes.map((node) =>
      [NodeKind.text, NodeKind.attribute].includes(tree.kind(node)) ? foldWords(tree.leafText(node)) : '',
    );
    const search = new TermSearch(tree);
    const terms = parseTerms(`${random.pick(TERMS)} ${random.pick(TERMS)}`);
    const tests = terms.map(({ needle }) => search.below(needle));
    const expected = nodes.flatMap((node) =>
      terms.map(({ needle }) => folded.slice(node, tree.end[node]).some((words) => words.includes(needle))),
    );
    expect(nodes.flatMap((node) => tests.map((passes) => passes(node)))).toEqual(expected);
    found += Number(expected[0]);
  }
  expect(found).toBeGreaterThan(30);
  expect(found).toBeLessThan(170);
});
