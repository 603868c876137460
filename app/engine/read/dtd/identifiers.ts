/** System identifiers as paths. An address on the network has no path: nothing is ever fetched. */
import { baseName, folderOf, normalisePath } from '../source/files';

function unescaped(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}

/** The path that a reference in the file at `base` leads to. A folder keeps its closing `/`. */
export function resolveReference(reference: string, base: string): string | undefined {
  const local = reference.replace(/^file:(\/\/(localhost)?(?=\/))?(\/(?=[a-z]:))?/i, '');
  if (/^([a-z][\w+.-]+:|[/\\]{2})/i.test(local)) return undefined;
  const path = unescaped(local);
  const resolved = normalisePath(/^([a-z]:)?[/\\]/i.test(path) ? path : folderOf(base) + path);
  return path.endsWith('/') && resolved !== '' ? `${resolved}/` : resolved;
}

export const fileNameOf = (systemId: string) => baseName(unescaped(systemId.replace(/[?#].*/s, '')));
