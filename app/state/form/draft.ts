/**
 * The form as it is being edited. Looking at a field does not constrain it: a draft row joins the query only
 * when it gets a test, a quantifier, an aggregate or "show", or has such a row beneath it. Until the user picks a quantifier,
 * a row is required if anything is asked of it, and optional if it is only shown.
 */
import { listedPattern } from '../../engine/query/text/listed';
import { remembered } from '../../engine/cached';
import { placedAggregates, type PlacedAggregate } from '../../engine/query/form/aggregates';
import {
  allRows,
  isGroup,
  isRequired,
  numberOf,
  ROW_DEFAULTS,
  TEST_DEFAULTS,
  type Aggregate,
  type Dialect,
  type Form,
  type Operator,
  type Quantifier,
  type Row,
  type Test,
} from '../../engine/query/form/form';
import type { DraftStep } from '../../engine/query/steps/steps';
import type { Reading } from '../../engine/query/text/readings';
import type { Outline } from '../../engine/schema/outline';
import { JSON_ROOT } from '../../engine/tree/labels';
import { prefixOf } from '../../engine/schema/prefixes';
import { isDecimal } from '../../engine/query/text/order';
import { isComparison, type Comparison } from '../../engine/query/text/text-test';

export interface DraftTest extends Omit<Test, 'value' | 'op'> {
  /** `lists` asks for one item of a list, such as a list of references. */
  readonly op: Operator | 'lists';
  readonly text: string;
  /** The number or the date that the text was taken for when it was typed, in its plain form. `2024-` is that year. */
  readonly means?: string;
  /** Compare by code points even if the text is a number. */
  readonly asText: boolean;
  /** An empty box is otherwise no test. */
  readonly countsEmpty: boolean;
}

export interface DraftAggregate extends Pick<Aggregate, 'function' | 'per' | 'as'> {
  /** It is no condition until its text is a number. */
  readonly having?: { readonly op: Comparison; readonly text: string; readonly means?: string };
}

export type DraftQuantifier = Quantifier | 'everyAndSome';

export interface DraftRow extends Pick<
  Row,
  'name' | 'axis' | 'match' | 'show' | 'as' | 'nameAs' | 'position' | 'arrayDepth'
> {
  readonly id: number;
  /** With `plain`, it was chosen that there is none; without any, the app may choose one that fits. */
  readonly read?: Reading | 'plain';
  /** Of the root. Without it, the form is of version 1. */
  readonly dialect?: Dialect;
  /** Of the root. They are undone with the rows, but are no part of the form that runs. */
  readonly steps?: readonly DraftStep[];
  readonly quantifier?: DraftQuantifier;
  readonly tests: readonly DraftTest[];
  readonly aggregates: readonly DraftAggregate[];
  readonly children: readonly DraftRow[];
  /** Left out of the query, with all that is beneath it. */
  readonly isMuted: boolean;
}

export interface DraftedForm {
  readonly form: Form;
  /** As `allRows` lists them. */
  readonly rows: readonly Row[];
  /** The place in `rows` of each draft row that is part of the query. */
  readonly places: ReadonlyMap<number, number>;
  /** For each place, the draft row that it comes from. */
  readonly ids: readonly number[];
  readonly aggregates: readonly PlacedAggregate[];
}

let lastId = 0;

export const newTest = (isReference = false): DraftTest => ({
  ...TEST_DEFAULTS,
  op: 'words',
  text: '',
  asText: false,
  countsEmpty: false,
  follow: isReference && 'once',
});

/** The test for exactly this value. A numeral that is not written as its number is, such as 007, stays text. */
export const testFor = (text: string): DraftTest => ({
  ...newTest(),
  op: '=',
  text,
  asText: isDecimal(text) && String(typedNumber(text)) !== text,
  countsEmpty: text === '',
});

export function newRow(name: string, fields: Partial<DraftRow> = {}): DraftRow {
  return {
    name,
    axis: 'child',
    match: 'all',
    show: false,
    tests: [newTest()],
    aggregates: [],
    children: [],
    isMuted: false,
    ...fields,
    id: ++lastId,
  };
}

export const newRoot = (name: string, { prefixes, elements }: Outline): DraftRow =>
  newRow(name, {
    dialect: { version: 2, namespaces: prefixes?.shared },
    arrayDepth: elements.get(JSON_ROOT)?.innerArrays?.arrayDepth,
  });

export const readingOf = ({ read }: DraftRow): Reading | undefined => (read === 'plain' ? undefined : read);

export const newGroup = (): DraftRow => newRow('*', { axis: 'self', match: 'any', tests: [] });

/** How labels and messages refer to a row. */
export const titleOf = (
  row: Pick<DraftRow, 'name' | 'position'> & Partial<Pick<DraftRow, 'axis'>>,
): string =>
  row.name !== '*'
    ? row.name
    : row.axis === 'self'
      ? 'the brackets'
      : row.position
        ? `[${row.position}]`
        : '*';

export const isActive = ({ text, countsEmpty }: DraftTest): boolean => text.trim() !== '' || countsEmpty;

function typedNumber(text: string): number | bigint | undefined {
  const number = isDecimal(text.trim()) ? numberOf(text.trim()) : NaN;
  return typeof number === 'bigint' || Number.isFinite(number) ? number : undefined;
}

export function testOf({ op, text, means, asText, not, ignoreCase, follow, on }: DraftTest): Test {
  const common = {
    not,
    ignoreCase: ignoreCase && op !== 'words',
    follow: op === 'words' && !on && follow,
    ...(on && { on }),
  };
  if (op === 'lists') return { ...common, op: 'regex', value: listedPattern(text.trim()) };
  if (means?.endsWith('-') && !asText)
    return { ...common, op: 'startsWith', value: means, not: not !== (op === '!=') };
  const value = isComparison(op) && !asText ? (typedNumber(means ?? text) ?? means) : undefined;
  return { ...common, op, value: value ?? text };
}

function impliedQuantifier({ tests, children }: Pick<Row, 'tests' | 'children'>): Quantifier {
  return tests.length > 0 || children.some(isRequired) ? 'some' : 'optional';
}

export function aggregateOf({ function: kind, per, having, as }: DraftAggregate): Aggregate {
  const value = having && typedNumber(having.means ?? having.text);
  return {
    function: kind,
    per,
    ...(as && { as }),
    having: having && value !== undefined ? { op: having.op, value } : undefined,
  };
}

const isMentioned = ({ show, nameAs, tests, children, aggregates }: Row) =>
  show || nameAs !== undefined || tests.length > 0 || children.length > 0 || Boolean(aggregates?.length);

const formRows = new WeakMap<DraftRow, Row>();
const draftIds = new WeakMap<Row, number>();

function from(id: number | undefined, row: Row): Row {
  if (id !== undefined) draftIds.set(row, id);
  return row;
}

/** The row for a place one row further down: a `per` that reaches above it has one more row to pass. */
function lowered(row: Row, depth = 0): Row {
  return from(draftIds.get(row), {
    ...row,
    aggregates: row.aggregates?.map(({ per, ...rest }) => ({
      ...rest,
      per: per && per > depth ? per + 1 : per,
    })),
    children: row.children.map((child) => lowered(child, depth + 1)),
  });
}

function rowOf(draft: DraftRow): Row {
  const known = formRows.get(draft);
  if (known) return known;
  const { name, axis, match, show, quantifier, position, arrayDepth, as, nameAs } = draft;
  const read = readingOf(draft);
  const tests = draft.tests.filter(isActive).map(testOf);
  const children = draft.children.flatMap((child) => {
    const inner = formRowOf(child);
    if (!inner || child.quantifier !== 'everyAndSome') return inner ?? [];
    const some = {
      ...ROW_DEFAULTS,
      name: inner.name,
      axis: inner.axis,
      position: inner.position,
      arrayDepth: inner.arrayDepth,
    };
    if (match === 'all') return [inner, some];
    return { ...ROW_DEFAULTS, name: '*', axis: 'self' as const, children: [lowered(inner), some] };
  });
  const chosen = quantifier === 'everyAndSome' ? 'every' : quantifier;
  const row = from(draft.id, {
    name,
    axis,
    quantifier: chosen ?? impliedQuantifier({ tests, children }),
    match,
    tests,
    children,
    show,
    aggregates: draft.aggregates.map(aggregateOf),
    ...(position && { position }),
    ...(arrayDepth && { arrayDepth }),
    ...(read && { read }),
    ...(as && { as }),
    ...(nameAs !== undefined && { nameAs: nameAs || 'name' }),
  });
  formRows.set(draft, row);
  return row;
}

/** What a row below the root comes to, muted or not. */
export function unmutedRowOf(draft: DraftRow): Row | undefined {
  const row = rowOf(draft);
  return draft.quantifier || isMentioned(row) ? row : undefined;
}

/** What a row below the root comes to; nothing if it is no part of the query. */
export const formRowOf = (draft: DraftRow): Row | undefined =>
  draft.isMuted ? undefined : unmutedRowOf(draft);

/** Those whose prefixes some row has. */
export function namespacesUsed(root: Row, namespaces: Dialect['namespaces'] = {}): Dialect['namespaces'] {
  const used = new Set(
    allRows(root).flatMap(({ name }) => (/^(@[^:]*|\*)$/.test(name) ? [] : prefixOf(name))),
  );
  return Object.fromEntries(Object.entries(namespaces).filter(([prefix]) => used.has(prefix)));
}

export function compile(root: DraftRow): DraftedForm {
  const top = from(root.id, { ...rowOf(root), quantifier: 'some' });
  const form: Form = root.dialect
    ? { version: root.dialect.version, namespaces: namespacesUsed(top, root.dialect.namespaces), root: top }
    : { version: 1, root: top };
  const rows = allRows(form.root);
  const ids: number[] = [];
  const places = new Map<number, number>();
  for (const [place, row] of rows.entries()) {
    const id = draftIds.get(row);
    if (id !== undefined) places.set(id, place);
  }
  // The rows that "every, and at least one" adds stand beside or around the draft row that they come from.
  const assign = (row: Row, before: Row | undefined) => {
    ids.push(draftIds.get(row) ?? (draftIds.get(row.children.at(0) ?? (before as Row)) as number));
    row.children.forEach((child, index) => assign(child, row.children[index - 1]));
  };
  assign(form.root, undefined);
  return { form, rows, places, ids, aggregates: placedAggregates(form) };
}

export const compiled = remembered(compile);

/** The draft that compiles to this row. */
export function draftOf(row: Row): DraftRow {
  const tests = row.tests.map(({ value, ...test }): DraftTest => {
    const text = String(value);
    return {
      ...test,
      text,
      asText: typeof value === 'string' && isDecimal(text.trim()),
      countsEmpty: text.trim() === '',
    };
  });
  return newRow(row.name, {
    ...row,
    read: row.read ?? (tests.length > 0 || row.aggregates?.length ? 'plain' : undefined),
    quantifier: isMentioned(row) && row.quantifier === impliedQuantifier(row) ? undefined : row.quantifier,
    tests: tests.length > 0 || isGroup(row) ? tests : [newTest()],
    aggregates: (row.aggregates ?? []).map(({ having, ...aggregate }) => ({
      ...aggregate,
      having: having && { op: having.op, text: String(having.value) },
    })),
    children: row.children.map(draftOf),
  });
}

/** The draft with one row changed, or removed if `change` gives nothing. Untouched rows are shared. */
export function withRow(
  root: DraftRow,
  id: number,
  change: (row: DraftRow) => DraftRow | undefined,
): DraftRow {
  const visit = (row: DraftRow): DraftRow | undefined => {
    if (row.id === id) return change(row);
    const children = row.children.map(visit);
    const isSame = children.every((child, index) => child === row.children[index]);
    return isSame ? row : { ...row, children: children.filter((child) => child !== undefined) };
  };
  return visit(root) ?? root;
}
