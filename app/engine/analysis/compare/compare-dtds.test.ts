import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesInMemory, readDtd } from '../../read';
import { judgeVerdict } from '../../read/testing/libxml2';
import { finished } from '../../slices';
import { compareDeclarations } from './declaration';
import { instances, isValid, parseDtd, randomPair } from './testing/small-dtds';
import { isDeterministic } from '../../schema/content/determinism';
import { printDtd } from '../../schema/dtd/print-dtd';
import { corpusPath, describeCorpus } from '../../testing/corpus';
import { Random } from '../../testing/random';
import { compareDtds } from './compare-dtds';

const judged = (xml: string, dtd: string, root = 'r') =>
  judgeVerdict(Buffer.from(xml.replace('?>', `?><!DOCTYPE ${root} SYSTEM "t.dtd">`)), { 't.dtd': dtd });

const isJudgeable = (dtd) =>
  [...dtd.elements.values()].every(
    ({ content }) => content.kind !== 'children' || isDeterministic(content.particle),
  );

function expectJudged(example, before: string, after: string, root = 'r') {
  const story = `${before.slice(0, 2000)}\n\n${after.slice(0, 2000)}\n\n${example.xml ?? example}`;
  expect(example, story).toHaveProperty('xml');
  expect(judged(example.xml, before, root), story).toBe('valid');
  expect(judged(example.xml, after, root), story).not.toBe('valid');
}

function smallestByBruteForce(from, to, most: number): number | undefined {
  for (let size = 1; size <= most; size++)
    for (const document of instances('r', size, from))
      if (isValid(document, from) && !isValid(document, to)) return size;
  return undefined;
}

test.each([
  ['structure', 400, 4, ['element', 'children', 'text']],
  ['attributes', 600, 3, ['attribute', 'required', 'value', 'repeated-id', 'dangling-reference']],
  ['prefixes', 400, 3, ['attribute', 'required', 'prefix']],
] as const)('random changes of %s agree with brute force and libxml2', (theme, pairs, most, kinds) => {
  const seen = new Map<string, number>();
  const count = (what: string) => seen.set(what, (seen.get(what) ?? 0) + 1);
  for (let seed = 0; seed < pairs; seed++) {
    const texts = randomPair(new Random(seed * 7919), theme);
    const dtds = texts.map(parseDtd);
    const { forward, backward } = compareDtds(dtds[0], dtds[1], 'r');
    for (const [inclusion, from, to] of [
      [forward, 0, 1],
      [backward, 1, 0],
    ] as const) {
      const story = `${texts[from]}\n\n${texts[to]}\n\n${inclusion.example?.xml}\n${inclusion.undecided}`;
      count(inclusion.hasDocuments && texts[0] !== texts[1] ? inclusion.verdict : 'trivial');
      if (inclusion.verdict === 'gave up') continue;
      const size = inclusion.example?.elements ?? Infinity;
      if (inclusion.example?.isSmallest !== false)
        expect(smallestByBruteForce(dtds[from], dtds[to], most), story).toBe(size <= most ? size : undefined);
      for (const difference of inclusion.differences) {
        count(difference.kind);
        expect(difference.example(), `${difference.message}\n${story}`).toHaveProperty('xml');
        if (!dtds.every(isJudgeable)) continue;
        count('judged');
        expectJudged(difference.example(), texts[from], texts[to]);
      }
    }
  }
  for (const what of ['included', 'not included', 'judged']) expect(seen.get(what), what).toBeGreaterThan(80);
  for (const kind of kinds) expect(seen.get(kind), kind).toBeGreaterThan(10);
  expect(seen.get('gave up') ?? 0).toBeLessThan(pairs / 100);
});

const R = '<!ELEMENT r (a*)><!ELEMENT a EMPTY>';
const attribute = (declaration: string) => `${R}<!ATTLIST a ${declaration}>`;
const NOTATIONS = '<!ELEMENT r (#PCDATA)><!NOTATION g SYSTEM "g">';
const compare = (before: string, after: string, options?) =>
  compareDtds(parseDtd(before), parseDtd(after), 'r', options);

test.each([
  ['an element that cannot end', '<!ELEMENT r (a?)><!ELEMENT a (a)>', '<!ELEMENT r (#PCDATA)>'],
  ['an element that nothing holds', `${R}<!ELEMENT z EMPTY>`, R],
  ['a required reference with no ID to refer to', attribute('k IDREF #REQUIRED'), '<!ELEMENT r (#PCDATA)>'],
  [
    'an ID of the only element',
    '<!ELEMENT r EMPTY><!ATTLIST r k (u) #IMPLIED>',
    '<!ELEMENT r EMPTY><!ATTLIST r k ID #IMPLIED>',
  ],
  ['an ID that nothing refers to', attribute('k ID #IMPLIED'), attribute('k NMTOKEN #IMPLIED')],
  ['a prefix that cannot be declared', attribute('p:k CDATA #IMPLIED'), R],
  [
    'a model that is only rewritten',
    '<!ELEMENT r ((a,a)|(a,r))?><!ELEMENT a EMPTY>',
    '<!ELEMENT r (a,(a|r))?><!ELEMENT a EMPTY>',
  ],
])('%s breaks nothing', (_, before, after) => {
  expect(compare(before, after).forward).toMatchObject({ verdict: 'included', differences: [] });
});

test.each([
  ['text', '<!ELEMENT r (z?)>', '<!ELEMENT r EMPTY>', '<r> </r>'],
  ['value', attribute('k (u) #IMPLIED'), attribute('k CDATA #FIXED "u"'), 'k=" u"'],
  ['repeated-id', attribute('k NMTOKEN #FIXED "u"'), attribute('k ID #IMPLIED'), /k="u".*k="u"/s],
  [
    'dangling-reference',
    attribute('k ID #IMPLIED m IDREF #IMPLIED'),
    attribute('k CDATA #IMPLIED m IDREF #IMPLIED'),
    '<a k="name1" m="name1"/>',
  ],
  [
    'value',
    `${NOTATIONS}<!NOTATION h SYSTEM "h"><!ATTLIST r k NOTATION (g|h) #IMPLIED>`,
    `${NOTATIONS}<!ATTLIST r k NOTATION (g) #IMPLIED>`,
    'k="h"',
  ],
  [
    'faulty-dtd',
    `${NOTATIONS}<!ATTLIST r k NOTATION (g) #REQUIRED>`,
    '<!ELEMENT r (#PCDATA)><!ATTLIST r k NOTATION (g) #REQUIRED>',
    'k="g"',
  ],
  [
    'prefix',
    attribute('xmlns:p CDATA "u" p:k CDATA #IMPLIED'),
    attribute('xmlns:p CDATA #IMPLIED p:k CDATA #IMPLIED'),
    '<a p:k="name1"/>',
  ],
])('finds a difference of the kind %s', (kind, before, after, shown) => {
  const { forward } = compare(before, after);
  expect(forward.differences.map((each) => each.kind)).toEqual([kind]);
  expect(forward.example?.xml).toMatch(shown);
  expectJudged(forward.example, before, after);
});

test('without namespaces, a prefix needs no declaration', () => {
  expect(compare(attribute('p:k CDATA #IMPLIED'), R, { namespaces: false }).forward.verdict).toBe(
    'not included',
  );
});

test('gives up on a model with too many states, on a huge document, and without a module', () => {
  const tail = ',(a|b)'.repeat(22);
  const leaves = '<!ELEMENT a EMPTY><!ELEMENT b EMPTY>';
  const intricate = compare(
    `<!ELEMENT r ((a|b)*,a${tail})>${leaves}`,
    `<!ELEMENT r ((b|a)*,a${tail})>${leaves}`,
  );
  expect(intricate.forward).toMatchObject({
    verdict: 'gave up',
    undecided: [expect.stringMatching(/too many states/)],
  });

  const doubling = Array.from({ length: 40 }, (_, n) => `<!ELEMENT e${n} (e${n + 1},e${n + 1})>`).join('');
  const huge = (last: string) => `<!ELEMENT r (e0)>${doubling}<!ELEMENT e40 ${last}>`;
  expect(compare(huge('ANY'), huge('EMPTY')).forward.verdict).toBe('gave up');
  expect(compare(R, R, { missing: ['more.mod'] }).forward.verdict).toBe('gave up');
});

test('writes a counter-example of any depth', () => {
  const chain = Array.from({ length: 12_000 }, (_, n) => `<!ELEMENT e${n} (e${n + 1})>`).join('');
  const deep = (last: string) => `<!ELEMENT r (e0)>${chain}<!ELEMENT e12000 ${last}>`;
  expect(compare(deep('(#PCDATA)'), deep('EMPTY')).forward.example?.elements).toBe(12_002);
});

test('remarks on changes of meaning', () => {
  const { forward, remarks } = compare(
    `${attribute('k CDATA "u"')}<!ENTITY e "1">`,
    attribute('k CDATA "v"'),
  );
  expect(forward.verdict).toBe('included');
  expect(remarks).toEqual([
    expect.stringContaining('does not declare &e;'),
    'The default of k changes from "u" to "v" in <a>.',
  ]);
});

test.each([
  ['(a, a*)', '(a+)', { relation: 'same' }],
  ['(a, b)', '(a?, b)', { relation: 'wider', onlySecond: '(b)' }],
  ['(#PCDATA | a)*', '(a*)', { relation: 'narrower', onlyFirst: 'text' }],
  ['(a, b)', '(a?)', { relation: 'neither', onlyFirst: '(a, b)', onlySecond: 'empty content' }],
  [
    'EMPTY><!ATTLIST r k CDATA #REQUIRED',
    'EMPTY><!ATTLIST r k CDATA #IMPLIED',
    { relation: 'wider', onlySecond: '@k left out' },
  ],
])('compares the declaration %s with %s', (first, second, expected) => {
  const [before, after] = [first, second].map((model) =>
    parseDtd(`<!ELEMENT r ${model}><!ELEMENT a EMPTY><!ELEMENT b EMPTY>`),
  );
  expect(finished(compareDeclarations('r', before, after))).toEqual(expected);
});

describeCorpus('real DTDs', () => {
  function load(folder: string, name: string): string {
    const files = readdirSync(corpusPath(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => ({ path, bytes: readFileSync(path) }));
    const main = files.find(({ path }) => path.endsWith(name));
    return printDtd(readDtd(main, { files: filesInMemory(files) }).dtd);
  }

  test.each([
    ['xml/xhtml', 'xhtml1-strict.dtd', 'html'],
    ['xml/jats', 'JATS-journalpublishing1.dtd', 'article'],
  ])('libxml2 confirms the differences that edits make to %s', (folder, name, root) => {
    const before = load(folder, name);
    expect(compareDtds(parseDtd(before), parseDtd(before), root).forward.verdict).toBe('included');
    for (const edit of [
      (text) => text.replaceAll(' | sub | ', ' | '),
      (text) => text.replaceAll(' id ID ', ' id NMTOKEN '),
      (text) => text.replaceAll(/(title|specific-use) CDATA #IMPLIED/g, '$1 CDATA #REQUIRED'),
      (text) => text.replaceAll(/(?<=\w)\?/g, ''),
    ]) {
      const after = edit(before);
      const { forward } = compareDtds(parseDtd(before), parseDtd(after), root);
      expect(forward).toMatchObject({
        verdict: 'not included',
        undecided: [],
        example: { isSmallest: true },
      });
      const step = Math.ceil(forward.differences.length / 8);
      for (const difference of forward.differences.filter((_, index) => index % step === 0))
        expectJudged(difference.example(), before, after, root);
    }
  });
});

test('thousands of elements that are ANY cost no more than their number', () => {
  const text = Array.from({ length: 6000 }, (_, index) => `<!ELEMENT e${index} ANY>`).join('');
  const { forward, backward } = compareDtds(
    parseDtd(text),
    parseDtd(`${text}<!ATTLIST e9 k CDATA #REQUIRED>`),
    'e0',
  );
  expect(forward.example.xml).toContain('<e0><e9/></e0>');
  expect(backward.example.xml).toContain('<e0><e9 k=');
});
