/** Says in words what a state of the demand construction means, reading only the state itself. */
import { testLabel } from '../../query/text/text-test';
import { NodeKind } from '../../tree/labels';
import type { Alphabet } from '../compile/alphabet';
import type { ChildOrder } from '../compile/child-order';
import type { StateMeaning } from '../theory/downward-automaton';
import { namesOfLetter, placeName, someOf, subjectOf } from './naming';
import { hasBit, type Bits } from '../../bits';
import type { Circuit, Leaf } from '../projection/circuit';

export const SPECIAL_MEANINGS = {
  selected: {
    summary: 'selected',
    details: ['The node marked x is an answer, whatever follows.'],
    whySkip: 'The candidate is decided, so its run needs nothing more.',
  },
  rejected: {
    summary: 'rejected',
    details: ['Whatever follows, this run selects nothing.'],
    whySkip: 'The run is decided, so it needs nothing more.',
  },
  unasked: {
    summary: 'not needed',
    details: ['Inside a node of which the query asks nothing.'],
    whySkip: 'Under this name there can be no answer, and nothing that an open condition is waiting for.',
  },
  content: {
    summary: 'not needed',
    details: [
      'Inside a node of which the query asks nothing. It is no attribute, so its parent has no more of those.',
    ],
    whySkip: 'Under this name there can be no answer, and nothing that an open condition is waiting for.',
  },
  treeInitial: { summary: '', details: ['A node has opened; its name comes next.'] },
} satisfies Record<string, StateMeaning>;

/** What the surroundings allow, where a state without projection stands in for one that knows them. */
export interface Outlook {
  readonly mayBeCandidate: boolean;
  readonly mayHoldAnswers: boolean;
  /** The subqueries that the parent wants of this node, where that is known. */
  readonly asked?: readonly number[];
}

const SHORT = 2;
const LONG = 12;

export function describeNodeState(
  alphabet: Alphabet,
  order: ChildOrder,
  circuit: Circuit,
  bits: Bits,
  outlook?: Outlook,
): StateMeaning {
  const name = alphabet.nameLetter(circuit.letter);
  const summary: string[] = [];
  const details = [`Inside ${placeName(alphabet, namesOfLetter(alphabet, name), LONG)}.`];
  const isLive = ({ bit }: Leaf) => hasBit(bits, bit);
  const say = (brief: string, full: string, items: readonly string[] = ['']) => {
    if (items.length === 0) return;
    summary.push(brief.replace('…', () => someOf(items, SHORT)));
    details.push(full.replace('…', () => someOf(items, LONG)));
  };
  if (outlook?.asked) {
    const { asked } = outlook;
    const unwanted = circuit.outputs.filter(({ subquery }) => !asked.includes(subquery));
    if (unwanted.length === circuit.outputs.length) return SPECIAL_MEANINGS.unasked;
    for (const output of unwanted) circuit.forget(bits, output);
  }
  const open = circuit.outputs.filter(
    (output) => circuit.isLive(bits, output) || circuit.isTrue(bits, output),
  );
  const rows = open.flatMap(({ subquery }) => subjectOf(alphabet, subquery).rows);
  const tests = circuit.testLeaves.filter(isLive).map(({ test }) => testLabel(alphabet.tests[test]));
  const isMarked = tests.length === 0 && circuit.isMarked(bits);
  const meaning = (whySkip?: string, hasFailed = false) => ({
    place: placeName(alphabet, namesOfLetter(alphabet, name)),
    summary: summary.join(' · '),
    details,
    rows: [...new Set(rows)],
    whySkip,
    isMarked,
    hasFailed,
    asks: circuit.leaves.flatMap((leaf) =>
      'subquery' in leaf.atom && isLive(leaf) ? leaf.atom.subquery : [],
    ),
  });

  say('…?', 'The next letter says whether its text passes: ….', tests);
  if (tests.length > 0) return meaning();

  const isCandidate = circuit.markLeaves.some(isLive) && outlook?.mayBeCandidate !== false;
  if (isMarked) say('has x', 'A candidate has been marked x here or below, and is not decided yet.');
  if (isCandidate) say('candidate', 'This node may be an answer: a copy of the run reads x.');
  const isWaiting = !outlook && open.some((output) => output.binds && !circuit.isSure(bits, output));
  circuit.passMark(bits);

  const steps = circuit.leaves.flatMap((leaf) =>
    'subquery' in leaf.atom ? { leaf, ...subjectOf(alphabet, leaf.atom.subquery) } : [],
  );
  // A name is enough, unless several conditions are about it.
  const isShared = (wanted: string) =>
    steps.filter((step) => !step.leaf.binds && step.name === wanted).length > 1;
  const named = (keep: (leaf: Leaf) => boolean) =>
    steps
      .filter(({ leaf }) => keep(leaf))
      .map((step) => {
        rows.push(...step.rows);
        return isShared(step.name) ? step.fullName : step.name;
      });
  const isInside = (leaf: Leaf) => isLive(leaf) && leaf.atom.kind !== 'nextSibling';
  // A leaf that has gone while its gate lives on has been seen.
  const isSeen = (leaf: Leaf) =>
    !leaf.binds && !isLive(leaf) && leaf.gate !== undefined && circuit.isLive(bits, leaf.gate);
  // An attribute or a key that is no longer sought may also have failed, or be absent.
  const isSettled = (leaf: Leaf) => 'subquery' in leaf.atom && order.mayEnd(leaf.atom.subquery);
  say(
    'seen …',
    'It has seen a match of ….',
    named((leaf) => isSeen(leaf) && !isSettled(leaf)),
  );
  say(
    '… checked',
    'It is done with ….',
    named((leaf) => isSeen(leaf) && isSettled(leaf)),
  );
  say(
    'needs …',
    'It still needs a match of ….',
    named((leaf) => isInside(leaf) && !leaf.binds && !leaf.negated),
  );
  say(
    'no … yet',
    'So far there is no match of …; one would count against it.',
    named((leaf) => isInside(leaf) && leaf.negated),
  );
  say(
    'seeks …',
    'Answers may still come from ….',
    named((leaf) => isInside(leaf) && leaf.binds && outlook?.mayHoldAnswers !== false),
  );
  say(
    'then …',
    'What it comes to depends on its following siblings: ….',
    named((leaf) => isLive(leaf) && !isInside(leaf)),
  );

  const met = open.filter((output) => !output.binds && circuit.isTrue(bits, output));
  say(
    'matches',
    'It reports a match of … to its parent.',
    met.map(({ subquery }) => subjectOf(alphabet, subquery).fullName),
  );
  if (isWaiting) say('waits', 'An answer here also depends on a condition further up.');
  if (!circuit.isDecided(bits)) return meaning();
  if (summary.length > 0)
    return meaning('All that is asked of this node is settled, and no answer can lie in the rest of it.');
  say(
    name.nodeKind === NodeKind.document ? 'no answer possible' : 'no match',
    'It fails everything that was asked of it.',
  );
  return meaning(
    'This node has failed, and nothing in the rest of it can change that or be an answer.',
    true,
  );
}
