/** Segments as bytes. `docs/stored-formats.md` describes the format. */
import type { JsonType } from '../../tree/json';
import type { NodeKind } from '../../tree/labels';
import { ByteWriter, type ByteReader } from './bytes';
import type { IndexNode, Segment } from './segment';
import type { Buckets, Summary } from './summary';

const TYPES: readonly JsonType[] = ['string', 'number', 'boolean', 'null'];
const ROLES = [undefined, 'member', 'item', 'root'] as const;

function writeBuckets(out: ByteWriter, { count, shift, entries }: Buckets): void {
  out.number(count);
  out.number(shift);
  out.bytes(entries);
}

const readBuckets = (from: ByteReader): Buckets => ({
  count: from.number(),
  shift: from.number(),
  entries: from.bytes(),
});

function writeSummary(out: ByteWriter, { types, texts, words, numbers }: Summary): void {
  out.list(types, (type) => out.number(TYPES.indexOf(type)));
  out.optional(texts, ({ letters, mostWords, buckets }) => {
    out.number(letters);
    out.number(mostWords);
    writeBuckets(out, buckets);
  });
  out.optional(words, (buckets) => writeBuckets(out, buckets));
  out.optional(numbers, ({ bounds, mostWords, buckets }) => {
    out.text(bounds.join());
    out.number(mostWords);
    writeBuckets(out, buckets);
  });
}

const readSummary = (from: ByteReader): Summary => ({
  types: from.list(() => TYPES[from.number()]),
  texts: from.optional(() => ({
    letters: from.number(),
    mostWords: from.number(),
    buckets: readBuckets(from),
  })),
  words: from.optional(() => readBuckets(from)),
  numbers: from.optional(() => ({
    bounds: from.text().split(',').map(Number),
    mostWords: from.number(),
    buckets: readBuckets(from),
  })),
});

function writeNode(out: ByteWriter, node: IndexNode): void {
  for (const number of [node.parent + 1, node.kind + 1, ROLES.indexOf(node.role)]) out.number(number);
  // As JSON, a key keeps half a surrogate pair.
  out.optional(node.name, (name) => out.text(JSON.stringify(name)));
  for (const set of [node.units, node.composite]) out.optional(set, (bytes) => out.bytes(bytes));
  for (const summary of [node.names, node.summary]) out.optional(summary, (each) => writeSummary(out, each));
  out.optional(node.values, (values) =>
    out.list(values, ({ type, text, units }) => {
      out.number(TYPES.indexOf(type));
      out.text(text);
      out.bytes(units);
    }),
  );
}

const readNode = (from: ByteReader): IndexNode => ({
  parent: from.number() - 1,
  kind: (from.number() - 1) as NodeKind,
  role: ROLES[from.number()],
  name: from.optional(() => JSON.parse(from.text()) as string),
  units: from.optional(() => from.bytes()),
  composite: from.optional(() => from.bytes()),
  names: from.optional(() => readSummary(from)),
  summary: from.optional(() => readSummary(from)),
  values: from.optional(() =>
    from.list(() => ({ type: TYPES[from.number()], text: from.text(), units: from.bytes() })),
  ),
});

/** How much room these nodes take when they are stored. */
export function nodesBytes(nodes: readonly IndexNode[]): number {
  const out = new ByteWriter();
  for (const node of nodes) writeNode(out, node);
  return out.length;
}

export function writeSegment(
  out: ByteWriter,
  { first, size, bytes, nodes, unindexed, items }: Segment,
): void {
  for (const number of [first, size, bytes]) out.number(number);
  out.list(nodes, (node) => writeNode(out, node));
  for (const set of [unindexed, items]) out.bytes(set);
}

export const readSegment = (from: ByteReader): Segment => ({
  first: from.number(),
  size: from.number(),
  bytes: from.number(),
  nodes: from.list(() => readNode(from)),
  unindexed: from.bytes(),
  items: from.bytes(),
});
