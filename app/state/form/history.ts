/** Undo and redo over immutable values. */

export interface History<T> {
  readonly past: readonly T[];
  readonly present: T;
  readonly future: readonly T[];
  /** Changes in a row with the same burst, such as typing in one box, are undone together. */
  readonly burst?: string;
}

const MOST_STEPS = 500;

export const startHistory = <T>(present: T): History<T> => ({ past: [], present, future: [] });

export function record<T>(history: History<T>, present: T, burst?: string): History<T> {
  if (present === history.present) return history;
  const isSameBurst = burst !== undefined && burst === history.burst;
  return {
    past: isSameBurst ? history.past : [...history.past, history.present].slice(-MOST_STEPS),
    present,
    future: [],
    burst,
  };
}

export function undo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
