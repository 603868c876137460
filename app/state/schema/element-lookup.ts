/** Looks elements up in the graph of a DTD that the worker has sent. */
import type { ElementGraph, ElementNode, Link } from '../../engine/analysis/overview/element-graph';

export const mostUsedFirst = (links: readonly Link[]): Link[] => links.toSorted((a, b) => b.uses - a.uses);

/** `uses` counts the element's instances in each. */
export const parentsIn = (graph: ElementGraph, element: string): Link[] =>
  mostUsedFirst(
    [...graph.values()].flatMap(({ name, children }) => {
      const link = children.find((child) => child.name === element);
      return link ? { name, uses: link.uses } : [];
    }),
  );

/** The name itself first, then names that start with the text, names that hold it, and comments that do. */
export function search(graph: ElementGraph, text: string): ElementNode[] {
  const wanted = text.trim().toLowerCase();
  const rankOf = ({ name, comment = '' }: ElementNode) => {
    const plain = name.toLowerCase();
    return [
      plain === wanted,
      plain.startsWith(wanted),
      plain.includes(wanted),
      comment.toLowerCase().includes(wanted),
    ].indexOf(true);
  };
  return [...graph.values()]
    .map((node) => ({ node, rank: rankOf(node) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ node }) => node);
}
