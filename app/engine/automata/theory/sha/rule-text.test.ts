import { expect, test } from 'vitest';
import { Random } from '../../../testing/random';
import { randomSha } from '../../testing/random-automata';
import { parseRules, printRules } from './rule-text';
import type { Sha } from './sha';

test('reads declarations, lists and comments', () => {
  const text = `# two states
    initial start   # the first
    tree-initial start
    final end
    schema-final start, end\r
    start -@id, #text, a-b-> end
    start -"x y"→ start
    start, end@end → end`;
  expect(parseRules(text, 'r')).toEqual({
    stateNames: ['start', 'end'],
    schemaFinal: [0, 1],
    sha: {
      letters: ['@id', '#text', 'a-b', 'x y'],
      size: 2,
      initial: [0],
      treeInitial: [0],
      final: [1],
      letterRules: [0, 1, 2, 3].map((letter) => [0, letter, letter === 3 ? 0 : 1]),
      applyRules: [0, 1].map((from) => [from, 1, 1]),
    },
  });
});

test('sorts states that are all numbers', () => {
  expect(parseRules('final 10\n2 -a-> 0', 'r').stateNames).toEqual(['0', '2', '10']);
});

test('reads back what it prints', () => {
  const random = new Random(2);
  const sorted = (rules: Sha['applyRules']) => [...new Set(rules.map(String))].sort();
  const normal = (sha: Sha) => ({
    ...sha,
    letterRules: sorted(sha.letterRules),
    applyRules: sorted(sha.applyRules),
  });
  for (let round = 0; round < 200; round++) {
    const sha = randomSha(random, ['#text', 'a-', '->'], 4);
    const names = random.oneIn(2) ? ['0', '1', '2', '3'] : ['final', "q'", '{1, 2}', '7'];
    const back = parseRules(printRules(sha, names, [3]), 'r');
    expect({ ...back, sha: normal(back.sha) }).toEqual({
      sha: normal(sha),
      stateNames: names,
      schemaFinal: [3],
    });
  }
});

const many = Array.from({ length: 100 }, (_, state) => state).join();

test.each([
  ['initial 0\n0 -> 1', 'r:2:3: a rule reads a letter'],
  ['0 -a 1', 'r:1:6: expected the arrow ->, found "1"'],
  ['0 @ 1 ->\n', 'r:1:9: expected a state, found the end of the line'],
  ['0 -a-> 1 2', 'r:1:10: expected the end of the line'],
  ['start 0', 'r:1:7: expected -letter-> or @'],
  [`${many} @ ${many} -> ${many}`, 'r:1:1: the automaton has more than 200000 rules'],
])('fault %#', (text, message) => expect(() => parseRules(text, 'r')).toThrow(message));
