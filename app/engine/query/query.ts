import { nameFault } from './form/faults';
import type { Form } from './form/form';
import { lowerForm } from './form/lower';
import { lowerJPath } from './jpath/lower';
import { ONLY_XML, type Notations } from './notations';
import type { Path } from './path-query';
import { lowerRpe } from './rpe/lower';
import type { TextQuery } from './text-query';
import { lowerXPath } from './xpath/lower';

/** A query in any of the languages. */
export type Query = Form | TextQuery;

/** Throws if the query cannot be meant for documents of these notations. */
export function checkFit(query: Query, { hasXml, hasJson }: Notations): void {
  if ('jpath' in query && hasXml && !hasJson)
    throw new Error('JPath is for JSON, and these documents are XML. Use the form, XPath or RPE.');
  const fault = 'root' in query && hasXml && !hasJson && nameFault(query);
  if (fault) throw new Error(fault);
}

/** Throws `InputError` for text that is not a query. */
export function lower(query: Query, notations = ONLY_XML): Path {
  if ('xpath' in query) return lowerXPath(query.xpath);
  if ('rpe' in query) return lowerRpe(query.rpe, notations);
  return 'jpath' in query ? lowerJPath(query.jpath).path : lowerForm(query, undefined, notations.hasJson);
}
