/** A test for one of a list of words, such as one reference of several, is a pattern in a form's file. */

export const listedPattern = (word: string): string =>
  `(^| )${word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}( |$)`;

/** Nothing for any other pattern. */
export function listedWord(pattern: string): string | undefined {
  const word = pattern.slice('(^| )'.length, -'( |$)'.length).replace(/\\(.)/g, '$1');
  return listedPattern(word) === pattern ? word : undefined;
}
