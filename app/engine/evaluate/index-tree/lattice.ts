/**
 * The values that a query computes with (Budiu et al., "Unified Query Processing for JSON Documents and Indexes",
 * Section 5.1), and their lazy form (Appendix A).
 */
import { deferred } from '../../cached';
import { bitsOf, type Bits } from '../../bits';

/** A distributive lattice. */
export interface Lattice<Value> {
  readonly bottom: Value;
  readonly top: Value;
  join(values: readonly Value[]): Value;
  meet(a: Value, b: Value): Value;
}

/** Sets of the units of one segment. An empty set is always `bottom` itself. The bits past the last unit mean nothing. */
export function unitSets(units: number): Lattice<Bits> {
  const bottom = bitsOf(units);
  return {
    bottom,
    top: bitsOf(units).fill(-1),
    join(sets) {
      const all = bitsOf(units);
      let any = 0;
      for (const set of sets) for (let word = 0; word < all.length; word++) any |= all[word] |= set[word];
      return any === 0 ? bottom : all;
    },
    meet(a, b) {
      const common = bitsOf(units);
      let any = 0;
      for (let word = 0; word < common.length; word++) any |= common[word] = a[word] & b[word];
      return any === 0 ? bottom : common;
    },
  };
}

/** Works its value out on the first call, and keeps it. */
export type Lazy<Value> = () => Value;

/**
 * Joins and meets only build an expression. What the query drops is never computed, a shared part is computed once,
 * and where one side of a meet is bottom the other is left alone.
 */
export function lazily<Value>(lattice: Lattice<Value>): Lattice<Lazy<Value>> {
  const [bottom, top] = [() => lattice.bottom, () => lattice.top];
  return {
    bottom,
    top,
    join(values) {
      const parts = [...new Set(values)].filter((value) => value !== bottom);
      if (parts.includes(top)) return top;
      return parts.length > 1
        ? deferred(() => lattice.join(parts.map((part) => part())))
        : (parts[0] ?? bottom);
    },
    meet(a, b) {
      if (a === bottom || b === top || a === b) return a;
      if (b === bottom || a === top) return b;
      // What a query meets later lies deeper, and is the likelier to be rare.
      return deferred(() => (b() === lattice.bottom ? lattice.bottom : lattice.meet(a(), b())));
    },
  };
}
