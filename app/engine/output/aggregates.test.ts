import { describe, expect, test } from 'vitest';
import { parseForm, printDtd, query, resultDtd } from '..';
import { placedAggregates } from '../query/form/aggregates';
import { readBack } from '../query/form/read-back';
import { expectNaiveAnswers, expectValidResult } from '../testing/agreement';
import { naiveAnswers } from '../testing/naive-form';
import { Random, randomDocument, randomForm, withAggregates } from '../testing/random';
import { documentOf, formOf } from '../testing/shorthand';

test('random forms with aggregates: naive answers and values in every mode, and valid results', () => {
  let [withAnswers, changedByHaving] = [0, 0];
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const document = documentOf(randomDocument(random));
    for (let round = 0; round < 6; round++) {
      const plain = randomForm(random, document.tree);
      const form = withAggregates(random, plain);
      if (placedAggregates(form).length === 0) continue;
      const answers = expectNaiveAnswers(document.tree, form, document.dtd);
      expectValidResult(document, form, answers, random.oneIn(2));
      withAnswers += Number(answers.length > 0);
      changedByHaving += Number(answers.join() !== naiveAnswers(document.tree, plain).join());
    }
  }
  expect(withAnswers).toBeGreaterThan(150);
  expect(changedByHaving).toBeGreaterThan(50);
});

const run = (xml, root) => query([documentOf(xml)], formOf(root)).documents[0];
const over = (kind, ...values) => {
  const xml = `<r>${values.map((value) => `<v>${value}</v>`).join('')}</r>`;
  const children = [{ name: 'v', quantifier: 'optional', aggregates: [{ function: kind }] }];
  return [...run(xml, { name: 'r', children }).aggregates()][0].value;
};

describe('values', () => {
  test('sums of decimals are exact', () => {
    expect(over('sum', '0.1', '0.2')).toBe(0.3);
    expect(over('sum', ...Array(1000).fill('19.99'))).toBe(19990);
    expect(over('sum', '1e16', '1', '-1e16')).toBe(1);
    expect(over('sum', '1e-20', '2e-20')).toBeCloseTo(3e-20, 30);
  });

  test('the average of equal decimals is that decimal', () => {
    for (const value of [0.2, 19.99, -0.7, 1.005, 123456.78])
      for (let count = 1; count < 12; count++) expect(over('avg', ...Array(count).fill(value))).toBe(value);
    expect(over('avg', '0.1', '0.2', '0.3')).toBe(0.2);
    expect(over('avg', '1e-20', '3e-20')).toBeCloseTo(2e-20, 30);
  });

  test('what is no number is left out, and only count counts it', () => {
    const values = ['4', '', 'n/a', ' 2 ', '0x10', 'Infinity', '1,000'];
    expect(['count', 'sum', 'avg', 'min', 'max'].map((kind) => over(kind, ...values))).toEqual([
      7, 6, 3, 2, 4,
    ]);
    expect(['count', 'sum', 'avg', 'min', 'max'].map((kind) => over(kind))).toEqual([
      0,
      null,
      null,
      null,
      null,
    ]);
    expect(over('sum', '1e308', '1e308')).toBeNull();
  });

  test('a node that is reached in two ways counts once', () => {
    const b = { name: 'b', axis: 'descendant', aggregates: [{ function: 'count' }] };
    const root = { name: 'r', children: [{ name: 'a', axis: 'descendant', children: [b] }] };
    expect([...run('<r><a><a><b/></a><b/></a></r>', root).aggregates()]).toMatchObject([{ value: 2 }]);
  });

  test('one row object may stand in two places', () => {
    const [v] = formOf({ name: 'r', children: [{ name: 'v', aggregates: [{ function: 'sum', per: 1 }] }] })
      .root.children;
    const form = formOf({ name: 'r', children: [{ name: 'a' }, { name: 'b' }] });
    const root = { ...form.root, children: form.root.children.map((row) => ({ ...row, children: [v] })) };
    const [result] = query([documentOf('<r><a><v>1</v></a><b><v>2</v></b></r>')], {
      ...form,
      root,
    }).documents;
    expect([...result.aggregates()].map(({ value }) => value)).toEqual([1, 2]);
  });
});

describe('in the result', () => {
  const xml = `<!DOCTYPE r [<!ELEMENT r (g*)> <!ELEMENT g (aggregate?, v*)> <!ATTLIST g k CDATA #IMPLIED>
    <!ELEMENT aggregate (#PCDATA)> <!ELEMENT v (#PCDATA)>]><r><g k="7"><aggregate>A</aggregate><v>2</v></g><g/></r>`;
  const optional = (name, fields) => ({ name, quantifier: 'optional', ...fields });
  const inG = (...children) => ({ name: 'r', children: [{ name: 'g', children }] });
  const body = (root) => [...run(xml, root).xml()].join('').split('\n')[1];
  const maxOfV = inG(
    optional('aggregate', { show: true }),
    optional('v', { aggregates: [{ function: 'max' }] }),
  );

  test('an aggregate ends its group, under a free name, and keeps a group that has no answer', () => {
    expect(body(maxOfV)).toBe(
      '<r><g><aggregate>A</aggregate><aggregate_ function="max" of="v" value="2"/></g><g><aggregate_ function="max" of="v"/></g></r>',
    );
    const declared = printDtd(resultDtd(documentOf(xml).dtd, formOf(maxOfV)));
    expect(declared).toContain('<!ELEMENT g (aggregate?, aggregate_*)>');
    expect(declared).toContain('<!ELEMENT aggregate_ EMPTY>');
  });

  test('a group that is an attribute uses its element', () => {
    const own = { name: '*', axis: 'self', aggregates: [{ function: 'sum' }] };
    expect(body(inG({ name: '@k', show: true, children: [own] }))).toBe(
      '<r><g k="7"><aggregate_ function="sum" of="*" value="7"/></g></r>',
    );
  });

  test('the form reads back with its conditions and its groups', () => {
    const count = { function: 'count', having: { op: '>', value: 2 } };
    expect(
      readBack(formOf(inG(optional('@k', { show: true }), optional('v', { aggregates: [count] })))),
    ).toBe(
      'In r, find each g whose number of v is greater than 2. Show its @k. Report the number of v per g.',
    );
  });
});

test.each([
  ['{"name": "r", "aggregates": [{"function": "count"}]}', '1:53: an aggregate cannot stand on the root row'],
  [
    '{"name": "r", "children": [{"name": "a", "quantifier": "none", "children": [{"name": "b", "quantifier": "optional", "aggregates": [{"function": "sum"}]}]}]}',
    'on or beneath a "none" or "notEvery" row',
  ],
  ...[
    [
      '{"function": "count", "per": 2}',
      '"per" is 2, but the root row is only 1 up (at root.children[0].aggregates[0])',
    ],
    ['{"function": "count", "per": 0}', '"per" counts the rows up'],
    ['{"function": "median"}', 'expected one of "count", "sum"'],
    ['{"function": "sum", "having": {"op": ">", "value": "3"}}', 'expected a number, not "3"'],
    ['{"function": "sum", "having": {"op": "contains", "value": 3}}', 'expected one of "=", "!="'],
    ['{"function": "sum", "having": {"op": ">"}}', 'the field "value" is missing'],
    ['{"function": "sum", "by": 1}', 'unknown field "by"'],
  ].map(([aggregate, fault]) => [
    `{"name": "r", "children": [{"name": "a", "aggregates": [${aggregate}]}]}`,
    fault,
  ]),
])('a faulty aggregate is refused with its place: %#', (root, fault) => {
  expect(() => parseForm(`{"version": 1, "root": ${root}}`)).toThrow(fault);
});
