/**
 * Minimisation that keeps both the language and the schema ("Complete Subhedge Projection for Stepwise Hedge
 * Automata", Section 12.2). What no hedge of the schema uses goes first. Then states are split into blocks until
 * those of a block agree on being final and schema-final, and lead to the same blocks on either side of `@`.
 *
 * No two states of the result can be exchanged. It is the one smallest automaton among those whose initial state
 * is also tree-initial, if the input's is; and among those that share no state between the top level and
 * subhedges, if the input shares none.
 */
import type { Budget } from '../../../budget';
import { ints } from '../ints';
import { TupleTable } from '../tuple-table';
import { Accessibility } from './accessibility';
import { construct } from './construct';
import { BLOCKED, type Derived, type Dsha, type State } from './sha';
import { hasBit } from '../../../bits';
import { usefulness } from './usefulness';

const WORK = 'minimising';

export function minimise(dsha: Dsha, budget: Budget): Derived {
  const access = new Accessibility(dsha, budget);
  const used = usefulness(access, dsha.isSchemaFinal, budget);
  const states = [...dsha.isFinal.keys()].filter(used.isUsed);
  const letterCount = dsha.letters.length;

  // The used rules, with a column for each letter and each class of trees.
  const width = letterCount + access.treeClasses.length;
  budget.spend(dsha.size * width, WORK);
  const rules = ints(dsha.size * width);
  for (const from of states) {
    for (let column = 0; column < width; column++) {
      const to =
        column < letterCount
          ? dsha.onLetter[from][column]
          : dsha.onTree[from][access.treeClasses[column - letterCount][0]];
      rules[from * width + column] = used.isRuleUsed(from, to) ? to : BLOCKED;
    }
  }
  const columnOf = ints(dsha.size).fill(NO_COLUMN);
  access.treeClasses.forEach((members, index) =>
    members.forEach((state) => (columnOf[state] = letterCount + index)),
  );

  // Only at the top level does it matter whether a state is final.
  const isFinal = (state: State) => dsha.isFinal[state] && hasBit(access.topStates, state);
  const isSchemaFinal = (state: State) => dsha.isSchemaFinal[state] && hasBit(access.topStates, state);
  const blocks = ints(dsha.size).fill(BLOCKED);
  for (const state of states) blocks[state] = Number(isFinal(state)) + Number(isSchemaFinal(state));
  const treeBlocks = refine(blocks, { states, rules, width, letterCount, columnOf }, budget);

  const members: State[][] = [];
  for (const state of states) (members[blocks[state]] ??= []).push(state);
  const target = (block: number, column: number) => {
    const to = column === NO_COLUMN ? BLOCKED : rules[members[block][0] * width + column];
    return to === BLOCKED ? BLOCKED : blocks[to];
  };
  const { dsha: minimal, keys } = construct(
    {
      letters: dsha.letters,
      initial: used.usesInitial ? blocks[dsha.initial] : BLOCKED,
      treeInitial: used.usesTrees ? blocks[dsha.treeInitial] : BLOCKED,
      read: target,
      classOf: (tree) => treeBlocks[members[tree][0]],
      apply: (from, tree) => target(from, columnOf[members[tree][0]]),
      isFinal: (block) => isFinal(members[block][0]),
      isSchemaFinal: (block) => isSchemaFinal(members[block][0]),
    },
    WORK,
    budget,
  );
  return Object.assign(minimal, { origins: keys.map((block) => members[block]) });
}

/** For a state that no subhedge reaches. */
const NO_COLUMN = -1;

interface UsedRules {
  readonly states: readonly State[];
  readonly rules: Int32Array;
  readonly width: number;
  readonly letterCount: number;
  /** The column in which a state is the tree state. */
  readonly columnOf: Int32Array;
}

/** Splits `blocks` in place until they are stable. Returns a number for each state, equal for equal columns. */
function refine(blocks: Int32Array, used: UsedRules, budget: Budget): Int32Array {
  const { states, rules, width, letterCount, columnOf } = used;
  const signature = ints(Math.max(width + 2, states.length));
  const treeBlocks = ints(blocks.length);
  const before = ints(blocks.length);
  const blockOf = (state: State) => (state === BLOCKED ? BLOCKED : before[state]);
  for (let count = 0; ;) {
    budget.spend(100 + (states.length * (width + 8)) / 2, WORK);
    before.set(blocks);

    const columns = new TupleTable();
    const unapplied = columns.intern(signature.fill(BLOCKED), states.length);
    const columnBlocks = ints(width);
    for (let column = letterCount; column < width; column++) {
      for (let at = 0; at < states.length; at++) signature[at] = blockOf(rules[states[at] * width + column]);
      columnBlocks[column] = columns.intern(signature, states.length);
    }

    const signatures = new TupleTable();
    for (const state of states) {
      for (let column = 0; column < width; column++)
        signature[column] = blockOf(rules[state * width + column]);
      treeBlocks[state] = columnOf[state] === NO_COLUMN ? unapplied : columnBlocks[columnOf[state]];
      signature[width] = treeBlocks[state];
      signature[width + 1] = before[state];
      blocks[state] = signatures.intern(signature, width + 2);
    }
    if (signatures.size === count) return treeBlocks;
    count = signatures.size;
  }
}
