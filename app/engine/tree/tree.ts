/**
 * A document as typed arrays in document order over its UTF-8 bytes: no object and no string per node.
 *
 * Node 0 is the document. An element is followed by its namespace declarations and attributes, then by its
 * content, so the subtree of `n` is the range `n ≤ m < end[n]` and skipping it is one array read. Text nodes
 * are never adjacent: CDATA sections and entities do not split them.
 *
 * In JSON, an object or a scalar is an element that is named by its key, and a scalar has one text node, which is
 * empty for `""`. A whole file of JSON Lines is one tree, with a root for each record.
 */
import type { Graph } from './graph';
import { NodeKind, type Labels } from './labels';

/** For each element name, which of its attributes hold an ID and which refer to IDs. */
export type IdRoles = ReadonlyMap<string, ReadonlyMap<string, 'id' | 'reference'>>;

export type NodeTest = (node: number) => boolean;

export interface JsonRecords {
  /** Each is a document of its own. */
  readonly roots: Int32Array;
  /** If the file has several records, the place of each root among them, counted from 1. */
  readonly numbers?: Int32Array;
  /** If only some items of a top-level array were read, the index of each. */
  readonly indices?: Int32Array;
}

export interface Census {
  /** For each label, at least those that stand directly inside it. */
  readonly inside: Set<number>[];
  /** In JSON, the number of values. */
  readonly elements: number;
  /** In JSON, the keys that some object has twice. */
  readonly repeatedKeys?: ReadonlySet<string>;
}

type Computed = 'size' | 'root' | 'kind' | 'name' | 'written' | `leaf${string}` | `children${string}`;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class Tree {
  readonly labels: Labels;
  readonly label: Int32Array;
  readonly end: Int32Array;
  /**
   * Byte ranges. An element's runs from its `<` to past its last `>`; one that came from an entity has the
   * range of the reference, and one from JSON that of its value. A leaf's range is its value: in `source` where it stands there verbatim, and
   * otherwise in `rewritten`, which is marked by storing `~start`.
   */
  readonly start: Int32Array;
  readonly stop: Int32Array;
  /** The file as UTF-8 with `\n` line ends. Documents of one file share it. */
  readonly source: Uint8Array;
  /** Values that differ from their source: with references, CDATA, normalised spaces, or defaulted. */
  readonly rewritten: Uint8Array;
  readonly idRoles: IdRoles;
  /** Whether `idRoles` were inferred from the data, and are declared nowhere. */
  readonly hasInferredIds?: boolean;
  readonly json?: JsonRecords;
  readonly graph?: Graph;
  /** In a part of a stream, where siblings are missing: each node's place among those that count with it. */
  readonly positions?: Float64Array;
  /** If it has been taken already. */
  readonly census?: Census;

  constructor(parts: Omit<Tree, Computed>) {
    this.labels = parts.labels;
    this.label = parts.label;
    this.end = parts.end;
    this.start = parts.start;
    this.stop = parts.stop;
    this.source = parts.source;
    this.rewritten = parts.rewritten;
    this.idRoles = parts.idRoles;
    this.hasInferredIds = parts.hasInferredIds;
    this.json = parts.json;
    this.graph = parts.graph;
    this.positions = parts.positions;
    this.census = parts.census;
  }

  get size(): number {
    return this.end[0];
  }

  /** The root element, or the first JSON value. */
  get root(): number {
    let node = 1;
    while (this.kind(node) > NodeKind.element) node = this.end[node];
    return node;
  }

  kind(node: number): NodeKind {
    return this.labels.kinds[this.label[node]];
  }

  name(node: number): string {
    return this.labels.names[this.label[node]];
  }

  /** The name as forms and paths write it: `title`, `@role`. */
  written(node: number): string {
    return this.labels.written(this.label[node]);
  }

  /** The value of a node that is neither an element nor the document. */
  leafBytes(node: number): Uint8Array {
    const start = this.start[node];
    return start < 0
      ? this.rewritten.subarray(~start, this.stop[node])
      : this.source.subarray(start, this.stop[node]);
  }

  leafText(node: number): string {
    return decoder.decode(this.leafBytes(node));
  }

  /** Everything directly inside a node, attributes and namespace declarations included. */
  *children(node: number): Generator<number> {
    for (let child = node + 1; child < this.end[node]; child = this.end[child]) yield child;
  }

  /** The children, with the items of JSON arrays in place of the arrays. */
  *childrenThroughArrays(node: number): Generator<number> {
    for (let child = node + 1; child < this.end[node];) {
      const isArray = this.kind(child) === NodeKind.array;
      if (!isArray) yield child;
      child = isArray ? child + 1 : this.end[child];
    }
  }
}
