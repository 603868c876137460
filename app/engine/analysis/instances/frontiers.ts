/**
 * Pieces of documents, known by their size and by the few facts on which validity depends beyond their own
 * elements: IDs and prefixes. A frontier holds the pieces that no other beats in every respect. Frontiers can be
 * joined and added, so a search for the smallest document works on them as it would on plain sizes.
 */
import { BudgetError } from '../../problem';

export interface Facts {
  /** In elements. */
  readonly size: number;
  /** How many of its elements can carry an ID, counted only as far as it can matter. */
  readonly carriers: number;
  /** Whether it has a reference, so that the document needs some ID. */
  readonly refers: boolean;
  /** The IDs that the document must have by name. Each takes up a carrier. */
  readonly ids: readonly string[];
  /** The prefixes that something around it must declare. */
  readonly unbound: readonly string[];
  /** In the surroundings of a place, the prefixes that can be declared for that place. */
  readonly bound: readonly string[];
  /** Whether it holds the partner: the other element of a repeated ID, or of a reference and its target. */
  readonly hasPartner: boolean;
}

/** An attribute as a document has it: written with this value, or left out. */
export interface Spelling {
  readonly attribute: string;
  readonly written?: string;
}

export interface RopeElement {
  readonly name: string;
  readonly spelling?: Spelling;
  readonly content: Rope;
}

/** A sequence of elements, which is joined to another in one step and shares its parts. */
export type Rope = undefined | RopeElement | readonly [Rope, Rope];

export interface Hedge extends Facts {
  readonly rope: Rope;
}

const NONE: readonly string[] = [];
const WIDEST = 200;

export const NOTHING: Hedge = {
  size: 0,
  carriers: 0,
  refers: false,
  ids: NONE,
  unbound: NONE,
  bound: NONE,
  hasPartner: false,
  rope: undefined,
};

export const isSubset = (some: readonly string[], all: readonly string[]): boolean =>
  some.length === 0 || some.every((each) => all.includes(each));

export const without = (all: readonly string[], some: readonly string[]): readonly string[] =>
  all.length === 0 || some.length === 0 ? all : all.filter((each) => !some.includes(each));

export const union = (a: readonly string[], b: readonly string[]): readonly string[] =>
  a.length === 0 ? b : isSubset(b, a) ? a : [...a, ...without(b, a)];

export const joined = (a: Rope, b: Rope): Rope => (a && b ? [a, b] : (a ?? b));

export function elementsOf(rope: Rope): RopeElement[] {
  const elements: RopeElement[] = [];
  for (const pending = [rope]; pending.length > 0;) {
    const next = pending.pop();
    if (next && 'name' in next) elements.push(next);
    else if (next) pending.push(next[1], next[0]);
  }
  return elements;
}

const beats = (a: Facts, b: Facts) =>
  a.size <= b.size &&
  a.carriers >= b.carriers &&
  a.hasPartner === b.hasPartner &&
  (b.refers || !a.refers) &&
  isSubset(a.ids, b.ids) &&
  isSubset(a.unbound, b.unbound) &&
  isSubset(b.bound, a.bound);

/** Returns whether the frontier took the piece. Of equals, the first stays. */
export function admit<Piece extends Facts>(frontier: Piece[], piece: Piece): boolean {
  for (const other of frontier) if (beats(other, piece)) return false;
  let kept = 0;
  for (const other of frontier) if (!beats(piece, other)) frontier[kept++] = other;
  frontier[kept] = piece;
  if (frontier.length > kept + 1) frontier.length = kept + 1;
  if (kept > WIDEST) throw new BudgetError('fixed references and prefixes combine in too many ways');
  return true;
}

/** One after the other. Nothing if both hold the partner, of which there is only one. */
export function sum(a: Facts, b: Facts, rope: Rope, mostCarriers: number): Hedge | undefined {
  if (a.hasPartner && b.hasPartner) return undefined;
  return {
    // A size that overflows is still finite.
    size: Math.min(a.size + b.size, Number.MAX_VALUE),
    carriers: Math.min(a.carriers + b.carriers, mostCarriers),
    refers: a.refers || b.refers,
    ids: union(a.ids, b.ids),
    unbound: union(a.unbound, b.unbound),
    bound: union(a.bound, b.bound),
    hasPartner: a.hasPartner || b.hasPartner,
    rope,
  };
}
