import { expect, test } from 'vitest';
import { query, readGraph } from '../..';
import { documentOf, fileOf, formOf } from '../../testing/shorthand';

const people = (...pairs) => `<r>${pairs.map(([id, ref]) => `<p id="${id}" ref="${ref}"/>`).join('')}</r>`;
const inP = (child) => formOf({ name: 'r', children: [{ name: 'p', show: true, children: [child] }] });
const TO_P = { name: 'p', axis: 'ref' };
const FOLLOW = inP({ name: '@ref', children: [TO_P] });
const DECLARED =
  '<!DOCTYPE r [<!ELEMENT r (p*)><!ELEMENT p EMPTY><!ATTLIST p id ID #IMPLIED ref CDATA #IMPLIED>]>';

function expectOutcome(documents, asked, count, warning) {
  const { stats, warnings } = query(documents, asked);
  expect([stats.answers, warnings]).toEqual([count, warning ? [expect.stringContaining(warning)] : []]);
}

test.each([
  [people(['a', 'b'], ['b', 'a']), FOLLOW, 2, undefined],
  [
    people(['a', 'b'], ['b', 'c'], ['c', 'z']),
    FOLLOW,
    2,
    'only where it names an element: none has the ID “z”',
  ],
  [
    people(['a', 'b'], ['b', '?']),
    FOLLOW,
    0,
    '@ref of p is not followed, because there is no DTD, and no element has the ID “?”',
  ],
  [people([1, 2], [2, 1]), FOLLOW, 0, 'not numbers'],
  [DECLARED + people(['a', 'a']), FOLLOW, 0, 'the DTD does not declare it as IDREF'],
  [people(['a', 'b'], ['b', 'a']), inP(TO_P), 0, 'never matches, because it stands under p'],
  [people(['a', 'a']), { xpath: 'id("a")' }, 0, 'id() finds nothing'],
  [DECLARED + people(['a', 'a']), { xpath: 'id("a")' }, 1, undefined],
  [people([1, 1]), { nrpq: 'goto(@ref)/edge_ref' }, 0, 'No attribute'],
])('in %s, case %#', (xml, ...rest) => expectOutcome([documentOf(xml)], ...rest));

const EDGES = 'source,label,target\nHarbour,red,Market\nnode,label\nMarket,sight';

test.each([
  [EDGES, { nrpq: 'edge_red[sight]' }, 1, undefined],
  [EDGES, { nrpq: 'edge_Red' }, 0, 'No edge has the label “Red”. Did you mean “red”?'],
  [EDGES, { rpe: 'red|blue' }, 1, 'The labels are red.'],
  [EDGES, { nrpq: 'goto(Harbour)' }, 0, 'the name of a node'],
  ['node,label\na,x', { nrpq: 'goto(x)' }, 1, 'The graph has no edges'],
])('in %j, %j', (csv, ...rest) => expectOutcome(readGraph(fileOf('g.csv', csv)).documents, ...rest));
