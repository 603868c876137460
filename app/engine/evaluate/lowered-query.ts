/** A query is lowered once, for documents of some notations. Every later stage takes the lowered query. */
import { followsReferences } from '../query/form/form';
import { checkFit, lowerText } from '../query/lower';
import type { Notations } from '../query/notations';
import type { Path } from '../query/path-query';
import type { Query } from '../query/query';
import { movesOf } from '../query/subparts';
import { FormMatching } from './matching/form-matching';

export type LoweredQuery = Query & {
  readonly notations: Notations;
  readonly path: Path;
  /** Of JPath with a cut: from the root of a sub-tree to the nodes that it keeps. */
  readonly kept?: Path;
  /** Of XPath: sentences about parts that can never hold. */
  readonly remarks?: readonly string[];
  /** Of a form. The path asks it about each `having`. */
  readonly matching?: FormMatching;
};

/** Throws `InputError` for text that is not a query, and `Error` for a query that cannot run on such documents. */
export function lowerQuery(query: Query, notations: Notations): LoweredQuery {
  checkFit(query, notations);
  if (query.language !== 'form') return { ...query, notations, ...lowerText(query, notations) };
  const matching = new FormMatching(query.form, notations);
  return { language: 'form', form: matching.form, notations, path: matching.path, matching };
}

/** Whether it has to be known which attributes are references, for which a document with no DTD needs one inferred. */
export function usesReferences(query: LoweredQuery): boolean {
  if (!query.notations.hasXml) return false;
  if (query.language === 'form') return followsReferences(query.form);
  return (
    query.language === 'nrpq' && movesOf(query.path).some(({ to }) => to === 'referent' || to === 'referrer')
  );
}
