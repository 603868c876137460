/**
 * The part of a streamed document that is in memory, as the columns of a tree: the open nodes, what has just been read,
 * and what the consumer has asked to keep. A reader adds to it as the consumer needs, and now and then the rest is dropped.
 */
import type { Dtd } from '../../schema/dtd/dtd';
import { Labels, NodeKind } from '../../tree/labels';
import { Tree } from '../../tree/tree';
import { Need } from '../xml/kernel/protocol';
import { ByteBuffer } from './buffers';
import { inMegabytes, limits } from './limits';
import { NodeList, OPEN, Picks } from './node-list';
import { PlaceCounter } from './places';

export interface Consumer {
  /** Reads the nodes that are new, and says what it wants next by `Window.ask`. */
  advance(): void;
  /** Gives out what it has found, and picks the nodes that it still wants. */
  keep(picks: Picks): void;
  /** Each node now has the number that `moved` has at its old one. */
  renumber(moved: Int32Array): void;
}

const NODE_BYTES = 40;
/** JSON may have a new key in each member, so the labels are dropped too once there are this many. */
const MOST_LABELS = 50_000;

export class Window extends NodeList {
  readonly places = new PlaceCounter();
  /** That of the open document, once its root has started. */
  dtd?: Dtd;
  /** How many documents have begun. */
  documents = 0;
  readonly skipped = { elements: 0, bytes: 0 };
  /** The elements that were not skipped, and the bytes that are no longer here. */
  elements = 0;
  bytesDropped = 0;
  need = Need.tag;
  /** For a need that lasts to the end of an open node, the depth of that node. */
  level = 0;
  /** Without this, a reader may leave text nodes out, or give parts of them. */
  needsText = true;
  /** So many more bytes than usual are read before the consumer has to give out what it has found. */
  slack = 0;

  /** The open nodes, from the document down. */
  private readonly spine: number[] = [];
  /** For those whose start has been dropped, its line. */
  private readonly lines: number[] = [];
  /** By label: a length, and then the depth, the parent's serial and the count so far, for each open node that has such children. */
  private counters: number[][] = [];
  private serials = 0;
  private kept = 0;
  private live?: Tree;

  constructor(
    isJson: boolean,
    private readonly consumer: Consumer,
  ) {
    super(new Labels(), isJson, new ByteBuffer(), new ByteBuffer());
  }

  /** A view for tests on nodes that have closed. It is a new one whenever what it shows has moved. */
  get tree(): Tree {
    const { live, label, source, rewritten } = this;
    const isCurrent =
      live?.label === label && live.source === source.whole && live.rewritten === rewritten.whole;
    return isCurrent ? live : (this.live = this.asTree(source.whole, rewritten.whole));
  }

  /** Whether the root has started, and so the DTD is known. */
  get hasRoot(): boolean {
    return (
      this.spine.length !== 1 ||
      (this.labels.kinds[this.label[this.count - 1]] <= NodeKind.namespace && this.count > 1)
    );
  }

  get hasEnded(): boolean {
    return this.spine.length === 0;
  }

  lineAt(depth: number): number | undefined {
    return this.lines[depth];
  }

  consume(): void {
    this.need = Need.nothing;
    this.level = 0;
    if (this.count > 0) this.consumer.advance();
    else this.need = Need.tag;
  }

  /** Of the needs that are told during one `advance`, the reader meets the greatest until the first of them ends. */
  ask(need: Need, level: number): void {
    if (need < this.need) this.need = need;
    if (level > this.level) this.level = level;
  }

  /** The document before it has been closed. */
  beginDocument(start: number): void {
    this.consume();
    this.count = 0;
    this.live = undefined;
    this.documents++;
    this.add(0, start, start);
  }

  /** Without a `size`, which counts the node and all inside it, the node is open. */
  add(label: number, start: number, stop: number, size?: number): void {
    const node = this.extend();
    let parent = node - 1;
    while (parent > 0 && this.end[parent] <= node) parent = this.parent[parent];
    this.label[node] = label;
    this.end[node] = size === undefined ? OPEN : node + size;
    this.start[node] = start;
    this.stop[node] = stop;
    this.parent[node] = parent;
    this.depth[node] = node > 0 ? this.depth[parent] + 1 : 0;
    this.serial[node] = this.serials++;
    this.position[node] =
      node > 0 ? this.countAmongSiblings(label, this.depth[node], this.serial[parent]) : 1;
    if (size === undefined) this.spine.push(node);
    if (node > 0 && this.labels.kinds[label] <= NodeKind.element) this.elements++;
  }

  /** Closes the innermost open node. Some nodes inside it may be yet to come. */
  close(stop: number, end = this.count): void {
    const node = this.spine.pop() as number;
    this.end[node] = end;
    this.stop[node] = stop;
    if (this.lines.length > this.spine.length) this.lines.pop();
  }

  /**
   * Drops what nobody wants, once there is as much of it as was kept the last time. The reader still needs the source and the rewritten values from these
   * offsets on. Gives how far each of the two has moved.
   */
  tidy(sourceFrom: number, rewrittenFrom: number): [source: number, rewritten: number] | undefined {
    const due = Math.min(2 * this.kept, Math.max(limits.heldBytes, 1.125 * this.kept)) + limits.windowBytes;
    if (this.size < due + this.slack || this.spine.length < (this.documents > 1 ? 1 : 2)) return undefined;
    const picks = new Picks(this);
    this.consumer.keep(picks);
    picks.add(this.spine[this.spine.length - 1], false);
    const { source, places, lines, spine } = this;
    while (lines.length < spine.length)
      lines.push(places.at(source.bytes, this.start[spine[lines.length]]).line);
    const place = places.at(source.bytes, sourceFrom);
    const before = [source.length, this.rewritten.length];
    const labels = this.isJson && this.labels.size > MOST_LABELS ? new Labels() : this.labels;
    if (labels !== this.labels) this.counters = this.counters.slice(0, 1);
    const moved = this.copyTo(this, picks, labels, [sourceFrom, rewrittenFrom]);

    const dropped = before[0] - source.length;
    places.restart(sourceFrom - dropped, place);
    spine.forEach((node, depth) => (spine[depth] = moved[node]));
    this.bytesDropped += dropped;
    this.kept = this.size;
    this.live = undefined;
    this.consumer.renumber(moved);
    if (this.kept > limits.heldBytes) throw new Error(this.whyHeld(picks));
    return [dropped, before[1] - this.rewritten.length];
  }

  private get size(): number {
    return this.source.length + this.rewritten.length + NODE_BYTES * this.count;
  }

  private whyHeld({ largest }: Picks): string {
    const what =
      largest === undefined ? 'nodes that wait for a decision' : `${largest || 'the document'}, for its text`;
    return `This query cannot be streamed on: it holds more than ${inMegabytes(limits.heldBytes)} of ${what}. Test and show smaller parts.`;
  }

  /** As in paths, the items of an array count together, and its members not at all. */
  private countAmongSiblings(label: number, depth: number, parent: number): number {
    if (this.isJson && this.labels.roles[label] !== 'item') return 1;
    const counter = (this.counters[this.isJson ? 0 : label] ??= [1]);
    let top = counter[0];
    while (top > 1 && counter[top - 3] >= depth && counter[top - 2] !== parent) top -= 3;
    if (top === 1 || counter[top - 2] !== parent) {
      counter[top++] = depth;
      counter[top++] = parent;
      counter[top++] = 0;
    }
    counter[0] = top;
    return ++counter[top - 1];
  }
}
