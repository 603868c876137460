/** The path to the nth of a row's targets. */
import { and, child, exists, firstChild, move, nextSibling, not, sequence, star, where } from '../path-query';
import type { Filter, Path } from '../path-query';

/** An automaton counts with a state for each. */
const MOST_COUNTED = 32;

/** From 1 at the first, or from -1 at the last. */
export function nthTarget(axis: Path, fits: Filter, position: number): Path {
  const passed = Math.abs(position) - 1;
  if (axis !== child || passed >= MOST_COUNTED) {
    const isReversed = position < 0;
    const path = sequence(axis, where(fits));
    return move({ to: 'ranked', path, isReversed, keeps: (before) => before === passed, most: passed + 1 });
  }
  const toFitting = sequence(star(sequence(where(not(fits)), nextSibling)), where(fits));
  const further = (count: number) => Array.from({ length: count }, () => sequence(nextSibling, toFitting));
  if (position > 0) return sequence(firstChild, toFitting, ...further(passed));
  return sequence(
    child,
    where(and(fits, exists(sequence(...further(passed), where(not(exists(further(1)[0]))))))),
  );
}
