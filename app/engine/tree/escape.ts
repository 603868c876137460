/** Text as XML writes it. Line ends and tabs are escaped where a reader would otherwise normalise them. */

const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const reference = (character: string) => NAMED[character] ?? `&#${character.charCodeAt(0)};`;

export const escapeText = (text: string): string => text.replace(/[&<>\r]/g, reference);

export const escapeAttribute = (text: string): string => text.replace(/[&<>"\t\n\r]/g, reference);
