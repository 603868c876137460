/**
 * Two deterministic automata side by side ("Complete Subhedge Projection for Stepwise Hedge Automata",
 * Proposition 17). A state is a pair, and a side that has blocked stays `BLOCKED`, as if in the sink of its
 * completion.
 */
import type { Budget } from '../../../budget';
import { construct, type Key } from './construct';
import { BLOCKED, type Derived, type Dsha, type State } from './sha';
import { treeClassesOf } from './tree-classes';

export interface SchemaProduct extends Derived {
  /** For each state, the state of the schema's automaton. */
  readonly schemaStates: readonly State[];
}

/** The hedges of `dsha` that `schema` accepts. The result blocks exactly where `schema` does. */
export function withSchema(dsha: Dsha, schema: Dsha, budget: Budget): SchemaProduct {
  const { product, pairs } = pairUp(
    dsha,
    schema,
    {
      goesOn: (_, schemaState) => schemaState !== BLOCKED,
      isFinal: (matches, isValid) => matches && isValid,
      isSchemaFinal: (_, isValid) => isValid,
    },
    budget,
  );
  return Object.assign(product, {
    origins: pairs.map(([state]) => (state === BLOCKED ? [] : [state])),
    schemaStates: pairs.map(([, schemaState]) => schemaState),
  });
}

export interface Pairing {
  goesOn(first: State, second: State): boolean;
  /** Both are told whether each side is final. */
  isFinal(first: boolean, second: boolean): boolean;
  isSchemaFinal(first: boolean, second: boolean): boolean;
}

export function pairUp(first: Dsha, second: Dsha, pairing: Pairing, budget: Budget) {
  if (first.letters !== second.letters && JSON.stringify(first.letters) !== JSON.stringify(second.letters)) {
    throw new Error('the automata of a product must have the same letters');
  }
  const width = second.size + 1;
  const pack = (left: number, right: number): Key => (left + 1) * width + right + 1;
  const leftOf = (key: Key): State => Math.floor(key / width) - 1;
  const rightOf = (key: Key): State => (key % width) - 1;
  const keyOf = (left: State, right: State): Key =>
    pairing.goesOn(left, right) ? pack(left, right) : BLOCKED;
  const finals = (key: Key) =>
    [first.isFinal[leftOf(key)] === true, second.isFinal[rightOf(key)] === true] as const;
  const [leftClasses, rightClasses] = [treeClassesOf(first, budget), treeClassesOf(second, budget)];

  const { dsha, keys } = construct(
    {
      letters: first.letters,
      initial: keyOf(first.initial, second.initial),
      treeInitial: keyOf(first.treeInitial, second.treeInitial),
      read: (from, letter) =>
        keyOf(cell(first.onLetter, leftOf(from), letter), cell(second.onLetter, rightOf(from), letter)),
      classOf: (tree) => pack(leftClasses[leftOf(tree)] ?? BLOCKED, rightClasses[rightOf(tree)] ?? BLOCKED),
      apply: (from, tree) =>
        keyOf(
          cell(first.onTree, leftOf(from), leftOf(tree)),
          cell(second.onTree, rightOf(from), rightOf(tree)),
        ),
      isFinal: (key) => pairing.isFinal(...finals(key)),
      isSchemaFinal: (key) => pairing.isSchemaFinal(...finals(key)),
    },
    'building the product',
    budget,
  );
  return { product: dsha, pairs: keys.map((key) => [leftOf(key), rightOf(key)] as const) };
}

function cell(table: readonly Int32Array[], from: State, label: number): State {
  return from === BLOCKED || label === BLOCKED ? BLOCKED : table[from][label];
}
