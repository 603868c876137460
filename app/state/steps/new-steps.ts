/** The steps that common wishes come to, so that none needs a formula. */
import { columnText, quotedText, tokensOf } from '../../engine/query/steps/formula';
import { SUMMARY_WORDS } from '../../engine/query/steps/step-sentence';
import { freeTitle, type DraftStep, type StepOf, type Summary } from '../../engine/query/steps/steps';
import type { ColumnFacts, Heading } from '../../worker/tables/table-view';
import { meaningOf } from '../form/typed-tests';

export const PERIODS = ['day', 'week', 'month', 'year'] as const;

export const titlesOf = (columns: readonly ColumnFacts[]): string[] => columns.map(({ title }) => title);

export const summaryTitle = ({ function: kind, of }: Summary): string =>
  of === undefined ? 'count' : `${kind === 'distinct' ? 'different' : `${SUMMARY_WORDS[kind]} of`} ${of}`;

export const namedSummary = (summary: Summary, taken: readonly string[]) => ({
  as: freeTitle(summaryTitle(summary), taken),
  ...summary,
});

export const sortStep = (column: string, descending: boolean): DraftStep => ({
  op: 'sort',
  by: [{ column, descending, natural: true }],
});

export const periodStep = (
  period: (typeof PERIODS)[number],
  title: string,
  columns: readonly ColumnFacts[],
): StepOf<'derive'> => ({
  op: 'derive',
  as: freeTitle(period, titlesOf(columns)),
  formula: `${period}(${columnText(title)})`,
});

export const countStep = (title: string): StepOf<'group'> => ({
  op: 'group',
  by: [title],
  values: [namedSummary({ function: 'count' }, [title])],
});

/** How a filter may compare a column with a value. A line with no value is not that value, and so passes "is not". */
export const CONDITIONS = {
  is: (column: string, value: string) => `${column} = ${value}`,
  'is not': (column: string, value: string) => `${column} != ${value} or missing(${column})`,
  'is more than': (column: string, value: string) => `${column} > ${value}`,
  'is at least': (column: string, value: string) => `${column} >= ${value}`,
  'is less than': (column: string, value: string) => `${column} < ${value}`,
  'is at most': (column: string, value: string) => `${column} <= ${value}`,
  contains: (column: string, value: string) => `contains(lower(${column}), lower(${value}))`,
  'is missing': (column: string) => `missing(${column})`,
  'is not missing': (column: string) => `not missing(${column})`,
};

export interface Condition {
  readonly title: string;
  readonly test: keyof typeof CONDITIONS;
  readonly value: string;
}

const NUMERAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** `1,000` and `4 May 2024` mean what they say, unless the column is one of text. */
export function formulaOf({ title, test, value }: Condition, columns: readonly ColumnFacts[]): string {
  const { kind = 'text' } = columns.find((column) => column.title === title) ?? {};
  const isMeasure = test !== 'contains' && (kind !== 'text' || !['is', 'is not'].includes(test));
  const meant = (isMeasure && meaningOf(value)) || value;
  if (kind === 'date' && isMeasure && /^\d{4}(-\d\d)?$/.test(meant))
    return CONDITIONS[test](
      `${meant.length > 4 ? 'month' : 'year'}(${columnText(title)})`,
      meant.length > 4 ? quotedText(meant) : meant,
    );
  return CONDITIONS[test](columnText(title), isMeasure && NUMERAL.test(meant) ? meant : quotedText(meant));
}

/** Nothing if the formula is not one that `formulaOf` writes. */
export function conditionOf(formula: string, columns: readonly ColumnFacts[]): Condition | undefined {
  const tokens = tokensOf(formula);
  const title = tokens.find(({ kind }) => kind === 'column')?.text ?? '';
  const at = tokens.findIndex(({ kind }) => kind === 'text' || kind === 'number');
  const value = (tokens[at - 1]?.text === '-' ? '-' : '') + (tokens[at]?.text ?? '');
  return (Object.keys(CONDITIONS) as Condition['test'][])
    .map((test) => ({ title, test, value }))
    .find((each) => formulaOf(each, columns) === formula);
}

/** A step of this kind to start from, over these columns. */
export function blankStep(op: DraftStep['op'], columns: readonly Heading[]): DraftStep {
  const titles = titlesOf(columns);
  const own = columns.filter(({ title }) => title !== 'document' || columns.length === 1);
  const { title } =
    own.find(({ kind, hasSeveral }) => (op === 'split' ? hasSeveral : kind === 'text' && !hasSeveral)) ??
    own[0];
  switch (op) {
    case 'derive':
      return { op, as: freeTitle('new column', titles), formula: '' };
    case 'filter':
      return { op, formula: formulaOf({ title, test: 'is not missing', value: '' }, columns) };
    case 'split':
      return { op, column: title };
    case 'group':
      return { op, by: [], values: [namedSummary({ function: 'count' }, titles)] };
    case 'pivot':
      return { op, by: [], across: title, function: 'count' };
    case 'join':
      return { op, with: '', on: [] };
    case 'sort':
      return sortStep(title, false);
    case 'limit':
      return { op, count: 10 };
    case 'columns':
      return { op, keep: titles };
  }
}
