/** How many nodes each row of a form reaches, passes and matches, over all the documents. */
import { allRows } from '../../query/form/form';
import type { FormMatching } from '../../evaluate/matching/form-matching';
import type { MatchArray } from '../../evaluate/matching/match-array';

export interface RowCount {
  /** The nodes with the row's name at its place, whatever the rows above ask. */
  readonly reached: number;
  /** Those of them at which the row holds. */
  readonly passing: number;
  readonly matched: number;
}

function countSet(flags: Uint8Array): number {
  let count = 0;
  for (let slot = 0; slot < flags.length; slot++) count += flags[slot];
  return count;
}

/** In the order of `allRows`. */
export function rowCounts({ form }: FormMatching, arrays: readonly MatchArray[]): RowCount[] {
  const total = (count: (array: MatchArray) => number) =>
    arrays.reduce((sum, array) => sum + count(array), 0);
  return allRows(form.root).map((row) => ({
    reached: total((array) => array.of(row).holds.length),
    passing: total((array) => countSet(array.of(row).holds)),
    matched: total((array) => countSet(array.of(row).matches)),
  }));
}
