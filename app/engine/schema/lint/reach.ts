/** Elements that no path of content models leads to from a root. */
import { containmentOf, cyclesOf, reachedFrom, type NameGraph } from '../containment';
import type { Dtd } from '../dtd';
import { oneOf, tag } from '../validate/wording';
import { FEW, listed, placeOf, type Finding } from './finding';

/** Measuring how far an element reaches takes a walk over the whole DTD. */
const MOST_MEASURED = 100;

/** The groups of elements that hold each other, and that nothing else in the graph holds. */
function topsOf(graph: NameGraph): string[][] {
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

export function* unreachableFindings(
  dtd: Dtd,
  roots: readonly string[],
  areGuessed: boolean,
): Generator<Finding> {
  const { children, parents } = containmentOf(dtd);
  const reached = reachedFrom(roots, children);
  if ([...reached].some((name) => dtd.elements.get(name)?.content.kind === 'any')) return;

  // A module serves many DTDs, and declares more than each of them needs.
  const fileOf = (name: string) => placeOf(dtd.elements.get(name)).file;
  const isModular = new Set([...dtd.elements.keys()].map(fileOf)).size > 1;
  if (areGuessed && isModular) return;

  const lost = new Map([...children].filter(([name]) => !reached.has(name)));
  const heads = lost.size > FEW ? topsOf(lost).map(([first]) => first) : [...lost.keys()];
  const from =
    areGuessed && roots.length > 1 ? 'any element that looks like a root' : `the root ${oneOf(roots, tag)}`;
  const told = new Set(heads);
  for (const name of heads) {
    const holders = (parents.get(name) ?? []).filter((parent) => parent !== name);
    const cause =
      holders.length > 0 ? `it is named only in ${listed(holders.map(tag))}` : 'no other element may hold it';
    const below = [name];
    for (const each of below)
      for (const child of lost.get(each) ?? [])
        if (lost.has(child) && told.size < told.add(child).size) below.push(child);
    const more =
      below.length > 1
        ? ` So ${below.length > 2 ? 'are' : 'is'} ${listed(below.slice(1).map(tag))}, below it.`
        : '';
    yield {
      ...placeOf(dtd.elements.get(name)),
      kind: 'unreachable',
      severity: 'warning',
      element: name,
      message: `${tag(name)} is unreachable from ${from}: ${cause}.${more}`,
    };
  }
}
