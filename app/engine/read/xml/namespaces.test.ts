/** libxml2 judges the namespaces of random documents in which one spelling has several. */
import { ParseOption, XmlDocument } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import { query, readXml } from '../..';
import { namesOfLetter } from '../../automata/describe/naming';
import { compileFor } from '../../evaluate/evaluation';
import { StreamQuery } from '../../output/stream/stream-query';
import { tagged } from '../../query/query';
import { lowerXPath } from '../../query/xpath/lower';
import { inferDtd } from '../../schema/infer/infer-dtd';
import { printDtd } from '../../schema/dtd/print-dtd';
import { Random } from '../../testing/random';
import { fileOf } from '../../testing/shorthand';
import { checkFile } from '../check';
import { limits } from '../source/limits';

const NAMES = ['a', 'b', 'p:a', 'q:a', 'p:b'];
const URIS = ['urn:u', 'urn:v', 'urn:&#119;'];

/** Each element has a number of its own in `n`. The prefixes are bound at the root, and again at random. */
function randomXml(random: Random, uris = URIS): string {
  const declared = 'n CDATA #IMPLIED p:k CDATA #IMPLIED q:j CDATA #IMPLIED xml:lang CDATA #IMPLIED';
  const defaults = NAMES.map((name) => {
    const preset = () => (random.oneIn(5) ? `"${random.pick(uris)}"` : '#IMPLIED');
    return `<!ELEMENT ${name} ANY><!ATTLIST ${name} ${declared} xmlns CDATA ${preset()} xmlns:p CDATA ${preset()} xmlns:q CDATA #IMPLIED>`;
  });
  let count = 0;
  function element(depth: number): string {
    const name = depth === 0 ? 'a' : random.pick(NAMES);
    let tag = `${name} n="${count++}"`;
    for (const attribute of ['p:k', 'q:j', 'xml:lang']) if (random.oneIn(3)) tag += ` ${attribute}="en"`;
    for (const prefix of ['p', 'q'])
      if (depth === 0 || random.oneIn(6)) tag += ` xmlns:${prefix}="${random.pick(uris)}"`;
    if (random.oneIn(4)) tag += ` xmlns="${random.oneIn(3) ? '' : random.pick(uris)}"`;
    const children = Array.from({ length: depth > 3 ? 0 : random.int(4) + Number(depth === 0) }, () =>
      random.oneIn(6) ? 'x' : element(depth + 1),
    );
    return `<${tag}>${children.join('')}</${name}>`;
  }
  return `<!DOCTYPE a [${defaults.join('')}]>${element(0)}`;
}

/** A query for the numbers of some elements, and the same in XPath 1.0. */
function randomQuery(random: Random): [string, string] {
  function name(locals: string[]): [string, string] {
    const [uri, local] = [random.pick(['', 'urn:u', 'urn:v', 'urn:w']), random.pick(['*', ...locals])];
    const long = `*[namespace-uri() = "${uri}"]${local === '*' ? '' : `[local-name() = "${local}"]`}`;
    const written = `*[name() = "${random.pick(NAMES)}"]`;
    return random.pick<[string, string]>([
      [`Q{${uri}}${local}`, long],
      [long, long],
      [written, written],
    ]);
  }
  const [first, second, attribute] = [name(['a', 'b']), name(['a', 'b']), name(['k', 'j'])];
  const shape = random.pick([
    '//A',
    '//A/B',
    '//A[not(B)]',
    '/*/A//B',
    '//*[@C]',
    '//A[2]',
    '//A[not(@C)]',
    '//A/parent::B',
  ]);
  const filled = (side: number) =>
    `${shape.replace(/[ABC]/g, (hole) => ({ A: first, B: second, C: attribute })[hole][side])}/@n`;
  return [filled(0), filled(1)];
}

const documentsOf = (xml: string) => readXml(fileOf('f.xml', xml)).documents;
const answersOf = (xml: string, xpath: string, options = {}) =>
  query(documentsOf(xml), { xpath }, options).documents.flatMap((each) =>
    Array.from(each.answers(), ({ path, value }) => ({ path, value })),
  );

function streamed(xml: string, xpath: string, random: Random, options = {}) {
  const found = [];
  const stream = new StreamQuery(
    { path: 'f.xml' },
    tagged({ xpath }),
    { wanted: 'values', ...options },
    (part) => {
      for (const { path, value } of part.answers ?? []) found.push({ path, value });
    },
  );
  const [bytes, usual] = [Buffer.from(xml), { ...limits }];
  try {
    Object.assign(limits, { windowBytes: -Infinity });
    for (let at = 0, length; at < bytes.length; at += length)
      stream.write(bytes.subarray(at, at + (length = 1 + random.int(200))));
    stream.end();
  } finally {
    Object.assign(limits, usual);
  }
  return found;
}

test('every engine finds what libxml2 finds', () => {
  let answered = 0;
  for (let seed = 1; seed <= 50; seed++) {
    const random = new Random(seed);
    const xml = randomXml(random);
    const peer = XmlDocument.fromString(xml, { option: ParseOption.XML_PARSE_DTDATTR });
    for (let round = 0; round < 4; round++) {
      const [xpath, standard] = randomQuery(random);
      const answers = answersOf(xml, xpath);
      const about = `${xpath} on ${xml}`;
      expect(
        answers.map(({ value }) => value),
        about,
      ).toEqual(peer.find(standard).map(({ content }) => content));
      answered += Number(answers.length > 0);
      expect(answersOf(xml, xpath, { engine: 'datalog' }), about).toEqual(answers);
      expect(answersOf(xml, xpath, { schema: random.pick(['dtd', 'none']) }), about).toEqual(answers);
      expect(answersOf(xml + xml, xpath), about).toEqual([...answers, ...answers]);
      if (xpath.includes('parent::')) continue;
      expect(streamed(xml, xpath, random), about).toEqual(answers);
      expect(streamed(xml, xpath, random, { schema: 'dtd' }), about).toEqual(answers);
    }
    peer.dispose();
  }
  expect(answered).toBeGreaterThan(50);
});

test('what goes by the written name does not depend on the namespaces', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const [several, one] = [URIS, ['urn:u', 'urn:u', 'urn:u']].map((uris) => {
      const xml = randomXml(new Random(seed), uris).replaceAll('xmlns=""', `xmlns="${uris[0]}"`);
      const file = readXml(fileOf('f.xml', xml));
      const trees = file.documents.map(({ tree }) => tree);
      const { elementsRead } = query(file.documents, { xpath: '//b/p:a' }).stats;
      const paths = ['//*', '//p:a/ancestor::b'].map((xpath) =>
        answersOf(xml, xpath).map(({ path }) => path),
      );
      return [printDtd(inferDtd(trees)), checkFile(file, 'f.xml').verdict, paths, elementsRead];
    });
    expect(several).toEqual(one);
  }
});

test('an unbound prefix has no namespace, also before a stream meets the first declaration', () => {
  const xml = `<r>${'<p:a>1</p:a>'.repeat(40)}<p:a xmlns:p="u">2</p:a><p:a>3</p:a></r>`;
  for (const answers of [(xpath) => answersOf(xml, xpath), (xpath) => streamed(xml, xpath, new Random(1))]) {
    expect(answers('//Q{u}a')).toEqual([{ path: '/r[1]/p:a[41]', value: '2' }]);
    expect(answers('//Q{}a')).toHaveLength(41);
  }
});

test('projection skips what holds no name of the namespace', () => {
  const xml = `<r><s xmlns="u">${'<a/>'.repeat(100)}</s><s xmlns="v"><a/></s></r>`;
  const { answers, elementsRead } = query(documentsOf(xml), { xpath: '//Q{v}a' }).stats;
  expect(answers).toBe(1);
  expect(elementsRead).toBeLessThan(5);
});

test('a prefix, a local name and a namespace can be asked of one attribute by three tests', () => {
  const xpath = '//@p:*[local-name() = "k"][namespace-uri() = "u"]';
  expect(answersOf('<r xmlns:p="u" p:j="1" p:k="2"/>', xpath)).toEqual([{ path: '/r[1]/@p:k', value: '2' }]);
});

test('a DTD alone lets a name be in any namespace', () => {
  const [{ dtd }] = documentsOf('<!DOCTYPE r [<!ELEMENT r (a)><!ELEMENT a EMPTY>]><r><a/></r>');
  const { alphabet } = compileFor(lowerXPath('//Q{u}a'), [], [dtd], { schema: 'dtd' });
  const names = alphabet.letters.flatMap((letter) =>
    letter.kind === 'name' ? namesOfLetter(alphabet, letter) : [],
  );
  expect(names).toContain('Q{u}a');
});
