/**
 * A run that nobody watches. It takes the steps of `run.ts`, but for all threads at once, by the tables of `moves.ts`.
 * If those fill up, `run.ts` takes over from the start of the open document.
 */
import { grown, IntList, rising } from '../../tree/int-list';
import { isElementOrArray, NodeKind } from '../../tree/labels';
import type { Tree, NodeTest } from '../../tree/tree';
import { UNSEEN } from '../compile/alphabet';
import { Candidates } from './candidates';
import type { DownwardAutomaton } from '../theory/downward-automaton';
import { Cell, Column, Fate, Field, movesOf, NONE, OUTSIDE, TooManyMoves, type Moves } from './moves';
import { rootsOf, Run } from './run';

export class QuickRun {
  readonly bytesSkipped = 0;
  private readonly tables: Moves;
  /** By label: twice its column, and one more if it counts as an element. */
  private readonly columns: Int32Array;
  private readonly selected = new IntList();
  private readonly candidates = new Candidates();
  /** Those of the waiting threads of all open nodes, the outermost first. */
  private readonly groups = new IntList();
  /** For each open node, the frame and the end of its parent. */
  private stack: Int32Array = new Int32Array(64);
  private top = 0;
  private row = 0;
  private child = 0;
  private limit = 0;
  private read = 0;
  /** How many of the `roots` have been started on, and what had been read before the last. */
  private started = 0;
  private readBefore = 0;
  private successor?: Run;

  constructor(
    private readonly automaton: DownwardAutomaton,
    private readonly tree: Tree,
    private readonly tests: readonly NodeTest[],
    private readonly roots = rootsOf(tree),
  ) {
    const letters = automaton.alphabet.lettersOf(tree.labels);
    const { kinds } = tree.labels;
    let highest = 0;
    this.columns = new Int32Array(letters.length);
    for (let label = 0; label < letters.length; label++) {
      const isElement = isElementOrArray(kinds[label]);
      const unseen = isElement || kinds[label] === NodeKind.document ? Column.unseenArray : Column.unseenLeaf;
      this.columns[label] =
        letters[label] === UNSEEN
          ? 2 * unseen
          : 2 * (Column.firstLetter + letters[label]) + Number(isElement);
      highest = Math.max(highest, letters[label]);
    }
    this.tables = movesOf(automaton, highest, tests.length);
    if (this.tables.isFull) this.successor = new Run(automaton, tree, tests, undefined, roots);
  }

  get position(): number {
    return this.successor?.position ?? this.child;
  }

  get elementsRead(): number {
    return this.successor ? this.readBefore + this.successor.elementsRead : this.read;
  }

  /** As for `Run`. */
  advance(steps: number): Int32Array | undefined {
    const { selected, successor, roots } = this;
    if (successor) {
      const answers = successor.advance(steps);
      answers?.forEach((node) => selected.push(node));
      return answers && rising(selected.toArray());
    }
    try {
      return this.hurry(steps) ? rising(selected.toArray()) : undefined;
    } catch (error) {
      if (!(error instanceof TooManyMoves)) throw error;
      this.successor = new Run(
        this.automaton,
        this.tree,
        this.tests,
        undefined,
        roots.subarray(this.started - 1),
      );
      return this.advance(steps);
    }
  }

  /** The hot loop, with its state in locals. True once the last document has ended. */
  private hurry(steps: number): boolean {
    const { tables, columns, roots } = this;
    const { label, end } = this.tree;
    const { closings } = tables;
    let { cells, moves } = tables;
    let { stack, top, row, child, limit, read } = this;

    for (let stepsLeft = Math.min(steps, 1 << 29) | 0; stepsLeft > 0; stepsLeft--) {
      let move = 0;
      let column = 0;
      while (child < limit) {
        column = columns[label[child]];
        read += column & 1;
        move = cells[row + (column >> 1)];
        if (move !== Cell.passOver) break;
        child = end[child];
      }

      if (child < limit) {
        if (move === Cell.lookThrough) {
          child++;
          continue;
        }
        if (move === Cell.unknown) {
          tables.fill(row, column >> 1);
          ({ cells, moves } = tables);
          read -= column & 1;
          continue;
        }
      } else if (top > 0) {
        const slot = tables.closing(stack[top - 2], row);
        limit = stack[top - 1];
        top -= 2;
        row = closings[slot + 2];
        if (closings[slot + 3] !== 0) this.regroup(closings[slot + 3]);
        cells = tables.cells;
        if (cells[row + Column.idle] !== 0 && top > 0) child = limit;
        continue;
      } else {
        if (this.started === roots.length) break;
        child = roots[this.started++];
        this.readBefore = read;
        move = tables.start;
        ({ cells, moves } = tables);
      }

      if (moves[move + Field.test] !== NONE) {
        move = this.tested(move, child);
        ({ cells, moves } = tables);
        // A test may read all that is in the node, and the caller wants its pauses all the same.
        stepsLeft -= end[child] - child;
      }
      const binds = moves[move + Field.binds];
      if (binds === Fate.selected) this.selected.push(child);
      else if (binds === Fate.waits) this.groups.push(this.candidates.single(child));
      row = moves[move + Field.row];
      const frame = moves[move + Field.frame];
      if (frame === NONE) {
        if (moves[move + Field.fates] !== 0) this.regroup(moves[move + Field.fates]);
        child = end[child];
      } else {
        if (top === stack.length) stack = this.stack = grown(stack, top + 2);
        stack[top++] = frame;
        stack[top++] = limit;
        limit = end[child];
        // The root of a JSON record stands for its document too, and is then read as the child of that.
        if (frame !== OUTSIDE || child === 0) child++;
      }
      if (cells[row + Column.idle] !== 0) child = limit;
    }

    this.top = top;
    this.row = row;
    this.child = child;
    this.limit = limit;
    this.read = read;
    return top === 0 && this.started === roots.length;
  }

  private tested(first: number, node: number): number {
    const { tables, tests } = this;
    let move = first;
    for (let test; (test = tables.moves[move + Field.test]) !== NONE;)
      move = tables.afterTest(move, tests[test](node));
    return move;
  }

  private regroup(number: number): void {
    const { groups, candidates } = this;
    const fates = this.tables.fates[number];
    const { items } = groups;
    const base = groups.length - fates.length;
    let kept = 0;
    for (let place = 0; place < fates.length; place++) {
      const fate = fates[place];
      const group = items[base + place];
      if (fate < 0) candidates.drainInto(group, fate === Fate.selected ? this.selected : undefined);
      else if (fate === kept) kept++;
      else candidates.join(items[base + fate], group);
      // A group is named by its last cell, so that its candidates stay in order.
      if (fate >= 0) items[base + fate] = group;
    }
    groups.length = base + kept;
  }
}
