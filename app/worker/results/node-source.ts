import { placeAt } from '../../engine/read';
import { escapeAttribute } from '../../engine/tree/escape';
import { isJsonContainer } from '../../engine/tree/json';
import type { Graph } from '../../engine/tree/graph';
import { NodeKind } from '../../engine/tree/labels';
import { lineageOf, pathOf, sourceOffset } from '../../engine/tree/paths';
import { nodeValue } from '../../engine/tree/values';
import type { LoadedDocument } from '../sources/catalog';

export interface NodeSource {
  readonly path: string;
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** The start of the node as it is written, without the indentation that its lines share. */
  readonly source: string;
  /** The names from the root down to it, as rows write them. For text, they end at its element. */
  readonly names: readonly string[];
  /** The value of the last of those, if it is no object or array and short enough to be typed. */
  readonly value?: string;
}

const SHOWN_BYTES = 4000;
const LONGEST_VALUE = 200;

const MOST_EDGES = 100;

/** A node of an edge list is written nowhere but in its edges. */
function edgesAt({ names, labelNames, leaving, entering }: Graph, node: number): string {
  return [leaving, entering]
    .flatMap(({ first, labels, ends }, side) => {
      const count = first[node + 1] - first[node];
      const lines = Array.from({ length: Math.min(count, MOST_EDGES) }, (_, offset) => {
        const [label, other] = [labelNames[labels[first[node] + offset]], names[ends[first[node] + offset]]];
        return side === 0 ? `${names[node]} –${label}→ ${other}` : `${other} –${label}→ ${names[node]}`;
      });
      return count > MOST_EDGES ? [...lines, `and ${count - MOST_EDGES} more`] : lines;
    })
    .join('\n');
}

export function nodeSource({ tree, path: file }: LoadedDocument, node: number): NodeSource {
  if (tree.graph) return { path: pathOf(tree, node), file, source: edgesAt(tree.graph, node), names: [] };
  const offset = sourceOffset(tree, node);
  const { line, column } = placeAt(tree.source, offset);
  const isLeaf = tree.kind(node) > NodeKind.element;
  const bytes = isLeaf ? tree.leafBytes(node) : tree.source.subarray(offset, tree.stop[node]);
  // Decoding as a stream drops a character that the cut has split.
  const text = new TextDecoder().decode(bytes.subarray(0, SHOWN_BYTES), { stream: true });
  const written =
    tree.kind(node) === NodeKind.attribute
      ? `${tree.name(node)}="${escapeAttribute(text)}"`
      : text.replace(new RegExp(`\\n[ \\t]{0,${column - 1}}`, 'g'), '\n');
  const named = lineageOf(tree, node).filter(
    // The items of an array have its name, so it stands for them only where the way ends at it.
    (each) => tree.kind(each) <= NodeKind.attribute && (tree.kind(each) !== NodeKind.array || each === node),
  );
  const isRecord = isJsonContainer(tree, node);
  const value = nodeValue(tree, named.at(-1) ?? node, LONGEST_VALUE);
  return {
    names: named.map((each) => tree.written(each)),
    value: !isRecord && value.length <= LONGEST_VALUE ? value : undefined,
    path: pathOf(tree, node),
    file,
    line,
    column,
    source: bytes.length > SHOWN_BYTES ? `${written}…` : written,
  };
}
