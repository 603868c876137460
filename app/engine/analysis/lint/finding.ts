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
  /** A content model to use instead. The message is the `preamble` and then this. */
  readonly model?: string;
  readonly preamble?: string;
}

/** Declarations that were derived have no place. */
export const placeOf = (declaration?: { readonly place?: Place }): Place =>
  declaration?.place ?? { file: '', line: 1, column: 1 };

/** Up to this many findings of one cause are given singly. Beyond it, only those that explain the rest are. */
export const FEW = 20;
