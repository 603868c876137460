/**
 * What every language lowers to: nested regular path queries (Azimov, Niehren, Salvati, "Jumping Evaluation
 * of Nested Regular Path Queries", Section 3). A path relates nodes to nodes; a filter is true of a node.
 * A query is a path, and its answers are the nodes that it reaches from the document.
 *
 * Parts may be shared between several places. Evaluators use that: one object is one subquery.
 */
import type { NodeKind, Role } from '../tree/labels';
import type { Comparison, TextTest } from './text/text-test';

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
  | { readonly kind: 'star'; readonly path: Path };

/** A query sees JSON arrays if any of its tests is for them. Otherwise their items stand in their place. */
export interface LabelTest {
  readonly kind: 'label';
  readonly nodeKind: NodeKind;
  /** The name as written, or only its prefix, or only what follows any prefix. All are absent for any name. */
  readonly name?: string;
  readonly prefix?: string;
  readonly localName?: string;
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
export const stay = sequence();
export const descendant = sequence(child, star(child));

export const exists = (path: Path): Filter => ({ kind: 'exists', path });
export const and = (...filters: Filter[]): Filter => ({ kind: 'and', filters });
export const or = (...filters: Filter[]): Filter => ({ kind: 'or', filters });
export const not = (filter: Filter): Filter =>
  filter.kind === 'not' ? filter.filter : { kind: 'not', filter };
export const always = and();
