/**
 * A sequence that allows every path through a graph without cycles.
 *
 * Parts that only ever occur together are joined. Each is then put on the level of the longest path to it, so
 * a path meets at most one part of a level and meets the levels in order. A level is a choice, and is optional
 * exactly if some step jumps over it.
 */
import type { Particle } from '../dtd/dtd';
import { repeated } from '../dtd/simplify';
import { BORDER, type Step } from './successions';

/** How often something must have happened, or failed to when it was due, not to be put down to chance. */
const CONVINCING = 3;

export interface Part {
  readonly particle: Particle;
  /** Parts that the data do not order are listed by this. */
  readonly firstSeen: number;
}

/** Parts in a row, and the number of paths through them. */
interface Run {
  readonly items: Particle[];
  readonly firstSeen: number;
  readonly count: number;
  readonly level: number;
}

export const groupOf = (kind: 'sequence' | 'choice', items: readonly Particle[]): Particle =>
  items.length === 1 ? items[0] : { kind, items, occurs: '' };

const particleOf = (run: Run) => groupOf('sequence', run.items);

/** Rare parts may never have met by chance, so only those that were due to meet exclude one another. */
function optionalLevel(runs: readonly Run[], paths: number): Particle[] {
  const most = runs.reduce((most, { count }) => Math.max(most, count), 0);
  const isExclusive = ({ count }: Run) => (count * most) / paths >= CONVINCING;
  const exclusive = runs.filter(isExclusive);
  return runs.flatMap((run) => {
    if (run === exclusive[0]) return repeated(groupOf('choice', exclusive.map(particleOf)), '?');
    if (isExclusive(run)) return [];
    return (run.count >= CONVINCING ? [particleOf(run)] : run.items).map((item) => repeated(item, '?'));
  });
}

/** The items of the sequence. Every step must lead to a later part, or to the border. */
export function chainOf(parts: readonly Part[], steps: readonly Step[]): Particle[] {
  const arrivals = parts.map((): Step[] => []);
  const visits = parts.map(() => 0);
  let paths = 0;
  for (const step of steps) {
    if (step.from === BORDER) paths += step.count;
    if (step.to === BORDER) continue;
    arrivals[step.to].push(step);
    visits[step.to] += step.count;
  }

  const runOf: Run[] = [];
  const levels: Run[][] = [];
  const levelOf = (part: number) => (part === BORDER ? -1 : runOf[part].level);
  parts.forEach(({ particle, firstSeen }, part) => {
    const { from: before } = arrivals[part][0];
    const count = visits[part];
    if (
      before !== BORDER &&
      visits[before] === count &&
      arrivals[part].every(({ from }) => from === before)
    ) {
      runOf.push(runOf[before]);
      runOf[before].items.push(particle);
      return;
    }
    const level = 1 + arrivals[part].reduce((highest, { from }) => Math.max(highest, levelOf(from)), -1);
    runOf.push({ items: [particle], firstSeen, count, level });
    (levels[level] ??= []).push(runOf[part]);
  });

  return levels.flatMap((runs) => {
    runs.sort((a, b) => a.firstSeen - b.firstSeen);
    if (runs.reduce((sum, { count }) => sum + count, 0) < paths) return optionalLevel(runs, paths);
    return runs.length === 1 ? runs[0].items : groupOf('choice', runs.map(particleOf));
  });
}
