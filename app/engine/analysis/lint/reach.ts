/** Elements that no path of content models leads to from a root. */
import { containmentOf, reachedFrom } from '../../schema/dtd/containment';
import { topsOf } from '../../schema/dtd/roots';
import type { Dtd } from '../../schema/dtd/dtd';
import { listed, oneOf, tag } from '../../schema/validate/wording';
import { FEW, placeOf, type Finding } from './finding';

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
