/** The query that the flags of a command give. */
import { parseForm, type Form } from '../engine';
import { ONLY_XML } from '../engine/query/notations';
import { checkFit, checkSyntax } from '../engine/query/lower';
import { LANGUAGES, type Language, type Query } from '../engine/query/query';
import { decodeText } from '../engine/read';
import { readFile } from './input/disk';

export type QueryText = Partial<Readonly<Record<'form' | Language, string>>>;

export const hasQuery = (flags: QueryText): boolean =>
  flags.form !== undefined || LANGUAGES.some((name) => flags[name] !== undefined);

export const readForm = (path: string): Form => parseForm(decodeText(readFile(path)), path);

/** RPE and JPath are the languages that people bring to JSON. */
export const isForJson = ({ language }: Query): boolean => language === 'rpe' || language === 'jpath';

/** A faulty query is refused here, before any document is read. */
export function queryOf(flags: QueryText): Query {
  if (flags.form !== undefined) return { language: 'form', form: readForm(flags.form) };
  const language = LANGUAGES.find((name) => flags[name] !== undefined);
  if (!language)
    throw new Error(`give the query with --form, ${LANGUAGES.map((name) => `--${name}`).join(', ')}`);
  const query = { language, text: flags[language] ?? '' };
  checkSyntax(query);
  return query;
}

/** For the commands that work from a DTD. */
export function xmlQueryOf(flags: QueryText): Query {
  const query = queryOf(flags);
  checkFit(query, ONLY_XML);
  return query;
}
