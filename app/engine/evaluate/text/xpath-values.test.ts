import { expect, test } from 'vitest';
import { Random } from '../../testing/random';
import { randomMixedDocument } from '../../testing/random-xpath';
import { documentOf } from '../../testing/shorthand';
import { NodeKind } from '../../tree/labels';
import { Tester } from './tester';

const OPERATORS = {
  '=': (text: string, value: string) => text === value,
  contains: (text: string, value: string) => text.includes(value),
  startsWith: (text: string, value: string) => text.startsWith(value),
  endsWith: (text: string, value: string) => text.endsWith(value),
};

const valueTests = (value: string) =>
  Object.keys(OPERATORS).flatMap((op) =>
    [false, true].map((normalized) => ({ kind: 'value', op, value, normalized })),
  );

test('tests that share a reading give what each gives on the whole string, in any order of nodes', () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const { tree } = documentOf(randomMixedDocument(random));
    const nodes = Array.from({ length: tree.size }, (_, node) => node);
    const raw = (node: number) =>
      tree.kind(node) > NodeKind.element
        ? tree.leafText(node)
        : nodes
            .slice(node, tree.end[node])
            .map((inner) => (tree.kind(inner) === NodeKind.text ? tree.leafText(inner) : ''))
            .join('');
    const tests = valueTests(raw(random.pick(nodes)).slice(random.int(2), 1 + random.int(9)));
    const bound = new Tester(tests).on(tree);
    const wrong = [...nodes, ...nodes.map(() => random.pick(nodes))].flatMap((node) =>
      tests.filter(({ op, value, normalized }, index) => {
        const text = normalized ? raw(node).trim().replace(/\s+/g, ' ') : raw(node);
        return random.oneIn(2) && bound[index](node) !== OPERATORS[op](text, value);
      }),
    );
    expect(wrong, `seed ${seed}`).toEqual([]);
  }
});

test.each([
  [' 5 ', 5],
  ['5.', 5],
  ['-.5', -0.5],
  ['-0', 0],
  ['5e-1', 0.5],
  ['1<b>2</b><!--3-->', 12],
  [`${'0'.repeat(100)}<b>7</b>`, 7],
  ['9007199254740993', 9007199254740992],
  ...['', '-', '+5', '1e', '1 2', '0x10', 'Infinity', '\u00A05', `${'0'.repeat(100)}<b>x</b>`].map((text) => [
    text,
    NaN,
  ]),
])('the number of "%s" is %d', (content, value) => {
  const { tree } = documentOf(`<r>${content}</r>`);
  const tests = [
    { kind: 'double', op: '=', value },
    { kind: 'double', op: '>=', value: -Infinity },
  ];
  const isNumber = !Number.isNaN(value);
  expect(new Tester(tests).on(tree).map((holds) => holds(tree.root))).toEqual([isNumber, isNumber]);
});

test('a deep document is read once, not once a level', () => {
  const depth = 5000;
  const { tree } = documentOf(`<a xmlns="u">${'<a k="v">\n'.repeat(depth)}7${'\n</a>'.repeat(depth)}</a>`);
  let looks = 0;
  const kind = tree.kind.bind(tree);
  tree.kind = (node) => (looks++, kind(node));
  const tests = [...valueTests('7'), { kind: 'double', op: '=', value: 7 }];
  const bound = new Tester(tests).on(tree);
  let passed = 0;
  for (let node = 1; node < tree.size; node++) {
    const outcomes = bound.filter((holds) => holds(node));
    if (kind(node) === NodeKind.element) passed += outcomes.length;
  }
  expect(passed).toBe(6 * (depth + 1));
  expect(looks).toBeLessThan(30 * tree.size);
});
