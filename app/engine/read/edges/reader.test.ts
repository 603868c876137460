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
  ['spaces around quoted cells', 'source, label, target\n "Zoë" , knows, "Li, Na"\n007, knows, "Zoë" '],
  ['aligned columns', 'source  label  target\nZoë     knows  "Li, Na"\n  007   knows  Zoë  '],
  [
    'comments around its header',
    '# from, to\nsource,label,target\n# a remark\nZoë,knows,"Li, Na"\n%\n007,knows,Zoë',
  ],
  ['names for its ends', 'id,source_name,target_name,type\n1,Zoë,"Li, Na",knows\n2,007,Zoë,knows'],
  ['numbered ends', 'node1,label,node2,id\nZoë,knows,"Li, Na",e1\n007,knows,Zoë,e2'],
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

test.each([
  ['UTF-8', Buffer.concat([Buffer.from('\uFEFFsource,target\r\na,b\r\nZo'), Buffer.from('ë,c', 'latin1')])],
  ['UTF-16LE', Buffer.from('\uFEFFsource,target\r\na,b\r\nZo\uD800,c', 'utf16le')],
])('bad bytes in a file that is marked as %s are told where they stand', (name, bytes) =>
  expect(() => read(bytes)).toThrow(`g.csv:3:3: The bytes here are not valid ${name}.`),
);

const GUESS = 'No row names the columns';

test.each([
  ['source,label,target/well,pipe,source/source,pipe,end', 'well>pipe>source source>pipe>end', []],
  ['source,target/a,b/node,type/b,c', 'a>>b node>>type b>>c', []],
  ['idle,go,on/start,skip,end', 'idle>go>on start>skip>end', [GUESS]],
  ['a,knows,b/b,type,vertex', 'a>knows>b b>type>vertex', [GUESS]],
  ['a,x,b/b,x,go from a to b', 'a>x>b b>x>go from a to b', [GUESS]],
  ['#py,rel,#rust/go,rel,c', '#py>rel>#rust go>rel>c', [GUESS]],
  ['# FromNodeId\tToNodeId/# a remark/0\t1', '0>>1', []],
  ['# A graph/# FromNodeId ToNodeId/# a remark/0 1', '0>>1', []],
  [`${'# from here to there/'.repeat(20)}a  b/b   c`, 'a>>b b>>c', [GUESS]],
  ['source,target/a,"x, ""y"" , z"', 'a>>x, "y" , z', []],
  ['a,b/source,label,target/b,x,c', 'b>x>c', ['taken for a title']],
  ['source,target/# 1,b/b,c', 'b>>c', ['taken for a title or a comment']],
  ['start,skip,end/end,go,idle', 'end>go>idle', ['called like a column']],
  ['source,target/a,b/target,source', 'a>>b target>>source', ['looks like a header']],
  ['source,target/a,b/id,label/b,c', 'a>>b', ['read as node labels']],
  ['source,target/a,b//id,label/b,c', 'a>>b', []],
  ['source,label,target/a,x,b/id,label/a,city/source,label,target/b,x,c', 'a>x>b b>x>c', []],
  ['id,who,whom,type/1,a,b,knows', '', ['read as node labels, from the columns id and type']],
])('no row of %j is lost in silence', (lines, edges, warnings) => {
  const graph = read(lines.replaceAll('/', '\n'));
  expect(graph.edges.join(' ')).toBe(edges);
  expect(graph.warnings).toEqual(warnings.map((part) => expect.stringContaining(part)));
});

test('node labels come in a file of their own or after the edges, and may name nodes that have no edge', () => {
  const expected = ['a:city', 'b:', 'c:river'];
  expect(read('Id,Label\nc,river\na,city', 'source,label,target\na,x,b').labels).toEqual(expected);
  expect(read('source,label,target\na,x,b\n\nnode,label\nc,river\na,city').labels).toEqual(expected);
});

test.each([
  ['', '1:1: The file is empty'],
  ['Person,Relation,Name\na,knows,b', '1:1: The column Relation suggests edges'],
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
