/** Moving, copying and grouping the rows of a draft. */
import { remembered } from '../../engine/cached';
import { chainsOf, isGroup, isNegative } from '../../engine/query/form/form';
import { formRowOf, isActive, newGroup, newRow, withRow, type DraftRow } from './draft';

export type Direction = -1 | 1;

const chainsById = remembered(
  (root: DraftRow) => new Map([...chainsOf(root)].map(([row, chain]) => [row.id, chain])),
);

/** The rows from the root down to this one; none if it is not there. */
export const chainTo = (root: DraftRow, id: number): readonly DraftRow[] => chainsById(root).get(id) ?? [];

/** The draft with other rows in the place of one. */
function replaced(root: DraftRow, id: number, change: (row: DraftRow) => readonly DraftRow[]): DraftRow {
  const parent = chainTo(root, id).at(-2);
  const children = parent?.children.flatMap((child) => (child.id === id ? change(child) : child)) ?? [];
  return parent ? withRow(root, parent.id, () => ({ ...parent, children })) : root;
}

/** `per` counts rows, so it is counted again where a row now has more or fewer groups above it. */
function withSameGroupRows(before: DraftRow, after: DraftRow): DraftRow {
  let result = after;
  for (const [{ id, aggregates }, chain] of chainsOf(after)) {
    if (!aggregates.some(({ per }) => per)) continue;
    const old = chainTo(before, id);
    const recounted = aggregates.map((aggregate) => {
      // If the group row is gone from above it, the next one up stands for the same node.
      const group = old
        .slice(0, -(aggregate.per ?? old.length))
        .findLast((row) => chain.some((now) => now.id === row.id));
      return group
        ? { ...aggregate, per: chain.length - 1 - chain.findIndex((row) => row.id === group.id) }
        : aggregate;
    });
    result = withRow(result, id, (row) => ({ ...row, aggregates: recounted }));
  }
  return result;
}

/** One step up or down among the rows about the same node: into a group that is in the way, and out at its end. */
export function moved(root: DraftRow, id: number, direction: Direction): DraftRow {
  const [row, parent] = chainTo(root, id).toReversed();
  if (!parent) return root;
  const neighbour = parent.children[parent.children.indexOf(row) + direction];
  const past = (other: DraftRow) => (direction < 0 ? [row, other] : [other, row]);
  const without = withRow(root, id, () => undefined);
  if (!neighbour) return isGroup(parent) ? withSameGroupRows(root, replaced(without, parent.id, past)) : root;
  if (!isGroup(neighbour) || neighbour.isMuted) return replaced(without, neighbour.id, past);
  const children = direction < 0 ? [...neighbour.children, row] : [row, ...neighbour.children];
  return withSameGroupRows(
    root,
    withRow(without, neighbour.id, () => ({ ...neighbour, children })),
  );
}

/** It comes first there, as its columns did before. */
export function movedUnder(root: DraftRow, id: number, parentId: number): DraftRow {
  const row = chainTo(root, id).at(-1) as DraftRow;
  const without = withRow(root, id, () => undefined);
  return withSameGroupRows(
    root,
    withRow(without, parentId, (parent) => ({ ...parent, children: [row, ...parent.children] })),
  );
}

const copyOf = (row: DraftRow): DraftRow => newRow(row.name, { ...row, children: row.children.map(copyOf) });

export const duplicated = (root: DraftRow, id: number): DraftRow =>
  replaced(root, id, (row) => [row, copyOf(row)]);

export const grouped = (root: DraftRow, id: number): DraftRow =>
  withSameGroupRows(
    root,
    replaced(root, id, (row) => [{ ...newGroup(), children: [row] }]),
  );

const OPPOSITES = { some: 'none', none: 'some', every: 'notEvery', notEvery: 'every' } as const;

const isCondition = (row: DraftRow) => (formRowOf(row)?.quantifier ?? 'optional') !== 'optional';
const partsOf = (row: DraftRow) =>
  row.tests.filter(isActive).length + row.children.filter(isCondition).length;

/** "Does not meet all of" is "meets any of" the opposites. Nothing if some condition has no opposite. */
function turned(group: DraftRow): DraftRow | undefined {
  if (group.children.some(({ quantifier }) => quantifier === 'everyAndSome') || partsOf(group) === 0)
    return undefined;
  const opposite = (row: DraftRow) => OPPOSITES[formRowOf(row)?.quantifier as keyof typeof OPPOSITES];
  return {
    ...group,
    match: group.match === 'all' ? 'any' : 'all',
    tests: group.tests.map((test) => ({ ...test, not: !test.not })),
    children: group.children.map((row) => (isCondition(row) ? { ...row, quantifier: opposite(row) } : row)),
  };
}

/**
 * A group's own tests and its "show" are about the node of the row above, and pass to that row. Where the query would
 * mean something else without the brackets, they stay.
 */
export function ungrouped(root: DraftRow, id: number): DraftRow {
  const [given, parent] = chainTo(root, id).toReversed();
  if (!parent) return root;
  const { isMuted } = given;
  const quantifier = formRowOf(given)?.quantifier ?? 'optional';
  const group = isNegative({ quantifier }) ? turned(given) : given;
  if (!group) return root;
  const parts = isMuted ? 0 : partsOf(group);
  const isAlone = partsOf(parent) === 1;
  if (parts > 0 && quantifier === 'optional') return root;
  // Empty brackets are true, which settles "any of".
  if (parts === 0 && quantifier !== 'optional' && parent.match === 'any' && !isAlone) return root;
  if (parts > 1 && group.match !== parent.match && !isAlone) return root;
  const opened = replaced(root, id, () => group.children.map((row) => (isMuted ? { ...row, isMuted } : row)));
  const passOn = (row: DraftRow) => ({
    ...row,
    match: parts > 1 ? group.match : row.match,
    show: row.show || group.show,
    tests: [...row.tests, ...group.tests.filter(isActive)],
  });
  return withSameGroupRows(root, isMuted ? opened : withRow(opened, parent.id, passOn));
}
