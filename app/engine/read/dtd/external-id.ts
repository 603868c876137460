/** `SYSTEM "file"` and `PUBLIC "name" "file"` (Section 4.2.2). */
import type { ExternalId } from '../../schema/dtd/dtd';
import { describeCharacter } from '../source/characters';
import type { DtdInput } from './input';

export const normalisePublicId = (id: string) => id.trim().replace(/\s+/g, ' ');

/** Only a notation may have a public identifier alone. */
export function parseExternalId(input: DtdInput, what: string, isNotation = false): ExternalId {
  const keyword = input.keyword(['SYSTEM', 'PUBLIC'], what);
  input.requireSpace(keyword === 'SYSTEM' ? 'a file name in quotes' : 'a public identifier in quotes');
  if (keyword === 'SYSTEM') return { systemId: input.literal('a file name') };

  const start = input.frame.at + 1;
  const written = input.literal('a public identifier');
  const bad = written.search(/[^-\w \r\n'()+,./:=?;!*#@$%]/);
  if (bad >= 0) {
    input.fail(`A public identifier may not hold ${describeCharacter(written.slice(bad))}.`, start + bad);
  }
  const publicId = normalisePublicId(written);
  const hasSpace = input.skipSpace();
  if (isNotation && !input.isAtLiteral) return { publicId };
  if (!hasSpace) input.expected('a space and a file name in quotes');
  return { publicId, systemId: input.literal('a file name') };
}
