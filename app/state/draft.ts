/**
 * The form as it is being edited. Looking at a field does not constrain it: a draft row joins the query only
 * when it gets a test, a quantifier or "show", or has such a row beneath it. Until the user picks a quantifier,
 * a row is required if anything is asked of it, and optional if it is only shown.
 */
import {
  numberOf,
  ROW_DEFAULTS,
  TEST_DEFAULTS,
  type Aggregate,
  type Form,
  type Quantifier,
  type Row,
  type Test,
} from '../engine/query/form/form';
import { isDecimal } from '../engine/query/text/order';
import { isComparison, type Comparison } from '../engine/query/text/text-test';

export interface DraftTest extends Omit<Test, 'value'> {
  readonly text: string;
  /** Compare by code points even if the text is a number. */
  readonly asText: boolean;
  /** An empty box is otherwise no test. */
  readonly countsEmpty: boolean;
}

export interface DraftAggregate extends Pick<Aggregate, 'function' | 'per'> {
  /** It is no condition until its text is a number. */
  readonly having?: { readonly op: Comparison; readonly text: string };
}

export type DraftQuantifier = Quantifier | 'everyAndSome';

export interface DraftRow extends Pick<Row, 'name' | 'axis' | 'match' | 'show'> {
  readonly id: number;
  readonly quantifier?: DraftQuantifier;
  readonly tests: readonly DraftTest[];
  readonly aggregates: readonly DraftAggregate[];
  readonly children: readonly DraftRow[];
  /** Left out of the query, with all that is beneath it. */
  readonly isMuted: boolean;
}

export interface Compiled {
  readonly form: Form;
  /** The form's row for each draft row that is part of the query. */
  readonly rows: ReadonlyMap<number, Row>;
}

let lastId = 0;

export const newTest = (follow = false): DraftTest => ({
  ...TEST_DEFAULTS,
  op: 'words',
  text: '',
  asText: false,
  countsEmpty: false,
  follow,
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

export const newGroup = (): DraftRow => newRow('*', { axis: 'self', match: 'any', tests: [] });

export const isGroup = ({ axis, name }: Pick<Row, 'axis' | 'name'>): boolean =>
  axis === 'self' && name === '*';

/** How labels and messages refer to a row. */
export const titleOf = (row: DraftRow): string => (isGroup(row) ? 'the group' : row.name);

export const isActive = ({ text, countsEmpty }: DraftTest): boolean => text.trim() !== '' || countsEmpty;

export function testOf({ op, text, asText, not, ignoreCase, follow }: DraftTest): Test {
  const number = isComparison(op) && !asText && isDecimal(text.trim()) ? numberOf(text.trim()) : NaN;
  const value = typeof number === 'bigint' || Number.isFinite(number) ? number : text;
  return { op, value, not, ignoreCase: ignoreCase && op !== 'words', follow: follow && op === 'words' };
}

function impliedQuantifier({ tests, children }: Pick<Row, 'tests' | 'children'>): Quantifier {
  return tests.length > 0 || children.some(({ quantifier }) => quantifier !== 'optional')
    ? 'some'
    : 'optional';
}

const isMentioned = ({ show, tests, children }: Row) => show || tests.length > 0 || children.length > 0;

const formRows = new WeakMap<DraftRow, Row>();

function rowOf(draft: DraftRow): Row {
  const known = formRows.get(draft);
  if (known) return known;
  const { name, axis, match, show, quantifier } = draft;
  const tests = draft.tests.filter(isActive).map(testOf);
  const children = draft.children.flatMap((child) => {
    const inner = formRowOf(child);
    if (!inner || child.quantifier !== 'everyAndSome') return inner ?? [];
    const both = [inner, { ...ROW_DEFAULTS, name: inner.name, axis: inner.axis }];
    return match === 'all' ? both : { ...ROW_DEFAULTS, name: '*', axis: 'self' as const, children: both };
  });
  const chosen = quantifier === 'everyAndSome' ? 'every' : quantifier;
  const row = {
    name,
    axis,
    quantifier: chosen ?? impliedQuantifier({ tests, children }),
    match,
    tests,
    children,
    show,
  };
  formRows.set(draft, row);
  return row;
}

/** What a row below the root comes to; nothing if it is no part of the query. */
export function formRowOf(draft: DraftRow): Row | undefined {
  const row = rowOf(draft);
  return draft.quantifier || isMentioned(row) ? row : undefined;
}

export function compile(root: DraftRow): Compiled {
  const form: Form = { version: 1, root: { ...rowOf(root), quantifier: 'some' } };
  const rows = new Map([[root.id, form.root]]);
  const drafts = [...root.children];
  for (const draft of drafts) {
    const row = formRowOf(draft);
    if (row) rows.set(draft.id, row);
    drafts.push(...draft.children);
  }
  return { form, rows };
}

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
