/** Names and name tokens (XML 1.0, fifth edition, Section 2.3), in strings and in UTF-8. */
import { textOfBytes } from '../../tree/values';

const LOCAL_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const LOCAL_REST = `\\u0300-\\u036F${LOCAL_START}\\-.0-9\\xB7\\u203F\\u2040`;

/** Sources of regular expressions, which need the `u` flag. */
export const NAME = `[${LOCAL_START}:][${LOCAL_REST}:]*`;
export const NAME_TOKEN = `[${LOCAL_REST}:]+`;
export const LOCAL_NAME = `[${LOCAL_START}][${LOCAL_REST}]*`;

/** A `localName` is a name without a colon, the NCName of Namespaces in XML. */
export type TokenKind = 'nameToken' | 'name' | 'localName';

const WHOLE: Record<TokenKind, RegExp> = {
  nameToken: new RegExp(`^${NAME_TOKEN}$`, 'u'),
  name: new RegExp(`^${NAME}$`, 'u'),
  localName: new RegExp(`^${LOCAL_NAME}$`, 'u'),
};

export const isToken = (kind: TokenKind, text: string): boolean => WHOLE[kind].test(text);

/** Whether a name is a local name, or two with a colon between them. */
export function isQualifiedName(name: string): boolean {
  const colon = name.indexOf(':');
  return colon < 0 || (colon > 0 && isToken('localName', name.slice(colon + 1)));
}

const asciiTable = (kind: TokenKind) =>
  Uint8Array.from({ length: 0x80 }, (_, code) => Number(isToken(kind, String.fromCharCode(code))));
const MAY_START = asciiTable('name');
const MAY_FOLLOW = asciiTable('nameToken');
const COLON = 0x3a;

/** As `isToken`. Only a token that is not ASCII becomes a string. */
export function isTokenAt(kind: TokenKind, bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    if (byte >= 0x80) return isToken(kind, textOfBytes(bytes, from, to));
    if (MAY_FOLLOW[byte] === 0 || (byte === COLON && kind === 'localName')) return false;
  }
  return from < to && (kind === 'nameToken' || MAY_START[bytes[from]] === 1);
}
