import { nameFault } from './form/faults';
import { followsReferences, type Form } from './form/form';
import { lowerForm } from './form/lower';
import { lowerJPath } from './jpath/lower';
import { ONLY_GRAPH, ONLY_XML, type Notations } from './notations';
import { lowerNrpq, nrpqPath } from './nrpq/lower';
import type { Path } from './path-query';
import { lowerRpe, rpePath } from './rpe/lower';
import { movesOf } from './subparts';
import type { TextQuery } from './text-query';
import { lowerXPath } from './xpath/lower';

/** A query in any of the languages. */
export type Query = Form | TextQuery;

/** Throws if the query cannot be meant for documents of these notations. */
export function checkFit(query: Query, { hasXml, hasJson, hasGraph }: Notations): void {
  if (hasGraph && (hasXml || hasJson))
    throw new Error('An edge list cannot be queried together with XML or JSON. Give one kind at a time.');
  if (hasGraph && !('nrpq' in query || 'rpe' in query))
    throw new Error('This is an edge list, which has no root and no children. Use NRPQ or RPE.');
  if ('jpath' in query && hasXml && !hasJson)
    throw new Error('JPath is for JSON, and these documents are XML. Use the form, XPath or RPE.');
  const fault = 'root' in query && hasXml && !hasJson && nameFault(query);
  if (fault) throw new Error(fault);
}

/** Throws `InputError` for text that is not a query. */
export function lower(query: Query, notations = ONLY_XML): Path {
  if ('xpath' in query) return lowerXPath(query.xpath);
  if ('rpe' in query) return lowerRpe(query.rpe, notations);
  if ('nrpq' in query) return lowerNrpq(query.nrpq, notations);
  return 'jpath' in query ? lowerJPath(query.jpath).path : lowerForm(query, undefined, notations.hasJson);
}

/** Throws `InputError` for text that is no query, whatever it is to run on. */
export const checkSyntax = (query: Query): void => void lower(query, 'nrpq' in query ? ONLY_GRAPH : ONLY_XML);

/** A path that is to be indexed for a query. It is written in the query's language if that is RPE or NRPQ, or else in XPath. */
export function lowerJump(text: string, query: Query, notations: Notations): { key: string; path: Path } {
  const [language, read] =
    'nrpq' in query
      ? ['nrpq', nrpqPath]
      : 'rpe' in query
        ? ['rpe', rpePath]
        : ['xpath', () => lowerXPath(text)];
  return { key: JSON.stringify([language, notations, text]), path: read(text, notations) };
}

/** Whether it has to be known which attributes are references, for which a document with no DTD needs one inferred. */
export function usesReferences(query: Query, notations: Notations): boolean {
  if (!notations.hasXml) return false;
  if ('root' in query) return followsReferences(query);
  return (
    'nrpq' in query &&
    movesOf(lower(query, notations)).some(({ to }) => to === 'referent' || to === 'referrer')
  );
}
