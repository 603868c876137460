/** Elements that no finite document can hold, because each instance needs another inside it. */
import { cyclesOf } from '../../schema/dtd/containment';
import type { Sizes } from '../instances/sizes';
import { particleOf } from '../../schema/dtd/particles';
import { listed, oneOf, tag } from '../../schema/validate/wording';
import { FEW, placeOf, type Finding } from './finding';

/** In `sizes`, nothing but recursion may keep an element from ending. */
export function* endlessFindings(sizes: Sizes): Generator<Finding> {
  const { elements } = sizes.dtd;
  const needs = new Map<string, string[]>();
  for (const { name, content } of elements.values())
    if (sizes.of(name) === Infinity) needs.set(name, [...new Set(sizes.blockersIn(particleOf(content)))]);
  const cycle = cyclesOf(needs);
  const isCause = (name: string) => needs.get(name)?.some((child) => cycle.get(child) === cycle.get(name));
  const oneOfEachCycle = new Map(
    [...needs.keys()]
      .filter(isCause)
      .reverse()
      .map((name) => [cycle.get(name), name]),
  );
  const told = new Set(needs.size > FEW ? oneOfEachCycle.values() : needs.keys());
  let untold = [...needs.keys()].filter((name) => !told.has(name));

  for (const [name, children] of needs) {
    if (!told.has(name)) continue;
    const need =
      children.length === 1 && children[0] === name
        ? `each one must hold another ${tag(name)}`
        : `it must hold ${oneOf(children, tag)}, ${children.length > 1 ? 'and none of those can end' : 'which cannot end either'}`;
    const advice = isCause(name) ? ' Make a step of the recursion optional.' : '';
    const more =
      untold.length > 0 ? ` Such recursion also keeps ${listed(untold.map(tag))} from ending.` : '';
    untold = [];
    yield {
      ...placeOf(elements.get(name)),
      kind: 'endless',
      severity: 'error',
      element: name,
      message: `${tag(name)} cannot end in any finite document: ${need}.${advice}${more}`,
    };
  }
}
