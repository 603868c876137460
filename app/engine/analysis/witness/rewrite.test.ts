import { expect, test } from 'vitest';
import { child, exists, named, sequence, where } from '../../query/path-query';
import { NodeKind } from '../../tree/labels';
import { Rewriter, soughtLabels } from './rewrite';

test('a query is restated without recursion on its depth', () => {
  const label = named(NodeKind.element, 'a');
  let query = where(label);
  for (let level = 0; level < 10_000; level++) query = sequence(child, where(exists(query)));
  expect(soughtLabels(new Rewriter().rewrite(query))).toEqual([label]);
});
