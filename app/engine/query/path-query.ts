/**
 * What every language lowers to: nested regular path queries (Azimov, Niehren, Salvati, "Jumping Evaluation
 * of Nested Regular Path Queries", Section 3). A path relates nodes to nodes; a filter is true of a node.
 * A query is a path, and its answers are the nodes that it reaches from the document.
 *
 * Parts may be shared between several places. Evaluators use that: one object is one subquery.
 */
import type { NodeKind, Role } from '../tree/labels';
import type { Comparison, TextTest } from './text/text-test';

export type RankedAxis = 'ancestor' | 'ancestor-or-self' | 'preceding-sibling' | 'preceding' | 'following';

/** To those nodes that `path` reaches from one node which stand at certain positions among them. */
export interface Ranked {
  readonly to: 'ranked';
  readonly path: Path;
  /** Positions count against document order. */
  readonly isReversed: boolean;
  /** Is given how many of the nodes come before one, and how many after. */
  readonly keeps: (before: number, after: number) => boolean;
  /** Only so many nodes need be found. */
  readonly most: number;
  /** If the path is no more than this, its nodes can be found in their order. */
  readonly along?: { readonly axis: RankedAxis; readonly filter: Filter };
}

/** To nodes of a name: the top-most descendants, the children, the nearest ancestor, or the nearest sibling on one side. */
export interface Jump {
  readonly to: 'named';
  readonly way: 'topmost' | 'child' | 'above' | 'next' | 'previous';
  readonly test: LabelTest & { readonly name: string };
}

/** An edge that is not forward. */
export type Move =
  | { readonly to: 'parent' | 'previousSibling' | 'document' }
  /** From an IDREF attribute to the elements that it names, and back. */
  | { readonly to: 'referent' | 'referrer' }
  /** To the elements whose declared IDs are in a list, or in the node's value. */
  | { readonly to: 'id'; readonly ids: string }
  | { readonly to: 'identified' }
  /** Along an edge of an edge list: with any label, with this one, or with any `except` this one. */
  | {
      readonly to: 'neighbour';
      readonly label?: string;
      readonly except?: boolean;
      readonly isInverse?: boolean;
    }
  | Ranked
  /** Only a rewriting puts these in. The second is by a user's index. */
  | Jump
  | { readonly to: 'indexed'; readonly index: number };

export type Path =
  /** One edge down. As in the hedge, an element's attributes are among its children. */
  | { readonly kind: 'child' | 'firstChild' }
  /** To the next of those children: attributes come first, and namespace declarations do not count. */
  | { readonly kind: 'nextSibling' }
  /** Stays at the node, if the filter is true of it. */
  | { readonly kind: 'filter'; readonly filter: Filter }
  | { readonly kind: 'sequence' | 'union'; readonly paths: readonly Path[] }
  /** What all the paths reach from one and the same node. They may only go down, by `child`. */
  | { readonly kind: 'intersection'; readonly paths: readonly Path[] }
  | { readonly kind: 'star'; readonly path: Path }
  /** A query with none of the last two kinds is *forward*, and has an automaton. */
  | { readonly kind: 'move'; readonly move: Move }
  /** To every node of which the filter is true. */
  | { readonly kind: 'goto'; readonly filter: Filter };

/** A query sees JSON arrays if any of its tests is for them. Otherwise their items stand in their place. */
export interface LabelTest {
  readonly kind: 'label';
  readonly nodeKind: NodeKind;
  /** The name as written, or only its prefix, or only what follows any prefix. All are absent for any name. */
  readonly name?: string;
  readonly prefix?: string;
  readonly localName?: string;
  /** The namespace of an element or an attribute; '' asks for none. It never stands with a `name`. */
  readonly uri?: string;
  readonly role?: Role;
  /** The place in `allRows` of the form row that this test comes from. */
  readonly row?: number;
}

/** What a test comes to if it only counts children. Runs do not use it, but analyses of structure can. */
export interface Counting {
  readonly counted: () => Filter;
  readonly op: Comparison;
  readonly bound: number;
}

export type Filter =
  | LabelTest
  | { readonly kind: 'text'; readonly test: TextTest; readonly counting?: Counting }
  | { readonly kind: 'exists'; readonly path: Path }
  | { readonly kind: 'and' | 'or'; readonly filters: readonly Filter[] }
  | { readonly kind: 'not'; readonly filter: Filter };

export const child: Path = { kind: 'child' };
export const firstChild: Path = { kind: 'firstChild' };
export const nextSibling: Path = { kind: 'nextSibling' };
export const where = (filter: Filter): Path => ({ kind: 'filter', filter });
export const sequence = (...paths: Path[]): Path => ({ kind: 'sequence', paths });
export const union = (...paths: Path[]): Path => ({ kind: 'union', paths });
export const intersection = (...paths: Path[]): Path => ({ kind: 'intersection', paths });
export const star = (path: Path): Path => ({ kind: 'star', path });
export const plus = (path: Path): Path => sequence(path, star(path));
export const move = (edge: Move): Path => ({ kind: 'move', move: edge });
export const stay = sequence();
export const descendant = plus(child);
export const parent = move({ to: 'parent' });
export const previousSibling = move({ to: 'previousSibling' });
export const referent = move({ to: 'referent' });

export const named = (nodeKind: NodeKind, name?: string): Filter => ({ kind: 'label', nodeKind, name });
export const exists = (path: Path): Filter => ({ kind: 'exists', path });
export const and = (...filters: Filter[]): Filter => ({ kind: 'and', filters });
export const or = (...filters: Filter[]): Filter => ({ kind: 'or', filters });
export const not = (filter: Filter): Filter =>
  filter.kind === 'not' ? filter.filter : { kind: 'not', filter };
export const always = and();

export const conjunctsOf = (filter: Filter): readonly Filter[] =>
  filter.kind === 'and' ? filter.filters : [filter];

/** Whether a name, as it is written, has the parts that a test asks for. */
export const fitsName = (
  { name, prefix, localName }: Pick<LabelTest, 'name' | 'prefix' | 'localName'>,
  written: string,
): boolean =>
  (name === undefined || written === name) &&
  (prefix === undefined || written.startsWith(`${prefix}:`)) &&
  (localName === undefined || written.slice(written.indexOf(':') + 1) === localName);

export const repeats = (path: Path | undefined, inner: Path): boolean =>
  path?.kind === 'star' && path.path === inner;

/** The `P` of `P+`. */
export function plusOf(path: Path): Path | undefined {
  const isPlus = path.kind === 'sequence' && path.paths.length === 2 && repeats(path.paths[1], path.paths[0]);
  return isPlus ? path.paths[0] : undefined;
}
