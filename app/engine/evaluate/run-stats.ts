/** What both engines report of a run. */
import type { Projection } from '../automata/compile/compile';
import { documentCount } from '../tree/json';
import { elementCount } from '../tree/name-pairs';
import type { Tree } from '../tree/tree';

export interface Stats {
  engine: 'automaton' | 'datalog';
  /** Datalog has `none`, and no states. */
  projection: Projection;
  states: number;
  /** Of the program, if Datalog ran. */
  rules?: number;
  answers: number;
  documents: number;
  documentsRead: number;
  elements: number;
  elementsRead: number;
  bytes: number;
  /** A run does not count these, so the first read of them runs it again. */
  readonly bytesSkipped: number;
  compileMs: number;
  runMs: number;
}

/** For a tree, the only nodes that need be read, each as a document; nothing if all of it must be. */
export type Narrowing = (tree: number) => Int32Array | undefined;

const total = (trees: readonly Tree[], count: (tree: Tree) => number) =>
  trees.reduce((sum, tree) => sum + count(tree), 0);

/** The counts before anything has run. */
export const countsOf = (trees: readonly Tree[]) => ({
  answers: 0,
  documents: total(trees, documentCount),
  documentsRead: 0,
  elements: total(trees, elementCount),
  elementsRead: 0,
  bytes: total(trees, ({ start, stop }) => stop[0] - start[0]),
});

export const documentsRead = (tree: Tree, roots: Int32Array | undefined): number =>
  Math.min(roots?.length ?? Infinity, documentCount(tree));
