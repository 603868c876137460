import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { identify } from '../identify';
import { readGraph } from './reader';

const fileOf = (content, path = 'g.csv') => ({ path, bytes: Buffer.from(content) });

function read(...contents) {
  const { documents, warnings } = readGraph(...contents.map((content) => fileOf(content)));
  const [{ tree }] = documents;
  const { names, labelNames, edges } = tree.graph;
  return {
    edges: Array.from(
      edges.label,
      (label, at) => `${names[edges.source[at]]}>${labelNames[label]}>${names[edges.target[at]]}`,
    ),
    labels: names.slice(1).map((name, at) => `${name}:${tree.name(at + 1)}`),
    warnings: warnings.map(({ message }) => message),
  };
}

const PLAIN = 'source,label,target\nZoë,knows,"Li, Na"\n007,knows,Zoë\n';

test.each([
  ['plain', PLAIN],
  ['a byte-order mark and CRLF', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ['CR alone', PLAIN.replaceAll('\n', '\r')],
  ['semicolons', 'Source;Label;Target\nZoë;knows;Li, Na\n007;knows;Zoë'],
  ['a sep= line', 'sep=:\nsource:label:target\nZoë:knows:Li, Na\n007:knows:Zoë'],
  [
    'tabs in UTF-16',
    Buffer.from('\uFEFFfrom\trelation\tto\r\nZoë\tknows\tLi, Na\r\n007\tknows\tZoë\r\n', 'utf16le'),
  ],
  ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
  ['gzip', gzipSync(PLAIN)],
  [
    'a title, padding and empty rows',
    'My graph,,,\n,,,\n source , label ,target,\nZoë, knows ,"Li, Na",\n\n007,knows,Zoë,\n,,,\n',
  ],
  [
    'more columns, in another order',
    'Source,Target,Type,Id,Label\nZoë,"Li, Na",Directed,1,knows\n007,Zoë,Directed,2,knows',
  ],
  ['an unknown name for the label', '"src_id","how","dst_id"\n"Zoë","knows","Li, Na"\n"007","knows","Zoë"'],
  ['its header again', 'source,label,target\nZoë,knows,"Li, Na"\nsource,label,target\n007,knows,Zoë'],
  ['no header, and a comment', '# friends\nZoë,knows,"Li, Na"\n007,knows,Zoë'],
])('an edge list with %s', (_, content) =>
  expect(read(content).edges).toEqual(['Zoë>knows>Li, Na', '007>knows>Zoë']),
);

test('a guess at the columns or the encoding is told', () => {
  expect(read('1 2\n2 3')).toMatchObject({
    edges: ['1>>2', '2>>3'],
    warnings: [expect.stringContaining('taken for source, target')],
  });
  expect(read(Buffer.from(PLAIN, 'latin1')).warnings).toEqual([expect.stringContaining('Windows-1252')]);
  expect(read(PLAIN).warnings).toEqual([]);
});

test('node labels come in a file of their own or after the edges, and may name nodes that have no edge', () => {
  const expected = ['a:city', 'b:', 'c:river'];
  expect(read('Id,Label\nc,river\na,city', 'source,label,target\na,x,b').labels).toEqual(expected);
  expect(read('source,label,target\na,x,b\n\nnode,label\nc,river\na,city').labels).toEqual(expected);
});

test.each([
  ['', '1:1: The file is empty'],
  ['year,title,price,stock\n1,2,3,4', '1:1: This is no edge list'],
  [`${PLAIN}\na,b,`, '5:1: This row names no target'],
  [`${PLAIN}a,b,Li, Na`, '4:1: This row has 4 cells, where 3 are expected'],
  [`${PLAIN}a,"b,c\nd,e,f`, '4:1: A quoted cell in this row is not closed'],
  ['node,label\na,x\na,y', '3:1: The node a has the label x already'],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(`g.csv:${message}`));

test.each([
  ['g.csv', '"a","b","c"', 'edges'],
  ['g.tsv', '<http://a>\t<http://b>\t<http://c>', 'edges'],
  ['pasted', PLAIN, 'edges'],
  ['notes.txt', 'from here, to there', 'other'],
])('%s with %j is %s', (path, text, kind) => expect(identify(fileOf(text, path)).kind).toBe(kind));
