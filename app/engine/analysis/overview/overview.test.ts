import { expect, test } from 'vitest';
import { parentsIn, search } from '../../../state/schema/element-lookup';
import { readXml } from '../../read';
import { fileOf, filesOf } from '../../read/testing/documents';
import { finished } from '../../slices';
import { elementFacts } from './element-facts';
import { elementGraph } from './element-graph';
import { censusOf } from './usage';

const DTD = `<!ENTITY % tail "b*">
<!ENTITY % model "(a, %tail;, a?)">
<!ELEMENT r (s+, t?, gone?)>
<!-- Holds a table. -->
<!ELEMENT s   %model;>
<!ATTLIST s k (x | y) "x">
<!ELEMENT t ((a, a) | (a, b))>
<!ELEMENT a (#PCDATA)>
<!ELEMENT b ANY>`;
const XML = `<!DOCTYPE r SYSTEM "r.dtd"><r>
<s><a>one</a><b><a/></b><b/><a> </a></s> <s k="x"><a/></s> <s k="z" extra=""><b/></s> <t><a/><b/></t></r>`;
const [{ dtd, tree }] = readXml(fileOf('r.xml', XML), { files: filesOf({ 'r.dtd': DTD }) }).documents;
const factsOf = (name: string) => finished(elementFacts(dtd.elements.get(name), dtd, [tree]));

test('keeps a declaration as it was written, with the entities that it leads to', () => {
  const { written, parameters } = factsOf('s');
  expect(written).toBe('<!ELEMENT s   %model;>');
  expect(parameters.map(({ text, place }) => `${place.line} ${text}`)).toEqual([
    '2 <!ENTITY % model "(a, %tail;, a?)">',
    '1 <!ENTITY % tail "b*">',
  ]);
});

test('counts each place of a model, also of one that is not deterministic', () => {
  expect(factsOf('s').usage).toMatchObject({ count: 3, misfits: 1, positions: [2, 2, 1] });
  expect(factsOf('t').usage).toMatchObject({ count: 1, misfits: 0, positions: [0, 0, 1, 1] });
  expect(factsOf('a').usage).toMatchObject({ count: 5, withText: 1 });
});

test('counts attributes and values as written, without defaults', () => {
  const counts = [...factsOf('s').usage.attributes].map(([name, { count, values }]) => [
    name,
    count,
    Object.fromEntries(values),
  ]);
  expect(counts).toEqual([
    ['k', 2, { x: 1, z: 1 }],
    ['extra', 1, {}],
  ]);
});

test('the graph has undeclared names, the pairs that ANY is seen with, and a search of comments', () => {
  const graph = elementGraph(dtd, finished(censusOf([tree])));
  expect(graph.get('gone')).toMatchObject({ isDeclared: false, uses: 0 });
  expect(parentsIn(graph, 'a').map(({ name, uses }) => `${name} ${uses}`)).toEqual(['s 3', 'b 1', 't 1']);
  expect(search(graph, 'T').map(({ name }) => name)).toEqual(['t', 's']);
});

test('numbered names are listed by their numbers', () => {
  const text = '<!DOCTYPE h1 [<!ELEMENT h1 (h10 | h2)?>]><h1/>';
  const [numbered] = readXml(fileOf('h.xml', text)).documents;
  expect([...elementGraph(numbered.dtd, finished(censusOf([]))).keys()]).toEqual(['h1', 'h2', 'h10']);
});
