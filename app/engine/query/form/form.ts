/** A form query (EquiX), as an immutable value. `docs/forms.md` says what it means. */
import type { Step } from '../steps/steps';
import { isStrict, type Reading } from '../text/readings';
import { COMPARISONS, isComparison, SEARCHES, type Comparison, type TextTest } from '../text/text-test';

export const AXES = ['child', 'descendant', 'self', 'ref'] as const;
export const QUANTIFIERS = ['some', 'every', 'none', 'notEvery', 'optional'] as const;
export const MATCHES = ['all', 'any'] as const;
export const OPERATORS = ['words', ...SEARCHES, ...COMPARISONS] as const;
export const FUNCTIONS = ['count', 'sum', 'avg', 'min', 'max'] as const;

export type Axis = (typeof AXES)[number];
export type Quantifier = (typeof QUANTIFIERS)[number];
export type Match = (typeof MATCHES)[number];
export type Operator = (typeof OPERATORS)[number];

export interface Test {
  readonly op: Operator;
  /** A comparison is numeric when its value is a number. Integers beyond 2^53 are bigints. */
  readonly value: string | number | bigint;
  readonly not: boolean;
  readonly ignoreCase: boolean;
  /** With `once`, references are followed from the node, but not from what they lead to. */
  readonly follow: boolean | 'once';
  /** It tests the node's name or key, and not its text. */
  readonly on?: 'name';
}

export interface Aggregate {
  readonly function: (typeof FUNCTIONS)[number];
  /** The group row holds only where the value compares so. */
  readonly having?: { readonly op: Comparison; readonly value: number | bigint };
  /** How many rows up the group row is. Without it, the nearest that leads to a shown row. */
  readonly per?: number;
  /** The title of its column. */
  readonly as?: string;
}

export interface Row {
  /** `title`, `@role`, `*` or `@*`; over JSON, a key or `*`. */
  readonly name: string;
  readonly axis: Axis;
  readonly quantifier: Quantifier;
  readonly match: Match;
  readonly tests: readonly Test[];
  readonly children: readonly Row[];
  readonly show: boolean;
  readonly aggregates?: readonly Aggregate[];
  /** The title of its column, and that of a further column before it, which has the node's name or key. */
  readonly as?: string;
  readonly nameAs?: string;
  /** Keeps only the nth of its targets from each node; -1 is the last. */
  readonly position?: number;
  /** Over JSON, its targets are arrays: 1 for the one under its key, 2 for those in that, and so on. */
  readonly arrayDepth?: number;
  readonly read?: Reading;
}

/** What a form's rows mean. From version 2 on, `null` and nil elements are no targets, and names can go by namespace. */
export interface Dialect {
  readonly version: 1 | 2;
  /** By prefix; '' is for element names with none. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

export interface Form extends Dialect {
  readonly root: Row;
  /** `record` is the row that gives the lines, as `recordNamed` takes it. */
  readonly table?: { readonly record?: string; readonly steps?: readonly Step<Form>[] };
}

export const MAX_ROWS = 1000;
export const MAX_DEPTH = 500;
export const MOST_ARRAYS = 16;

export const ROW_DEFAULTS = {
  axis: 'child',
  quantifier: 'some',
  match: 'all',
  tests: [],
  children: [],
  show: false,
} as const satisfies Omit<Row, 'name'>;

export const TEST_DEFAULTS = { not: false, ignoreCase: false, follow: false } as const;

/** Whether it can be the name of a row over XML. A JSON key may be any text. */
export const isXmlRowName = (name: string, version: Form['version'] = 2): boolean =>
  /^@?(\*|[^\s\p{Cc}@*/[\]()<>&"'=|,]+)$/u.test(
    version === 1 ? name : name.replace(/^(@?)(\*:|Q\{[^{}]*\})(?=[^*@])/, '$1'),
  );

export const NAME_RULE = 'a row names one element or attribute: title, @role, * or @*';

export const isAttribute = (name: string): boolean => name.startsWith('@');

export const bareName = (name: string): string => (isAttribute(name) ? name.slice(1) : name);

/** `first`, `2nd`, `last`, `2nd last`. */
export function ordinal(position: number): string {
  const size = Math.abs(position);
  if (size === 1) return position > 0 ? 'first' : 'last';
  const ending =
    (size % 100 > 10 && size % 100 < 14 ? undefined : ['th', 'st', 'nd', 'rd'][size % 10]) ?? 'th';
  return `${size}${ending}${position > 0 ? '' : ' last'}`;
}

/** A row's name in a sentence. */
export function noun({
  name,
  position,
  arrayDepth,
  nameAs,
}: Pick<Row, 'name' | 'position' | 'arrayDepth' | 'nameAs'>): string {
  const single =
    name === '*' ? (position ? 'item' : nameAs ? 'entry' : 'element') : name === '@*' ? 'attribute' : name;
  const own = !arrayDepth ? single : name === '*' ? 'list' : `list in ${name}`;
  return position ? `${ordinal(position)} ${own}` : own;
}

/** Whether a row's name, which may be a wildcard, covers a name written in the same way. */
export const covers = (rowName: string, name: string): boolean =>
  rowName === name || rowName === (isAttribute(name) ? '@*' : '*');

/** A group brackets some conditions: it stands for the node that it is at, be that an element or an attribute. */
export const isGroup = ({ axis, name }: Pick<Row, 'axis' | 'name'>): boolean =>
  axis === 'self' && name === '*';

export const isNegative = ({ quantifier }: Pick<Row, 'quantifier'>): boolean =>
  quantifier === 'none' || quantifier === 'notEvery';

export const isRequired = ({ quantifier }: Pick<Row, 'quantifier'>): boolean => quantifier !== 'optional';

/** Its parts are its tests and its required child rows. */
export const partCount = ({ tests, children }: Row): number =>
  tests.length + children.filter(isRequired).length;

/** Whether it has several parts, of which one is enough. */
export const needsOnlyOne = (row: Row): boolean => row.match === 'any' && partCount(row) > 1;

/** A quantifier asks whether some target has this truth value… */
export const seeks = ({ quantifier }: Row): boolean => quantifier === 'some' || quantifier === 'none';
/** …and has this one itself if there is such a target. */
export const valueIfFound = ({ quantifier }: Row): boolean =>
  quantifier === 'some' || quantifier === 'notEvery';

/** A row matches the nodes at which "holds" equals its sign. */
export function signOf(row: Row, parentSign: boolean): boolean {
  if (row.quantifier === 'optional') return true;
  return isNegative(row) !== parentSign;
}

export function allRows(row: Row, rows: Row[] = []): Row[] {
  rows.push(row);
  for (const child of row.children) allRows(child, rows);
  return rows;
}

/** For each row, in the order of `allRows`, the rows from the root down to it. */
export function chainsOf<Node extends { readonly children: readonly Node[] }>(root: Node): Map<Node, Node[]> {
  const chains = new Map<Node, Node[]>();
  const visit = (row: Node, above: Node[]) => {
    const chain = [...above, row];
    chains.set(row, chain);
    for (const child of row.children) visit(child, chain);
  };
  visit(root, []);
  return chains;
}

export const followsReferences = ({ root }: Form): boolean =>
  allRows(root).some(({ axis, tests }) => axis === 'ref' || tests.some(({ follow }) => follow));

/** Whether it asks for anything to be shown or counted. */
export const hasColumns = ({ root }: Form): boolean =>
  allRows(root).some(({ show, nameAs, aggregates }) => show || nameAs || aggregates?.length);

/** With no row shown, the root is. */
export function shownRows({ root }: Form): ReadonlySet<Row> {
  const shown = allRows(root).filter((row) => row.show);
  return new Set(shown.length > 0 ? shown : [root]);
}

/** The given rows and those above them. */
export function rowsLeadingTo(targets: ReadonlySet<Row>, root: Row): ReadonlySet<Row> {
  const leading = new Set<Row>();
  for (const row of allRows(root).reverse()) {
    if (targets.has(row) || row.children.some((child) => leading.has(child))) leading.add(row);
  }
  return leading;
}

/** The number that a numeral stands for, without losing the digits of a long integer. */
export function numberOf(numeral: string): number | bigint {
  const number = Number(numeral);
  return /^[+-]?\d+$/.test(numeral) && !Number.isSafeInteger(number) ? BigInt(numeral) : number;
}

/** What a test asks of the text, before its `not`. `reading` is that of its row. */
export function textTestOf(test: Test, reading?: Reading): TextTest {
  const { op, value, ignoreCase, follow, on } = test;
  if (on) return { kind: 'name', test: textTestOf({ ...test, on: undefined, follow: false }) };
  if (op === 'words') return { kind: 'words', terms: String(value), follow };
  if (reading === 'raw' || isStrict(reading))
    return { kind: 'read', reading, op, value: String(value), ignoreCase };
  if (isComparison(op) && typeof value !== 'string' && !reading)
    return { kind: 'number', op, value: String(value) };
  return { kind: 'string', op, value: String(value), ignoreCase };
}
