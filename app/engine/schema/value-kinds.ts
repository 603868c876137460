/** What a field's values look like, judged from a few of them. It chooses the field's box, and never an answer. */
export type ValueKind = 'number' | 'date' | 'code';

/** No number, date or code is longer. */
export const SAMPLED_LENGTH = 40;

/** The first few, and then ever fewer, so that the end of a long list has its say. `nth` counts from 1. */
export const isSampled = (nth: number): boolean => nth <= 16 || (nth & (nth - 1)) === 0;

export function kindOf(sample: readonly string[]): ValueKind | undefined {
  const values = sample.filter(Boolean);
  const allFit = (pattern: RegExp) => values.length > 0 && values.every((value) => pattern.test(value));
  if (allFit(/^[+-]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?$/i)) return 'number';
  if (allFit(/^\d{4}-\d\d-\d\d(?:$|[T Z+-])/)) return 'date';
  return allFit(/^.{1,40}$/) && 2 * new Set(values).size <= values.length ? 'code' : undefined;
}
