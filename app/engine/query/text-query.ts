/** The languages that are typed. A query in one is an object with a single field, named after the language. */

export const LANGUAGES = ['xpath', 'rpe', 'jpath', 'nrpq'] as const;
export type Language = (typeof LANGUAGES)[number];

export const LANGUAGE_NAMES: Record<Language, string> = {
  xpath: 'XPath',
  rpe: 'RPE',
  jpath: 'JPath',
  nrpq: 'NRPQ',
};

export type TextQuery = { [Name in Language]: Readonly<Record<Name, string>> }[Language];

export const textQuery = (language: Language, text: string) => ({ [language]: text }) as TextQuery;

export const languageOf = (query: TextQuery): Language =>
  LANGUAGES.find((language) => language in query) as Language;

export const textOf = (query: TextQuery): string => (query as Record<Language, string>)[languageOf(query)];
