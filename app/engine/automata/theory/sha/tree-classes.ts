/**
 * Tree states that every state applies alike form a class: their columns in the table of apply rules are equal.
 * Most states differ only in how they go on, so there are far fewer classes than states, and the constructions
 * treat a class as they treat a letter.
 */
import type { Budget } from '../../../budget';
import { ints } from '../ints';
import { TupleTable } from '../tuple-table';
import type { Dsha } from './sha';

/** The class of each state, numbered densely. */
export function treeClassesOf({ size, onTree }: Dsha, budget: Budget): Int32Array {
  budget.spend((size * size) / 2, 'comparing tree states');
  const columns = new TupleTable();
  const column = ints(size);
  const classes = ints(size);
  for (let treeState = 0; treeState < size; treeState++) {
    for (let from = 0; from < size; from++) column[from] = onTree[from][treeState];
    classes[treeState] = columns.intern(column, size);
  }
  return classes;
}
