/** Which elements of a DTD may be meant as roots, which a DTD does not say. */
import { containmentOf, cyclesOf, reachedFrom, type NameGraph } from './containment';
import type { Dtd } from './dtd';

/** Measuring how far an element reaches takes a walk over the whole DTD. */
const MOST_MEASURED = 100;

/** The groups of elements that hold each other, and that nothing else in the graph holds. */
export function topsOf(graph: NameGraph): string[][] {
  const cycle = cyclesOf(graph);
  const held = new Set<number | undefined>();
  for (const [name, children] of graph)
    for (const child of children) if (cycle.get(child) !== cycle.get(name)) held.add(cycle.get(child));
  const tops = new Map<number, string[]>();
  for (const [name, number] of cycle)
    if (!held.has(number) && !tops.get(number)?.push(name)) tops.set(number, [name]);
  return [...tops.values()];
}

/**
 * Every element that might be meant as a root, the likeliest first. Nothing leads to it from outside its cycle,
 * and it has element content or else reaches more than half as far as any other.
 */
export function possibleRoots(dtd: Dtd): string[] {
  const { children } = containmentOf(dtd);
  const tops = topsOf(children).flatMap((names, index) => {
    const reach =
      index < MOST_MEASURED ? reachedFrom(names, children).size : 1 + (children.get(names[0])?.length ?? 0);
    return names.map((name) => ({ name, reach, kind: dtd.elements.get(name)?.content.kind }));
  });
  tops.sort((a, b) => b.reach - a.reach);
  const isRoot = ({ kind, reach }: (typeof tops)[number]) =>
    kind === 'children' || kind === 'any' || 2 * reach > tops[0].reach;
  return tops.filter(isRoot).map(({ name }) => name);
}

/** The roots to offer where no document says: the possible ones, or else every element. */
export function likelyRoots(dtd: Dtd): string[] {
  const possible = possibleRoots(dtd);
  return possible.length > 0 ? possible : [...dtd.elements.keys()];
}
