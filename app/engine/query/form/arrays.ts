/**
 * The steps of a form that has a row for JSON arrays. A query that tests for an array sees them all, so its other rows
 * have to step through them. In `{"at": [[1, 2], [3, 4]]}`, the row `at` with the depth 2 has the targets `[1, 2]` and
 * `[3, 4]`, and beneath it `*` at position 2 has `2` and `4`.
 */
import { NodeKind } from '../../tree/labels';
import { always, child, named, sequence, star, where, type Filter, type Path } from '../path-query';
import type { Row } from './form';
import { nthTarget } from './positions';

const ARRAY = named(NodeKind.array);

/** For a row on the child axis. `isInArray` says that the row above stands for arrays: a position is then an item's. */
export function stepAmongArrays(
  { name, position, arrayDepth }: Row,
  isInArray: boolean,
  isNamed: Filter,
  row?: number,
): Path {
  const own: Filter = { kind: 'label', nodeKind: NodeKind.array, name: name === '*' ? undefined : name, row };
  const inward = arrayDepth
    ? [where(own), ...Array.from({ length: arrayDepth - 1 }, () => sequence(child, where(ARRAY)))]
    : [star(sequence(where(ARRAY), child)), where(isNamed)];
  if (!position) return sequence(child, ...inward);
  return isInArray
    ? sequence(nthTarget(child, always, position), ...inward)
    : nthTarget(sequence(child, ...inward), always, position);
}
