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
