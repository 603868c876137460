/** Which elements the content models name, as a graph. `ANY` names none. */
import { remembered } from '../../cached';
import type { Dtd } from './dtd';
import { componentsOf } from '../../components';
import { namesIn, particleOf } from './particles';

export type NameGraph = ReadonlyMap<string, readonly string[]>;

export interface Containment {
  /** By declared element. A child may be undeclared. */
  readonly children: NameGraph;
  readonly parents: NameGraph;
}

export const containmentOf = remembered((dtd: Dtd): Containment => {
  const children = new Map<string, string[]>();
  const parents = new Map<string, string[]>();
  for (const { name, content } of dtd.elements.values()) {
    const names = [...new Set(namesIn(particleOf(content)))];
    children.set(name, names);
    for (const child of names) if (!parents.get(child)?.push(name)) parents.set(child, [name]);
  }
  return { children, parents };
});

/** The names of a graph that paths from these lead to, with those themselves. */
export function reachedFrom(starts: Iterable<string>, graph: NameGraph): Set<string> {
  const reached = new Set(starts);
  for (const name of reached)
    for (const next of graph.get(name) ?? []) if (graph.has(next)) reached.add(next);
  return reached;
}

/** The strongly connected component of each name. Edges that leave the graph are ignored. */
export function cyclesOf(graph: NameGraph): Map<string, number> {
  const numbers = new Map([...graph.keys()].map((name, number) => [name, number]));
  const edges = [...graph.values()].flatMap((targets, from) =>
    targets.flatMap((target) => (graph.has(target) ? { from, to: numbers.get(target) as number } : [])),
  );
  const { of } = componentsOf(graph.size, edges);
  return new Map([...numbers].map(([name, number]) => [name, of[number]]));
}
