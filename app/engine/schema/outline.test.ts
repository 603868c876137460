import { expect, test } from 'vitest';
import { readDtd } from '../read';
import { outlineOf } from './outline';

const outlineOfText = (text: string) =>
  outlineOf([readDtd({ path: 'a.dtd', bytes: new TextEncoder().encode(text) }).dtd], []);

const allOpen = (count: number) =>
  Array.from({ length: count }, (_, index) => `<!ELEMENT e${index} ANY>`).join('');

test('without documents, the root is the element that leads to the rest', () => {
  expect(outlineOfText('<!ELEMENT b (b?)><!ELEMENT r (a, b)><!ELEMENT a EMPTY>').roots).toEqual(['r']);
});

test('ANY offers every element, unless that would make millions of fields', () => {
  expect(outlineOfText(allOpen(3)).elements.get('e0').fields).toHaveLength(3);
  const { roots, elements } = outlineOfText(allOpen(4000));
  expect(roots).toHaveLength(4000);
  expect(elements.get('e0').fields).toEqual([]);
});
