/** From a query in any of the languages to a path query. */
import { nameFault } from './form/faults';
import { lowerForm } from './form/lower';
import { lowerJPath, type LoweredJPath } from './jpath/lower';
import { ONLY_GRAPH, ONLY_XML, type Notations } from './notations';
import { lowerNrpq, nrpqPath } from './nrpq/lower';
import type { Path } from './path-query';
import type { Query, TextQuery } from './query';
import { lowerRpe, rpePath } from './rpe/lower';
import { lowerXPath } from './xpath/lower';

/** Throws if the query cannot be meant for documents of these notations. */
export function checkFit(query: Query, { hasXml, hasJson, hasGraph }: Notations): void {
  const { language } = query;
  if (hasGraph && (hasXml || hasJson))
    throw new Error('An edge list cannot be queried together with XML or JSON. Give one kind at a time.');
  if (hasGraph && language !== 'nrpq' && language !== 'rpe')
    throw new Error('This is an edge list, which has no root and no children. Use NRPQ or RPE.');
  if (!hasXml || hasJson) return;
  if (language === 'jpath')
    throw new Error('JPath is for JSON, and these documents are XML. Use the form, XPath or RPE.');
  const fault = language === 'form' && nameFault(query.form);
  if (fault) throw new Error(fault);
}

/** Throws `InputError` for text that is not a query. */
export function lowerText(
  { language, text }: TextQuery,
  notations: Notations,
): LoweredJPath & { remarks?: string[] } {
  switch (language) {
    case 'xpath': {
      const remarks = new Set<string>();
      return { path: lowerXPath(text, remarks), remarks: [...remarks] };
    }
    case 'rpe':
      return { path: lowerRpe(text, notations) };
    case 'nrpq':
      return { path: lowerNrpq(text, notations) };
    case 'jpath':
      return lowerJPath(text);
  }
}

/** The path alone, to reason about. To run a query, use `lowerQuery`. */
export const lower = (query: Query, notations = ONLY_XML): Path =>
  query.language === 'form' ? lowerForm(query.form, undefined, notations) : lowerText(query, notations).path;

/** Throws `InputError` for text that is no query, whatever it is to run on. */
export const checkSyntax = (query: TextQuery): void =>
  void lowerText(query, query.language === 'nrpq' ? ONLY_GRAPH : ONLY_XML);

/** A path that is to be indexed for a query. It is written in the query's language if that is RPE or NRPQ, or else in XPath. */
export function lowerJump(text: string, query: Query, notations: Notations): { key: string; path: Path } {
  const language = query.language === 'nrpq' || query.language === 'rpe' ? query.language : 'xpath';
  const path =
    language === 'xpath' ? lowerXPath(text) : (language === 'rpe' ? rpePath : nrpqPath)(text, notations);
  return { key: JSON.stringify([language, notations, text]), path };
}
