import type { Place, Problem } from '../../problem';

export type FindingKind =
  | 'missing'
  | 'undeclared'
  | 'repeated'
  | 'unreachable'
  | 'endless'
  | 'ambiguous'
  | 'reference'
  | 'declaration';

export interface Finding extends Problem {
  readonly kind: FindingKind;
  /** An error breaks XML 1.0, or keeps an element out of every valid document. */
  readonly severity: 'error' | 'warning';
  /** The declared element that it is about. */
  readonly element?: string;
  /** The model, cut so that the odd pieces are the two places that one child can fit. */
  readonly rivals?: readonly string[];
  /** A content model to use instead, which the message leads up to. */
  readonly model?: string;
}

export const findingText = ({ message, model }: Finding): string => (model ? `${message} ${model}` : message);

/** Declarations that were derived have no place. */
export const placeOf = (declaration?: { readonly place?: Place }): Place =>
  declaration?.place ?? { file: '', line: 1, column: 1 };

/** Up to this many findings of one cause are given singly. Beyond it, only those that explain the rest are. */
export const FEW = 20;

/** `a, b and c`, with a long list cut short. */
export function listed(names: readonly string[]): string {
  const shown = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} others`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}
