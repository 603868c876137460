/** libxml2 judges every witness, and each "none" is checked against the small valid documents of a random DTD. */
import { describe, expect, test } from 'vitest';
import { allRows, chainsOf, ROW_DEFAULTS } from '../../query/form/form';
import { printForm } from '../../query/form/print-form';
import { tagged } from '../../query/query';
import { readDtd } from '../../read';
import { QueryOutcome } from '../../output/query-outcome';
import { finished } from '../../slices';
import { libxml2Complaint } from '../../testing/agreement';
import { naiveAnswers, naiveRun } from '../../testing/naive-form';
import { loweredFor } from '../../testing/queries';
import { Random, randomForm, withAggregates } from '../../testing/random';
import { randomXPath } from '../../testing/random-xpath';
import { documentOf, fileOf, formOf } from '../../testing/shorthand';
import { withJudge } from '../../testing/xpath-judge';
import { distinguish, sampleDocument } from './questions';
import { rowMarks } from './row-marks';
import { smallWorld } from './testing/small-worlds';

const SEEDS = 40;
/** Queries take their names and values from here, whatever the DTD allows. */
const { tree: MODEL } = documentOf(
  '<a k="red"><b m="2">red<c k="2"/></b><a id="i0"><c>2</c><b/></a><c to="i0"><a k="fox"/></c></a>',
);

const textOf = (query) => query.xpath ?? printForm(query);
const withoutFollow = (form) =>
  JSON.parse(JSON.stringify(form).replaceAll('"follow":true', '"follow":false'));

function randomQuery(random: Random, trees) {
  const tree = trees.length > 0 && random.oneIn(2) ? random.pick(trees) : MODEL;
  for (;;) {
    const query = random.oneIn(2)
      ? withoutFollow(
          random.oneIn(3) ? withAggregates(random, randomForm(random, tree)) : randomForm(random, tree),
        )
      : { xpath: randomXPath(random, tree) };
    if (textOf(query).length < (query.xpath ? 90 : 900)) return query;
  }
}

/** By libxml2 for an XPath, and by the naive evaluator for a form. */
function judged(xml: string, query): number[] {
  const { tree } = documentOf(xml);
  let answers;
  if (query.xpath) withJudge(xml, tree, (answersTo) => (answers = answersTo(query.xpath)));
  return answers ?? naiveAnswers(tree, query);
}

const answersOn = (trees, query) =>
  new QueryOutcome(loweredFor(query, trees), trees, { projection: 'demand' }, []).evaluation.run().answers;
const tally = () => ({ found: 0, none: 0, open: 0, 'gave up': 0 });

test('a sample is valid and has an answer; where there is none, no small document has one', () => {
  const seen = tally();
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const { dtdText, universe, documents, trees } = smallWorld(random);
    for (let round = 0; round < 12; round++) {
      const query = randomQuery(random, trees);
      const outcome = finished(sampleDocument(universe, tagged(query)));
      const story = `${seed}\n${dtdText}\n${textOf(query)}\n${JSON.stringify(outcome)}`;
      seen[outcome.verdict]++;
      if (outcome.verdict === 'found') {
        expect(libxml2Complaint(outcome.xml, dtdText), story).toBeUndefined();
        expect(judged(outcome.xml, query), story).not.toEqual([]);
      } else if (outcome.verdict === 'none') {
        expect(
          documents[answersOn(trees, query).findIndex(({ length }) => length > 0)],
          story,
        ).toBeUndefined();
      } else if (outcome.verdict === 'open') {
        expect(/"tests"|"having"|[=<>(]/.test(textOf(query)), story).toBe(true);
      }
    }
  }
  expect(Math.min(seen.found, seen.none)).toBeGreaterThan(3 * SEEDS);
  expect(seen.open + seen['gave up']).toBeLessThan(SEEDS / 3);
});

test('two queries are told apart by a document, or by no small one', () => {
  const seen = tally();
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(1000 + seed);
    const { dtdText, universe, documents, trees } = smallWorld(random);
    for (let round = 0; round < 8; round++) {
      const [first, second] = [randomQuery(random, trees), randomQuery(random, trees)];
      const usesDtd = round % 2 === 0;
      const outcome = finished(distinguish(tagged(first), tagged(second), usesDtd ? universe : undefined));
      const story = `${seed}\n${usesDtd && dtdText}\n${textOf(first)}\n${textOf(second)}\n${JSON.stringify(outcome)}`;
      seen[outcome.verdict]++;
      if (outcome.verdict === 'found') {
        if (usesDtd) expect(libxml2Complaint(outcome.xml, dtdText), story).toBeUndefined();
        const shared = judged(outcome.xml, second);
        expect(
          judged(outcome.xml, first).filter((node) => !shared.includes(node)),
          story,
        ).not.toEqual([]);
      } else if (outcome.verdict === 'none') {
        const [ours, theirs] = [first, second].map((query) =>
          answersOn([...trees, ...(usesDtd ? [] : [MODEL])], query),
        );
        const apart = ours.findIndex((nodes, index) => nodes.some((node) => !theirs[index].includes(node)));
        expect(apart, `${story}\n${documents[apart]}`).toBe(-1);
      }
    }
  }
  expect(Math.min(seen.found, seen.none)).toBeGreaterThan(1.5 * SEEDS);
  expect(seen.open + seen['gave up']).toBeLessThan(SEEDS / 3);
});

test('a row that is marked is so in every small document', () => {
  const seen = { impossible: 0, always: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(2000 + seed);
    const { dtdText, universe, trees } = smallWorld(random);
    const form = withoutFollow(
      randomForm(random, trees.length > 0 && random.oneIn(2) ? random.pick(trees) : MODEL),
    );
    const marks = finished(rowMarks(form, universe));
    for (const tree of trees.filter((_, index) => index % 10 === 0)) {
      const { holds, targets } = naiveRun(tree, form);
      for (const { row: place, mark } of marks) {
        const row = allRows(form.root)[place];
        const parents = chainsOf(form.root)
          .get(row)
          .slice(0, -1)
          .reduce((nodes, step) => nodes.flatMap((node) => targets(node, step)), [0]);
        const asker = {
          ...ROW_DEFAULTS,
          children: [row.quantifier === 'optional' ? { ...row, quantifier: 'some' } : row],
        };
        for (const parent of parents)
          expect(holds(asker, parent), `${dtdText}\n${printForm(form)}\nrow ${place}`).toBe(
            mark === 'always',
          );
        seen[mark] += parents.length;
      }
    }
  }
  expect(Math.min(seen.impossible, seen.always)).toBeGreaterThan(100);
});

const SHOP = `<!ELEMENT shop (order*, (note | memo)?)> <!ELEMENT order (buyer, item+, loop?)> <!ELEMENT loop (loop)>
  <!ATTLIST order state (open | paid) "open" next IDREF #IMPLIED> <!ELEMENT buyer (#PCDATA)> <!ELEMENT item (price)>
  <!ELEMENT price (#PCDATA)> <!ELEMENT note EMPTY> <!ATTLIST note about IDREF #REQUIRED> <!ELEMENT memo EMPTY> <!ATTLIST memo id ID #IMPLIED>`;
const universeOf = (text: string, root: string) => ({
  dtd: readDtd(fileOf('a.dtd', text)).dtd,
  roots: [root],
});
const shop = universeOf(SHOP, 'shop');
const sample = (query, universe = shop) =>
  finished(sampleDocument(universe, tagged(typeof query === 'string' ? { xpath: query } : formOf(query))));
const inOrder = (...children) => ({ name: 'shop', children: [{ name: 'order', show: true, children }] });
const tested = (name, ...tests) => ({ name, tests: tests.map(([op, value]) => ({ op, value })) });

describe('samples', () => {
  test('are small, and have what the DTD and the tests ask', () => {
    expect(sample('//order[@next][item/price > 5][buyer = "A&B"]').xml)
      .toBe(`<?xml version="1.0" encoding="UTF-8"?>
<shop>
  <order state="open" next="id1">
    <buyer>A&amp;B</buyer>
    <item>
      <price>6</price>
    </item>
  </order>
  <memo id="id1"/>
</shop>
`);
  });

  test.each([
    [inOrder(tested('buyer', ['regex', '^[A-Z]{2}-\\d+(x|y)$']))],
    [inOrder(tested('buyer', ['startsWith', 'Dr'], ['endsWith', 'son'], ['words', 'anna -bob']))],
    [inOrder({ name: 'item', children: [tested('price', ['>', 1.5], ['<', 1.6])] })],
    [{ name: 'shop', tests: [{ value: '"wild west" cafe*' }] }],
    [inOrder(tested('item', ['=', 'twelve']))],
    [inOrder({ name: '@next', tests: [{ value: 'redford', follow: true }] })],
  ])('meet text tests: %#', (root) => expect(sample(root).verdict).toBe('found'));

  test.each([
    ['//ordre', 'The DTD does not declare the element ordre.'],
    ['/order', 'The root is shop, and never order.'],
    ['/shop/order[price]', 'The DTD allows no price in order.'],
    ['//item//buyer', 'The DTD allows no buyer at any depth in item.'],
    ['//buyer/@id', 'The DTD allows no @id in buyer.'],
    ['//loop', 'No loop can end'],
    ['/shop[note and memo]', 'shop holds (order*, (note | memo)?)'],
    ['//note', 'no ID for it to point at'],
    ['//order/buyer[2]', 'no valid document meets all the conditions'],
    ['//order[@state = "lost"]', 'no valid document meets all the conditions'],
    ['//price[. > 5 and . < 3]', 'no valid document meets all the conditions'],
    [
      inOrder({ name: 'buyer' }, { name: 'item', quantifier: 'none' }),
      'No valid order has no item. Its content is (buyer, item+, loop?).',
    ],
  ])('are refused with a reason: %j', (query, reason) => {
    expect(sample(query)).toMatchObject({ verdict: 'none', reason: expect.stringContaining(reason) });
  });

  test('are left open where only text stands in the way', () => {
    expect(sample(inOrder(tested('buyer', ['regex', '^a'], ['regex', '^b'])))).toMatchObject({
      verdict: 'open',
      xml: expect.stringContaining('<buyer'),
    });
  });

  test.each([', ', ' | '])('are found for 40 conditions side by side, in a model with "%s"', (joint) => {
    const names = Array.from({ length: 40 }, (_, index) => `f${index}`);
    const model = joint === ', ' ? `(${names.join('?, ')}?)` : `(${names.join(joint)})*`;
    const universe = universeOf(
      `<!ELEMENT r ${model}>${names.map((name) => `<!ELEMENT ${name} (#PCDATA)>`).join('')}`,
      'r',
    );
    for (const axis of ['child', 'descendant']) {
      const children = names.toReversed().map((name) => ({ ...tested(name, ['=', name]), axis }));
      expect(sample({ name: 'r', children }, universe).xml.match(/<f\d+>/g)).toHaveLength(40);
    }
  });

  test('have as many children as a count asks for', () => {
    const counting = (name, op, value) =>
      inOrder({ name, aggregates: [{ function: 'count', having: { op, value } }] });
    expect(sample(counting('item', '>', 2)).xml.match(/<item>/g)).toHaveLength(3);
    expect(sample(counting('buyer', '!=', 1)).verdict).toBe('none');
  });

  test('may be 10,000 levels deep', () => {
    const levels = Array.from({ length: 10_000 }, (_, level) => `<!ELEMENT e${level} (e${level + 1})>`);
    expect(
      sample('//e10000[. = "a"]', universeOf(`${levels.join('')}<!ELEMENT e10000 (#PCDATA)>`, 'e0')).xml,
    ).toContain('<e10000>a<');
  });

  test('give up, and do not say no, where the smallest document is huge', () => {
    const levels = Array.from(
      { length: 30 },
      (_, level) => `<!ELEMENT e${level} (e${level + 1}, e${level + 1})>`,
    );
    expect(sample('/*', universeOf(`${levels.join('')}<!ELEMENT e30 EMPTY>`, 'e0')).verdict).toBe('gave up');
  });
});

test.each([
  ['//order/item', '//item', 'none', 'none'],
  ['//item', '//order/item', 'none', 'found'],
  ['//order', '//order[buyer]', 'none', 'found'],
  ['//item[1]', '//order/*[2]', 'none', 'found'],
  ['//item', '//item[1]', 'found', 'found'],
  ['//price[. > 5]', '//price[. >= 3]', 'none', 'none'],
  ['//price[. >= 5]', '//price[. > 5]', 'found', 'found'],
  ['//buyer[contains(., "anna")]', '//buyer[contains(., "nn")]', 'none', 'none'],
  ['//order[not(@state = "open")]', '//order[@state = "paid"]', 'none', 'found'],
  ['//*[@*[2]]', '//*[@next]', 'none', 'found'],
])('%s in %s: %s under the DTD, %s without', (first, second, ...verdicts) => {
  expect(
    [shop, undefined].map(
      (universe) =>
        finished(distinguish(tagged({ xpath: first }), tagged({ xpath: second }), universe)).verdict,
    ),
  ).toEqual(verdicts);
});

test('thousands of elements that are ANY cost no more than their number', () => {
  const names = Array.from({ length: 6000 }, (_, index) => `e${index}`);
  const universe = universeOf(names.map((name) => `<!ELEMENT ${name} ANY>`).join(''), 'e0');
  expect(sample('//e5999/e7', universe).xml).toContain('<e0><e5999><e7/></e5999></e0>');
  expect(sample('//e2/@k', universe).reason).toBe('The DTD allows no @k in e2.');
});
