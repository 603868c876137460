/** Where a step does as it says, and yet is likely to mislead. These need the whole table, and are for whoever is building the steps. */
import { columnText, parseFormula, type Formula } from '../../query/steps/formula';
import { separatorIn } from '../../query/steps/separators';
import { columnsUsed } from '../../query/steps/step-columns';
import type { Step, StepOf, Summary } from '../../query/steps/steps';
import { cellsOf, SLICE } from '../cells';
import { miss, Notes, oneValue, type Unread } from '../reading';
import { valuesOf, type Cell, type Column, type Table } from '../table';
import { keysOf, keyText } from './group';
import { columnNamed, type Work } from './stage';

const isEmpty = (cell: Cell) =>
  cell === undefined || (typeof cell === 'object' && valuesOf(cell).length === 0);

/** With a line for each item, the total of an order stands on each of its lines, and a sum takes it as often. */
function* noteRepeats(table: Table, keys: readonly Column[], column: Column, unread: Unread): Work<void> {
  const [cells, keysAt] = [yield* cellsOf(column, table.length), yield* keysOf(table, keys, new Notes())];
  const [seen, origins] = [new Set<string>(), column.origins ?? []];
  for (let line = 0; line < table.length; line++) {
    if (line % SLICE === 0) yield line / table.length;
    if (isEmpty(cells[line])) continue;
    unread.total++;
    const [group, known] = [keyText(keysAt(line)), seen.size];
    origins.forEach((originAt, at) => seen.add(keyText([group, `${at} ${originAt(line)}`])));
    if (seen.size < known + origins.length) miss(unread, valuesOf(cells[line])[0], line);
  }
}

const LISTED_LINES = 1 << 14;

/** `CZ D PL` is a list if its pieces are mostly values of other cells. As one text, it equals none of them. */
function* noteLists({ length }: Table, column: Column, notes: Notes): Work<void> {
  if (column.type === 'number' || column.type === 'date') return;
  const cells = yield* cellsOf(column, length);
  const texts = [...new Set(cells.slice(0, LISTED_LINES))].filter((cell) => typeof cell === 'string');
  const pattern = separatorIn(texts.join(''));
  if (!pattern) return;
  const between = new RegExp(pattern);
  const piecesOf = (text: string) => text.split(between).flatMap((piece) => piece.trim() || []);
  const lists = texts.map(piecesOf);
  const alone = new Set(lists.flatMap((pieces) => (pieces.length === 1 ? pieces : [])));
  const listed = [...new Set(lists.flatMap((pieces) => (pieces.length > 1 ? pieces : [])))];
  // A comma between digits is more likely to be part of a number.
  const known = listed.filter((piece) => alone.has(piece) && (pattern !== ',' || /\D/.test(piece)));
  if (known.length < 2 || 2 * known.length < listed.length) return;
  const unread = Object.assign(notes.of(column.title, 'whole'), { total: length });
  for (const [line, cell] of cells.entries()) {
    if (typeof cell === 'string' && piecesOf(cell).length > 1) miss(unread, cell, line);
    if (line % SLICE === 0) yield line / length;
  }
}

/** An element such as `<skipped/>` says something by being there, but its cell is as empty as that of none. */
function* noteHollow({ length }: Table, column: Column, notes: Notes): Work<void> {
  if (!column.row || column.row.read || column.jsonType || column.isAggregate) return;
  const cells = yield* cellsOf(column, length);
  const unread = Object.assign(notes.of(column.title, 'there'), { total: length });
  for (let line = 0; line < length; line++) {
    if (isEmpty(cells[line]) && column.valuesAt(line, 1, 1).length > 0) miss(unread, '', line);
    if (line % SLICE === 0) yield line / length;
  }
}

function* noteGroups(
  table: Table,
  by: readonly string[],
  values: readonly Summary[],
  notes: Notes,
): Work<void> {
  const { length } = table;
  const keys = by.map((title) => columnNamed(table, title));
  for (const key of keys) {
    const cells = yield* cellsOf(key, length);
    yield* noteLists(table, key, notes);
    yield* noteHollow(table, key, notes);
    if (notes.of(key.title, 'there').count === 0 && cells.every(isEmpty))
      Object.assign(notes.of(key.title, 'filled'), { total: length, count: length });
  }
  for (const { function: kind, of } of values)
    if (kind === 'count' && of !== undefined) yield* noteHollow(table, columnNamed(table, of), notes);
  const added = values.flatMap(({ function: kind, of = '' }) =>
    ['sum', 'avg', 'median'].includes(kind) ? of : [],
  );
  for (const title of new Set(added)) {
    const [column, several] = [columnNamed(table, title), notes.of(title, 'all')];
    const cells = yield* cellsOf(column, length);
    for (let line = 0; line < length; line++) oneValue(cells[line], several, line, () => undefined);
    if (column.origins?.length) yield* noteRepeats(table, keys, column, notes.of(title, 'once'));
  }
}

/** The columns that are given as they are to one of these functions or operators. */
const operandsOf = (formula: Formula, names: readonly string[]): string[] =>
  'operands' in formula
    ? formula.operands.flatMap((inner) =>
        inner.kind === 'column' && names.includes(formula.name) ? inner.text : operandsOf(inner, names),
      )
    : [];

/** The columns beneath an operator that `matters`, but for those inside a function that copes with a missing value. */
function exposed(formula: Formula, matters: (operator: string) => boolean, isUnder = false): string[] {
  if (formula.kind === 'column') return isUnder ? [formula.text] : [];
  if (!('operands' in formula) || ['missing', 'coalesce', 'concat', 'if'].includes(formula.name)) return [];
  return formula.operands.flatMap((inner) => exposed(inner, matters, isUnder || matters(formula.name)));
}

function* noteEmpty(
  table: Table,
  title: string,
  unread: Unread,
  isLost: (line: number) => boolean,
): Work<void> {
  const cells = yield* cellsOf(columnNamed(table, title), table.length);
  unread.total = table.length;
  for (let line = 0; line < table.length; line++)
    if (isEmpty(cells[line]) && isLost(line)) miss(unread, '', line);
}

/** A total less an absent discount is missing, and so drops out of a later sum. */
function* noteEmptyTerms(
  step: StepOf<'derive'>,
  formula: Formula,
  input: Table,
  output: Table,
  notes: Notes,
): Work<void> {
  const results = yield* cellsOf(columnNamed(output, step.as), output.length);
  const operands: (readonly Cell[])[] = [];
  for (const title of columnsUsed(step))
    operands.push(yield* cellsOf(columnNamed(input, title), input.length));
  const isLost = (line: number) => isEmpty(results[line]) && operands.some((cells) => !isEmpty(cells[line]));
  for (const title of new Set(exposed(formula, (name) => name === '+' || name === '-')))
    yield* noteEmpty(input, title, notes.of(title, 'term'), isLost);
}

/** A line with no status is not "refunded", but fails `!=` too. */
function* noteDropped(
  step: StepOf<'filter'>,
  formula: Formula,
  input: Table,
  output: Table,
  notes: Notes,
): Work<void> {
  const denied = exposed(formula, (name) => name === '!=' || name === 'not').filter(
    (title) => !step.formula.includes(`missing(${columnText(title)})`),
  );
  if (denied.length === 0) return;
  const kept = new Uint8Array(input.length);
  for (const line of output.columns[0].view?.lines ?? []) kept[line] = 1;
  for (const title of new Set(denied))
    yield* noteEmpty(input, title, notes.of(title, 'denied'), (line) => kept[line] === 0);
}

/** `output` is what the step has made of `input`. */
export function* cautionsOf(step: Step<unknown>, input: Table, output: Table): Work<Unread[]> {
  const notes = new Notes();
  if (step.op === 'group') yield* noteGroups(input, step.by, step.values, notes);
  if (step.op === 'pivot') yield* noteGroups(input, [...step.by, step.across], [step], notes);
  if (step.op === 'derive' || step.op === 'filter') {
    const formula = parseFormula(step.formula);
    for (const title of new Set(operandsOf(formula, ['missing'])))
      yield* noteHollow(input, columnNamed(input, title), notes);
    for (const title of new Set(operandsOf(formula, ['=', '!='])))
      yield* noteLists(input, columnNamed(input, title), notes);
    if (step.op === 'derive') yield* noteEmptyTerms(step, formula, input, output, notes);
    else yield* noteDropped(step, formula, input, output, notes);
  }
  return notes.all.filter(({ count }) => count > 0);
}
