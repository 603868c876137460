/**
 * Builds the accessible part of a deterministic automaton from its rules as functions; determinisation, the
 * product and minimisation differ only in those. Subhedges are explored first, because only a state that a hedge
 * reaches from the tree-initial state can stand for a tree. The others get no apply rules as tree states.
 */
import type { Budget } from '../../../budget';
import { ints, tabulate } from '../ints';
import { BLOCKED, type Dsha, type Letter, type State } from './sha';

/** Whatever whole number a construction knows a state by, or `BLOCKED`. */
export type Key = number;

export interface Blueprint {
  readonly letters: readonly string[];
  readonly initial: Key;
  readonly treeInitial: Key;
  read(from: Key, letter: Letter): Key;
  /** Tree states of one class must apply alike. `apply` is asked about the first of each. */
  classOf(treeState: Key): number;
  apply(from: Key, treeState: Key): Key;
  isFinal(state: Key): boolean;
  isSchemaFinal(state: Key): boolean;
}

/** States are numbered breadth first from the initial state, and then from the tree-initial state. */
export function construct(blueprint: Blueprint, work: string, budget: Budget): { dsha: Dsha; keys: Key[] } {
  const { letters } = blueprint;
  const found = explore(blueprint, work, budget);
  const order = breadthFirst(found.rows, [found.initial, found.treeInitial]);
  const size = order.length;
  const numbers = ints(size);
  order.forEach((state, number) => (numbers[state] = number));
  const renumbered = (state: State) => (state === BLOCKED ? BLOCKED : numbers[state]);

  const width = letters.length + size;
  const cells = ints(size * width).fill(BLOCKED);
  order.forEach((state, from) => {
    const row = found.rows[state];
    for (let letter = 0; letter < letters.length; letter++)
      cells[from * width + letter] = renumbered(row[letter]);
    for (let treeState = 0; treeState < found.columns.length; treeState++) {
      cells[from * width + letters.length + numbers[treeState]] = renumbered(row[found.columns[treeState]]);
    }
  });

  const keys = order.map((state) => found.keys[state]);
  const dsha: Dsha = {
    letters,
    size,
    initial: renumbered(found.initial),
    treeInitial: renumbered(found.treeInitial),
    isFinal: tabulate(size, (state) => blueprint.isFinal(keys[state])),
    isSchemaFinal: tabulate(size, (state) => blueprint.isSchemaFinal(keys[state])),
    onLetter: tabulate(size, (from) => cells.subarray(from * width, from * width + letters.length)),
    onTree: tabulate(size, (from) => cells.subarray(from * width + letters.length, (from + 1) * width)),
  };
  return { dsha, keys };
}

/** A row has a column for each letter, then one for each class of tree states. */
function explore(blueprint: Blueprint, work: string, budget: Budget) {
  const letterCount = blueprint.letters.length;
  const keys: Key[] = [];
  const rows: State[][] = [];
  const states = new Map<Key, State>();
  /** By tree state. Tree states are the first to be numbered. */
  const columns: number[] = [];
  const columnOfClass = new Map<number, number>();
  const representatives: Key[] = [];

  const stateOf = (key: Key, isTreeState: boolean): State => {
    const known = key === BLOCKED ? BLOCKED : states.get(key);
    if (known !== undefined) return known;
    // The state's row and column in the finished table are paid for now, so as to give up early.
    budget.spend(40 + keys.length, work);
    states.set(key, keys.length);
    rows.push([]);
    if (isTreeState) {
      const treeClass = blueprint.classOf(key);
      const column = columnOfClass.get(treeClass) ?? letterCount + representatives.push(key) - 1;
      columnOfClass.set(treeClass, column);
      columns.push(column);
    }
    return keys.push(key) - 1;
  };

  const saturate = (start: Key, isTreeState: boolean): State => {
    const first = stateOf(start, isTreeState);
    for (let classCount = -1; classCount !== representatives.length;) {
      classCount = representatives.length;
      for (let from = 0; from < keys.length; from++) {
        const row = rows[from];
        budget.spend(2 * (letterCount + representatives.length - row.length), work);
        while (row.length < letterCount)
          row.push(stateOf(blueprint.read(keys[from], row.length), isTreeState));
        for (let index = row.length - letterCount, end = representatives.length; index < end; index++) {
          row.push(stateOf(blueprint.apply(keys[from], representatives[index]), isTreeState));
        }
      }
    }
    return first;
  };

  const treeInitial = saturate(blueprint.treeInitial, true);
  return { treeInitial, initial: saturate(blueprint.initial, false), keys, rows, columns };
}

function breadthFirst(rows: readonly (readonly State[])[], starts: readonly State[]): State[] {
  const order: State[] = [];
  const seen = ints(rows.length);
  const meet = (state: State) => {
    if (state === BLOCKED || seen[state]) return;
    seen[state] = 1;
    order.push(state);
  };
  let next = 0;
  for (const start of starts) {
    meet(start);
    while (next < order.length) for (const target of rows[order[next++]]) meet(target);
  }
  return order;
}
