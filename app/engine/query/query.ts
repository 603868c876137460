/** A query in any of the languages. It is plain data, so it can be sent to a worker. */
import { allRows, type Form, type Row } from './form/form';

/** The languages that are typed. */
export const LANGUAGES = ['xpath', 'rpe', 'jpath', 'nrpq'] as const;
export type Language = (typeof LANGUAGES)[number];

export const LANGUAGE_NAMES: Record<Language, string> = {
  xpath: 'XPath',
  rpe: 'RPE',
  jpath: 'JPath',
  nrpq: 'NRPQ',
};

export interface TextQuery {
  readonly language: Language;
  readonly text: string;
}

export type Query = TextQuery | { readonly language: 'form'; readonly form: Form };

/** As programs give it to the library: a form, or an object with a single field, named after the language. */
export type PlainQuery = Form | { [Name in Language]: Readonly<Record<Name, string>> }[Language];

/** Of a form, the row with this place in `allRows`. */
export const rowAt = (query: Query, place: number | undefined): Row | undefined =>
  query.language === 'form' && place !== undefined ? allRows(query.form.root)[place] : undefined;

export function tagged(query: PlainQuery): Query {
  const language = LANGUAGES.find((name) => name in query);
  return language
    ? { language, text: (query as Record<Language, string>)[language] }
    : { language: 'form', form: query as Form };
}
