/** The ways out of a step's warning. */
import { columnText, parseFormula, tokensOf, type Formula } from '../../engine/query/steps/formula';
import { separatorIn } from '../../engine/query/steps/separators';
import { withColumnsWritten } from '../../engine/query/steps/step-columns';
import type { DraftStep } from '../../engine/query/steps/steps';
import type { StepReport, StepWarning } from '../../worker/tables/stepped-run';
import { editRow, rowsDownTo } from '../form/form';
import { readAs } from '../form/row-readings';
import { READING_WORDS } from '../form/value-notes';
import { shapeTable } from '../results/table';
import { activeQuery } from '../workspace';
import { formColumn } from './column-actions';
import { addSteps, editStep, openSteps } from './steps';

type Mend = readonly [label: string, run: () => void];

const withZero = (formula: string, title: string) =>
  withColumnsWritten(formula, (own) => (own === title ? `coalesce(${columnText(own)}, 0)` : columnText(own)));

/** Adds `or missing(…)` to each `!=` and `not` on the column. The filter's other conditions hold as before. */
function withMissing(text: string, title: string): string {
  const mended = (formula: Formula): { text: string; isCompound?: boolean } => {
    const own = text.slice(formula.from, formula.to);
    if (formula.kind !== 'operator') return { text: own };
    if (formula.name === 'and' || formula.name === 'or') {
      const parts = formula.operands
        .map(mended)
        .map((part) => (part.isCompound ? `(${part.text})` : part.text));
      return { text: parts.join(` ${formula.name} `), isCompound: true };
    }
    return (formula.name === '!=' || formula.name === 'not') && own.includes(columnText(title))
      ? { text: `${own} or missing(${columnText(title)})`, isCompound: true }
      : { text: own };
  };
  return mended(parseFormula(text)).text;
}

/** Undoes whatever has repeated the values of a row before this step: a record further down, or a split. */
function unrepeating(place: number, rowId: number | undefined): Mend[] {
  const { recordId } = activeQuery() ?? {};
  const [own, record] = [rowId, recordId].map((id) => (id === undefined ? [] : rowsDownTo(id)));
  const shared = own.findLast((row) => record.includes(row));
  const mends = openSteps()
    .slice(0, place)
    .flatMap((step, at): Mend[] =>
      step.op === 'split' && !step.isMuted
        ? [[`Mute step ${at + 1}`, () => editStep(at, { ...step, isMuted: true })]]
        : [],
    );
  if (shared && shared.id !== recordId)
    mends.push([
      `A line per ${shared.name === '*' ? 'record' : shared.name}`,
      () => shapeTable({ recordId: shared.id }),
    ]);
  return mends;
}

export function mendsFor(
  { subject, need, example = '', hasSeveral, readings }: StepWarning,
  step: DraftStep,
  place: number,
  { columns }: StepReport,
): Mend[] {
  const column = columns.find(({ title }) => title === subject);
  const named = column
    ? [subject]
    : tokensOf(subject).flatMap(({ kind, text }) => (kind === 'column' ? text : []));
  const own = named.length === 1 ? formColumn(named[0], place) : undefined;
  const row = own?.part === 'value' ? own.id : undefined;
  const rewrite = (formula: string) => () => editStep(place, { ...step, formula } as DraftStep);
  if (need === 'once') return unrepeating(place, row);
  if (need === 'whole')
    return [
      [
        'Split them',
        () => addSteps([{ op: 'split', column: subject, pattern: separatorIn(example) }], false, place),
      ],
    ];
  if (need === 'there' && row !== undefined)
    return [
      ['Show its name where it is', () => editRow(row, { show: false, as: undefined, nameAs: subject })],
    ];
  if (need === 'term' && step.op === 'derive' && column?.kind === 'number')
    return [['Take them as 0', rewrite(withZero(step.formula, subject))]];
  if (need === 'denied' && step.op === 'filter')
    return [['Keep them', rewrite(withMissing(step.formula, subject))]];
  const mends: Mend[] = [];
  if (hasSeveral && column)
    mends.push(['A line for each', () => addSteps([{ op: 'split', column: subject }], false, place)]);
  if (row === undefined) return mends;
  for (const reading of readings)
    mends.push([`Read as ${READING_WORDS[reading]}`, () => readAs(row, reading)]);
  if (hasSeveral)
    mends.push(
      ['Only the first', () => editRow(row, { position: 1 })],
      ['Only the last', () => editRow(row, { position: -1 })],
    );
  return mends;
}
