import { describe, expect, test } from 'vitest';
import { query, readGraph } from '../..';
import { notationsOf } from '../../query/notations';
import { lowerJump } from '../../query/lower';
import { tagged } from '../../query/query';
import { withInferredDtd } from '../../schema/infer/fill-in';
import { evaluationsOf, expectAnswers, expectNaiveAnswers, expectValidResult } from '../../testing/agreement';
import { naiveGraph, nrpqText, randomGraph, randomNrpq, TOP } from '../../testing/naive-graph';
import { pathFor } from '../../testing/queries';
import { Random, randomDocument, randomForm, withAggregates } from '../../testing/random';
import { jsonTree, randomJson } from '../../testing/random-json';
import { randomMixedDocument, randomXPath } from '../../testing/random-xpath';
import { documentOf, fileOf, formOf } from '../../testing/shorthand';
import { withJudge } from '../../testing/xpath-judge';
import { DatalogEvaluation } from './evaluation';
import { printRules } from './print-program';
import { printQuery } from './print-query';
import { Visits } from './visits';

const graphOf = (csv: string) => readGraph(fileOf('graph.csv', csv)).documents[0].tree;
const edgeList = (edges: string[]) => graphOf(['source,label,target', ...edges].join('\n'));
const G0 = edgeList(['0,a,1', '0,a,4', '0,a,6', '1,b,2', '4,b,2', '5,b,2', '2,c,3']);

function run(tree, asked, { jumps = [], ...options } = {}) {
  const notations = notationsOf([tree]);
  const name = (node) => tree.graph?.names[node] ?? node;
  const edges = new Set();
  const evaluation = new DatalogEvaluation(pathFor(asked, notations), [tree], {
    ...options,
    jumps: jumps.map((text) => ({ text, ...lowerJump(text, tagged(asked), notations) })),
  }).run(() => new Visits(tree, (from, to) => edges.add(`${name(from)} ${name(to)}`)));
  const visited = [...evaluation.visitsIn(0).marks].flatMap((mark, node) => (mark ? name(node) : []));
  return { evaluation, answers: Array.from(evaluation.answers[0], name), visited, edges: [...edges] };
}

const pathsOf = (xml, asked) =>
  [...query([documentOf(xml)], asked).documents[0].answers()].map(({ path }) => path);

describe('the paper’s example', () => {
  const { evaluation, answers, visited } = run(G0, { nrpq: 'edge_a/[edge_b/edge_c]?' }, { start: ['0'] });

  test('gives 1 and 4, and never visits 5', () =>
    expect([answers, visited.sort()]).toEqual([
      ['1', '4'],
      ['0', '1', '2', '3', '4', '6'],
    ]));

  test('has a rule for each step, which knows its part of the query and how often it fired', () => {
    const { text, spans } = printQuery(evaluation.program.query);
    const parts = evaluation.program.rules.map((rule) => text.slice(...spans.get(rule.parts[0])[0]));
    expect(printRules(evaluation.program).map((rule, at) => [rule, parts[at], evaluation.fired[at]])).toEqual(
      [
        ['q1(x) :- start(y), edge_a(y, x).', 'edge_a', 3],
        ['answer(x) :- q1(x), c1(x).', '[edge_b/edge_c]?', 2],
        ['c1(x) :- edge_b(x, y), c2(y).', 'edge_b', 2],
        ['c2(x) :- edge_c(x, y).', 'edge_c', 1],
      ],
    );
  });
});

test('on random graphs, the answers are those of Figure 4, and the visits those of Figure 6', () => {
  const random = new Random(1);
  let answered = 0;
  for (let round = 0; round < 4000; round++) {
    const [graph, path] = [randomGraph(random), randomNrpq(random)];
    const [tree, naive, nrpq] = [graphOf(graph.csv), naiveGraph(graph), nrpqText(path)];
    const start = [random.pick(graph.nodes), ...random.times(1, () => random.pick(graph.nodes))];
    const { evaluation, answers, visited, edges } = run(tree, { nrpq }, { start });
    const about = `${nrpq} from ${start} in\n${graph.csv}`;
    expect(answers.toSorted(), about).toEqual(naive.reached(path, [...new Set(start)]).sort());
    expect([...visited, ...edges].sort(), about).toEqual(naive.needed(path, start));
    // No rule fires more often than there are edges or nodes.
    expect(Math.max(0, ...evaluation.fired), about).toBeLessThanOrEqual(
      Math.max(graph.edges.length, graph.nodes.length),
    );
    expect(run(tree, { nrpq }).answers.sort(), about).toEqual(naive.reached(path, TOP).sort());
    expect(run(tree, { nrpq: printQuery(evaluation.program.query).text }, { start }).answers, about).toEqual(
      answers,
    );
    const backwards = graph.nodes.filter((node) =>
      naive.reached(path, [node]).some((end) => start.includes(end)),
    );
    expect(run(tree, { nrpq: `(${nrpq})^-1` }, { start }).answers.sort(), about).toEqual(backwards);
    answered += Number(answers.length > 0);
  }
  expect(answered).toBeGreaterThan(1500);
});

test('an index of any part of a query leaves its answers as they were', () => {
  const random = new Random(2);
  let used = 0;
  for (let round = 0; round < 1000; round++) {
    const [graph, part] = [randomGraph(random), nrpqText(randomNrpq(random, 2))];
    const [tree, other] = [graphOf(graph.csv), nrpqText(randomNrpq(random, 2))];
    const nrpq = random.pick([`${other}/${part}`, `(${part}/${other})+`, `${other}[${part}] | ${part}`]);
    const { answers, evaluation } = run(tree, { nrpq }, { jumps: [part] });
    expect(answers, nrpq).toEqual(run(tree, { nrpq }).answers);
    used += Number(printQuery(evaluation.program.query).text.includes('index_1'));
  }
  expect(used).toBeGreaterThan(950);
});

test('a loop does not run into the other branch of a union', () => {
  const tree = edgeList(['0,a,1', '1,b,2', '0,b,3']);
  expect(run(tree, { nrpq: 'edge_a+ | edge_b' }, { start: ['0'] }).answers).toEqual(['1', '3']);
  expect(run(tree, { nrpq: '[(edge_a+ | edge_c)/not [edge]?]' }).answers).toEqual([]);
});

test('a chain of a million edges needs no recursion, in a path or in a filter', () => {
  const tree = edgeList([
    ...Array.from({ length: 1_000_000 }, (_, at) => `${at},a,${at + 1}`),
    '1000000,b,end',
  ]);
  const count = (asked) => query([{ tree }], asked, { start: ['0'] }).stats.answers;
  expect([{ rpe: 'a+/b' }, { nrpq: 'edge_a*[edge_a+/edge_b]' }].map(count)).toEqual([1, 1_000_000]);
}, 60_000);

test('RPE runs on an edge list, cycles included', () => {
  const tree = edgeList(['x,a,y', 'y,a,x', 'y,b,z', 'z,c,z']);
  const from = (rpe) => run(tree, { rpe }, { start: ['x'] }).answers.join('');
  expect(['a+', '(a/a)*', 'a/a!', '_*/c+', 'a*/d!', '()'].map(from)).toEqual([
    'xy',
    'x',
    'z',
    'z',
    'xyz',
    'x',
  ]);
});

test.each([
  ['//a[contains(../a, "1")]', 50_000],
  ['//a[contains(/r/a, "1")]', 50_000],
  ['//a[name(preceding::*) = "a"]', 49_999],
  ['//a[string(preceding-sibling::a) = "1"]', 49_999],
  ['//a[string(following::a) = "2"]', 49_999],
])('%s finds each first node without listing the others', (xpath, count) => {
  const document = documentOf(`<r><a>1</a>${'<a>2</a>'.repeat(49_999)}</r>`);
  expect(query([document], { xpath }).stats.answers).toBe(count);
});

test('first and last nodes of the other axes are those of libxml2', () => {
  const random = new Random(4);
  const axes = ['ancestor', 'ancestor-or-self', 'preceding', 'preceding-sibling', 'following', '../child'];
  for (let round = 0; round < 30; round++) {
    const xml = randomMixedDocument(random);
    const { tree } = documentOf(xml);
    withJudge(xml, tree, (answersTo) => {
      for (const axis of axes)
        for (const test of [
          `name(${axis}::*) = "a"`,
          `(${axis}::node())[2]/self::b`,
          `(${axis}::*[*])[last()]/a`,
        ])
          expect(run(tree, { xpath: `//*[${test}]` }).answers, test).toEqual(answersTo(`//*[${test}]`));
    });
  }
});

describe('jumping', () => {
  const { tree } = documentOf(`<r>${'<x><y/><y/></x>'.repeat(50)}<x><a><y><a/></y></a></x></r>`);

  test.each([
    { xpath: '//a/..' },
    { xpath: '/r/descendant::a/..' },
    { nrpq: 'edge_child*/a?/edge_child^-1' },
  ])('a search for a name visits only those nodes: %j', (asked) => {
    const [jumping, plain] = [run(tree, asked), run(tree, asked, { isPlain: true })];
    expect(jumping.answers).toEqual(plain.answers);
    expect(jumping.visited.length).toBeLessThan(7);
    expect(plain.visited.length).toBe(tree.size);
  });

  test('no jump is made where it would be quadratic', () => {
    const deep = documentOf(`${'<b>'.repeat(300)}${'<a/>'.repeat(300)}${'</b>'.repeat(300)}`).tree;
    const { text } = printQuery(run(deep, { xpath: '//b//a' }).evaluation.program.query);
    expect([text.includes('top_b'), text.includes('top_a')]).toEqual([true, false]);
  });

  test('a user’s index spares the nodes on its way', () => {
    const { visited, evaluation } = run(tree, { xpath: '/r/x/a/..' }, { jumps: ['x/a', 'q'] });
    expect(visited).toHaveLength(4);
    expect(run(tree, { xpath: '/r/x/a/..' }).visited).toHaveLength(54);
    expect(evaluation.jumps).toEqual([
      { text: 'x/a', pairs: 1 },
      { text: 'q', refusal: expect.stringContaining('the query does not hold that path') },
    ]);
  });

  test.each([
    ['//a/../y', 'a/..'],
    ['//y[../y/a = ""]', '../y/a'],
    ['//x[a/y[a]]/..', 'a/y'],
    ['//*[not(a)][y]/..', 'self::*[y]/..'],
    ['//x[id(@to)/a = "" or a]', 'id(@to)/a'],
  ])('%s uses an index of %s, though its ends are merged with other steps', (xpath, jump) => {
    const { answers, evaluation } = run(tree, { xpath }, { jumps: [jump] });
    expect([answers, evaluation.jumps[0].refusal]).toEqual([run(tree, { xpath }).answers, undefined]);
  });

  test('an index that another one leaves no steps for says so', () => {
    const { jumps } = run(tree, { xpath: '/r/x/a/..' }, { jumps: ['x/a', 'a/..'] }).evaluation;
    expect(jumps[1].refusal).toBe('another index takes its steps');
  });

  test('indexes of parts of random XPath change no answer', () => {
    const random = new Random(5);
    const STEPS = [
      'a',
      'b',
      '*',
      '..',
      'a[b]',
      './/a',
      'ancestor::*',
      'self::a',
      'preceding-sibling::*',
      'node()',
    ];
    const some = () => Array.from({ length: 1 + random.int(2) }, () => random.pick(STEPS)).join('/');
    for (let round = 0; round < 500; round++) {
      const [{ tree }, part, other] = [documentOf(randomMixedDocument(random)), some(), some()];
      const xpath = random.pick([
        `//${part}/${other}`,
        `//*[${other}/${part} != "x"]`,
        `//${other}/${part}//*`,
      ]);
      expect(run(tree, { xpath }, { jumps: [part, other] }).answers, xpath).toEqual(
        run(tree, { xpath }).answers,
      );
    }
  });

  test('an index past its budget is left out, and says so', () => {
    const chain = edgeList(Array.from({ length: 1000 }, (_, at) => `${at},a,${at + 1}`));
    const { answers, evaluation } = run(chain, { nrpq: 'edge_a+' }, { start: ['0'], jumps: ['edge_a+'] });
    expect([answers.length, evaluation.jumps[0].refusal]).toEqual([
      1000,
      'it would hold more than 80,000 pairs',
    ]);
  });
});

test('random XPath over all axes has the answers of libxml2', () => {
  const random = new Random(3);
  let answered = 0;
  for (let round = 0; round < 150; round++) {
    const xml = randomMixedDocument(random);
    const { tree } = documentOf(xml);
    withJudge(xml, tree, (answersTo) => {
      for (let turn = 0; turn < 20; turn++) {
        const xpath = randomXPath(random, tree, true);
        const evaluations = [{}, { isPlain: true }].map((mode) =>
          new DatalogEvaluation(pathFor({ xpath }), [tree], mode).run(),
        );
        expectAnswers(evaluations, answersTo(xpath), `${xpath} on ${xml}`);
        answered += Number(evaluations[0].stats.answers > 0);
      }
    });
  }
  expect(answered).toBeGreaterThan(800);
});

test('over JSON, every axis sees what it does in the same data as XML, a record at a time', () => {
  const random = new Random(4);
  const xmlOf = (value, name) =>
    Array.isArray(value)
      ? value.map((item) => xmlOf(item, name)).join('')
      : `<${name}>${Object.entries(value && typeof value === 'object' ? value : {})
          .map(([key, inner]) => xmlOf(inner, key.replace(/\W/, '_') || '_'))
          .join('')}</${name}>`;
  const axes = [
    'child',
    'descendant',
    'parent',
    'ancestor',
    'preceding-sibling',
    'following-sibling',
    'preceding',
    'following',
  ];
  const step = () =>
    `${random.pick(axes)}::${random.pick(['*', '*', 'a', 'b'])}${random.pick(['', '', '[1]', '[last()]', '[/*/a]'])}`;
  for (let round = 0; round < 1000; round++) {
    const records = [1, 2].map(() => ({
      a: randomJson(random),
      b: [randomJson(random), [[], randomJson(random)]],
    }));
    const asked = { xpath: `//*/${step()}[${step()}]` };
    const count = (trees) =>
      query(
        trees.map((tree) => ({ tree })),
        asked,
        { engine: 'datalog' },
      ).stats.answers;
    expect(count([jsonTree(records.map((record) => JSON.stringify(record)).join('\n'))]), asked.xpath).toBe(
      count(records.map((record) => documentOf(xmlOf(record, 'r')).tree)),
    );
  }
});

test('the following axis of an attribute starts with the content of its element, as XPath 1.0 says', () =>
  expect(pathsOf('<r><a k="1" m="2"><b/></a><c/></r>', { xpath: '//@k/following::node()' })).toEqual([
    '/r[1]/a[1]/b[1]',
    '/r[1]/c[1]',
  ]));

describe('references', () => {
  const body = '<r><a id="x" to="y z"/><a id="y" to="x"/><b xml:id="z">y</b></r>';
  const xml = `<!DOCTYPE r [<!ATTLIST a id ID #IMPLIED to IDREFS #IMPLIED>]>${body}`;
  const short = (document, asked) => pathsOf(document, asked).join(' ').replaceAll('/r[1]/', '');

  test.each([
    [{ xpath: "id('z  x none')" }, 'a[1] b[1]'],
    [{ xpath: 'id(//a[1]/@to)' }, 'a[2] b[1]'],
    [{ xpath: 'id(id(//b)/@to)' }, 'a[1]'],
    [{ xpath: 'id(//@to)[last()]' }, 'b[1]'],
    [{ xpath: 'id(string(//@to))' }, 'a[2] b[1]'],
    [{ xpath: "//a[id(@to) = 'y']" }, 'a[1]'],
    [{ nrpq: 'goto(b)/edge_ref^-1/edge_attribute^-1' }, 'a[1]'],
    [{ nrpq: 'goto(a)[edge_attribute/edge_ref[b]]/edge_next-sibling+' }, 'a[2] b[1]'],
  ])('%j', (asked, paths) => expect(short(xml, asked)).toBe(paths));

  test('id() does not know IDs that are only inferred, and edge_ref does', () => {
    const bare = '<r><a id="x" to="y"/><a id="y" to="x"/></r>';
    expect([short(bare, { xpath: "id('x')" }), short(bare, { nrpq: 'goto(@to)/edge_ref' })]).toEqual([
      '',
      'a[1] a[2]',
    ]);
  });

  test('a result obeys its DTD where an inferred reference dangles', () => {
    const { documents } = withInferredDtd([documentOf('<r><c id="x"><n/></c><v ref="x"/><v ref="z"/></r>')]);
    const ref = { name: '@ref', children: [{ name: 'c', axis: 'ref', show: true }] };
    const form = formOf({ name: 'r', children: [{ name: 'v', children: [ref] }] });
    const answers = expectNaiveAnswers(documents[0].tree, form);
    expect(answers).toHaveLength(1);
    expectValidResult(documents[0], form, answers, false);
  });

  test('random forms with ref rows equal the naive evaluator, and their results obey the result DTD', () => {
    const random = new Random(5);
    let joined = 0;
    for (let round = 0; round < 800; round++) {
      const document = documentOf(randomDocument(random));
      const form = withAggregates(random, randomForm(random, document.tree, true));
      if (!JSON.stringify(form).includes('"ref"')) continue;
      const answers = expectNaiveAnswers(document.tree, form);
      expectValidResult(document, form, answers, false);
      joined += Number(answers.length > 0);
    }
    expect(joined).toBeGreaterThan(60);
  });
});

test('forward NRPQ over a document has an automaton, with the same answers', () => {
  const { tree } = documentOf('<r k="1">x<a/>y<b><a k="2"/></b><!--z--><a/></r>');
  for (const [nrpq, xpath] of [
    ['edge_child+/a?', '//a'],
    ['edge_child/edge_child[a]/edge_next-sibling', '/r/b'],
    ['edge_child*[edge_attribute[@k]]', '//*[@k]'],
  ]) {
    const expected = run(tree, { xpath }).answers;
    const evaluations = evaluationsOf(pathFor({ nrpq }), tree);
    expect(evaluations[0].stats.engine).toBe('automaton');
    expectAnswers(evaluations, expected, nrpq);
  }
});

test.each([
  ['edge_a/b', '1:8: this is a filter, and a path is needed'],
  ['edge_a?', '1:7: ? follows a filter'],
  ['edge_a[edge_b', '1:7: this bracket is never closed'],
  ['goto a', '1:6: expected "(" after goto'],
  ['edge_', '1:6: expected the label of an edge'],
  ['('.repeat(300), '1:202: this is nested more than 200 deep'],
])('NRPQ refuses %s', (nrpq, message) => expect(() => run(G0, { nrpq })).toThrow(message));
