/** The characters and names of XML 1.0, fifth edition, Sections 2.2 and 2.3, and how messages speak of them. */
import { NAME } from '../../schema/validate/names';
import { abridge } from '../../schema/validate/wording';

export { NAME, NAME_TOKEN } from '../../schema/validate/names';

// eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
export const FORBIDDEN_CHARACTER = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;

const LEADING_NAME = new RegExp(`^${NAME}`, 'u');

/** The longest name that a text begins with, or ''. */
export const leadingName = (text: string) => LEADING_NAME.exec(text)?.[0] ?? '';

export function isCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x09 || code === 0x0a || code === 0x0d;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code <= 0x10ffff);
}

const codePointName = (code: number) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

/** The first character of a text, in a form that can be seen. */
export function describeCharacter(text: string): string {
  const code = text.codePointAt(0);
  if (code === undefined) return 'the end';
  if (code === 0x20 || code === 0x09) return 'a space';
  if (code === 0x0a) return 'a line break';
  if (code === 0xa0) return 'a no-break space (U+00A0)';
  const character = String.fromCodePoint(code);
  if (/[\p{C}\p{Z}]/u.test(character)) return `the invisible character ${codePointName(code)}`;
  const quoted = character === '"' ? `'"'` : `"${character}"`;
  return code < 0x80 ? quoted : `${quoted} (${codePointName(code)})`;
}

export const forbiddenCharacterMessage = (code: number) =>
  `XML does not allow the character ${codePointName(code)}. Remove it.`;

export const badCharacterReferenceMessage = (reference: string) =>
  `${abridge(reference)} is not the number of a character that XML allows. Write one such as &#233; or &#xE9;.`;

export const RESERVED_TARGET_MESSAGE =
  'The XML declaration, <?xml ... ?> in lower case, may stand only at the very start of a file. Move or remove it.';

export const HYPHENS_IN_COMMENT_MESSAGE =
  'A comment may not hold "--" or end in "--->". Put a space between the hyphens.';
