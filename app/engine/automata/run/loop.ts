/**
 * One run's use of the loop in `kernel/loop.as.ts`, which is three times as fast as the same in JavaScript. All runs share
 * one instance: a run that takes it over saves the place of the one before.
 */
import type { Bits } from '../../bits';
import { instantiate } from '../../kernels';
import type { Tree } from '../../tree/tree';
import base64 from './kernel/loop.as.ts?kernel';
import {
  ELEMENTS_READ,
  ENDS,
  EXAMINED,
  LABELS,
  MOST,
  NAMED,
  NODE,
  SET,
  SYMBOLS,
  TOP,
} from './kernel/protocol';

interface LoopKernel {
  readonly memory: WebAssembly.Memory;
  forget(): void;
  packMarks(fromWord: number, toWord: number): void;
  keep(symbol: number, step: number, set: number): void;
  take(mostLogged: number, to: number, record: number, opening: number, set: number): void;
}

/** The nodes whose names a run has looked at, and those that it went on to test, mark or read inside. */
export type Marks = Readonly<Record<'named' | 'examined', Bits>>;

const [LEAST_NODES, PAGE_WORDS] = [16, 1 << 14];

let kernel: LoopKernel;
let words = new Int32Array(0);
/** The place of the run that has the loop, as of when it last lost it. It keeps no document from being freed. */
let owner: { saved: Int32Array } | undefined;

function reserve(length: number): void {
  kernel ??= instantiate(base64) as LoopKernel;
  if (length <= words.length) return;
  kernel.memory.grow(Math.ceil(length / PAGE_WORDS));
  words = new Int32Array(kernel.memory.buffer);
}

export class Loop {
  /** The top of an empty stack. The zero there stands for no opening, so the loop stops. */
  readonly bottom: number;
  private readonly place: NonNullable<typeof owner>;
  /** The window, and the steps taken in it. */
  private from = 0;
  private to = 0;
  private taken = 0;

  constructor(
    private readonly tree: Tree,
    symbols: Int32Array,
    /** The flag that the recorder asks of every step, or 0. */
    readonly record: number,
    private readonly marks?: Marks,
  ) {
    this.bottom = SYMBOLS + symbols.length;
    const { saved } = (this.place = { saved: new Int32Array(this.bottom + 1 - SET) });
    saved.set(symbols, SYMBOLS - SET);
    saved[TOP - SET] = this.bottom;
  }

  /** The memory, as `kernel/protocol.ts` lays it out, with room for one more call. */
  claim(): Int32Array {
    const { place } = this;
    if (owner !== place) {
      if (owner) owner.saved = words.slice(SET, words[TOP] + 3);
      reserve(SET + place.saved.length);
      words.set(place.saved, SET);
      owner = place;
      this.to = 0;
      this.forget();
    }
    reserve(words[TOP] + 3 * MOST + 3);
    return words;
  }

  forget(): void {
    kernel.forget();
  }

  /** Teaches it the step from the set that it is in. */
  keep(symbol: number, step: number, set: number): void {
    kernel.keep(symbol, step, set);
  }

  /** Begins with the opening, unless that is 0. Returns how many steps it counts as: one, and one for each element. */
  take(most: number, opening: number, set: number): number {
    if (words[NODE] < this.from || words[NODE] >= this.to) this.moveWindow(words[NODE]);
    kernel.take(Math.min(most, MOST), this.to, this.record, opening, set);
    const taken = 1 + words[ELEMENTS_READ];
    this.taken += taken;
    return taken;
  }

  /** Moves the window's marks to those of the tree. */
  collectMarks(): void {
    const { marks, from, to } = this;
    if (!marks || from >= to) return;
    const { named, examined } = marks;
    const first = from >> 5;
    const place = first % (MOST / 32);
    const count = Math.min((to + 31) >> 5, named.length) - first;
    kernel.packMarks(place, place + count);
    for (let word = 0; word < count; word++) {
      named[first + word] |= words[NAMED + place + word];
      examined[first + word] |= words[EXAMINED + place + word];
    }
  }

  /** A run that jumps far gets small windows, so that little is copied for nothing. */
  private moveWindow(node: number): void {
    const place = node % MOST;
    this.collectMarks();
    this.from = node;
    this.to = node + Math.min(LEAST_NODES + 64 * this.taken, MOST - place);
    this.taken = 0;
    words.set(this.tree.label.subarray(node, this.to), LABELS + place);
    words.set(this.tree.end.subarray(node, this.to), ENDS + place);
  }
}
