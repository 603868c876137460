import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDtd } from '../../read';
import { fileOf, filesOf } from '../../read/testing/documents';
import { finished } from '../../slices';
import { Random, randomParticle } from '../../testing/random';
import { printParticle } from '../../schema/dtd/print-dtd';
import { lintDtd } from './lint';

const report = (text: string, roots: string[] = [], others = {}) =>
  finished(lintDtd(readDtd(fileOf('a.dtd', text), { files: filesOf(others) }).dtd, roots));
const spots = (...input: Parameters<typeof report>) =>
  report(...input).findings.map(({ kind, line, column }) => `${line}:${column} ${kind}`);
const texts = (...input: Parameters<typeof report>) =>
  report(...input).findings.map(({ message }) => message);
const example = (name: string) => readFileSync(`public/examples/library/${name}`, 'utf8');

test('the example shows each kind of finding, with or without its root, and its second version none', () => {
  for (const roots of [[], ['library']]) {
    expect(spots(example('library.dtd'), roots)).toEqual([
      '11:18 reference',
      '17:3 declaration',
      '20:64 undeclared',
      '27:1 unreachable',
      '33:1 ambiguous',
      '39:1 endless',
      '46:1 ambiguous',
      '57:1 repeated',
    ]);
    expect(spots(example('library-v2.dtd'), roots)).toEqual([]);
  }
});

test('an undeclared name is one finding, and is not also blamed on those that need it', () => {
  expect(texts('<!ELEMENT r (a, b)><!ELEMENT a (b)>')).toEqual([
    '<b> is not declared, but is named in the content of <r> and <a>. Declare it, or take it out.',
  ]);
});

test('finds undeclared entities, and attributes of no element', () => {
  const text =
    '<!ELEMENT r EMPTY>\n%gone;\n<!ATTLIST s k CDATA "&u;">\n<!ENTITY e "&f;&amp;<![CDATA[&g;]]>">';
  expect(texts(text)).toEqual([
    expect.stringContaining('%gone; is not declared'),
    expect.stringContaining('<s> is not declared, but has attributes'),
    expect.stringContaining('&u; must be declared'),
    'The entity &f; is not declared, but is used in the text of &e;.',
  ]);
});

test('a name that is declared twice in one file is a finding, and an override is not', () => {
  const twice = (a: string, b = a) =>
    spots(`<!ELEMENT r EMPTY>\n${a}\n${b}`, [], {
      'm.ent': '<!ENTITY % p "2"><!ENTITY e "2"><!ATTLIST r k ID #IMPLIED>',
    });
  for (const [a, b] of [
    ['<!ENTITY % p "1">', '<!ENTITY % p "2">'],
    ['<!ENTITY e "1">'],
    ['<!NOTATION n SYSTEM "n">'],
  ])
    expect(twice(a, b)).toEqual(['3:1 repeated']);
  expect(twice('<!ATTLIST r k CDATA #IMPLIED>')).toEqual(['3:13 repeated']);
  expect(twice('<!ENTITY % p "1">')).toEqual([]);
  expect(twice('<![INCLUDE[<!ENTITY % p "1">]]>', '<!ENTITY % p "2">')).toEqual([]);
  expect(
    twice('<!ENTITY % p "1"><!ENTITY e "1"><!ATTLIST r k CDATA #IMPLIED>', '<!ENTITY % m SYSTEM "m.ent">%m;'),
  ).toEqual([]);
});

test('without a root, nothing that could be one is called unreachable', () => {
  const text =
    '<!ELEMENT ask (x)><!ELEMENT reply (x, reply?)><!ELEMENT x (y)><!ELEMENT y EMPTY>\n<!ELEMENT odd EMPTY>';
  expect(spots(text)).toEqual(['2:1 unreachable']);
  expect(spots(text, ['ask'])).toEqual(['1:19 unreachable', '2:1 unreachable']);
  expect(spots('<!ELEMENT a (b?)><!ELEMENT b (a)>')).toEqual([]);
  expect(spots('<!ELEMENT r ANY><!ELEMENT a EMPTY>', ['r'])).toEqual([]);
});

test('many findings of one cause are told once', () => {
  const chain = (last: string) =>
    `${Array.from({ length: 50 }, (_, n) => `<!ELEMENT e${n} (e${n + 1})>`).join('')}<!ELEMENT e50 ${last}>`;
  expect(texts(`<!ELEMENT r EMPTY>${chain('EMPTY')}`, ['r'])).toEqual([
    '<e0> is unreachable from the root <r>: no other element may hold it. So are <e1>, <e2>, <e3>, <e4>, <e5> and 45 others, below it.',
  ]);
  expect(texts(chain('(e0)'))).toEqual([
    expect.stringMatching(/^<e0> cannot end.*<e5> and 45 others from ending/),
  ]);
  expect(texts(chain('(e50)'))).toEqual([
    expect.stringMatching(/^<e50> cannot end.*<e4> and 45 others from ending/),
  ]);
});

test('with a module missing, nothing is said that the module might put right', () => {
  expect(spots('<!ELEMENT r (a)><!ATTLIST r to IDREF #IMPLIED>\n<!ENTITY % m SYSTEM "m.ent">%m;')).toEqual([
    '2:1 missing',
  ]);
});

test('says where an ambiguity lies, and whether what it offers is the same', () => {
  const leaves = '<!ELEMENT a EMPTY><!ELEMENT b EMPTY>';
  const [{ rivals }] = report(`<!ELEMENT r (b, a?, a)>${leaves}`).findings;
  expect(rivals).toEqual(['(b, ', 'a', '?, ', 'a', ')']);
  expect(texts(`<!ELEMENT r (b, a?, a)>${leaves}`)[0]).toMatch(
    /sequence \(b, a\).*exactly the same content: \(b, a, a\?\)$/,
  );
  expect(texts(`<!ELEMENT r ((a, b)*, a?)>${leaves}`)[0]).toMatch(
    /No deterministic model.*is wider: \(a \| b\)\*$/,
  );
});

test('finds bad defaults', () => {
  const attributes = ['a (x | y) "z"', 'b ID "x"', 'c NMTOKEN "x y"', 'd ENTITY "none"', 'e (x | y) "x"'];
  expect(spots(`<!ELEMENT r EMPTY><!ATTLIST r\n${attributes.join('\n')}>`)).toEqual(
    [2, 3, 4, 5].map((line) => `${line}:1 declaration`),
  );
});

test('gives up on a model that is too large, and does not call it deterministic', () => {
  const names = Array.from({ length: 2000 }, (_, n) => `e${n}`);
  const text = `<!ELEMENT r (${names.join('?, ')}, e0)>${names.map((name) => `<!ELEMENT ${name} EMPTY>`).join('')}`;
  expect(report(text)).toMatchObject({ findings: [], undecided: ['r'] });
});

const NAMES = [...'abcde'];

/** For each element, every set of names that one of its finite instances holds, as bits. */
function instancesOf(models): Map<string, Set<number>> {
  const found = new Map(NAMES.map((name) => [name, new Set<number>()]));
  const together = (left, right) => new Set<number>([...left].flatMap((a) => [...right].map((b) => a | b)));
  const of = ({ kind, name, items, occurs }): Set<number> => {
    const parts = items?.map(of);
    const once =
      kind === 'name'
        ? found.get(name)
        : kind === 'choice'
          ? parts.flatMap((part) => [...part])
          : parts.reduce(together);
    const all = new Set<number>(once);
    if (/[*+]/.test(occurs)) for (const a of all) for (const b of once) all.add(a | b);
    return /[*?]/.test(occurs) ? all.add(0) : all;
  };
  const total = () => [...found.values()].reduce((sum, { size }) => sum + size, 0);
  for (let before = -1; before < total();) {
    before = total();
    NAMES.forEach((name, bit) => found.set(name, together([1 << bit], models[bit] ? of(models[bit]) : [0])));
  }
  return found;
}

test('on random DTDs, the endless elements and the hopeless references are those of brute force', () => {
  const seen = { endless: 0, reference: 0 };
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const models = NAMES.map((_, at) =>
      at > 0 && random.oneIn(2) ? undefined : randomParticle(random, NAMES, 1 + random.int(2)),
    );
    const holder = 1 + random.int(4);
    const text = NAMES.map(
      (name, at) =>
        `<!ELEMENT ${name} ${models[at] ? `(${printParticle(models[at])})` : 'EMPTY'}>` +
        `<!ATTLIST ${name} ${at === holder ? 'id ID' : 'to IDREF'} #IMPLIED>`,
    ).join('\n');
    const instances = instancesOf(models);
    const documentsWith = (bit: number) => [...instances.get('a')].filter((names) => names & (1 << bit));
    const expected = {
      endless: NAMES.filter((name) => instances.get(name).size === 0),
      reference: NAMES.filter(
        (_, bit) =>
          documentsWith(bit).length > 0 && !documentsWith(bit).some((names) => names & (1 << holder)),
      ),
    };
    const { findings } = report(text, ['a']);
    for (const kind of ['endless', 'reference']) {
      expect(
        findings.flatMap((finding) => (finding.kind === kind ? finding.element : [])),
        text,
      ).toEqual(expected[kind]);
      seen[kind] += expected[kind].length;
    }
  }
  expect(Math.min(seen.endless, seen.reference)).toBeGreaterThan(80);
}, 60_000);

test('a prefix that no element may declare is told once, at its first use', () => {
  const text =
    '<!ELEMENT r (p:a, p:b)>\n<!ELEMENT p:a EMPTY>\n<!ELEMENT p:b EMPTY>\n<!ATTLIST r xml:lang CDATA #IMPLIED q:k CDATA #IMPLIED>';
  expect(spots(text)).toEqual(['2:1 undeclared', '4:37 undeclared']);
  expect(spots(`${text}<!ATTLIST r xmlns:p CDATA #IMPLIED xmlns:q CDATA #FIXED "u">`)).toEqual([]);
});
