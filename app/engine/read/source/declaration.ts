/** The XML declaration of a document and the text declaration of an external entity (Sections 2.8, 4.3.1). */
import { abridge } from '../../schema/validate/wording';

export interface XmlDeclaration {
  readonly version?: string;
  readonly encoding?: string;
  readonly standalone?: string;
  /** Characters, from `<?xml` to past `?>`. A well-formed declaration is ASCII. */
  readonly length: number;
}

const FIELDS = [
  { name: 'version', syntax: /^1\.[0-9]+$/, example: '"1.0"' },
  { name: 'encoding', syntax: /^[A-Za-z][\w.-]*$/, example: 'a name such as "UTF-8"' },
  { name: 'standalone', syntax: /^(yes|no)$/, example: '"yes" or "no"' },
] as const;

const FIELD = /([ \t\n]+)([a-z]+)[ \t\n]*=[ \t\n]*(?:"([^"<>]*)"|'([^'<>]*)')/y;

export const startsWithDeclaration = (text: string) => /^<\?xml[ \t\n?]/.test(text);

/** Parses the declaration that `text` starts with. */
export function parseDeclaration(
  text: string,
  of: 'document' | 'entity',
  fail: (index: number, message: string) => never,
): XmlDeclaration {
  const values: { version?: string; encoding?: string; standalone?: string } = {};
  let at = '<?xml'.length;
  for (const { name, syntax, example } of of === 'document' ? FIELDS : FIELDS.slice(0, 2)) {
    FIELD.lastIndex = at;
    const match = FIELD.exec(text);
    if (match?.[2] !== name) continue;
    const value = match[3] ?? match[4];
    if (!syntax.test(value)) {
      fail(
        at + match[1].length,
        `In the XML declaration, ${name} must be ${example}, not "${abridge(value)}".`,
      );
    }
    values[name] = value;
    at += match[0].length;
  }

  while (at < text.length && ' \t\n'.includes(text[at])) at++;
  if (!text.startsWith('?>', at) || (of === 'document' && values.version === undefined)) {
    fail(at, 'The XML declaration is malformed. It should read like <?xml version="1.0" encoding="UTF-8"?>.');
  }
  return { ...values, length: at + 2 };
}
