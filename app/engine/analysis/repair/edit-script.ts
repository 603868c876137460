/**
 * The fewest insertions and deletions that make a sequence of children fit a content model: shortest paths through one
 * copy of the automaton for each child. It runs on the points of the model, so it needs no determinisation. Of equally
 * short scripts, it takes the one that deletes least, and then the one that inserts the smallest elements.
 */
import type { ContentAutomaton, Point } from '../../schema/content/automaton';

export type ChildEdit =
  | { readonly kind: 'delete'; readonly at: number }
  /** Before the child `at`, or after the last. */
  | { readonly kind: 'insert'; readonly at: number; readonly name: string };

export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** Where the children before it lead. */
  readonly start: readonly Point[];
}

/** One edit outweighs the tie-breaks of any number of others, and a deletion those of any insertion. */
const EDIT = 2 ** 29;
const DELETION = 64;
const STEPS_A_SLICE = 1 << 16;

const Move = { start: 0, delete: 1, keep: 2, inner: 3 } as const;

/**
 * `sizeOf` is infinite for a name that cannot be inserted, and `mayStay` false for a child that must go. Only the
 * `stretch` is edited, and unless it has the last child it may end anywhere. Nothing if no script fits.
 */
export function* shortestScript(
  automaton: ContentAutomaton,
  children: readonly string[],
  sizeOf: (name: string) => number,
  mayStay: (name: string) => boolean,
  { from, to, start }: Stretch = { from: 0, to: children.length, start: automaton.start.points },
): Generator<number, ChildEdit[] | undefined> {
  const { points } = automaton;
  const width = points.length;
  const tolls = points.map(({ name }) => {
    const size = name === undefined ? 0 : sizeOf(name);
    return size === 0 || size === Infinity ? size : EDIT + Math.min(size, DELETION - 1);
  });
  /** For each child and point, the point before it, times four, plus the move. */
  const trail = new Int32Array((to - from + 1) * width);
  let costs = new Float64Array(width).fill(Infinity);
  let earlier = new Float64Array(width);
  for (const { id } of start) costs[id] = 0;

  const pending: number[] = [];
  const isPending = new Uint8Array(width);
  for (let at = from, steps = 0; ; at++) {
    const row = (at - from) * width;
    // Points are numbered from the end of the model, so this order leaves little to do twice.
    for (let id = width - 1; id >= 0; id--)
      if ((isPending[id] = Number(costs[id] < Infinity))) pending.push(id);
    for (const id of pending) {
      isPending[id] = 0;
      for (const { id: next } of points[id].next) {
        if (costs[id] + tolls[id] >= costs[next]) continue;
        costs[next] = costs[id] + tolls[id];
        trail[row + next] = 4 * id + Move.inner;
        if (!isPending[next]) pending.push(next);
        isPending[next] = 1;
      }
    }
    steps += pending.length;
    pending.length = 0;
    if (at === to) break;

    [earlier, costs] = [costs, earlier];
    for (let id = 0; id < width; id++) {
      costs[id] = earlier[id] + EDIT + DELETION;
      trail[row + width + id] = 4 * id + Move.delete;
    }
    for (const { id, name, next } of mayStay(children[at]) ? points : []) {
      if (name !== children[at] || earlier[id] >= costs[next[0].id]) continue;
      costs[next[0].id] = earlier[id];
      trail[row + width + next[0].id] = 4 * id + Move.keep;
    }
    if (steps < STEPS_A_SLICE) continue;
    steps = 0;
    yield (at - from) / (to - from);
  }

  let id = to === children.length ? automaton.end.id : costs.indexOf(costs.reduce((a, b) => Math.min(a, b)));
  if (costs[id] === Infinity) return undefined;
  const edits: ChildEdit[] = [];
  for (let at = to; ;) {
    const step = trail[(at - from) * width + id];
    const move = step & 3;
    if (move === Move.start) return edits.reverse();
    id = step >> 2;
    const { name } = points[id];
    if (move !== Move.inner) at--;
    if (move === Move.delete) edits.push({ kind: 'delete', at });
    if (move === Move.inner && name !== undefined) edits.push({ kind: 'insert', at, name });
  }
}
