/** The axes as paths, and node tests as filters. */
import { NodeKind } from '../../tree/labels';
import { always, child, descendant, nextSibling, parent, previousSibling, stay } from '../path-query';
import type { Filter, Path, Ranked } from '../path-query';
import { never, type Parts } from './parts';
import type { NodeTest, SupportedAxis } from './syntax';

function testFilter(parts: Parts, test: NodeTest, principal: NodeKind): Filter {
  switch (test.kind) {
    case 'name': {
      const { name, prefix, localName, uri } = test;
      return parts.label({ nodeKind: principal, name, prefix, localName, uri });
    }
    case 'text':
      return parts.label({ nodeKind: NodeKind.text });
    case 'comment':
      return parts.label({ nodeKind: NodeKind.comment });
    case 'processing-instruction':
      return parts.label({ nodeKind: NodeKind.instruction, name: test.target });
    case 'node':
      return always;
  }
}

/** A step without its predicates. In a path query attributes are children and siblings; in XPath they are not. */
export function stepPath(parts: Parts, axis: SupportedAxis, test: NodeTest): Path {
  const attribute = parts.label({ nodeKind: NodeKind.attribute });
  const content = parts.where(parts.not(attribute));
  const passes = parts.where(testFilter(parts, test, NodeKind.element));
  switch (axis) {
    case 'self':
      return passes;
    case 'child':
      return parts.sequence(child, content, passes);
    case 'descendant':
      return parts.sequence(descendant, content, passes);
    case 'descendant-or-self':
      if (test.kind === 'node') return parts.union(stay, parts.sequence(descendant, content));
      return parts.sequence(parts.star(child), passes);
    case 'following-sibling':
      return parts.sequence(content, nextSibling, parts.star(nextSibling), passes);
    case 'parent':
      return parts.sequence(parent, passes);
    case 'ancestor':
      return parts.sequence(parent, parts.star(parent), passes);
    case 'ancestor-or-self':
      return parts.sequence(parts.star(parent), passes);
    case 'preceding-sibling':
      return parts.sequence(previousSibling, parts.star(previousSibling), content, passes);
    case 'following':
    case 'preceding': {
      const sibling = axis === 'following' ? nextSibling : previousSibling;
      return parts.sequence(
        parts.star(parent),
        sibling,
        parts.star(sibling),
        parts.star(child),
        content,
        passes,
      );
    }
    case 'attribute': {
      const named = test.kind === 'name' ? testFilter(parts, test, NodeKind.attribute) : never;
      return parts.sequence(child, parts.where(test.kind === 'node' ? attribute : named));
    }
  }
}

/** The step as an axis and a filter, if positions on it are counted by walking the axis. */
export function alongOf(parts: Parts, axis: SupportedAxis, test: NodeTest): Ranked['along'] {
  const filter = () => testFilter(parts, test, NodeKind.element);
  if (axis === 'ancestor' || axis === 'ancestor-or-self') return { axis, filter: filter() };
  if (axis !== 'preceding-sibling' && axis !== 'preceding' && axis !== 'following') return undefined;
  return { axis, filter: parts.and(parts.not(parts.label({ nodeKind: NodeKind.attribute })), filter()) };
}
