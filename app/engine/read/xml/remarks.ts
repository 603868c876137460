/**
 * Validity errors that leave no trace in a tree, which the kernel remarks on as it passes them: references and
 * CDATA sections where only elements or nothing may stand (Section 3, "Element Valid"), and attributes that a
 * standalone document owes to declarations outside it (Section 2.9).
 */
import { abridge, tag } from '../../schema/validate/wording';
import { attributeKey } from '../dtd/parser';
import type { Rules } from './general-entities';
import { Remark, Trait } from './kernel/protocol';

/** What the kernel should watch for in an element. */
export function watchedTraits(element: string, { loaded, isStandalone }: Rules): number {
  const content = loaded?.dtd.elements.get(element)?.content.kind;
  const ofContent = content === 'empty' ? Trait.empty : content === 'children' ? Trait.onlyElements : 0;
  return ofContent | (isStandalone ? Trait.standalone : 0);
}

export const isAboutStandalone = (remark: Remark) =>
  remark === Remark.defaulted || remark === Remark.collapsed;

export const isDeclaredOutside = (element: string, attribute: string, { loaded }: Rules) =>
  loaded?.outside.attributes.has(attributeKey(element, attribute)) ?? false;

export function remarkMessage(remark: Remark, element: string, attribute: string): string {
  const outside = `the attribute ${abridge(attribute)} of ${tag(element)}, which is declared outside it`;
  switch (remark) {
    case Remark.spaceByReference:
      return `${tag(element)} may hold only elements and plain white space, not a character reference.`;
    case Remark.blankCdata:
      return `${tag(element)} may hold only elements and plain white space, not a CDATA section.`;
    case Remark.emptyCdata:
      return `${tag(element)} is declared EMPTY, but holds a CDATA section.`;
    case Remark.emptyEntity:
      return `${tag(element)} is declared EMPTY, but holds an entity reference.`;
    case Remark.defaulted:
      return `A standalone document may not rely on the default of ${outside}. Write it out, or remove standalone="yes".`;
    case Remark.collapsed:
      return `A standalone document may not have spare spaces in ${outside}. Remove them, or standalone="yes".`;
  }
}
