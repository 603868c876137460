/** What a tree says of the JSON that it was read from: types, records and the text of values. */
import { firstIndex } from './int-list';
import { NodeKind } from './labels';
import { Tree } from './tree';
import { nodeValue } from './values';

export type JsonType = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];

/** By the first byte. */
const TYPES = new Array<JsonType>(128).fill('number');
for (const [first, type] of [
  ['{', 'object'],
  ['[', 'array'],
  ['"', 'string'],
  ['t', 'boolean'],
  ['f', 'boolean'],
  ['n', 'null'],
] as const)
  TYPES[first.charCodeAt(0)] = type;

/** An escaped backslash is matched too, so that a u after it is left alone. */
const UNIT_ESCAPES = /(?:\\u[\da-fA-F]{4})+|\\\\/g;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A scalar's text node stands for the same value as its element. */
export const valueNodeOf = (tree: Tree, node: number): number =>
  tree.kind(node) === NodeKind.text ? node - 1 : node;

export const jsonTypeOf = (tree: Tree, node: number): JsonType =>
  TYPES[tree.source[tree.start[valueNodeOf(tree, node)]]];

export const isContainer = (type: JsonType): boolean => type === 'object' || type === 'array';

/** Its text is its scalars run together, which must not pass for a number. */
export const isJsonContainer = (tree: Tree, node: number): boolean =>
  tree.json !== undefined && isContainer(jsonTypeOf(tree, node));

/** A value as it is written, less the space between its tokens and with no needless `\u` escapes. With `atLeast`, it may stop early, after more than that. */
export function jsonText(tree: Tree, node: number, atLeast = Infinity): string {
  const { source } = tree;
  const value = valueNodeOf(tree, node);
  const stop = tree.stop[value];
  // A UTF-16 unit takes at most six bytes.
  const bytes = new Uint8Array(Math.min(stop - tree.start[value], 6 * (atLeast + 3)));
  let [length, isInString, isEscaped] = [0, false, false];
  for (let at = tree.start[value]; at < stop && length < bytes.length; at++) {
    const byte = source[at];
    if (byte === QUOTE && !isEscaped) isInString = !isInString;
    isEscaped = byte === BACKSLASH && !isEscaped;
    if (isInString || byte > SPACE) bytes[length++] = byte;
  }
  const text = decoder.decode(bytes.subarray(0, length));
  return text.replace(UNIT_ESCAPES, (escapes) => JSON.stringify(JSON.parse(`"${escapes}"`)).slice(1, -1));
}

/** What stands for a node in answers and tables: its normalised text, the JSON of a container, or a graph's label. */
export function shownValue(tree: Tree, node: number, atLeast?: number): string {
  if (tree.graph) return tree.name(node);
  return isJsonContainer(tree, node) ? jsonText(tree, node, atLeast) : nodeValue(tree, node, atLeast);
}

/** A node's name as it is written, or the key that it lies under. A record has none. */
export const keyOf = (tree: Tree, node: number): string =>
  tree.labels.shown(tree.label[node]) === tree.written(node) ? tree.name(node) : '';

export const documentCount = (tree: Tree): number => tree.json?.roots.length ?? 1;

/** The place in `roots` of the record that a node is in. */
export function recordOf({ json }: Tree, node: number): number {
  return json ? firstIndex(json.roots.length, (record) => json.roots[record] > node) - 1 : 0;
}

/** Which record of its file a node is in, counted from 1, if the file has several. */
export const recordNumberOf = (tree: Tree, node: number): number | undefined =>
  tree.json?.numbers?.[recordOf(tree, node)];

/** One record as a tree of its own. */
export function recordTree(tree: Tree, record: number): Tree {
  const { roots, numbers } = tree.json ?? {};
  if (!roots || !numbers) return tree;
  const root = roots[record];
  const [label, end, start, stop] = [tree.label, tree.end, tree.start, tree.stop].map((column) =>
    column.slice(root - 1, tree.end[root]),
  );
  for (let node = 1; node < end.length; node++) end[node] -= root - 1;
  [label[0], end[0], start[0], stop[0]] = [tree.label[0], end.length, start[1], stop[1]];
  const json = { roots: Int32Array.of(1), numbers: numbers.slice(record, record + 1) };
  return new Tree({ ...tree, label, end, start, stop, json, census: undefined });
}

/** The name of a node's document: that of its file, with `#N` for the Nth of several records. */
export const documentName = (file: string, record: number | undefined): string =>
  record === undefined ? file : `${file}#${record}`;
