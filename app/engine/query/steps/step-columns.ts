/** Steps refer to columns by their titles. These follow a title through them. */
import { columnText, tokensOf } from './formula';
import type { Step } from './steps';

/** The formula with what `write` makes of each column's title in the place of that column. */
export const withColumnsWritten = (formula: string, write: (title: string) => string): string =>
  tokensOf(formula).reduceRight(
    (text, { kind, text: title, from, to, isUnclosed }) =>
      kind === 'column' && !isUnclosed ? text.slice(0, from) + write(title) + text.slice(to) : text,
    formula,
  );

/** With each column that it takes from its table changed. */
export function withColumns<Own extends Step<unknown>>(own: Own, change: (title: string) => string): Own {
  const step: Step<unknown> = own;
  const summary = <Value extends { readonly of?: string }>(value: Value) =>
    value.of === undefined ? value : { ...value, of: change(value.of) };
  switch (step.op) {
    case 'derive':
    case 'filter':
      return { ...own, formula: withColumnsWritten(step.formula, (title) => columnText(change(title))) };
    case 'split':
      return { ...own, column: change(step.column) };
    case 'group':
      return { ...own, by: step.by.map(change), values: step.values.map(summary) };
    case 'pivot':
      return { ...own, ...summary(step), by: step.by.map(change), across: change(step.across) };
    case 'join':
      return { ...own, on: step.on.map(([ours, its]) => [change(ours), its]) };
    case 'sort':
      return { ...own, by: step.by.map((key) => ({ ...key, column: change(key.column) })) };
    case 'limit':
      return own;
    case 'columns':
      return { ...own, keep: step.keep.map(change) };
  }
}

export function columnsUsed(step: Step<unknown>): string[] {
  const used = new Set<string>();
  withColumns(step, (title) => (used.add(title), title));
  return [...used];
}

/** Whether the column is still in the table after the step. */
export const passesOn = (step: Step<unknown>, title: string): boolean =>
  step.op === 'group' || step.op === 'pivot'
    ? step.by.includes(title)
    : step.op !== 'columns' || step.keep.includes(title);

/** `titles` are the new by the old, for columns of the table that the first step gets. */
export function withRenamed<Own extends Step<unknown> & { readonly isMuted?: boolean }>(
  steps: readonly Own[],
  titles: ReadonlyMap<string, string>,
): Own[] {
  const live = new Map(titles);
  const change = (title: string) => live.get(title) ?? title;
  return steps.map((step) => {
    const renamed = { ...withColumns(step, change), ...(step.op === 'derive' && { as: change(step.as) }) };
    for (const title of live.keys()) if (!step.isMuted && !passesOn(step, title)) live.delete(title);
    return renamed;
  });
}
