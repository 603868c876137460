/** Why no valid document holds an element, followed down to a declaration that can be mended. */
import type { Dtd } from '../../schema/dtd/dtd';
import { Sizes } from './sizes';
import { allowedChildren } from '../../schema/dtd/particles';
import { namesEntities } from '../../schema/validate/attribute-types';
import { oneOf } from '../../schema/validate/wording';

/** What is wrong with the element itself, whatever its children. */
function ownFault(name: string, dtd: Dtd): string | undefined {
  if (!dtd.elements.has(name)) return `The DTD does not declare the element ${name}.`;
  const attribute = Sizes.of(dtd).hopelessAttribute(name);
  if (!attribute) return undefined;
  const need = namesEntities(attribute.type.kind)
    ? 'must name an unparsed entity, and the DTD declares none that it may name'
    : 'can have no value';
  return `No ${name} is valid: its attribute ${attribute.name} ${need}.`;
}

/** The element's size must be infinite. */
export function whyInvalid(name: string, dtd: Dtd): string {
  const own = ownFault(name, dtd);
  if (own) return own;
  const needsOf = (element: string) => [...new Set(Sizes.of(dtd).blockersIn(allowedChildren(element, dtd)))];
  const needs = needsOf(name);
  if (needs.join() === name) return `No ${name} can end: each one must hold another ${name}.`;
  const start = `No ${name} is valid: it must hold ${oneOf(needs, String)}.`;
  const passed = new Set([name]);
  let [next] = needs;
  for (; !passed.has(next); [next] = needsOf(next)) {
    const fault = ownFault(next, dtd);
    if (fault) return `${start} ${fault}`;
    passed.add(next);
  }
  return `${start} The recursion through ${next} cannot end.`;
}
