/**
 * One run's use of the loop in `kernel/loop.as.ts`, which is three times as fast as the same in JavaScript. All runs share
 * one instance: a run that takes it over saves the place of the one before.
 */
import { instantiate } from '../../kernels';
import type { Tree } from '../../tree/tree';
import base64 from './kernel/loop.as.ts?kernel';
import { ENDS, LABELS, MOST, NODE, SET, SYMBOLS, TOP } from './kernel/protocol';

interface LoopKernel {
  readonly memory: WebAssembly.Memory;
  forget(): void;
  take(most: number, to: number, symbol: number, step: number, set: number, mayKeep: boolean): number;
}

const [LEAST_NODES, PAGE_WORDS] = [16, 1 << 14];

let kernel: LoopKernel;
let words = new Int32Array(0);
/** It must not keep a document from being freed, so it knows none. */
let owner: Loop | undefined;

function reserve(length: number): void {
  kernel ??= instantiate(base64) as LoopKernel;
  if (length <= words.length) return;
  kernel.memory.grow(Math.ceil(length / PAGE_WORDS));
  words = new Int32Array(kernel.memory.buffer);
}

export class Loop {
  private saved: Int32Array;
  private from = 0;
  private to = 0;
  /** The steps taken in this window. */
  private taken = 0;

  /** The top of an empty stack. The zero there stands for no opening, so the loop stops. */
  readonly bottom: number;

  constructor(symbols: Int32Array) {
    this.bottom = SYMBOLS + symbols.length;
    this.saved = new Int32Array(this.bottom + 1 - SET);
    this.saved.set(symbols, SYMBOLS - SET);
    this.saved[TOP - SET] = this.bottom;
  }

  /** The memory, as `kernel/protocol.ts` lays it out, with room for one more call. */
  claim(): Int32Array {
    if (owner !== this) {
      if (owner) owner.saved = words.slice(SET, words[TOP] + 3);
      reserve(SET + this.saved.length);
      words.set(this.saved, SET);
      owner = this;
      this.to = 0;
      this.forget();
    }
    reserve(words[TOP] + 3 * MOST + 3);
    return words;
  }

  forget(): void {
    kernel.forget();
  }

  /** A run that jumps far gets small windows, so that little is copied for nothing. */
  take(
    { label, end }: Tree,
    most: number,
    symbol: number,
    step: number,
    set: number,
    mayKeep: boolean,
  ): number {
    const node = words[NODE];
    if (node < this.from || node >= this.to) {
      const place = node % MOST;
      this.from = node;
      this.to = node + Math.min(LEAST_NODES + 64 * this.taken, MOST - place);
      this.taken = 0;
      words.set(label.subarray(node, this.to), LABELS + place);
      words.set(end.subarray(node, this.to), ENDS + place);
    }
    const taken = kernel.take(Math.min(most, MOST), this.to, symbol, step, set, mayKeep);
    this.taken += taken;
    return taken;
  }
}
