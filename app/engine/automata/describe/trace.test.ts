import { expect, test } from 'vitest';
import { lowerXPath } from '../../query/xpath/lower';
import { Random } from '../../testing/random';
import { randomMixedDocument, randomXPath } from '../../testing/random-xpath';
import { documentOf } from '../../testing/shorthand';
import { MARK } from '../compile/alphabet';
import { Evaluation } from '../../evaluate/evaluation';
import { documentTree } from '../run/hedge-tree';
import { parseHedge } from '../theory/hedges/notation';
import { traceRun } from './trace';

function traceOf(xpath, tree, options) {
  const { compiled, tester, answers } = new Evaluation(lowerXPath(xpath), [tree], options).run();
  return { ...traceRun(compiled.automaton, tree, tester.on(tree), MARK), answers: [...answers[0]] };
}

/** The events as a nested word, with `+` after a selection and `-` after a rejection. */
function story(xpath, hedge, projection) {
  const tree = documentTree(parseHedge(hedge, 'hedge'));
  const { steps, candidates } = traceOf(xpath, tree, { projection, schema: 'none' });
  const signs = { start: '', open: '<', close: '>', mark: 'x', outcome: '?', skip: '~', end: '.' };
  const verdicts = (index) =>
    candidates.filter(({ decided }) => decided === index).map(({ isAnswer }) => (isAnswer ? '+' : '-'));
  return steps
    .map(({ event, node }, index) => (signs[event] ?? tree.name(node)) + verdicts(index).join(''))
    .join('');
}

test.each([
  ['/a[b]', '<a <c <b>> <b <c>> <c>>', 'congruence', '<ax<c~><b+~>~>.'],
  ['/a[b]', '<a <c <b>> <b <c>> <c>>', 'demand', '<ax<c~><b~>+~>.'],
  ['/a[b]', '<a <c>>', 'congruence', '<ax<c>>-.'],
  ['/a[not(.//b)]', '<a <c <c <b> <c>>>>', 'congruence', '<ax<c<c<b->~>>>.'],
  ['/r/a[following-sibling::b]', '<r <a> <a> <b> <a>>', 'congruence', '<r<ax><ax><b++><ax>>-.'],
  ['/a[@k = 2]/c', '<a <@k 1> <@j> <c> <c>>', 'congruence', '<a<k?>~>.'],
  ['/a[@k = 2]/c', '<a <@k 1> <@j> <c> <c>>', 'demand', '<a<k?>~>.'],
  ['/a[not(@z)]', '<a <@k> <b <c>> <b>>', 'congruence', '<ax<k><b+~>~>.'],
  ['/a[not(@z)]', '<a <@k> <b <c>> <b>>', 'demand', '<ax<k><b~>+~>.'],
  ['/r[b]/a', '<r <a> <b> <a>>', 'safe-no-change', '<r<ax><b+><ax+>>.'],
  ['/r/a[. = "yes"]', '<r <a no> <a yes>>', 'congruence', '<r<a?><a?x+>>.'],
])('%s on %s under %s', (xpath, hedge, projection, expected) => {
  expect(story(xpath, hedge, projection)).toBe(expected);
});

test('a trace has the answers of the run, decides every candidate, and keeps its stack in step', () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const { tree } = documentOf(randomMixedDocument(random));
    const xpath = randomXPath(random, tree);
    const { steps, candidates, answers } = traceOf(xpath, tree, {
      projection: random.pick(['auto', 'demand', 'none']),
    });
    expect(
      candidates.filter(({ isAnswer }) => isAnswer).map(({ node }) => node),
      xpath,
    ).toEqual(answers);
    expect(candidates.every(({ marked, decided }) => marked <= decided && decided < steps.length)).toBe(true);

    const open = [0];
    for (const { event, node, level } of steps) {
      if (event === 'open') open.unshift(node);
      if (event === 'close') expect(open.shift()).toBe(node);
      const stack = [];
      for (let at = level; at; at = at.outer) stack.push(at.node);
      expect(stack, xpath).toEqual(open);
    }
    expect(open).toEqual([0]);
  }
});
