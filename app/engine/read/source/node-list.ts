/** Nodes in document order with their bytes, of which any that have their ancestors with them can be copied out. */
import { isInTag, NodeKind, type Labels } from '../../tree/labels';
import { isNilLabel } from '../../tree/missing';
import { Tree } from '../../tree/tree';
import { ByteBuffer } from './buffers';

/** The `end` of a node that has not closed. */
export const OPEN = 2 ** 31 - 1;

const [BARE, WHOLE] = [1, 2];
const NO_ID_ROLES = new Map();

export class Picks {
  readonly marks: Uint8Array;
  /** The name of the outermost open node that was picked whole. */
  largest?: string;

  /** With `keepsNil`, an element comes with the attribute that says that it is nil. */
  constructor(
    private readonly nodes: NodeList,
    readonly keepsNil = true,
  ) {
    this.marks = new Uint8Array(nodes.count);
  }

  /** Its ancestors come with it. */
  add(node: number, isWhole: boolean): void {
    const { marks, nodes } = this;
    for (let above = node; above >= 0 && marks[above] === 0; above = nodes.parent[above]) marks[above] = BARE;
    if (isWhole) marks[node] = WHOLE;
    if (isWhole && nodes.end[node] === OPEN) this.largest ??= nodes.labels.written(nodes.label[node]);
  }
}

function longer<Column extends Int32Array | Float64Array>(column: Column, length: number): Column {
  const larger = new (column.constructor as new (length: number) => Column)(length);
  larger.set(column);
  return larger;
}

export class NodeList {
  count = 0;
  /** These four are as in a tree. */
  label = new Int32Array(0);
  end = new Int32Array(0);
  start = new Int32Array(0);
  stop = new Int32Array(0);
  parent = new Int32Array(0);
  depth = new Int32Array(0);
  /** A node's place among its siblings, and among all the nodes that were read. */
  position = new Float64Array(0);
  serial = new Float64Array(0);
  private moved = new Int32Array(0);

  constructor(
    public labels: Labels,
    readonly isJson: boolean,
    readonly source: ByteBuffer,
    readonly rewritten: ByteBuffer,
  ) {}

  /** The picked nodes as a tree of their own, in which the open ones have closed. `record` is which of several it is. */
  extract(picks: Picks, record?: number): { tree: Tree; moved: Int32Array; serials: Float64Array } {
    const copy = new NodeList(this.labels, this.isJson, new ByteBuffer(), new ByteBuffer());
    const moved = this.copyTo(copy, picks, this.labels);
    return {
      tree: copy.asTree(copy.source.bytes, copy.rewritten.bytes, record),
      moved,
      serials: copy.serial,
    };
  }

  protected asTree(source: Uint8Array, rewritten: Uint8Array, record?: number): Tree {
    const { labels, label, end, start, stop, position: positions } = this;
    const json = this.isJson
      ? { roots: Int32Array.of(1), numbers: record ? Int32Array.of(record) : undefined }
      : undefined;
    return new Tree({
      labels,
      label,
      end,
      start,
      stop,
      source,
      rewritten,
      idRoles: NO_ID_ROLES,
      json,
      positions,
    });
  }

  /** Gives the number of a further node. */
  protected extend(): number {
    if (this.count === this.label.length) this.reserve(Math.max(1024, 2 * this.count));
    return this.count++;
  }

  /**
   * Gives the new number of each node, valid until the next copy. With `tails`, the target is this list itself, and also keeps its source and its
   * rewritten values from those offsets on. Nothing moves towards the end, so nothing is overwritten before it is read.
   */
  protected copyTo(
    target: NodeList,
    { marks, keepsNil }: Picks,
    labels: Labels,
    tails?: readonly [number, number],
  ): Int32Array {
    const { count, label, end, start, stop, parent, depth, position, serial } = this;
    const { kinds, names, roles, uris } = this.labels;
    const moved = this.renumbering(marks, keepsNil);

    const [source, rewritten] = [
      new Mover(this.source, target.source),
      new Mover(this.rewritten, target.rewritten),
    ];
    if (labels !== this.labels)
      for (const kind of [NodeKind.document, NodeKind.text]) labels.intern(kind, '');
    target.reserve(moved[count]);
    for (let node = 0; node < count; node++) {
      if (marks[node] === 0) continue;
      const to = moved[node];
      const own = label[node];
      const isOpen = end[node] === OPEN;
      const isRewritten = start[node] < 0;
      const from = isRewritten ? ~start[node] : start[node];
      // A JSON value is told by its first byte.
      const isWhole = marks[node] === WHOLE || kinds[own] > NodeKind.element;
      const until = !isWhole ? from + Number(this.isJson && node > 0) : isOpen ? source.length : stop[node];
      const shift = (isRewritten ? rewritten : source).keep(from, until);
      target.start[to] = isRewritten ? ~(from - shift) : from - shift;
      target.stop[to] = until - shift;
      target.label[to] =
        labels === this.labels ? own : labels.intern(kinds[own], names[own], roles[own], uris[own]);
      target.end[to] = isOpen && tails ? OPEN : moved[Math.min(end[node], count)];
      target.parent[to] = node > 0 ? moved[parent[node]] : -1;
      target.depth[to] = depth[node];
      target.position[to] = position[node];
      target.serial[to] = serial[node];
    }
    if (tails) [source, rewritten].forEach((bytes, at) => bytes.keep(tails[at], bytes.length));
    target.count = moved[count];
    target.labels = labels;
    return moved;
  }

  /** Marks what comes with the picked nodes, and gives the new number of each node. */
  private renumbering(marks: Uint8Array, keepsNil: boolean): Int32Array {
    const { count, label, end, parent, labels } = this;
    if (this.moved.length <= count) this.moved = new Int32Array(label.length + 1);
    const { moved } = this;
    for (let node = 0, wholeUntil = 0, kept = 0; node < count; node++) {
      if (node < wholeUntil) marks[node] = WHOLE;
      else if (marks[node] === WHOLE) wholeUntil = end[node];
      else if (isInTag(labels.kinds[label[node]]) && marks[parent[node]] !== 0) {
        // An element comes with its namespace declarations.
        if (labels.kinds[label[node]] === NodeKind.namespace || (keepsNil && isNilLabel(labels, label[node])))
          marks[node] = WHOLE;
      }
      if (marks[node] !== 0) kept++;
      moved[node + 1] = kept;
    }
    return moved;
  }

  private reserve(length: number): void {
    if (length <= this.label.length) return;
    for (const column of ['label', 'end', 'start', 'stop', 'parent', 'depth'] as const)
      this[column] = longer(this[column], length);
    for (const column of ['position', 'serial'] as const) this[column] = longer(this[column], length);
  }
}

/** Moves ranges of bytes, whose starts rise, to the start of a buffer that may be their own. */
class Mover {
  readonly length: number;
  private readonly bytes: Uint8Array;
  private movedUntil = 0;
  private shift = 0;

  constructor(
    from: ByteBuffer,
    private readonly to: ByteBuffer,
  ) {
    this.bytes = from.bytes;
    this.length = from.length;
    to.length = 0;
  }

  /** Gives how far the range has moved. */
  keep(from: number, until: number): number {
    if (from > this.movedUntil) {
      this.shift += from - this.movedUntil;
      this.movedUntil = from;
    }
    if (until > this.movedUntil) {
      this.to.appendRange(this.bytes, this.movedUntil, until);
      this.movedUntil = until;
    }
    return this.shift;
  }
}
