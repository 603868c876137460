/** Reads a step back in English. */
import type { Step, Summary } from './steps';

export const SUMMARY_WORDS: Record<Summary['function'], string> = {
  count: 'count',
  distinct: 'number of different values',
  sum: 'sum',
  avg: 'average',
  median: 'median',
  min: 'minimum',
  max: 'maximum',
  first: 'first',
  list: 'list',
};

const MOST_NAMED = 6;

const list = (items: readonly string[]) =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : (items[0] ?? '…');
const summaryText = ({ function: kind, of }: Summary) =>
  of === undefined ? 'the number of lines' : `the ${SUMMARY_WORDS[kind]} of ${of}`;

/** `other` names the query of a join. */
export function stepSentence(step: Step<unknown>, other = 'another query'): string {
  switch (step.op) {
    case 'derive':
      return `Work out ${step.as} as ${step.formula || '…'}`;
    case 'filter':
      return `Keep the lines where ${step.formula || '…'}`;
    case 'split':
      return `A line for each ${step.pattern === undefined ? `value of ${step.column}` : `piece of ${step.column} between “${step.pattern}”`}`;
    case 'group':
      if (step.values.length === 0) return `A line for each different ${list(step.by)}`;
      return `${step.by.length > 0 ? `For each ${list(step.by)}` : 'Over all lines'}, ${list(step.values.map(summaryText))}`;
    case 'pivot':
      return `${step.by.length > 0 ? `For each ${list(step.by)}` : 'Over all lines'}, ${summaryText(step)}, with a column for each ${step.across}`;
    case 'join': {
      const keys = list(step.on.map(([ours, its]) => `${ours} is its ${its}`));
      if (step.keep === 'unmatched') return `Keep the lines with no partner in ${other}, where ${keys}`;
      return `Add the columns of ${other} where ${keys}${step.keep === 'matched' ? ', and drop the lines with no partner' : ''}`;
    }
    case 'sort':
      return `Sort by ${step.by.map(({ column, descending }) => `${column}, ${descending ? 'falling' : 'rising'}`).join('; then by ')}`;
    case 'limit':
      return `Keep the first ${step.count === 1 ? 'line' : `${step.count.toLocaleString('en')} lines`}`;
    case 'columns':
      return step.keep.length > MOST_NAMED
        ? `Show ${step.keep.length} columns, from ${step.keep[0]} to ${step.keep.at(-1)}`
        : `Show the columns ${list(step.keep)}`;
  }
}
