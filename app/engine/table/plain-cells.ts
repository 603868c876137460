/**
 * Reads the cells of one column that are empty or have one short text, as nearly all are. It is a class, since a stream makes
 * a table for each few lines, and the same loop in a closure would be compiled again and again.
 */
import type { Reach } from '../evaluate/matching/reach';
import type { Row } from '../query/form/form';
import { jsonTypeOf } from '../tree/json';
import type { Tree } from '../tree/tree';
import { commonType, NO_TYPE } from './cells';
import { NO_SLOT, type RecordCells } from './record-cells';
import { shortValuesOf, type ShortValues } from './short-values';
import type { Cell } from './table';

/** For each line of a table: its document, and the slot of its record; or if it is spread, that of the column. */
export interface Lines {
  readonly cellsIn: readonly RecordCells[];
  readonly documents: Int32Array;
  readonly slots: Int32Array;
  readonly isSpread: boolean;
}

/** The column in one document. */
interface Ground {
  readonly document: number;
  readonly tree: Tree;
  readonly nodes: Int32Array;
  readonly values: ShortValues;
  /** From the slot of a line to that of its cell. Without them, no cell is plain. */
  readonly descent: readonly Reach[] | undefined;
}

const SEVERAL = -2;

/** The one slot that the reaches lead to, or `NO_SLOT`, or `SEVERAL`. */
function descend(reaches: readonly Reach[], from: number): number {
  let slot = from;
  for (let depth = 0; depth < reaches.length; depth++) {
    const { first, last } = reaches[depth];
    const count = last[slot] - first[slot];
    if (count !== 1) return count === 0 ? NO_SLOT : SEVERAL;
    slot = first[slot];
  }
  return slot;
}

export class PlainCells {
  /** That of the values which `fill` has read. */
  jsonType = NO_TYPE;
  private ground?: Ground;

  constructor(
    private readonly lines: Lines,
    private readonly row: Row,
    private readonly column: number,
  ) {}

  /** Its text, which may be empty. Null if the cell is not plain. */
  at(line: number): string | undefined | null {
    const { nodes, values, descent } = this.groundAt(line);
    const slot = descent ? descend(descent, this.lines.slots[line]) : SEVERAL;
    if (slot < 0) return slot === SEVERAL ? null : undefined;
    return values.of(nodes[slot]) ?? null;
  }

  /** Goes on for as long as the cells are plain and of one document, and gives the first line that it has left. */
  fill(into: Cell[], from: number, to: number): number {
    return this.fillFrom(this.groundAt(from), into, from, to);
  }

  private fillFrom(
    { document, tree, nodes, values, descent }: Ground,
    into: Cell[],
    from: number,
    to: number,
  ): number {
    const { documents, slots } = this.lines;
    const isJson = tree.json !== undefined;
    let line = from;
    for (; descent && line < to && documents[line] === document; line++) {
      const slot = descend(descent, slots[line]);
      if (slot === NO_SLOT) continue;
      const value = slot === SEVERAL ? undefined : values.of(nodes[slot]);
      if (value === undefined) break;
      into[line] = value || undefined;
      const type = isJson ? jsonTypeOf(tree, nodes[slot]) : 'string';
      if (type !== this.jsonType) this.jsonType = commonType(this.jsonType, type);
    }
    return line;
  }

  private groundAt(line: number): Ground {
    const { cellsIn, documents, isSpread } = this.lines;
    const document = documents[line];
    if (this.ground?.document === document) return this.ground;
    const { tree, nodes } = cellsIn[document].reachOf(this.row);
    const descent = isSpread ? [] : cellsIn[document].descentTo(this.column);
    return (this.ground = { document, tree, nodes, values: shortValuesOf(tree), descent });
  }
}
