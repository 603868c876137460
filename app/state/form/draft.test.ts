import { expect, test } from 'vitest';
import { naiveAnswers } from '../../engine/testing/naive-form';
import { Random, randomDocument, randomForm, withAggregates } from '../../engine/testing/random';
import { documentOf } from '../../engine/testing/shorthand';
import { compile, draftOf, newRow, newTest, testOf } from './draft';

test('a form that is opened for editing means what it meant', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const { tree } = documentOf(randomDocument(random));
    const form = withAggregates(random, randomForm(random, tree));
    expect(naiveAnswers(tree, compile(draftOf(form.root)).form)).toEqual(naiveAnswers(tree, form));
  }
});

test('rows are left out, optional or required by what is asked beneath them', () => {
  const quantifiers = (leaf) => {
    const [middle] = compile(newRow('r', { children: [newRow('a', { children: [newRow('b', leaf)] })] })).form
      .root.children;
    return middle && [middle.quantifier, middle.children[0].quantifier];
  };
  expect(quantifiers({})).toBeUndefined();
  expect(quantifiers({ show: true })).toEqual(['optional', 'optional']);
  expect(quantifiers({ show: true, tests: [{ ...newTest(), text: 'x' }] })).toEqual(['some', 'some']);
  expect(quantifiers({ quantifier: 'none' })).toEqual(['some', 'none']);
});

test.each([
  [{ op: '>', text: ' 12 ' }, 12],
  [{ op: '=', text: '9007199254740993' }, 9007199254740993n],
  [{ op: '=', text: '007', asText: true }, '007'],
  [{ op: '>', text: '2024-01-02' }, '2024-01-02'],
  [{ op: '>', text: '1e999' }, '1e999'],
  [{ op: 'contains', text: '12' }, '12'],
])('typed value %#', (fields, value) => {
  expect(testOf({ ...newTest(), ...fields }).value).toBe(value);
});
