/**
 * Whether a change to a DTD breaks a given document. Its root element is read again under each DTD, in place of its own
 * DOCTYPE, because a tree already holds the defaults and the entities of the DTD that it was read with.
 */
import { InputError, type Problem } from '../../problem';
import { checkFile, placeAt, XmlReader, type ReadOptions, type SourceFile } from '../../read';
import type { Dtd } from '../../schema/dtd/dtd';
import { printDtd } from '../../schema/dtd/print-dtd';
import type { Tree } from '../../tree/tree';

/** A document that is `invalid` under the old DTD says nothing about the change. */
export type Fate =
  | { readonly kind: 'stays' | 'invalid' }
  | { readonly kind: 'breaks'; readonly first: Problem; readonly total: number };

const CHUNK = 1 << 20;
/** No file has a path that starts with a slash. */
const DTD_PATH = '/flat.dtd';

export const flatFile = (dtd: Dtd): SourceFile => ({
  path: DTD_PATH,
  bytes: new TextEncoder().encode(printDtd(dtd)),
});

/** Faults of the DTD itself are passed over. An entity file that is not found is a problem, as it is to `validate`. */
function* problemsUnder(
  bytes: Uint8Array,
  path: string,
  options: ReadOptions,
): Generator<undefined, { first?: Problem; total: number }> {
  try {
    const reader = new XmlReader({ path, encoding: 'utf-8', size: bytes.length }, options);
    for (let at = 0; at < bytes.length; at += CHUNK) {
      reader.write(bytes.subarray(at, at + CHUNK));
      yield;
    }
    const file = reader.end();
    const { problems, total } = checkFile(file, path);
    if (file.missing.length > 0) return { first: { ...problems[0], line: 1, column: 1 }, total };
    const own = problems.filter(({ file }) => file === path);
    return { first: own.at(0), total: total - (problems.length - own.length) };
  } catch (error) {
    if (error instanceof InputError) return { first: error.problem, total: 1 };
    throw error;
  }
}

/**
 * The DTDs are flat files, and `files` must give the external entities that the document uses. The place of a problem
 * is one in the file at `path`.
 */
export function* tryChange(
  { source, start, stop, root }: Tree,
  path: string,
  before: SourceFile,
  after: SourceFile,
  files?: ReadOptions['files'],
): Generator<undefined, Fate> {
  const bytes = source.subarray(start[root], stop[root]);
  if ((yield* problemsUnder(bytes, path, { dtd: before, files })).first) return { kind: 'invalid' };
  const { first, total } = yield* problemsUnder(bytes, path, { dtd: after, files });
  if (!first) return { kind: 'stays' };
  const origin = placeAt(source, start[root]);
  const line = origin.line + first.line - 1;
  const column = first.line === 1 ? origin.column + first.column - 1 : first.column;
  return { kind: 'breaks', first: { ...first, file: path, line, column }, total };
}
