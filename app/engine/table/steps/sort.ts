/** Orders lines by the first value in some columns: numbers, dates, then text, and missing values always last. */
import { figure } from '../../figure';
import type { SortKey, StepOf } from '../../query/steps/steps';
import { compareCodePoints, compareDecimals } from '../../query/text/order';
import { groupedBy, upTo } from '../../tree/int-list';
import { append, batchOf, cellsOf, inSlices, tableOf, type Batch } from '../cells';
import { dateOf, mayBeNumber, miss, Notes, oneValue } from '../reading';
import { firstLines, withLines, type ColumnType, type Table } from '../table';
import { columnNamed, StepError, type Stage, type Work } from './stage';

/** A stream's top lines are picked out whenever it holds this many more. */
const SURPLUS = 1 << 14;
const MOST_HELD_CELLS = 40_000_000;

const [NUMBER, DATE, TEXT] = [0, 1, 2];

/** For each of these different values, its rank. Those that are equal, as 1 and 1.0 are, share one. */
export function ranksOf(
  values: readonly string[],
  type: ColumnType,
  { descending, natural }: Omit<SortKey, 'column'>,
) {
  const sizes = new Float64Array(values.length);
  const ids: number[][] = [[], [], []];
  const kinds = Uint8Array.from(values, (value, id) => {
    const date = type === 'text' ? undefined : dateOf(value);
    const kind = date ? DATE : mayBeNumber(type, value) ? NUMBER : TEXT;
    sizes[id] = date ? date.instant : Number(value);
    ids[kind].push(id);
    return kind;
  });
  const compareTexts = natural ? new Intl.Collator('en', { numeric: true }).compare : compareCodePoints;
  const orders: ((a: number, b: number) => number)[] = [
    (a, b) => sizes[a] - sizes[b] || compareDecimals(values[a], values[b]),
    (a, b) => sizes[a] - sizes[b],
    (a, b) => compareTexts(values[a], values[b]),
  ];
  const ranks = new Int32Array(values.length);
  let rank = -1;
  orders.forEach((order, kind) => {
    const sorted = ids[kind].sort(descending ? (a, b) => order(b, a) : order);
    sorted.forEach((id, at) => (ranks[id] = at > 0 && order(sorted[at - 1], id) === 0 ? rank : ++rank));
  });
  return { ranks, kinds };
}

const firstOf = ([first]: string[]) => first;

/** Only the different values are compared. The lines are then dealt out by rank, for the last key first. */
function* sortedLines(table: Table, keys: readonly SortKey[], notes: Notes): Work<Int32Array> {
  const { length } = table;
  let order = upTo(length);
  for (const key of keys.toReversed()) {
    const column = columnNamed(table, key.column);
    const cells = yield* cellsOf(column, length);
    const [ids, idAt, several] = [
      new Map<string, number>(),
      new Int32Array(length),
      notes.of(key.column, 'first'),
    ];
    yield* inSlices(length, (from, to) => {
      for (let line = from; line < to; line++) {
        const value = oneValue(cells[line], several, line, firstOf);
        idAt[line] = value === undefined ? -1 : (ids.get(value) ?? ids.set(value, ids.size).size - 1);
      }
    });
    const values = [...ids.keys()];
    const { ranks, kinds } = ranksOf(values, column.type, key);
    yield 1;

    // Text among a few numbers is a column of names. Text among many is numbers that are written in another way.
    const counts = [0, 0, 0];
    idAt.forEach((id) => id >= 0 && counts[kinds[id]]++);
    const odd = notes.of(key.column, 'order');
    odd.total += counts[NUMBER] + counts[DATE] + counts[TEXT];
    if (counts[TEXT] > 0 && 4 * (counts[NUMBER] + counts[DATE]) >= counts[TEXT])
      idAt.forEach((id, line) => id >= 0 && kinds[id] === TEXT && miss(odd, values[id], line));

    const rankAt = idAt.map((id) => (id < 0 ? values.length : ranks[id]));
    order = groupedBy(rankAt, values.length + 1, order).items;
  }
  return order;
}

/** `most` is how many lines the next step keeps. A stream then holds little more than those. */
export function sort({ by }: StepOf<'sort'>, notes: Notes, most = Infinity): Stage {
  let held: Batch | undefined;
  const sorted = function* (table: Table, own = new Notes()) {
    return withLines(table, yield* sortedLines(table, by, own));
  };
  return {
    *take(table, isWhole) {
      if (isWhole) return yield* sorted(table, notes);
      // Each line is noted once: here if it may be dropped, and otherwise at the end.
      const batch = yield* batchOf(most < Infinity ? firstLines(yield* sorted(table, notes), most) : table);
      held = held ? append(held, batch) : batch;
      if (held.length > 2 * most + SURPLUS)
        held = yield* batchOf(firstLines(yield* sorted(tableOf(held)), most));
      if (held.length * held.columns.length > MOST_HELD_CELLS)
        throw new StepError(
          `a sort holds all its lines, and these have over ${figure(MOST_HELD_CELLS)} cells. Filter or group first, or keep only the first lines after it`,
        );
      return undefined;
    },
    *end() {
      return held && (yield* sorted(tableOf(held), most < Infinity ? undefined : notes));
    },
  };
}
