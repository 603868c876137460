/** libxml2 runs the exports of random forms, mostly on documents with namespaces, and must agree with the naive evaluator. */
import { describe, expect, test } from 'vitest';
import { naiveAnswers } from '../../testing/naive-form';
import { Random, randomForm, withAggregates } from '../../testing/random';
import { documentOf, formOf } from '../../testing/shorthand';
import { withJudge } from '../../testing/xpath-judge';
import { COMPARISONS } from '../text/text-test';
import { allRows, FUNCTIONS, TEST_DEFAULTS } from './form';
import { toXPath } from './to-xpath';

const PLAIN = { hasNamespaces: false };
const TEXTS = ['red', 'Red fox', ' fox \n red', 'CAFÉ', `it's "so"`, '1', ' 2 ', '2.5', '-3', '0', '', '𐐀x'];

/** `div` and `or` are also operators of XPath. The prefixes `p` and `q` name one namespace, until `p` is rebound. */
function randomXml(random: Random, hasNamespaces: boolean) {
  const names = ['a', 'b', 'div', 'or', ...(hasNamespaces ? ['p:a', 'q:a'] : [])];
  const attributes = ['k', 'a', 'xml:lang', ...(hasNamespaces ? ['p:k'] : [])];
  const declarations = [' xmlns="urn:p"', ' xmlns="urn:d"', ' xmlns=""', '', ''];
  function element(depth) {
    const name = random.pick(names);
    let tag = name + (hasNamespaces ? random.pick(declarations) : '');
    if (hasNamespaces && depth === 0) tag += ' xmlns:p="urn:p" xmlns:q="urn:p"';
    else if (hasNamespaces && random.oneIn(8)) tag += ' xmlns:p="urn:other"';
    for (const attribute of attributes.filter(() => random.oneIn(3)))
      tag += ` ${attribute}="${random.pick(TEXTS).replaceAll('"', '&quot;')}"`;
    if (depth === 4 || (depth > 0 && random.oneIn(3))) return `<${tag}>${random.pick(TEXTS)}</${name}>`;
    const piece = () => (random.oneIn(5) ? random.pick([...TEXTS, '<!--red-->']) : element(depth + 1));
    return `<${tag}>${element(depth + 1)}${random.times(3, piece).join('')}</${name}>`;
  }
  return element(0);
}

function expressibleTest(random: Random) {
  const letters = [...random.pick(TEXTS).replace(/\s+/g, ' ').trim()];
  const [op, value] = random.pick([
    ['contains', letters.slice(random.int(3), 3 + random.int(4)).join('')],
    ['startsWith', letters.slice(0, 1 + random.int(5)).join('')],
    ['endsWith', letters.slice(-1 - random.int(5)).join('')],
    [random.pick(['=', '!=']), letters.join('')],
    [random.pick(COMPARISONS), random.pick([-3, 0, 1, 2, 2.5, 1e-7])],
  ]);
  return { ...TEST_DEFAULTS, op, value, not: random.oneIn(2), ignoreCase: random.oneIn(3) };
}

/** Most tests are replaced by ones that XPath has, and a few names by ones that may not fit. */
const varied = (random: Random, row) => ({
  ...row,
  name: random.oneIn(15) ? random.pick(['a', 'p:a', '@k', '@p:k', '@*', '@xmlns', '*']) : row.name,
  tests: row.tests.map((each) => (random.oneIn(10) ? each : expressibleTest(random))),
  children: row.children.map((inner) => varied(random, inner)),
});

/** Checks each form that can be exported, and counts them. */
function judge(xml: string, formsFor, options?) {
  const { tree } = documentOf(xml);
  const counts = { forms: 0, exported: 0, answered: 0 };
  withJudge(xml, tree, (answersTo) => {
    for (const form of formsFor(tree)) {
      const result = toXPath(form, options);
      counts.forms++;
      if ('obstacle' in result) {
        expect(allRows(form.root)).toContain(result.obstacle);
        continue;
      }
      const answers = naiveAnswers(tree, form);
      expect(answersTo(result.xpath), `${result.xpath}\n${xml}`).toEqual(answers);
      counts.exported++;
      if (answers.length > 0) counts.answered++;
    }
  });
  return counts;
}

function judgeRandomly(formFor, hasNamespaces: boolean) {
  const totals = { forms: 0, exported: 0, answered: 0 };
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const formsFor = (tree) => Array.from({ length: 10 }, () => formFor(random, tree));
    const counts = judge(randomXml(random, hasNamespaces), formsFor, { hasNamespaces });
    for (const key in totals) totals[key] += counts[key];
  }
  return totals;
}

const shownItems = (fields) => formOf({ name: 'r', children: [{ name: 'v', show: true, ...fields }] });
const listOf = (values) => `<r>${values.map((value) => `<v>${value}</v>`).join('')}</r>`;

describe('libxml2 selects the answers', () => {
  test.each([true, false])('of random forms; namespaces: %s', (hasNamespaces) => {
    const formFor = (random, tree) => ({ version: 1, root: varied(random, randomForm(random, tree).root) });
    const { forms, exported, answered } = judgeRandomly(formFor, hasNamespaces);
    expect(exported).toBeGreaterThan(forms * 0.7);
    expect(answered).toBeGreaterThan(forms * 0.3);
  });

  test('of random forms with aggregates', () => {
    let decided = 0;
    function formFor(random, tree) {
      const bare = { version: 1, root: varied(random, randomForm(random, tree).root) };
      const form = withAggregates(random, bare);
      const matters = String(naiveAnswers(tree, form)) !== String(naiveAnswers(tree, bare));
      if (matters && 'xpath' in toXPath(form)) decided++;
      return form;
    }
    const { forms, exported, answered } = judgeRandomly(formFor, true);
    expect(exported).toBeGreaterThan(forms * 0.7);
    expect(answered).toBeGreaterThan(forms * 0.2);
    expect(decided).toBeGreaterThan(forms * 0.05);
  });

  test('of every having, over no values, non-numbers, and nodes that are reached twice', () => {
    const groups = [[], ['x'], [0], [2], [1, 'x', 3], [1, 2], [2, 3, ''], [-1, 1], [1, 1]];
    const xml = `<r>${groups.map((values) => `<v><r>${listOf(values)}</r></v>`).join('')}</r>`;
    const forms = FUNCTIONS.flatMap((name) =>
      COMPARISONS.flatMap((op) =>
        [0, 2].map((value) => {
          const aggregates = [{ function: name, having: { op, value } }];
          const values = { name: 'v', axis: 'descendant', quantifier: 'optional', aggregates };
          return shownItems({ children: [{ name: 'r', axis: 'descendant', children: [values] }] });
        }),
      ),
    );
    expect(judge(xml, () => forms)).toMatchObject({ forms: 60, exported: 60 });
  });

  test('of tests that ignore case, with letters that fold oddly', () => {
    const values = [
      'MINI',
      'MİNİ',
      'MINİ',
      'mını',
      'İ',
      '\u212Ailo',
      'KILO',
      'STRAẞE',
      'STRASSE',
      'ǅ',
      '𐐀',
      'ΟΣΑ',
      'οδος',
    ];
    const forms = ['mini', 'I', 'in', 'Kilo', 'ß', 'straße', 'Ǆ', '𐐨', 'ΟΣ'].flatMap((value) =>
      ['contains', 'startsWith', 'endsWith', '=', '!='].map((op) =>
        shownItems({ tests: [{ op, value, ignoreCase: true }] }),
      ),
    );
    expect(judge(listOf(values), () => forms)).toMatchObject({ forms: 45, exported: 45 });
  });

  test('of comparisons with numbers, which other values fail', () => {
    const values = ['', 'x', '1 2', '-0', '.5', '5.', '007', '0.00000015', '-2', '9007199254740993', 'NaN'];
    const forms = [0, 0.5, 7, 1.5e-7, -2, Number.MAX_SAFE_INTEGER].flatMap((value) =>
      COMPARISONS.map((op) => shownItems({ tests: [{ op, value }] })),
    );
    expect(judge(listOf(values), () => forms)).toMatchObject({ forms: 36, exported: 36 });
  });

  test('of rows whose names are no names', () => {
    const names = ['v|r', "v']", 'text()', '..', '@xmlns'];
    const forms = names.map((name) => ({ version: 1, root: { ...formOf({ name: 'r' }).root, name } }));
    expect(judge(listOf([1]), () => forms, PLAIN)).toEqual({ forms: 5, exported: 5, answered: 0 });
  });
});

describe('the text', () => {
  const large = { name: 'population', tests: [{ op: '>', value: 1000000 }] };
  const city = { name: 'city', axis: 'descendant', quantifier: 'none', children: [large] };
  const atlas = formOf({
    name: 'atlas',
    children: [{ name: 'country', children: [{ name: '@name', show: true }, city] }],
  });

  test('has plain names only where no namespace can hide them', () => {
    expect(toXPath(atlas, PLAIN).xpath).toBe('/atlas/country[not(.//city/population > 1000000)]/@name');
    expect(toXPath(atlas).xpath).toBe(
      "/*[name()='atlas']/*[name()='country'][not(.//*[name()='city']/*[name()='population'] > 1000000)]/@name",
    );
  });

  test.each([
    [{ tests: [{ op: 'words', value: ' ' }] }, '/r/v'],
    [{ tests: [{ op: 'contains', value: 'ab' }] }, "/r/v[contains(., 'ab')]"],
    [{ tests: [{ op: '=', value: `a'b"` }] }, `/r/v[normalize-space() = concat("a'b", '"')]`],
    [{ tests: [{ op: '=', value: 'a', not: true }] }, "/r/v[normalize-space() != 'a']"],
    [{ tests: [{ op: '!=', value: -1e-7 }] }, '/r/v[. < -0.0000001 or . > -0.0000001]'],
    [{ tests: [{ op: 'contains', value: 'a\nb' }] }, '/*[false()]'],
    [{ children: [{ name: 'w', quantifier: 'optional', show: true }] }, '/r/v | /r/v/w'],
    [{ children: [{ name: 'w', quantifier: 'optional', tests: [{ value: 'unused' }] }] }, '/r/v'],
    [
      { children: [{ name: '*', axis: 'self', match: 'any', children: [{ name: 'a' }, { name: '@b' }] }] },
      '/r/v[a or @b]',
    ],
  ])('%j gives %s', (fields, xpath) => {
    expect(toXPath(shownItems(fields), PLAIN).xpath).toBe(xpath);
  });

  test.each([
    [{ function: 'count' }, '/r/v', 1],
    [{ function: 'count', having: { op: '!=', value: 3 } }, '/r/v[count(w) != 3]', 0],
    [{ function: 'sum', having: { op: '>', value: 3 } }, '/r/v[sum(w[number() = number()]) > 3]', 2],
    [{ function: 'max', having: { op: '<', value: 3 } }, '/r/v[w < 3][not(w >= 3)]', 1],
  ])('%j gives %s and %i notes', (aggregate, xpath, notes) => {
    const form = shownItems({ children: [{ name: 'w', quantifier: 'optional', aggregates: [aggregate] }] });
    expect(toXPath(form, PLAIN)).toMatchObject({ xpath, notes: { length: notes } });
  });

  test('comes with a note on the row that reads numbers', () => {
    expect(toXPath(atlas).notes).toEqual([
      { row: allRows(atlas.root).at(-1), note: expect.stringContaining('+5') },
    ]);
    expect(toXPath(shownItems({})).notes).toEqual([]);
  });
});

describe('a refusal names its row', () => {
  test.each([
    [{ value: 'fox' }, /Use “contains”/],
    [{ value: 'fox', follow: true }, /follow references/],
    [{ op: 'regex', value: 'a+' }, /regular expressions/],
    [{ op: '<', value: '2020-01-01' }, /orders only numbers/],
    [{ op: '=', value: 2 ** 53 }, /2\^53/],
    [{ op: '=', value: 'İzmir', ignoreCase: true }, /dotted/],
    [{ op: 'contains', value: '\0' }, /control character/],
  ])('%j', (refused, reason) => {
    const form = shownItems({ children: [{ name: 'w', quantifier: 'none', tests: [refused] }] });
    const result = toXPath(form);
    expect(result.obstacle).toBe(allRows(form.root).at(-1));
    expect(result.reason).toMatch(reason);
  });

  test('when nested havings would double the XPath at each row', () => {
    const aggregates = [{ function: 'max', per: 1, having: { op: '!=', value: 1 } }];
    let row = { name: 'a', aggregates };
    for (let depth = 0; depth < 60; depth++) row = { ...row, children: [row] };
    expect(toXPath(formOf({ name: 'r', children: [row] })).reason).toMatch(/100,000 characters/);
  });

  test('when the XPath would be too long', () => {
    let row = { name: 'a', show: true, quantifier: 'every' };
    for (let depth = 1; depth < 499; depth++) row = { ...row, children: [row, { name: 'b' }] };
    expect(toXPath(formOf(row)).reason).toMatch(/100,000 characters/);
  });
});
