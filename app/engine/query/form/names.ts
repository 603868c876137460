/** What the name of a row matches. Version 1 goes by the written name alone; version 2 knows namespaces. */
import { NodeKind, type Labels } from '../../tree/labels';
import { fitsName, type LabelTest } from '../path-query';
import { bareName, isAttribute, type Dialect } from './form';

export type NameTest = Pick<LabelTest, 'nodeKind' | 'name' | 'localName' | 'uri'>;

const EXPANDED = /^Q\{([^{}]*)\}(.+)$/;

/** Without a prefix or a namespace. The @ of an attribute stays. */
export const localPart = (name: string): string => name.replace(/^(@?)(?:Q\{[^{}]*\}|[^:]*:)(?=.)/, '$1');

/** Over XML. Over JSON a name is always the key. */
export function nameTestOf(name: string, { version, namespaces = {} }: Dialect): NameTest {
  const nodeKind = isAttribute(name) ? NodeKind.attribute : NodeKind.element;
  const bare = bareName(name);
  if (bare === '*') return { nodeKind };
  if (version === 1) return { nodeKind, name: bare };
  const [, uri, local] = EXPANDED.exec(bare) ?? [];
  if (local) return { nodeKind, localName: local, uri };
  const prefix = bare.slice(0, Math.max(0, bare.indexOf(':')));
  const localName = localPart(bare);
  if (prefix === '*') return { nodeKind, localName };
  // An attribute with no prefix is in no namespace.
  const isListed = Object.hasOwn(namespaces, prefix) && (prefix !== '' || !isAttribute(name));
  return isListed ? { nodeKind, localName, uri: namespaces[prefix] } : { nodeKind, name: bare };
}

/** For each label, 1 if its nodes have the row's name. */
export function labelsNamed(name: string, dialect: Dialect, labels: Labels): Uint8Array {
  const test = nameTestOf(name, dialect);
  const { kinds, names, roles, uris } = labels;
  const fits = new Uint8Array(kinds.length);
  for (let label = 0; label < kinds.length; label++) {
    const isNamed = roles[label]
      ? kinds[label] === NodeKind.element && (name === '*' || name === names[label])
      : kinds[label] === test.nodeKind &&
        fitsName(test, names[label]) &&
        (test.uri ?? uris[label]) === uris[label];
    if (isNamed) fits[label] = 1;
  }
  return fits;
}

/** Whether a row's name may cover one that is written so, in a DTD, which knows no namespaces. */
export function mayCover(rowName: string, written: string, dialect: Dialect): boolean {
  return (
    isAttribute(rowName) === isAttribute(written) && fitsName(nameTestOf(rowName, dialect), bareName(written))
  );
}
