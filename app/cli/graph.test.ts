/** Edge lists and the choice of engine, through the built command. */
import { expect, test } from 'vitest';
import { scratchFolder } from './testing/command';

const { write, run } = scratchFolder();

const G0 = 'source,label,target\n0,a,1\n0,a,4\n0,a,6\n1,b,2\n4,b,2\n5,b,2\n2,c,3\n';
const PAPER = '--nrpq edge_a/[edge_b/edge_c]? --start 0';
write('g0.csv', G0);
write('nodes.csv', 'node,label\n4,=best\n');
write('a.xml', '<!DOCTYPE r [<!ELEMENT r (a*)><!ELEMENT a EMPTY>]><r><a/><a/></r>');
write('a.jsonl', '{"a":{"b":1},"c":2}\n{"a":{"b":2},"c":3}\n{"c":4}\n');

test('the paper’s example visits six of seven nodes, and five with an index', () => {
  const { stdout, stderr } = run(`query g0.csv ${PAPER} --stats`);
  expect(stdout).toBe('1\n4\n');
  expect(JSON.parse(stderr)).toMatchObject({ engine: 'datalog', rules: 4, elements: 7, elementsRead: 6 });
  expect(JSON.parse(run(`query g0.csv ${PAPER} --stats --jump edge_b/edge_c`).stderr).elementsRead).toBe(5);
});

test.each([
  [`query - ${PAPER}`, '1\n4\n'],
  [`query g0.csv nodes.csv ${PAPER} --format csv`, "node,label\n1,\n4,'=best\n"],
  ['query g0.csv --rpe b/c', '3\n'],
  ['query g0.csv --rpe b --start 1 --start 6 --format count', '1\n'],
  ['query a.xml --xpath //a[2] --engine datalog', '/r[1]/a[2]\n'],
  ['query a.jsonl --xpath //b[.=2]/../../c --index a.index', 'a.jsonl#2\t/c\n'],
])('%s', (line, stdout) => expect(run(line, G0)).toMatchObject({ status: 0, stdout, stderr: '' }));

test.each([
  ['query a.xml --xpath //a/.. --engine automaton', 'because it goes up to a parent'],
  ['query g0.csv --rpe a --engine automaton', 'an edge list is a graph'],
  ['query g0.csv --xpath //a', 'Use NRPQ or RPE'],
  ['query g0.csv --rpe a --start 9', 'no node "9"'],
  ['query g0.csv a.xml --rpe a', 'one kind at a time'],
  ['query g0.csv absent.csv --rpe a', 'absent.csv: no such file'],
  ['query a.xml --rpe r --start r', 'Start nodes are for edge lists'],
  ['query a.xml --nrpq edge_r', 'write edge_child[r]'],
  ['automaton --xpath //a/..', 'because it goes up to a parent'],
  ['dtd sample --dtd a.xml --root r --xpath id("x")', 'because it looks up IDs'],
])('%s is refused', (line, cause) =>
  expect(run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) }),
);

test('a label that no edge has gets a warning', () =>
  expect(run('query g0.csv --nrpq edge_A')).toMatchObject({
    status: 0,
    stderr: 'hedgerow: warning: No edge has the label “A”. Did you mean “a”?\n',
  }));
