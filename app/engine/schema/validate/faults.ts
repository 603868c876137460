/** What validation finds. Faults have byte offsets, so that lines are counted once, and only for those shown. */
import type { Place, Problem } from '../../problem';

export interface Fault {
  /** In the tree's `source`. */
  readonly offset: number;
  readonly message: string;
  /** The offset of what it repeats. */
  readonly first?: number;
}

/** The line and column of an offset. It is asked in order, so that it can count in one pass. */
export type PlaceOf = (offset: number) => Omit<Place, 'file'>;

export function problemsOf(faults: readonly Fault[], file: string, placeOf: PlaceOf): Problem[] {
  const offsets = faults.flatMap(({ offset, first }) => [offset, first ?? offset]).sort((a, b) => a - b);
  const places = new Map(offsets.map((offset) => [offset, placeOf(offset)]));
  const at = (offset: number) => places.get(offset) as ReturnType<PlaceOf>;
  return faults.map(({ offset, first, message }) => ({
    file,
    ...at(offset),
    message: first === undefined ? message : `${message} Its first use is on line ${at(first).line}.`,
  }));
}

export interface DeclarationFault {
  /** Absent if the declaration was derived, not read. */
  readonly place: Place | undefined;
  readonly message: string;
}

export type FaultKind =
  | 'root'
  | 'undeclared-element'
  | 'child'
  | 'early-end'
  | 'text'
  | 'not-empty'
  | 'absent-attribute'
  | 'undeclared-attribute'
  | 'value'
  | 'repeated-id'
  | 'entity'
  | 'dangling-reference';

/** Which rule a fault breaks, and where in the tree. */
export interface Site {
  readonly kind: FaultKind;
  /** The element whose declaration is broken. */
  readonly element: number;
  /** The child or attribute at fault; else the element again. */
  readonly node: number;
  /** Of the attribute that is absent. */
  readonly name?: string;
}

/** Takes faults as they are found, and decides which are worth putting into words. */
export interface FaultSink {
  add(describe: () => Fault, site?: Site): void;
}

/** Keeps the first few of a series and counts the rest, which are never put into words. */
export class Tally<Item = Fault> {
  readonly kept: Item[] = [];
  total = 0;

  constructor(private readonly most: number) {}

  add(describe: () => Item): void {
    if (this.total++ < this.most) this.kept.push(describe());
  }

  addAll(other: Tally<Item>): void {
    for (const item of other.kept) this.add(() => item);
    this.total += other.total - other.kept.length;
  }
}
