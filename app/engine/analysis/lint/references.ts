/** References that can never resolve: no finite document holds both their element and one that may have an ID. */
import { declaredAttributes, isReference } from '../../schema/dtd/attributes';
import { reachedFrom } from '../../schema/dtd/containment';
import type { AttributeDeclaration, Dtd, Particle } from '../../schema/dtd/dtd';
import type { Sizes } from '../instances/sizes';
import { isRepeated } from '../../schema/dtd/particles';
import { abridge, listed, oneOf, tag } from '../../schema/validate/wording';
import { FEW, placeOf, type Finding } from './finding';

/** The elements that share some document with one of `identified`. All names are of elements that occur. */
function besideIds(sizes: Sizes, occurring: ReadonlySet<string>, identified: readonly string[]): Set<string> {
  const children = new Map([...occurring].map((name) => [name, sizes.childrenOf(name)]));
  const parents = new Map([...occurring].map((name): [string, string[]] => [name, []]));
  for (const [name, inside] of children) for (const child of inside) parents.get(child)?.push(name);
  const above = reachedFrom(identified, parents);

  const isUsable = (particle: Particle) => sizes.ofParticle({ ...particle, occurs: '' }) < Infinity;
  const holdsId = (particle: Particle): boolean =>
    isUsable(particle) &&
    (particle.kind === 'name' ? above.has(particle.name) : particle.items.some(holdsId));
  /** Elements with an ID on them, or outside them: it serves all that they hold. */
  const served = new Set(identified);
  function visit(particle: Particle, hasIdBeside: boolean): void {
    if (!isUsable(particle)) return;
    const isServed = hasIdBeside || (isRepeated(particle.occurs) && holdsId(particle));
    if (particle.kind === 'name') {
      if (isServed) served.add(particle.name);
      return;
    }
    const holders = particle.kind === 'sequence' && !isServed ? particle.items.filter(holdsId) : [];
    for (const item of particle.items)
      visit(item, isServed || holders.length > 1 || (holders.length === 1 && holders[0] !== item));
  }
  for (const name of above) {
    const content = sizes.dtd.elements.get(name)?.content;
    if (served.has(name)) continue;
    if (content?.kind === 'children') visit(content.particle, false);
    else if (sizes.childrenOf(name).some((child) => above.has(child)))
      for (const child of sizes.childrenOf(name)) served.add(child);
  }
  return new Set([...above, ...reachedFrom(served, children)]);
}

export function* referenceFindings(dtd: Dtd, sizes: Sizes, roots: readonly string[]): Generator<Finding> {
  const attributesOf = (name: string) => declaredAttributes(name, dtd);
  const identified = [...dtd.attributes.keys()].filter((name) =>
    attributesOf(name).some(({ type }) => type.kind === 'ID'),
  );
  let referring = [...dtd.attributes.keys()].filter((name) => attributesOf(name).some(isReference));
  if (referring.length > 0 && identified.length > 0) {
    const occurring = sizes.occurringUnder(roots);
    const fine = besideIds(
      sizes,
      occurring,
      identified.filter((name) => occurring.has(name)),
    );
    referring = referring.filter((name) => occurring.has(name) && !fine.has(name));
  }

  // One parameter entity can give the same attribute to every element.
  const groups = new Map<string, { attribute: AttributeDeclaration; elements: string[] }>();
  for (const element of referring) {
    for (const attribute of attributesOf(element).filter(isReference)) {
      const key = referring.length > FEW ? attribute.name : `${element} ${attribute.name}`;
      if (!groups.get(key)?.elements.push(element)) groups.set(key, { attribute, elements: [element] });
    }
  }
  for (const { attribute, elements } of groups.values()) {
    const cause =
      identified.length === 0
        ? 'no attribute has the type ID'
        : `no document with the root ${oneOf(roots, tag)} can hold both that element and one with an ID`;
    yield {
      ...placeOf(attribute),
      kind: 'reference',
      severity: attribute.default.kind === 'implied' ? 'warning' : 'error',
      element: elements[0],
      message: `The ${attribute.type.kind} attribute ${abridge(attribute.name)} of ${listed(elements.map(tag))} has no ID to point at: ${cause}.`,
    };
  }
}
