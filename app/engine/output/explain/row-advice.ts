/** What the values of each row suggest: another reading, a looser test, or the newer version of the form. */
import type { FormMatching } from '../../evaluate/matching/form-matching';
import type { MatchArray } from '../../evaluate/matching/match-array';
import { Misreadings, takes } from '../../evaluate/text/misreadings';
import { cellValue } from '../../evaluate/text/read-values';
import { Tester } from '../../evaluate/text/tester';
import { allRows, isGroup, noun, type Row } from '../../query/form/form';
import { DATE_READINGS, type StrictReading } from '../../query/text/readings';
import { readIsoDate } from '../../query/text/written-dates';
import { abridge } from '../../schema/validate/wording';
import { shownValue } from '../../tree/json';
import { isMissing } from '../../tree/missing';
import { misreadingText, offeredFor } from './value-warnings';

export interface RowAdvice {
  /** Each with the readings that would take the values, and whether those are all of the row's values. */
  readonly misread: readonly {
    readonly text: string;
    readonly offers: readonly StrictReading[];
    readonly isAll: boolean;
  }[];
  /** For a column that is read as it is: the readings under which its first values are all dates. */
  readonly dates: readonly StrictReading[];
  /** A test that nothing passes, by its place in the row, and how many values contain its text. */
  readonly contains?: { readonly test: number; readonly count: number };
  /** In a form of version 1, a sentence on what version 2 would change here. */
  readonly update?: string;
}

const SAMPLED = 200;
const SLICE = 1 << 12;
/** From 1990 to 2060. Other numbers of that length are more likely to be something else. */
const isRecent = (value: string) => Number(value.slice(0, 10)) > 6.3e8 && Number(value.slice(0, 10)) < 2.85e9;

const sampleOf = (row: Row, arrays: readonly MatchArray[]) =>
  arrays
    .slice(0, SAMPLED)
    .flatMap((array) =>
      Array.from(array.of(row).reach.nodes.subarray(0, SAMPLED), (node) => ({ tree: array.tree, node })),
    )
    .slice(0, SAMPLED);

function datesIn(row: Row, arrays: readonly MatchArray[]): StrictReading[] {
  if (!row.show || row.read) return [];
  const values = sampleOf(row, arrays).flatMap(({ tree, node }) => shownValue(tree, node, SAMPLED) || []);
  if (values.every((value) => readIsoDate(value))) return [];
  const fitting = DATE_READINGS.filter((reading) =>
    values.every((value) => takes(reading, value) && (!reading.startsWith('epoch') || isRecent(value))),
  );
  return fitting.includes('date') ? ['date'] : fitting;
}

function* containing(row: Row, arrays: readonly MatchArray[]): Generator<void, RowAdvice['contains']> {
  const test = row.tests.findIndex(
    ({ op, value, not, on }, at) =>
      (op === 'words' || op === '=') &&
      typeof value === 'string' &&
      !not &&
      !on &&
      arrays.every((array) => !array.of(row).passes[at].includes(1)),
  );
  const value = String(row.tests[test]?.value ?? '').trim();
  if (!value) return undefined;
  const tester = new Tester([{ kind: 'string', op: 'contains', value, ignoreCase: true }]);
  let count = 0;
  for (const array of arrays) {
    const [passes] = tester.on(array.tree);
    for (const [slot, node] of array.of(row).reach.nodes.entries()) {
      // The text of a whole list is not worth reading again.
      if (array.tree.end[node] - node > SLICE) return undefined;
      count += Number(passes(node));
      if (slot % SLICE === 0) yield;
    }
  }
  return count > 0 ? { test, count } : undefined;
}

function updateAt(row: Row, arrays: readonly MatchArray[]): string | undefined {
  const missing = arrays.reduce(
    (sum, array) => sum + array.of(row).reach.nodes.filter((node) => isMissing(array.tree, node)).length,
    0,
  );
  if (missing > 0 && !isGroup(row))
    return `${missing.toLocaleString('en')} ${arrays[0].tree.json ? 'null' : 'nil'} ${noun(row)} would count as missing.`;
  for (const { tree, node } of row.show ? sampleOf(row, arrays) : []) {
    const [now, then] = [shownValue(tree, node, SAMPLED), cellValue(tree, node, undefined, SAMPLED)];
    if (now.slice(0, SAMPLED) !== then.slice(0, SAMPLED))
      return `A cell of ${noun(row)} would have spaces between its parts: “${abridge(then)}”.`;
  }
  return undefined;
}

/** In the order of `allRows`. */
export function* rowAdvice(
  matching: FormMatching,
  arrays: readonly MatchArray[],
): Generator<void, RowAdvice[]> {
  const { form } = matching;
  const notes = new Map(allRows(form.root).map((row) => [row, new Misreadings()]));
  for (const { tree } of arrays) yield* matching.noteValues(tree, (row) => notes.get(row) as Misreadings);
  const all: RowAdvice[] = [];
  for (const [row, { all: misreadings }] of notes) {
    all.push({
      misread: misreadings.map((each) => ({
        text: misreadingText(each),
        offers: offeredFor(each),
        isAll: each.count === each.total,
      })),
      dates: datesIn(row, arrays),
      contains: yield* containing(row, arrays),
      update: form.version === 1 ? updateAt(row, arrays) : undefined,
    });
  }
  return all;
}
