import type { Form } from './form/form';
import { lowerForm } from './form/lower';
import type { Path } from './path-query';
import { lowerXPath } from './xpath/lower';

/** A query in any of the languages. */
export type Query = Form | { readonly xpath: string };

/** Throws `InputError` for text that is not a query. */
export const lower = (query: Query): Path => ('xpath' in query ? lowerXPath(query.xpath) : lowerForm(query));
