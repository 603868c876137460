import { expect, test } from 'vitest';
import { newRow } from './draft';
import { lowestRowOn } from './placing';

const PATH = ['atlas', 'country', 'province', 'city'].map((name) => ({ name }));
const placed = (...children) => {
  const { row, rest } = lowestRowOn(newRow('atlas', { children }), PATH);
  return [row, ...rest].map(({ name }) => name).join('/');
};
const country = (...children) => newRow('country', { children });

test('a field goes beneath the lowest row that stands for an element above it', () => {
  expect(placed()).toBe('atlas/country/province/city');
  expect(placed(country(newRow('city')))).toBe('country/province/city');
  expect(placed(country(), country(newRow('province')))).toBe('province/city');
  expect(placed(country(newRow('city', { axis: 'descendant' })))).toBe('city');
  expect(placed(newRow('*', { children: [newRow('province')] }))).toBe('province/city');
});

test('rows that are muted or negated are not gone into', () => {
  expect(placed(country(newRow('province', { quantifier: 'none' })))).toBe('country/province/city');
  expect(placed({ ...country(), isMuted: true })).toBe('atlas/country/province/city');
});
