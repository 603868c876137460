import { expect, test } from 'vitest';
import { placedAggregates } from '../../engine/query/form/aggregates';
import { duplicated, grouped, moved, ungrouped } from './arranging';
import { allRows } from '../../engine/query/form/form';
import { naiveAnswers } from '../../engine/testing/naive-form';
import { Random, randomDocument, randomForm } from '../../engine/testing/random';
import { documentOf } from '../../engine/testing/shorthand';
import { compile, draftOf, newGroup, newRow, testFor } from './draft';

const shape = ({ name, children }) =>
  children.length > 0 ? `${name}(${children.map(shape).join(' ')})` : name;
const groupsOf = (draft) => placedAggregates(compile(draft).form).map(({ group }) => group.name);

test('a row moves past its neighbours, into a group and out again, and no further', () => {
  const a = newRow('a');
  let root = newRow('r', { children: [a, newRow('b'), { ...newGroup(), children: [newRow('c')] }] });
  const shapes = Array.from({ length: 5 }, () => shape((root = moved(root, a.id, 1))));
  expect(shapes).toEqual(['r(b a *(c))', 'r(b *(a c))', 'r(b *(c a))', 'r(b *(c) a)', 'r(b *(c) a)']);
  expect(shape(moved(root, a.id, -1))).toBe('r(b *(c a))');
});

test('a copy has rows of its own', () => {
  const a = newRow('a', { children: [newRow('b', { show: true })] });
  const root = duplicated(newRow('r', { children: [a] }), a.id);
  expect(shape(root)).toBe('r(a(b) a(b))');
  expect(new Set(compile(root).ids).size).toBe(5);
});

test('the tests and the "show" of a group outlast it', () => {
  const group = { ...newGroup(), show: true, tests: [testFor('x')], children: [newRow('b')] };
  const root = ungrouped(newRow('r', { children: [newRow('a', { children: [group] })] }), group.id);
  expect(shape(root)).toBe('r(a(b))');
  expect(compile(root).rows[1]).toMatchObject({ name: 'a', show: true, tests: [{ value: 'x' }] });
});

test('taking brackets away never changes the answers', () => {
  const random = new Random(1);
  let removed = 0;
  for (let round = 0; round < 400; round++) {
    const { tree } = documentOf(randomDocument(random));
    const draft = draftOf(randomForm(random, tree).root);
    const inner = draft.children.filter((row) => !allRows(compile(row).form.root).some(({ show }) => show));
    const quantifier = random.pick(['some', 'none', undefined]);
    const group = { ...newGroup(), quantifier, match: random.pick(['all', 'any']), children: inner };
    const root = { ...draft, children: [...draft.children.filter((row) => !inner.includes(row)), group] };
    const opened = ungrouped(root, group.id);
    removed += Number(opened !== root && quantifier === 'none' && inner.length > 0);
    expect(naiveAnswers(tree, compile(opened).form)).toEqual(naiveAnswers(tree, compile(root).form));
  }
  expect(removed).toBeGreaterThan(10);
});

test('a row that moves passes a muted group by', () => {
  const [a, group] = [newRow('a'), { ...newGroup(), isMuted: true, children: [newRow('b')] }];
  expect(moved(newRow('r', { children: [a, group] }), a.id, 1).children).toEqual([group, a]);
});

test('an aggregate keeps its group row when brackets come and go above it', () => {
  const v = newRow('v', { aggregates: [{ function: 'sum', per: 2 }] });
  const m = newRow('m', { children: [v] });
  const root = newRow('r', { children: [newRow('g', { children: [m] })] });
  const bracketed = grouped(root, v.id);
  const [group] = bracketed.children[0].children[0].children;
  for (const draft of [root, bracketed, ungrouped(bracketed, group.id), moved(bracketed, v.id, 1)])
    expect(groupsOf(draft)).toEqual(['g']);

  const either = newRow('g', { match: 'any', children: [{ ...m, quantifier: 'everyAndSome' }] });
  const wrapped = newRow('r', { children: [either] });
  expect(groupsOf(wrapped)).toEqual(['g']);
  expect(compile(wrapped).ids).toEqual([wrapped.id, either.id, m.id, m.id, v.id, m.id]);
});

test('a muted row is left out with all that is beneath it, and the rows above it no longer have to be there', () => {
  const required = newRow('b', { quantifier: 'some', children: [newRow('c', { show: true })] });
  const rows = (isMuted) =>
    compile(
      newRow('r', { children: [newRow('a', { show: true, children: [{ ...required, isMuted }] })] }),
    ).rows.map(({ name, quantifier }) => `${quantifier} ${name}`);
  expect(rows(false)).toEqual(['some r', 'some a', 'some b', 'optional c']);
  expect(rows(true)).toEqual(['some r', 'optional a']);
});
