/**
 * A positive path query on a tree whose labels have values in a lattice (Budiu et al., "Unified Query Processing for
 * JSON Documents and Indexes", Figures 9 and 10). With Booleans and a document, it gives the answers. With sets and an
 * index tree, it gives each node the documents in which the query may reach it.
 *
 * Only the rows of the paper's matrices that the root leads to are computed, and those summed as one vector. An
 * intersection and a filter need their rows singly.
 */
import TinyQueue from 'tinyqueue';
import { cached } from '../../cached';
import type { Budget } from '../../budget';
import type { Filter, LabelTest, Path } from '../../query/path-query';
import type { TextTest } from '../../query/text/text-test';
import type { Lattice } from './lattice';

/** Node 0 is the root, and a child has a higher number than its parent. No value of a node exceeds its presence. */
export interface LabelledTree<Value> {
  childrenOf(node: number): Iterable<number>;
  parentOf(node: number): number;
  presence(node: number): Value;
  hasLabel(node: number, test: LabelTest): Value;
  passes(node: number, test: TextTest): Value;
}

/** Nodes whose value is bottom are left out. */
export type Vector<Value> = ReadonlyMap<number, Value>;

/** The query must be a `positivePart`. Throws `BudgetError`. */
export function evaluate<Value>(
  query: Path,
  tree: LabelledTree<Value>,
  lattice: Lattice<Value>,
  budget: Budget,
): Vector<Value> {
  const { bottom, top } = lattice;
  const decided = new Map<Filter, Map<number, Value>>();
  type Entry = readonly [node: number, value: Value];

  function summed(entries: Iterable<Entry>): Vector<Value> {
    const parts = new Map<number, Value[]>();
    for (const [node, value] of entries) {
      budget.spend(1, 'running the query on the index');
      if (value !== bottom && !parts.get(node)?.push(value)) parts.set(node, [value]);
    }
    const vector = new Map<number, Value>();
    for (const [node, values] of parts)
      vector.set(node, values.length > 1 ? lattice.join(values) : values[0]);
    return vector;
  }

  const mapped = (from: Vector<Value>, step: (node: number, value: Value) => Entry[]) =>
    summed([...from].flatMap(([node, value]) => step(node, value)));
  const row = (path: Path, node: number, value = top) => reach(path, new Map([[node, value]]));
  // A step to a child takes its presence on trust, as anything that is asked of it later implies that.
  const present = (from: Vector<Value>) =>
    mapped(from, (node, value) => [[node, lattice.meet(value, tree.presence(node))]]);
  const down = (from: Vector<Value>) =>
    mapped(from, (node, value) => Array.from(tree.childrenOf(node), (child) => [child, value]));

  function reach(path: Path, from: Vector<Value>): Vector<Value> {
    if (from.size === 0) return from;
    switch (path.kind) {
      case 'child':
      case 'firstChild':
        return down(from);
      case 'nextSibling':
        return down(mapped(present(from), (node, value) => (node > 0 ? [[tree.parentOf(node), value]] : [])));
      case 'filter':
        return mapped(from, (node, value) => [[node, lattice.meet(value, holds(path.filter, node))]]);
      case 'sequence':
        return path.paths.reduce((vector, step) => reach(step, vector), from);
      case 'union':
        return summed(path.paths.flatMap((branch) => [...reach(branch, from)]));
      case 'intersection':
        return mapped(from, (node, value) => {
          const [first, ...others] = path.paths.map((part) => row(part, node, value));
          const common = (target: number, own: Value) =>
            others.reduce((all, other) => lattice.meet(all, other.get(target) ?? bottom), own);
          return Array.from(first, ([target, own]) => [target, common(target, own)]);
        });
      case 'star':
        return closure(path.path, from);
      default:
        throw new Error('A positive part is forward');
    }
  }

  /** The path only goes down, so a node's value is complete once all the nodes before it have had their turn. */
  function closure(path: Path, from: Vector<Value>): Vector<Value> {
    const arriving = new Map([...from].map(([node, value]) => [node, [value]]));
    const queue = new TinyQueue([...from.keys()]);
    const reached = new Map<number, Value>();
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      const value = lattice.join(arriving.get(node) ?? []);
      reached.set(node, value);
      for (const [target, onward] of row(path, node, value)) {
        if (target === node || arriving.get(target)?.push(onward)) continue;
        arriving.set(target, [onward]);
        queue.push(target);
      }
    }
    return reached;
  }

  function holds(filter: Filter, node: number): Value {
    const known = cached(decided, filter, () => new Map<number, Value>());
    return cached(known, node, () => decide(filter, node));
  }

  function decide(filter: Filter, node: number): Value {
    switch (filter.kind) {
      case 'label':
        return tree.hasLabel(node, filter);
      case 'text':
        return tree.passes(node, filter.test);
      case 'exists':
        return lattice.join([...present(row(filter.path, node)).values()]);
      case 'and':
        return filter.filters.reduce(
          (all, part) => (all === bottom ? all : lattice.meet(all, holds(part, node))),
          top,
        );
      case 'or':
        return lattice.join(filter.filters.map((part) => holds(part, node)));
      case 'not':
        return top;
    }
  }

  return present(row(query, 0));
}
