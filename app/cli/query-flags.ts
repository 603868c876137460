import type { Query } from '../engine';
import { ONLY_XML } from '../engine/query/notations';
import { checkFit, checkSyntax } from '../engine/query/query';
import { LANGUAGES, textQuery, type Language } from '../engine/query/text-query';
import { readForm } from './input/files';

export type QueryText = Partial<Readonly<Record<'form' | Language, string>>>;

export const hasQuery = (flags: QueryText): boolean =>
  flags.form !== undefined || LANGUAGES.some((name) => flags[name] !== undefined);

/** A faulty query is refused here, before any document is read. */
export function queryOf(flags: QueryText): Query {
  if (flags.form !== undefined) return readForm(flags.form);
  const language = LANGUAGES.find((name) => flags[name] !== undefined);
  if (!language)
    throw new Error(`give the query with --form, ${LANGUAGES.map((name) => `--${name}`).join(', ')}`);
  const query = textQuery(language, flags[language] ?? '');
  checkSyntax(query);
  return query;
}

/** For the commands that work from a DTD. */
export function xmlQueryOf(flags: QueryText): Query {
  const query = queryOf(flags);
  checkFit(query, ONLY_XML);
  return query;
}
