/** Tells what a file is from its first bytes, so that a folder or a drop can be sorted before it is read. */
import { JSON_ROOT } from '../tree/labels';
import { isZip } from './archive';
import { firstHeaderOf } from './edges/columns';
import { isFollowedByRecords } from './json/records';
import type { SourceFile } from './source/files';
import { decodeText } from './source/text';

export const HEAD_BYTES = 1 << 16;

export type Identity =
  | {
      readonly kind: 'document';
      readonly root?: string;
      readonly hasDoctype?: boolean;
      readonly isJson?: boolean;
    }
  | { readonly kind: 'edges'; readonly hasOnlyNodes: boolean }
  /** A `part` is only read on behalf of another file: a module, an entity or an XML catalog. */
  | { readonly kind: 'dtd' | 'part' | 'form' | 'archive' | 'other' };

export const isJsonDocument = (identity?: Identity): boolean =>
  identity?.kind === 'document' && identity.isJson === true;

const DOCUMENT_EXTENSION =
  /^(n?xml|xhtml|svg|rss|atom|rdf|dita|ditamap|tei|kml|gpx|opml|xsd|xslt?|xlf|xliff)$/;

const JSON_EXTENSION = /^(json[l5c]?|(nd|ld|geo|topo)json|jsonld|har)$/;
/** Not a line of a log or a settings file that merely starts with a bracket. */
const JSON_START =
  /^(\[\s*)*(\{\s*["}]|\[\s*(["\]]|(-?[\d.]+([eE][+-]?\d+)?|true|false|null)\s*(,|\]\s*([,\]]|$))))/;
/** Plenty of data starts with a version too. */
const FORM_START =
  /^\{\s*("version"\s*:\s*\d+\s*,\s*"root"\s*:\s*\{\s*("(name|axis|quantifier|match|tests|children|show)"|\}|$)|"root"\s*:\s*\{\s*"(name|axis|quantifier|match|tests|children|show)"[^]*"version"\s*:\s*\d+\s*\}\s*$)/;

const extensionOf = (path: string) => /\.([^./]+?)(\.gz)?$/.exec(path.toLowerCase())?.[1];
const headOf = (file: SourceFile) => decodeText({ ...file, bytes: file.bytes.subarray(0, HEAD_BYTES) });

/** JSON Lines may start with a banner, or in the middle of a line. */
const isLog = (text: string) => isFollowedByRecords(new TextEncoder().encode(text), 0);

/** For a file that is known to be meant as a document, from its first `HEAD_BYTES`. */
export function isJson(file: SourceFile): boolean {
  const isNamedSo = JSON_EXTENSION.test(extensionOf(file.path) ?? '');
  if (file.bytes[0] === '<'.charCodeAt(0) && !isNamedSo) return false;
  const text = headOf(file).trimStart();
  if (text.startsWith('<')) return isNamedSo && isLog(text);
  return /^([[{"]|(-?\d[\d.eE+-]*|true|false|null)\s*([\r\n]|$))/.test(text) || isNamedSo || isLog(text);
}

function afterComments(text: string): string {
  const skipped = /\s+|<\?.*?(?:\?>|$)|<!--.*?(?:-->|$)/sy;
  let at = 0;
  while (skipped.test(text)) at = skipped.lastIndex;
  return text.slice(at);
}

/** Looks at the first `HEAD_BYTES`, so the rest may be left out. The name decides only where the content does not. */
export function identify(file: SourceFile): Identity {
  if (isZip(file.bytes)) return { kind: 'archive' };
  const extension = extensionOf(file.path);
  if (extension === 'ent') return { kind: 'part' };
  // Markdown may well start with a tag.
  if (extension === 'md' || extension === 'markdown') return { kind: 'other' };

  const whole = headOf(file);
  if (/^(csv|tsv|tab|edges)$/.test(extension ?? '') && !/^\s*(<\?xml|\{\s*")/.test(whole))
    return { kind: 'edges', hasOnlyNodes: 'node' in (firstHeaderOf(whole) ?? {}) };
  const text = afterComments(whole);
  if (/^(<!(ELEMENT|ATTLIST|ENTITY|NOTATION)|<!\[|%\S+;)/.test(text))
    return { kind: extension === 'mod' ? 'part' : 'dtd' };
  if (text.startsWith('<') && isJson(file)) return { kind: 'document', root: JSON_ROOT, isJson: true };
  const root = /^<(?:!DOCTYPE\s+)?([^\s!<>/[]+)/.exec(text)?.[1];
  if (root?.endsWith('catalog') && text.includes('urn:oasis:names:tc:entity:xmlns:xml:catalog'))
    return { kind: 'part' };
  if (root) return { kind: 'document', root, hasDoctype: text.startsWith('<!DOCTYPE') };
  if (FORM_START.test(text)) return { kind: 'form' };
  if (JSON_START.test(text) || JSON_EXTENSION.test(extension ?? '') || isLog(text))
    return { kind: 'document', root: JSON_ROOT, isJson: true };
  if ('source' in (firstHeaderOf(whole) ?? {})) return { kind: 'edges', hasOnlyNodes: false };
  if (extension === 'dtd') return { kind: 'dtd' };
  if (extension === 'mod') return { kind: 'part' };
  // What was surely meant as a document is read as one, so that its fault is reported and it does not just vanish.
  const isMeant =
    DOCUMENT_EXTENSION.test(extension ?? '') ||
    /^(.*\n){0,3}.{0,200}<\?xml\s/.test(whole.slice(0, 2000)) ||
    (text === '' && /^\s*<!--/.test(whole));
  return { kind: isMeant ? 'document' : 'other' };
}
