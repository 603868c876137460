/** What commonly parts one text into several values: a pattern for a split, and its name. The likeliest come first. */
export const SEPARATORS = [
  [',', 'commas'],
  [';', 'semicolons'],
  ['\\|', 'bars'],
  ['[<>]', 'angle brackets'],
  ['\\s+', 'spaces'],
] as const;

export const separatorIn = (text: string): string | undefined =>
  SEPARATORS.find(([pattern]) => text.search(pattern) >= 0)?.[0];
