/** Tells what a file is from its first bytes, so that a folder or a drop can be sorted before it is read. */
import { isZip } from './archive';
import type { SourceFile } from './source/files';
import { decodeText } from './source/text';

export const HEAD_BYTES = 1 << 16;

export type Identity =
  | { readonly kind: 'document'; readonly root?: string }
  /** A `part` is only read on behalf of another file: a module, an entity or an XML catalog. */
  | { readonly kind: 'dtd' | 'part' | 'form' | 'archive' | 'other' };

function afterComments(text: string): string {
  const skipped = /\s+|<\?.*?(?:\?>|$)|<!--.*?(?:-->|$)/sy;
  let at = 0;
  while (skipped.test(text)) at = skipped.lastIndex;
  return text.slice(at);
}

/** `head` holds the file's first `HEAD_BYTES`. The name decides only where the content does not. */
export function identify(head: SourceFile): Identity {
  if (isZip(head.bytes)) return { kind: 'archive' };
  const extension = /\.([^./]+?)(\.gz)?$/.exec(head.path.toLowerCase())?.[1];
  if (extension === 'ent' || extension === 'mod') return { kind: 'part' };

  // Markdown may well start with a tag.
  if (extension === 'md' || extension === 'markdown') return { kind: 'other' };

  const text = afterComments(decodeText(head));
  if (/^(<!(ELEMENT|ATTLIST|ENTITY|NOTATION)|<!\[|%\S+;)/.test(text)) return { kind: 'dtd' };
  const root = /^<(?:!DOCTYPE\s+)?([^\s!<>/[]+)/.exec(text)?.[1];
  if (root?.endsWith('catalog') && text.includes('urn:oasis:names:tc:entity:xmlns:xml:catalog'))
    return { kind: 'part' };
  if (root) return { kind: 'document', root };
  if (/^\{\s*"(version|root)"/.test(text)) return { kind: 'form' };
  if (extension === 'dtd') return { kind: 'dtd' };
  return { kind: extension === 'xml' ? 'document' : 'other' };
}
