/** A mend is safe if the file, read and validated again with it, has fewer problems, and none of a cause more often. */
import { InputError } from '../../problem';
import { XmlReader, type ReadOptions, type XmlDocument } from '../../read';
import { surveyFile } from '../../read/check';
import { Census } from '../../schema/validate/census';
import { spliced, type Splice } from './splices';
import { printDtd } from '../../schema/dtd/print-dtd';

export type Trial =
  | { readonly isSafe: true; readonly bytes: Uint8Array; readonly mended: number; readonly left: number }
  | { readonly isSafe: false; readonly reason: string };

const CHUNK = 1 << 20;

/** `documents` are those of one file, and `files` must give what it refers to. The new bytes are UTF-8. */
export function* tryMend(
  documents: readonly XmlDocument[],
  path: string,
  splices: readonly Splice[],
  files?: ReadOptions['files'],
): Generator<number, Trial> {
  const [{ tree, dtd, isDtdAttached }] = documents;
  const bytes = spliced(tree.source, splices);
  const attached =
    isDtdAttached && dtd ? { path, bytes: new TextEncoder().encode(printDtd(dtd)) } : undefined;
  const [before, after] = [new Census(), new Census()];
  try {
    const reader = new XmlReader({ path, encoding: 'utf-8', size: bytes.length }, { files, dtd: attached });
    for (let at = 0; at < bytes.length; at += CHUNK) {
      reader.write(bytes.subarray(at, at + CHUNK));
      yield at / bytes.length;
    }
    yield* surveyFile(reader.end().documents, path, after);
  } catch (error) {
    if (error instanceof InputError)
      return { isSafe: false, reason: `The file could not be read then: ${error.problem.message}` };
    throw error;
  }
  yield* surveyFile(documents, path, before);

  const worse = after.causes.find(({ key, count }) => count > before.countOf(key));
  if (worse)
    return { isSafe: false, reason: `It would bring a new problem. ${worse.instances.at(0)?.message ?? ''}` };
  if (after.total >= before.total)
    return { isSafe: false, reason: 'It would leave as many problems as there are now.' };
  return { isSafe: true, bytes, mended: before.total - after.total, left: after.total };
}
