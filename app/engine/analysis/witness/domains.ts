/** The string values that each type of node may have. */
import type { TextTest } from '../../query/text/text-test';
import type { Dtd } from '../../schema/dtd/dtd';
import { allowsValue, exampleValues, hasFewValues } from '../instances/attribute-values';
import { Sizes } from '../instances/sizes';
import { NodeKind } from '../../tree/labels';
import type { NodeType } from './node-types';
import { isNumeric, isRaw, normalised, type Domain } from './text-values';

const isBlank = (text: string) => normalised(text) === '';

const open = (examples: string[], allows: Domain['allows']): Domain => ({
  examples,
  allows,
  coversAllFor: () => false,
});

/** Blank values differ only to a test that looks for white space as it stands. */
const blank = (examples: string[]): Domain => ({
  examples,
  allows: (value) => isBlank(value) && (value !== '' || examples.includes('')),
  coversAllFor: (test: TextTest) =>
    !isRaw(test) || (test.kind === 'value' && (test.value === '' || !isBlank(test.value))),
});

const ANY_TEXT = open([''], () => true);
export const BLANK_TEXT = blank([' ']);

export function domainOf({ label, attribute }: NodeType, dtd: Dtd): Domain {
  if (attribute) {
    // No name is a number.
    const holdsNames = /^(ID|ENTIT)/.test(attribute.type.kind);
    const isClosed = hasFewValues(attribute, dtd);
    return {
      examples: exampleValues(attribute, dtd),
      allows: (value) => allowsValue(attribute, value, dtd),
      coversAllFor: (test) => isClosed || (holdsNames && isNumeric(test)),
    };
  }
  switch (label.kind) {
    case NodeKind.text:
      return label.isBlank ? BLANK_TEXT : open(['x'], (value) => value !== '');
    case NodeKind.comment:
      return open([''], (value) => !/--|-$|\r/.test(value));
    case NodeKind.instruction:
      return open([''], (value) => !/^[ \t\n]|\?>|\r/.test(value));
    case NodeKind.element: {
      const kindOf = (name: string) => dtd.elements.get(name)?.content.kind;
      if (kindOf(label.name) === 'empty')
        return { examples: [''], allows: (value) => value === '', coversAllFor: () => true };
      const holdsText = (name: string) => kindOf(name) === 'mixed' || kindOf(name) === 'any';
      if (!holdsText(label.name) && ![...Sizes.of(dtd).occurringUnder([label.name])].some(holdsText))
        return blank(['', ' ']);
      return ANY_TEXT;
    }
    default:
      return ANY_TEXT;
  }
}
