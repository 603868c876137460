import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arbitraryXml } from '../../read/testing/arbitrary-xml';
import { libxml2Complaint } from '../../testing/agreement';
import { Random, randomDocument, randomParticle } from '../../testing/random';
import { documentOf } from '../../testing/shorthand';
import { referrersOf } from '../../tree/references';
import { isDeterministic } from '../content/determinism';
import { printDtd, printElement } from '../dtd/print-dtd';
import { inferDtd, withInferredIds } from './infer-dtd';

const many = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join('');
const inferred = (...texts: string[]) => inferDtd(texts.map((text) => documentOf(text).tree));

/** The DTD of these documents, checked against each of them. */
function checked(...texts: string[]) {
  const dtd = inferred(...texts);
  const printed = printDtd(dtd);
  for (const text of texts) expect(libxml2Complaint(text, printed), `${printed}\n${text}`).toBeUndefined();
  for (const { content } of dtd.elements.values()) {
    expect(content.kind).not.toBe('any');
    if (content.kind === 'children') expect(isDeterministic(content.particle), printed).toBe(true);
  }
  return dtd;
}

const modelOf = (...texts: string[]) => /^<!ELEMENT r (.*)>/.exec(printElement(checked(...texts), 'r'))?.[1];

/** Each letter is a child. */
const documentFor = (word: string) => `<r>${word.replace(/./g, '<$&/>')}</r>`;

describe('content models', () => {
  it.each([
    ['abc', '(a, b, c)'],
    ['abbc ac', '(a, b*, c)'],
    ['aab ab a', '(a+, b?)'],
    ['a -', '(a?)'],
    ['ac abc', '(a, b?, c)'],
    ['npp nc ncc np', '(n, (p+ | c+))'],
    ['abd acd', '(a, (b | c), d)'],
    ['ab c', '((a, b) | c)'],
    ['nab nab nab n', '(n, (a, b)?)'],
    ['nab n', '(n, a?, b?)'],
    ['na nb n', '(n, a?, b?)'],
    [`${'na nb '.repeat(10)}n`, '(n, (a | b)?)'],
    ['tdtd', '(t, d)+'],
    ['kvkv kv -', '(k, v)*'],
    ['htdtdf', '(h, (t, d)+, f)'],
    ['tddtd ttd', '(t+, d+)+'],
    ['kskikskb kikbks kiks', '(k, (s | i | b))+'],
    ['npenpnen npen', '(n, p?, e?)+'],
    ['abcbcdabcd abcdabcbcd', '(a, (b, c)+, d)+'],
    ['ab ba', '(a | b)+'],
    ['habcbacaf hcbf hf', '(h, (a | b | c)*, f)'],
  ])('%s is %s', (words, model) => {
    expect(modelOf(...words.split(' ').map((word) => documentFor(word.replace('-', ''))))).toBe(model);
  });

  it.each([
    ['<r/>', 'EMPTY'],
    ['<r a="]>"></r >', 'EMPTY'],
    ['<r> </r>', '(#PCDATA)'],
    ['<r><!--c--></r>', '(#PCDATA)'],
    ['<r><?p?></r>', '(#PCDATA)'],
    ['<r><![CDATA[]]></r>', '(#PCDATA)'],
    ['<!DOCTYPE r [<!ENTITY e "">]><r>&e;</r>', '(#PCDATA)'],
    ['<r>\n<a/> <!--c--><?p ;?><b/>\n</r>', '(a, b)'],
    ['<r><a/>x<b/></r>', '(#PCDATA | a | b)*'],
    ['<r><a/>&#32;</r>', '(#PCDATA | a)*'],
    ['<r><![CDATA[ ]]><a/></r>', '(#PCDATA | a)*'],
    ...['<a/>', ' <a/>', '<!----><a/>', '<?p q?><a/>'].map((rest) => [
      `<r><![CDATA[]]>${rest}</r>`,
      '(#PCDATA | a)*',
    ]),
    ['<r><a/><![CDATA[]]></r>', '(#PCDATA | a)*'],
  ])('%s is %s', (text, model) => expect(modelOf(text)).toBe(model));
});

describe('attributes', () => {
  /** Those that are not CDATA. */
  const typesOf = (...bodies: string[]) =>
    [...checked(...bodies.map((body) => `<r>${body}</r>`)).attributes]
      .flatMap(([element, list]) =>
        [...list.values()].flatMap(({ name, type }) =>
          type.kind === 'CDATA' ? [] : `${element}@${name} ${'values' in type ? type.values : type.kind}`,
        ),
      )
      .join('; ');
  const each = (tag: string, values: string) => values.replace(/\S+/g, (value) => `<${tag}="${value}"/>`);

  it.each([
    ['IDs by name', each('a id', 'x y'), 'a@id ID'],
    ['no repeated IDs', each('a id', 'x y x'), ''],
    ['no IDs that are not names', each('a id', '1 2') + each('b id', 'p:q') + '<c id=" x"/>', ''],
    ['no ID for being unique', each('a name', 'x y z'), ''],
    ['one of two that clash', each('a id', 'x y z') + each('b id', 'x w'), 'a@id ID'],
    ['one ID an element', '<a id="x" xml:id="y"/>', 'a@xml:id ID'],
    ['references', `${each('a id', 'x y')}<b to="x" all="y  x"/>`, 'a@id ID; b@to IDREF; b@all IDREFS'],
    ['a reference called id', each('b id', 'x y') + each('a id', 'x y z'), 'b@id IDREF; a@id ID'],
    ['a key that is referred to', each('b in', 'x y z') + each('a code', 'x y z'), 'b@in IDREF; a@code ID'],
    ['no dangling references', each('a id', 'x y') + each('b ref', 'x y z'), 'a@id ID'],
    ['no reference by chance', each('a id', 'top end') + each('b align', 'top top'), 'a@id ID'],
    ['no reference in a copy', '<a id="x1" name="x1"/><a id="x2" name="x2"/>', 'a@id ID'],
    ['an enumeration', each('a on', 'yes no '.repeat(10)), 'a@on no,yes'],
    ['no enumeration from few', each('a on', 'yes no yes no'), ''],
    ['no enumeration with a lone value', each('a on', `${'yes no '.repeat(20)}maybe`), ''],
    ['xml:space', '<a xml:space="preserve"/>', 'a@xml:space default,preserve'],
  ])('finds %s', (_, body, types) => expect(typesOf(body)).toBe(types));

  it.each([
    ['<?xml version="1.0" encoding="UTF-8"?>', 'é·東𠀀', 'ID'],
    ['<?xml version="1.0" encoding="UTF-8"?>', '·é', 'CDATA'],
    ['<?xml version="1.0" encoding="UTF-8"?>', 'a×b', 'CDATA'],
    ['', 'é', 'CDATA'],
  ])('after %j, takes %s for %s', (declaration, id, kind) => {
    expect(checked(`${declaration}<r id="${id}"/>`).attributes.get('r')?.get('id')?.type).toEqual({ kind });
  });

  it('takes each document by itself', () => {
    expect(typesOf('<a id="x"/><b ref="x"/>', '<a id="x"/>')).toBe('a@id ID; b@ref IDREF');
    expect(typesOf('<a id="x"/>', '<a id="y"/><b ref="x"/>')).toBe('a@id ID');
  });

  it('requires only what is always written', () => {
    const dtd = checked(
      '<!DOCTYPE r [<!ATTLIST r d CDATA "x">]><r xmlns="urn:a" a="&amp;" b="2"/>',
      '<r xmlns="urn:a" xmlns:p="urn:p" a="1" d="x"/>',
    );
    const list = [...(dtd.attributes.get('r')?.values() ?? [])];
    expect(Object.fromEntries(list.map((each) => [each.name, each.default.kind]))).toEqual({
      xmlns: 'required',
      a: 'required',
      b: 'implied',
      d: 'implied',
      'xmlns:p': 'implied',
    });
  });

  it.each([
    ['w x y z', 3],
    ['u v w x y z', 0],
  ])('follows a column with the names %s to %i elements, and declares no IDREF', (names, count) => {
    const xml = `<r>${each('a id', 'x y z')}${each('b near', names)}</r>`;
    expect(referrersOf(withInferredIds(documentOf(xml).tree, checked(xml))).size).toBe(count);
  });

  it('lets references be followed', () => {
    const { tree } = documentOf('<r><a id="x"/><b ref="x"/></r>');
    expect([...referrersOf(tree)]).toEqual([]);
    expect([...referrersOf(withInferredIds(tree, inferDtd([tree])))]).toEqual([[2, [5]]]);
  });
});

describe('random documents are valid', () => {
  const NAMES = [...'abcdef'];

  it('with children drawn from a model, or from none', () => {
    const random = new Random(1);
    const word = (particle): string => {
      const [least, most] = { '': [1, 1], '?': [0, 1], '*': [0, 3], '+': [1, 3] }[particle.occurs];
      return many(least + random.int(most - least + 1), () =>
        particle.kind === 'name'
          ? particle.name
          : (particle.kind === 'choice' ? [random.pick(particle.items)] : particle.items).map(word).join(''),
      );
    };
    for (let round = 0; round < 1000; round++) {
      const particle = randomParticle(random, NAMES, 3);
      const draw = () => (round % 3 ? word(particle) : random.times(5, () => random.pick(NAMES)).join(''));
      checked(`<all>${many(1 + random.int(12), () => documentFor(draw()))}</all>`);
    }
  });

  it('with attributes whose values collide', () => {
    const random = new Random(2);
    const kinds = new Set<string>();
    const value = () =>
      random.oneIn(25) ? random.pick(['', '1', 'é', 'a ', 'a b', '&#97;']) : random.pick(NAMES);
    const attribute = (name: string) => (random.oneIn(3) ? ` ${name}="${value()}"` : '');
    const element = () => `<${random.pick([...'xyz'])}${['id', 'key', 'ref'].map(attribute).join('')}/>`;
    for (let round = 0; round < 1000; round++) {
      const texts = [0, ...random.times(1, () => 0)].map(() => `<r>${random.times(8, element).join('')}</r>`);
      for (const list of checked(...texts).attributes.values())
        list.forEach(({ type }) => kinds.add(type.kind));
    }
    expect([...kinds]).toEqual(expect.arrayContaining(['ID', 'IDREF', 'IDREFS']));
  });

  it('with a DTD of their own', () => {
    const random = new Random(3);
    for (let round = 0; round < 200; round++) checked(randomDocument(random), randomDocument(random));
  });

  it('with every kind of markup', () => {
    const documents = fc.array(arbitraryXml, { minLength: 1, maxLength: 2 });
    fc.assert(
      fc.property(documents, (texts) => void checked(...texts)),
      { seed: 4, numRuns: 500 },
    );
  });
});

describe('large shapes', () => {
  const declarationOf = (text: string) => printElement(inferred(text), 'r');
  const names = many(100_000, (index) => `<e${index}/>`);

  it('takes 100,000 names under one parent, in a row and in a cycle', () => {
    expect(declarationOf(`<r>${names}</r>`)).toMatch(/\(e0, e1, .*, e99999\)>$/);
    expect(declarationOf(`<r>${names}${names}</r>`)).toMatch(/\(e0, e1, .*, e99999\)\+>$/);
  });

  it('takes deep nesting', () => {
    expect(declarationOf('<r>'.repeat(200_000) + '</r>'.repeat(200_000))).toBe('<!ELEMENT r (r?)>');
  });

  it('gives up order where there are too many pairs of neighbours to keep', () => {
    const pairs = many(1460, (first) => many(first, (second) => `<e${first}/><e${second}/>`));
    expect(declarationOf(`<r>${pairs}<last/></r>`)).toMatch(/ \| e1459 \| last\)\*>$/);
  });
});
