import { describe, expect, test } from 'vitest';
import { query } from '..';
import { readJson } from '../read';
import { lowerForm } from '../query/form/lower';
import { lowerXPath } from '../query/xpath/lower';
import { expectNaiveAnswers, expectValidResult, MODES } from '../testing/agreement';
import { Random, randomDocument, randomForm } from '../testing/random';
import { documentOf, formOf } from '../testing/shorthand';
import { MARK, NONE_PASSED, UNSEEN } from '../automata/compile/alphabet';
import { Flag } from '../automata/theory/downward-automaton';
import { DatalogEvaluation } from './datalog/evaluation';
import { compileFor, Evaluation } from './evaluation';
import { Run } from '../automata/run/run';
import { StepCache } from '../automata/run/step-cache';
import { finished } from '../slices';

const evaluate = (xml, root, mode?) =>
  new Evaluation(lowerForm(formOf(root)), [documentOf(xml).tree], mode).run();

test('random forms on random documents: naive answers in every mode, and valid results', () => {
  let withAnswers = 0;
  for (let seed = 0; seed < 240; seed++) {
    const random = new Random(seed);
    const document = documentOf(randomDocument(random));
    for (let round = 0; round < 5; round++) {
      const form = randomForm(random, document.tree);
      const answers = expectNaiveAnswers(document.tree, form, document.dtd);
      expectValidResult(document, form, answers, random.oneIn(2));
      if (answers.length > 0) withAnswers++;
    }
  }
  expect(withAnswers).toBeGreaterThan(400);
});

/** Acceptance of the hedge with x on one node, by the paper's recursive definition: no threads and no jumps. */
function accepts({ compiled: { automaton, alphabet }, tester, trees: [tree] }: Evaluation, marked: number) {
  const { construction } = automaton;
  const letters = alphabet.lettersOf(tree.labels);
  const tests = tester.on(tree);
  function inside(state, node) {
    if (automaton.flags[state] & Flag.testing) {
      const asked = new Int32Array(tests.length);
      const passed = asked.slice(0, construction.testsOf(state, asked)).filter((test) => tests[test](node));
      state = automaton.read(
        state,
        passed.reduce((letter, test) => alphabet.withPassed(letter, test), NONE_PASSED),
      );
    }
    if (node === marked) state = automaton.read(state, MARK);
    for (const child of tree.children(node)) {
      const letter = letters[tree.label[child]];
      if (letter !== UNSEEN)
        state = automaton.apply(state, inside(automaton.read(automaton.open(state), letter), child));
      else if (child === marked) state = automaton.read(state, MARK);
    }
    return state;
  }
  return construction.isFinal(inside(automaton.initial, 0));
}

test('the tables accept a marked hedge exactly when the runner selects the marked node', () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const { tree } = documentOf(randomDocument(random));
    const evaluation = new Evaluation(
      lowerForm(randomForm(random, tree)),
      [tree],
      random.pick([...MODES, {}, {}]),
    ).run();
    const letters = evaluation.compiled.alphabet.lettersOf(tree.labels);
    const nodes = Array.from({ length: tree.size }, (_, node) => node).filter(
      (node) => letters[tree.label[node]] !== UNSEEN,
    );
    expect(nodes.filter((node) => accepts(evaluation, node))).toEqual([...evaluation.answers[0]]);
  }
});

describe('jumping', () => {
  const filler = '<x><y/><y/></x>'.repeat(100);
  const xml = `<r><people>${filler}</people><sales><sale><note><key/></note>${filler}</sale></sales></r>`;
  const keys = {
    name: 'r',
    children: [
      { name: 'sale', axis: 'descendant', children: [{ name: 'key', axis: 'descendant', show: true }] },
    ],
  };

  test('name pairs let a descendant row pass by what cannot hold it', () => {
    const read = MODES.map((mode) => evaluate(xml, keys, mode).stats.elementsRead);
    expect(read).toEqual([606, 606, 106]);
  });

  test('the rest of a node is skipped once its condition is settled', () => {
    const { stats } = evaluate(xml, {
      name: 'r',
      children: [{ name: 'sales', show: true, children: [{ name: 'sale', children: [{ name: 'note' }] }] }],
    });
    expect(stats).toMatchObject({ answers: 1, elements: 606, elementsRead: 5 });
    expect(stats.bytesSkipped).toBeGreaterThan(2 * filler.length);
  });

  test('skipped nodes are not touched', () => {
    const { tree } = documentOf(xml);
    const evaluation = new Evaluation(lowerForm(formOf(keys)), [tree]);
    const key = tree.label[evaluate(xml, keys).answers[0][0]];
    // Turn all that lies in `people` into answers, behind the automaton's back.
    tree.label.fill(tree.label[tree.end[2] + 1], 3, 4).fill(key, 4, tree.end[2]);
    expect(evaluation.run().stats.answers).toBe(1);
    expect(new Evaluation(lowerForm(formOf(keys)), [tree], { schema: 'none' }).run().stats.answers).toBe(3);
  });

  test('text that a test has read does not count as skipped', () => {
    expect(evaluate(xml, { name: 'r', tests: [{ op: 'words', value: 'absent' }] }).stats.bytesSkipped).toBe(
      0,
    );
  });
});

describe('size', () => {
  test.each(MODES)('20,000 levels of waiting candidates, %o', (mode) => {
    const xml = `${'<a>'.repeat(20_000)}<b>deep</b>${'</a>'.repeat(20_000)}`;
    const row = {
      name: 'a',
      axis: 'descendant',
      show: true,
      tests: [{ op: 'words', value: 'deep' }],
      children: [{ name: 'b', axis: 'descendant' }],
    };
    expect(evaluate(xml, { name: 'a', children: [row] }, mode).stats.answers).toBe(19_999);
  });

  test.each(['child', 'descendant'])('500 rows nested on the %s axis', (axis) => {
    let row = { name: 'a', axis, show: true };
    for (let depth = 1; depth < 500; depth++) row = { name: 'a', axis, children: [row] };
    expect(evaluate(`${'<a>'.repeat(500)}${'</a>'.repeat(500)}`, row).answers).toEqual([Int32Array.of(500)]);
  });

  test.each([
    ['repeats a choice', { rpe: Array(30).fill('(a*|b*)').join('/') }, 3],
    ['nests loops', { rpe: `${'('.repeat(25)}a${'|b?)+'.repeat(25)}` }, 3],
    [
      'compares truth values',
      { xpath: `//a[${Array.from({ length: 30 }, (_, n) => `boolean(b${n})`).join('=')}]` },
      1,
    ],
    ['has thousands of optional steps', { rpe: Array(10_000).fill('a?').join('/') }, 2],
  ])('a query that %s is given up on, and left to Datalog', (_, asked, answers) => {
    const documents = [documentOf('<a><b/></a>')];
    expect(() => query(documents, asked)).toThrow(/^gave up: .* choose Datalog$/);
    expect(query(documents, asked, { engine: 'datalog' }).stats.answers).toBe(answers);
  });

  test('500 sibling conditions build states only for what the document holds', () => {
    const random = new Random(1);
    const names = Array.from({ length: 498 }, (_, index) => `f${index}`);
    const record = (_, index) =>
      `<rec>${names
        .filter(() => index % 2 || !random.oneIn(50))
        .map((name) => `<${name}/>`)
        .join('')}</rec>`;
    const { tree } = documentOf(`<r>${Array.from({ length: 20 }, record).join('')}</r>`);
    const form = formOf({
      name: 'r',
      children: [{ name: 'rec', show: true, children: names.map((name) => ({ name })) }],
    });
    expect(expectNaiveAnswers(tree, form)).toHaveLength(10);
    expect(new Evaluation(lowerForm(form), [tree]).run().stats.states).toBeLessThan(3 * tree.size);
  });
});

test('under congruence projection, a state speaks only of what is asked of it there', () => {
  const xml =
    '<r><country><name/><region><city><big/><name/></city></region></country><country><name/><city/></country></r>';
  const city = { name: 'city', axis: 'descendant', quantifier: 'none', children: [{ name: 'big' }] };
  const form = { name: 'r', children: [{ name: 'country', children: [{ name: 'name', show: true }, city] }] };
  const { machine } = evaluate(xml, form, { projection: 'congruence' }).compiled;
  const summariesIn = (wanted) => [
    ...new Set(
      Array.from({ length: machine.size }, (_, state) => machine.meaningOf(state)).flatMap(
        ({ place, summary }) => (place === wanted && summary ? summary : []),
      ),
    ),
  ];
  expect(summariesIn('r')).toEqual(['seeks country']);
  expect(summariesIn('country')).toEqual(['no city below yet · seeks name', 'has x · no city below yet']);
  expect(summariesIn('name')).toEqual(['candidate', 'has x']);
});

test('one automaton serves documents with different names', () => {
  const trees = ['<r><a><k/></a></r>', '<r><b><a/><k/></b></r>', '<s><k/></s>'].map(
    (xml) => documentOf(xml).tree,
  );
  const form = formOf({ name: 'r', children: [{ name: 'k', axis: 'descendant', show: true }] });
  expect(new Evaluation(lowerForm(form), trees).run().answers.map((nodes) => [...nodes])).toEqual([
    [3],
    [4],
    [],
  ]);
});

test('a run whose cache of steps fills up, in the middle of a record, gives the answers of Datalog', () => {
  const random = new Random(2);
  const names = Array.from({ length: 14 }, (_, index) => `f${index}`);
  const record = () =>
    JSON.stringify(
      Object.fromEntries(
        names
          .filter(() => !random.oneIn(20))
          .map((name) => [random.int(1000), name])
          .sort(([a], [b]) => a - b)
          .map(([, name]) => [name, 1]),
      ),
    );
  const bytes = Buffer.from(Array.from({ length: 2000 }, record).join('\n'));
  const [{ tree }] = readJson({ path: 'f', bytes }).documents;
  const path = lowerForm(
    formOf({ name: '*', children: names.map((name) => ({ name, show: true })) }),
    undefined,
    { hasXml: false, hasJson: true },
  );
  const cache = new StepCache(compileFor(path, [tree], [], { projection: 'demand' }).automaton, 0);
  const answers = finished(new Run(cache, tree, []).slices());
  expect(cache.timesFull).toBeGreaterThan(0);
  expect(answers.length).toBeGreaterThan(10_000);
  expect(answers).toEqual(new DatalogEvaluation(path, [tree]).run().answers[0]);
});

test('runs that take turns, a few steps each, give the answers of Datalog', () => {
  const random = new Random(3);
  // Small records, deep ones, and some that are longer than the loop's window on the tree.
  const record = () =>
    random.pick([
      () => `<a><b>${random.int(3)}</b><c/></a>`,
      () => `${'<a><c/>'.repeat(60)}<b>1</b>${'</a>'.repeat(60)}`,
      () => `<a><d>${'<e/>'.repeat(random.int(5000))}</d><c/></a>`,
    ])();
  const runs = ['//a[b]/c', '//a[b = 1]//c', '/r/a/c', '//e'].map((xpath) => {
    const { tree } = documentOf(`<r>${Array.from({ length: 40 }, record).join('')}</r>`);
    const path = lowerXPath(xpath);
    const { compiled, tester } = new Evaluation(path, [tree]);
    const cache = new StepCache(compiled.automaton, compiled.alphabet.tests.length);
    return {
      slices: new Run(cache, tree, tester.on(tree)).slices(undefined, 1 + random.int(40)),
      expected: new DatalogEvaluation(path, [tree]).run().answers[0],
    };
  });
  while (runs.length > 0) {
    const turn = random.int(runs.length);
    const { done, value } = runs[turn].slices.next();
    if (!done) continue;
    expect(value.length).toBeGreaterThan(0);
    expect(value).toEqual(runs.splice(turn, 1)[0].expected);
  }
});
