/** Says in words what a state of the demand construction means, reading only the state itself. */
import { testLabel } from '../../query/text/text-test';
import { NodeKind } from '../../tree/labels';
import type { Alphabet, Letter } from '../alphabet';
import type { StateMeaning } from '../downward-automaton';
import { placeName, someOf, subqueryName } from '../naming';
import { has, type Bits, type Circuit, type Leaf } from './circuit';

export const SPECIAL_MEANINGS = {
  selected: {
    summary: 'selected',
    details: ['The node marked x is an answer, whatever follows.'],
    whySkip: 'The candidate is decided, so its run needs nothing more.',
  },
  rejected: {
    summary: 'rejected',
    details: ['The node marked x is not an answer, whatever follows.'],
    whySkip: 'The candidate is decided, so its run needs nothing more.',
  },
  unasked: {
    summary: 'not needed',
    details: ['Inside a node of which the query asks nothing.'],
    whySkip: 'Under this name there can be no answer, and nothing that an open condition is waiting for.',
  },
  treeInitial: { summary: '', details: ['A node has opened; its name comes next.'] },
} satisfies Record<string, StateMeaning>;

const SHORT = 2;
const LONG = 12;

export function describeNodeState(
  alphabet: Alphabet,
  letter: Letter,
  circuit: Circuit,
  bits: Bits,
): StateMeaning {
  const name = alphabet.nameLetter(letter);
  const place = placeName(name);
  const summary: string[] = [];
  const details = [`Inside ${placeName(name, LONG)}.`];
  const isLive = ({ bit }: Leaf) => has(bits, bit);
  const say = (items: string[], brief: (list: string) => string, full: (list: string) => string) => {
    if (items.length === 0) return;
    summary.push(brief(someOf(items, SHORT)));
    details.push(full(someOf(items, LONG)));
  };

  const tests = circuit.testLeaves.filter(isLive).map(({ test }) => testLabel(alphabet.tests[test]));
  say(
    tests,
    (list) => `${list}?`,
    (list) => `The next letter says whether its text passes: ${list}.`,
  );
  if (tests.length > 0) return { place, summary: summary[0], details };

  const isMarked = circuit.isMarked(bits);
  if (isMarked)
    say(
      ['x'],
      () => 'has x',
      () => 'A candidate has been marked x here or below, and is not decided yet.',
    );
  const isCandidate = circuit.markLeaves.some(isLive);
  if (isCandidate)
    say(
      ['x'],
      () => 'candidate',
      () => 'This node may be an answer: a copy of the run reads x.',
    );
  const isWaiting = circuit.outputs.some(
    (output) =>
      output.binds &&
      !circuit.isSure(bits, output) &&
      (circuit.isLive(bits, output) || circuit.isTrue(bits, output)),
  );
  circuit.passMark(bits);

  const children = circuit.leaves.flatMap((leaf) =>
    leaf.atom.kind === 'someChild'
      ? { ...leaf, subquery: leaf.atom.subquery, name: subqueryName(alphabet, leaf.atom.subquery, false) }
      : [],
  );
  // A name is enough, unless several conditions are about it.
  const isShared = (name: string) => children.filter((leaf) => !leaf.binds && leaf.name === name).length > 1;
  const named = (keep: (leaf: Leaf) => boolean) =>
    children
      .filter(keep)
      .map(({ name, subquery }) => (isShared(name) ? subqueryName(alphabet, subquery) : name));
  // A leaf that has gone while its gate lives on can only have been seen.
  const seen = named(
    (leaf) => !leaf.binds && !isLive(leaf) && leaf.gate !== undefined && circuit.isLive(bits, leaf.gate),
  );
  const needed = named((leaf) => isLive(leaf) && !leaf.binds && !leaf.negated);
  const forbidden = named((leaf) => isLive(leaf) && leaf.negated);
  const sought = named((leaf) => isLive(leaf) && leaf.binds);
  say(
    seen,
    (list) => `seen ${list}`,
    (list) => `It has seen a match of ${list}.`,
  );
  say(
    needed,
    (list) => `needs ${list}`,
    (list) => `It still needs a match of ${list}.`,
  );
  say(
    forbidden,
    (list) => `no ${list} yet`,
    (list) => `So far there is no match of ${list}; one would count against it.`,
  );
  say(
    sought,
    (list) => `seeks ${list}`,
    (list) => `Answers may still come from ${list}.`,
  );

  const met = circuit.outputs.filter((output) => !output.binds && circuit.isTrue(bits, output));
  say(
    met.map(({ subquery }) => subqueryName(alphabet, subquery)),
    () => 'matches',
    (list) => `It reports a match of ${list} to its parent.`,
  );
  if (isWaiting)
    say(
      ['x'],
      () => 'waits',
      () => 'An answer here also depends on a condition further up.',
    );
  if (!circuit.isDecided(bits)) return { place, summary: summary.join(' · '), details };

  if (summary.length === 0) {
    summary.push(name.nodeKind === NodeKind.document ? 'no answer possible' : 'no match');
    details.push('It fails everything that was asked of it.');
  }
  const whySkip =
    met.length > 0 || isMarked || isCandidate
      ? 'All that is asked of this node is settled, and no answer can lie in the rest of it.'
      : 'This node has failed, and nothing in the rest of it can change that or be an answer.';
  return { place, summary: summary.join(' · '), details, whySkip };
}
