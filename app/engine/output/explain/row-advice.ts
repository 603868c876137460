/** What the values of each row suggest: another reading, a looser test, or the newer version of the form. */
import type { FormMatching } from '../../evaluate/matching/form-matching';
import type { MatchArray } from '../../evaluate/matching/match-array';
import { Misreadings, takes, type Misreading } from '../../evaluate/text/misreadings';
import { cellValue } from '../../evaluate/text/read-values';
import { Tester } from '../../evaluate/text/tester';
import { allRows, isGroup, noun, seeks, type Row } from '../../query/form/form';
import { isDecimal } from '../../query/text/order';
import type { WrittenNumber } from '../../query/text/written-numbers';
import { DATE_READINGS, NUMBER_READINGS, readQuantity, type StrictReading } from '../../query/text/readings';
import { readIsoDate } from '../../query/text/written-dates';
import { abridge } from '../../schema/validate/wording';
import { shownValue } from '../../tree/json';
import { NodeKind } from '../../tree/labels';
import { isMissing } from '../../tree/missing';
import { misreadingText, offeredFor } from './value-warnings';

export interface RowAdvice {
  /** Each with the readings that would take the values. */
  readonly misread: readonly (Pick<Misreading, 'examples'> & {
    readonly text: string;
    readonly offers: readonly StrictReading[];
  })[];
  /** For a row that is read as it is: the readings under which its first values are all numbers, or all dates. */
  readonly fitting: readonly StrictReading[];
  /** Whether those values are plain decimals or ISO dates, which are shown and sorted rightly with no reading. */
  readonly isPlain: boolean;
  /** A search for words that are the whole of some values, and how many others it finds, with the first of them. */
  readonly exact?: {
    readonly test: number;
    readonly value: string;
    readonly others: number;
    readonly other: string;
  };
  /** If the row only asks whether its nodes are there, or counts them: how many are empty, unless all are. */
  readonly empty: number;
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

function readingsOf(row: Row, arrays: readonly MatchArray[]): Pick<RowAdvice, 'fitting' | 'isPlain'> {
  const values = row.read
    ? []
    : sampleOf(row, arrays).flatMap(({ tree, node }) => shownValue(tree, node, SAMPLED) || []);
  const all = (readings: readonly StrictReading[]) =>
    readings.filter((reading) => values.length > 0 && values.every((value) => takes(reading, value)));
  const dates = all(DATE_READINGS).filter(
    (reading) => !reading.startsWith('epoch') || values.every(isRecent),
  );
  if (dates.length > 0)
    return {
      fitting: dates.includes('date') ? ['date'] : dates,
      isPlain: values.every((value) => readIsoDate(value)),
    };
  const quantities = (reading: StrictReading) =>
    values.map((value) => readQuantity(value, reading) as WrittenNumber);
  const [first, second] = all(NUMBER_READINGS).filter(
    (reading) => new Set(quantities(reading).flatMap(({ unit }) => unit || [])).size <= 1,
  );
  const differ = second && JSON.stringify(quantities(first)) !== JSON.stringify(quantities(second));
  return { fitting: differ ? [first, second] : first ? [first] : [], isPlain: values.every(isDecimal) };
}

function emptyValues(row: Row, arrays: readonly MatchArray[]): number {
  const isCounted = row.aggregates?.some((each) => each.function === 'count');
  if (row.tests.length > 0 || row.children.length > 0 || !(isCounted || seeks(row))) return 0;
  let [empty, all] = [0, 0];
  for (const array of arrays) {
    const { tree } = array;
    for (const node of array.of(row).reach.nodes) {
      // An element with attributes says something without any text.
      const isBare =
        tree.end[node] === node + 1 || (tree.end[node] === node + 2 && tree.kind(node + 1) === NodeKind.text);
      empty += Number(isBare && shownValue(tree, node, 1) === '');
      all++;
    }
  }
  return empty < all ? empty : 0;
}

/** `Guinea` is also a word of `Papua New Guinea`, and the reference `D` is also found in the borders of what `PL` refers to. */
function wholeValue(row: Row, arrays: readonly MatchArray[]): RowAdvice['exact'] {
  const test = row.tests.findIndex(({ op, on }) => op === 'words' && !on);
  if (test < 0) return undefined;
  const wanted = String(row.tests[test].value).replaceAll('"', '').trim().toLowerCase();
  const found = { test, value: '', others: 0, other: '' };
  for (const array of arrays) {
    const { reach, passes } = array.of(row);
    for (let slot = 0; slot < reach.nodes.length && found.others < SLICE; slot++) {
      if (passes[test][slot] === Number(row.tests[test].not)) continue;
      const value = shownValue(array.tree, reach.nodes[slot], SAMPLED);
      const own = (row.tests[test].follow ? value.split(' ') : [value]).find(
        (each) => each.toLowerCase() === wanted,
      );
      if (own) found.value = own;
      else if (found.others++ === 0) found.other = abridge(value);
    }
  }
  return found.value && found.others > 0 && found.others < SLICE ? found : undefined;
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
  for (const [document, { tree }] of arrays.entries())
    yield* matching.noteValues(tree, (row) => Object.assign(notes.get(row) as Misreadings, { document }));
  const all: RowAdvice[] = [];
  for (const [row, { all: misreadings }] of notes) {
    all.push({
      misread: misreadings.map((each) => ({
        text: misreadingText(each),
        offers: offeredFor(each),
        examples: each.examples,
      })),
      ...readingsOf(row, arrays),
      empty: emptyValues(row, arrays),
      exact: wholeValue(row, arrays),
      contains: yield* containing(row, arrays),
      update: form.version === 1 ? updateAt(row, arrays) : undefined,
    });
  }
  return all;
}
