/**
 * Lowers JPath to a path query, construct by construct (Budiu et al., "Unified Query Processing for JSON Documents and
 * Indexes", Figure 3). The paper's tree is ours with the arrays seen: a member is labelled by its key, an item by its
 * index, and a scalar's text is the leaf beneath it.
 */
import { NodeKind, type Role } from '../../tree/labels';
import { and, child, exists, intersection, or, sequence, star, union, where } from '../path-query';
import type { Filter, Path } from '../path-query';
import { typeMatched, type Matcher } from '../text/text-test';
import { parseJPath, type JPath } from './parse';

const LEAF: Filter = { kind: 'label', nodeKind: NodeKind.text };

const valueAs = (role?: Role, name?: string): Filter =>
  or(
    { kind: 'label', nodeKind: NodeKind.element, role, name },
    { kind: 'label', nodeKind: NodeKind.array, role, name },
  );

const TO_ROOT = sequence(child, where(valueAs('root')));

/** Keys go into the alphabet where they can, so that the automaton skips by them. The rest is asked of the node. */
function filterOf(matcher: Matcher): Filter {
  const passes: Filter = { kind: 'text', test: { kind: 'json', matcher } };
  if (matcher.kind === 'string' && matcher.op === '=') {
    const keys = valueAs('member', matcher.value);
    return or(keys, and(matcher.value === '' ? or(LEAF, valueAs('root')) : LEAF, passes));
  }
  switch (typeMatched(matcher)) {
    case 'array':
      return { kind: 'label', nodeKind: NodeKind.array };
    case 'object':
      return and({ kind: 'label', nodeKind: NodeKind.element }, passes);
    case 'string':
      return and(or(LEAF, valueAs('member'), valueAs('root')), passes);
    case 'number':
      return and(or(LEAF, valueAs('item')), passes);
    default:
      return and(LEAF, passes);
  }
}

function pathOf(query: JPath): Path {
  switch (query.kind) {
    case 'child':
      return child;
    case 'match':
      return where(query.matcher.kind === 'leaf' ? LEAF : filterOf(query.matcher));
    case 'sequence':
      return { kind: 'sequence', paths: query.parts.map(pathOf) };
    case 'or':
      return union(...query.parts.map(pathOf));
    case 'and':
      return intersection(...query.parts.map(pathOf));
    case 'star':
      return star(pathOf(query.query));
    case 'snap':
      return where(exists(pathOf(query.query)));
  }
}

export interface LoweredJPath {
  /** With a cut, it leads to the roots of the sub-trees. */
  readonly path: Path;
  /** With a cut: from a document that holds one such root, to the nodes that its sub-tree keeps. */
  readonly kept?: Path;
}

/** Throws `InputError` for text that is no query. */
export function lowerJPath(text: string): LoweredJPath {
  const { query, kept } = parseJPath(text);
  const path = sequence(TO_ROOT, pathOf(query));
  if (!kept) return { path };
  const below = sequence(child, pathOf(kept));
  return { path: sequence(path, where(exists(below))), kept: sequence(child, where(valueAs()), below) };
}
