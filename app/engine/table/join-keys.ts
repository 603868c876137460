/** Which columns of two tables look like the keys of a join: most values of ours are found in its, and found once. */
import { valuesOf, type Column, type Table } from './table';

export interface KeyPair {
  readonly ours: string;
  readonly its: string;
  /** Of our values that were looked at. */
  readonly found: number;
  readonly tried: number;
}

const [MOST_TRIED, MOST_HELD_CELLS, MOST_COLUMNS, MOST_PAIRS] = [1000, 2_000_000, 100, 5];

const valuesIn = (column: Column, length: number, most: number) =>
  Array.from({ length: Math.min(length, most) }, (_, at) =>
    valuesOf(column.read(Math.floor((at * length) / Math.min(length, most)))),
  ).flat();

const wordsOf = (title: string): string[] =>
  title
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

export function* keyPairs(ours: Table, theirs: Table): Generator<number, KeyPair[]> {
  const tried = ours.columns
    .slice(0, MOST_COLUMNS)
    .map((column) => valuesIn(column, ours.length, MOST_TRIED));
  const others = theirs.columns.slice(0, MOST_COLUMNS);
  const pairs: (KeyPair & { merit: number })[] = [];
  for (const [at, other] of others.entries()) {
    const all = valuesIn(other, theirs.length, MOST_HELD_CELLS / others.length);
    const held = new Set(all);
    tried.forEach((values, column) => {
      const { title } = ours.columns[column];
      const found = values.filter((value) => held.has(value));
      // Small numbers match by chance, so a shared word in the titles counts too.
      const isNamedAlike = wordsOf(title).some((word) => wordsOf(other.title).includes(word));
      const merit =
        (found.length / values.length) *
        (held.size / all.length) *
        Math.log2(2 + new Set(found).size) *
        (isNamedAlike ? 2 : 1);
      if (found.length > 0 && title !== 'document')
        pairs.push({ ours: title, its: other.title, found: found.length, tried: values.length, merit });
    });
    yield at / others.length;
  }
  return pairs.sort((a, b) => b.merit - a.merit).slice(0, MOST_PAIRS);
}
