/** Which element may hold which, with how often the documents do so. */
import { containmentOf } from '../../schema/dtd/containment';
import type { Dtd } from '../../schema/dtd/dtd';
import type { Census } from './usage';

export interface Link {
  readonly name: string;
  readonly uses: number;
}

export interface ElementNode extends Link {
  readonly isDeclared: boolean;
  readonly comment?: string;
  /** `ANY` would link to everything, so it links only to what the documents have in it. */
  readonly children: readonly Link[];
}

/** The declared elements, and those that content models name, in alphabetical order, with `h2` before `h10`. */
export type ElementGraph = ReadonlyMap<string, ElementNode>;

export function elementGraph(dtd: Dtd, { elements, pairs }: Census): ElementGraph {
  const { children, parents } = containmentOf(dtd);
  const names = [...new Set([...children.keys(), ...parents.keys()])].sort(
    new Intl.Collator('en', { numeric: true }).compare,
  );
  return new Map(
    names.map((name) => {
      const declaration = dtd.elements.get(name);
      const found = pairs.get(name);
      const inside =
        declaration?.content.kind === 'any'
          ? [...(found?.keys() ?? [])].filter((child) => dtd.elements.has(child))
          : (children.get(name) ?? []);
      const node: ElementNode = {
        name,
        uses: elements.get(name) ?? 0,
        isDeclared: declaration !== undefined,
        comment: declaration?.comment,
        children: inside.map((child) => ({ name: child, uses: found?.get(child) ?? 0 })),
      };
      return [name, node];
    }),
  );
}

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
