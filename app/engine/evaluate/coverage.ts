/** Which nodes of one tree a run has read, a bit for each. The figures and the maps on screen are counted from it. */
import { bitsOf, countEither, nextBit, setBit, setRange, type Bits } from '../bits';
import { remembered } from '../cached';
import { isElementOrArray } from '../tree/labels';
import type { Tree } from '../tree/tree';

const elementsOf = remembered(({ label, labels, size }: Tree) => {
  const counts = Uint8Array.from(labels.kinds, (kind) => Number(isElementOrArray(kind)));
  const elements = bitsOf(size);
  for (let node = 0; node < size; node++) elements[node >> 5] |= counts[label[node]] << node;
  return elements;
});

export class Coverage {
  /** The engine looked at the name. */
  readonly named: Bits;
  /** It went past the name, to test the node, mark it or read inside it. */
  readonly examined: Bits;
  /** A text test or an aggregate read it. */
  private scanned?: Bits;
  /** The elements whose names only the aggregates looked at. */
  private elementsAdded = 0;
  /** The range that was scanned last. Tests on nodes that nest would mark the same range again and again. */
  private from = 0;
  private to = 0;

  constructor(readonly tree: Tree) {
    [this.named, this.examined] = [bitsOf(tree.size), bitsOf(tree.size)];
  }

  look(node: number, isExamined: boolean): void {
    setBit(this.named, node);
    if (isExamined) setBit(this.examined, node);
  }

  scan(from: number, to: number): void {
    if (from >= to || (from >= this.from && to <= this.to)) return;
    this.from = from;
    this.to = to;
    setRange((this.scanned ??= bitsOf(this.tree.size)), from, to);
  }

  /** Whether more than its name was read of any node in the range. */
  examinedAny(from: number, to: number): boolean {
    return [this.examined, this.scanned].some((nodes) => nodes && nextBit(nodes, from, to) < to);
  }

  /** Of the elements in a range, the share that was read. With no element, the range is read if any of it was. */
  shareRead(from: number, to: number): number {
    const { named, scanned = named } = this;
    const first = Math.min(nextBit(named, from, to), scanned === named ? to : nextBit(scanned, from, to));
    if (first === to) return 0;
    const elements = elementsOf(this.tree);
    const all = countEither(elements, elements, elements, from, to);
    return all > 0 ? countEither(elements, named, scanned, first, to) / all : 1;
  }

  /** Adds what the aggregates have read. */
  include({ named, examined, scanned }: Coverage): void {
    this.elementsAdded += this.elementsUnnamed(named);
    const own = scanned && (this.scanned ??= bitsOf(this.tree.size));
    for (let word = 0; word < named.length; word++) {
      this.named[word] |= named[word];
      this.examined[word] |= examined[word];
      if (own) own[word] |= scanned[word];
    }
  }

  /** Those that only a text test or an aggregate has read, which the engine's own count leaves out. */
  get furtherElements(): number {
    return this.elementsAdded + (this.scanned ? this.elementsUnnamed(this.scanned) : 0);
  }

  private elementsUnnamed(nodes: Bits): number {
    const unnamed = nodes.map((word, at) => word & ~this.named[at]);
    return countEither(elementsOf(this.tree), unnamed, unnamed, 0, this.tree.size);
  }
}
