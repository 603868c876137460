/**
 * For each element type, which child follows which, and how often: an automaton with one state for each
 * child name and one, the border, at which every sequence of children starts and ends.
 */
import { cached } from '../../cached';
import { IntList } from '../../tree/int-list';
import { ABSENT, PairTable } from './pair-table';

/** Stands for the start and the end of the children, both as a name and as a vertex. */
export const BORDER = -1;

/** Steps can number the square of the names. A type that needs one beyond this many is taken to have no order. */
const MOST_STEPS = 1 << 21;

export interface Step {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export interface Succession {
  /** In order of first appearance. */
  readonly children: number[];
  /** Between indexes into `children`. Absent if there were too many to keep. */
  readonly steps?: Step[];
}

export class Successions {
  /** A type and the name of the child last read. */
  private readonly states = new PairTable();
  /** A state and the name read next. */
  private readonly steps = new PairTable();
  private readonly targets = new IntList();
  private readonly counts = new IntList();
  private readonly unordered = new Set<number>();

  stateOf(type: number, child: number): number {
    const state = this.states.find(type, child);
    return state === ABSENT ? this.states.add(type, child) : state;
  }

  /** Counts a step, and gives the state after it. */
  step(state: number, child: number): number {
    const step = this.steps.find(state, child);
    if (step !== ABSENT) {
      this.counts.items[step]++;
      return this.targets.items[step];
    }
    const type = this.states.firsts.items[state];
    const target = this.stateOf(type, child);
    if (this.steps.size < MOST_STEPS) {
      this.steps.add(state, child);
      this.targets.push(target);
      this.counts.push(1);
    } else {
      this.unordered.add(type);
    }
    return target;
  }

  byType(): Map<number, Succession> {
    const { states, steps } = this;
    const all = new Map<number, Succession>();
    const vertices = new Int32Array(states.size);
    for (let state = 0; state < states.size; state++) {
      const [type, child] = [states.firsts.items[state], states.seconds.items[state]];
      const succession = cached(all, type, () => ({
        children: [],
        steps: this.unordered.has(type) ? undefined : [],
      }));
      vertices[state] = child === BORDER ? BORDER : succession.children.push(child) - 1;
    }
    for (let step = 0; step < steps.size; step++) {
      const state = steps.firsts.items[step];
      all.get(states.firsts.items[state])?.steps?.push({
        from: vertices[state],
        to: vertices[this.targets.items[step]],
        count: this.counts.items[step],
      });
    }
    return all;
  }
}
