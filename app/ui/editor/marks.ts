import type { Place, Problem } from '../../engine/problem';
import type { Finding } from '../../engine/analysis/lint/finding';

export const MOST_MARKS = 500;

const spotOf = ({ line, column }: Place) => `${line}:${column}`;

/** The marks of one file. Where validation and lint find the same fault, lint says more, so its words are kept. */
export function marksOf(
  errors: readonly Problem[],
  warnings: readonly Problem[],
  findings: readonly Finding[],
) {
  const marked = findings.slice(0, MOST_MARKS);
  const spots = new Set(marked.map(spotOf));
  return {
    errors: [...errors, ...marked.filter(({ severity }) => severity === 'error')],
    warnings: [
      ...warnings.filter((warning) => !spots.has(spotOf(warning))),
      ...marked.filter(({ severity }) => severity === 'warning'),
    ],
  };
}
