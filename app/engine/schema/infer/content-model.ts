/**
 * A content model that allows every sequence of children seen, from the steps between neighbours.
 *
 * Names that lie on a common cycle form a loop; the loops and the other names form a chain. A loop is a
 * repeated group if cutting it where one round ends and the next begins leaves an order, and a repeated choice
 * otherwise. Each name is mentioned once, so the model is deterministic.
 */
import type { Particle } from '../dtd/dtd';
import { isNullable, isRepeated } from '../dtd/particles';
import { repeated } from '../dtd/simplify';
import { chainOf, groupOf } from './chain';
import { componentsOf } from '../../components';
import { BORDER, type Step } from './successions';

/** Groups within groups. This also bounds the recursion. */
const DEEPEST_GROUP = 2;

interface Graph {
  readonly names: string[];
  readonly steps: Step[];
}

export const anyOrderOf = (names: readonly string[]): Particle =>
  groupOf(
    'choice',
    names.map((name) => ({ kind: 'name', name, occurs: '' })),
  );

const total = (steps: readonly Step[]) => steps.reduce((sum, { count }) => sum + count, 0);

/** Whether the items of a round say more than a choice would, and enough rounds bear them out. */
function isConvincing(items: readonly Particle[], names: number, rounds: number): boolean {
  if (items.length < 2 || items.some(({ kind, occurs }) => kind === 'choice' && isRepeated(occurs)))
    return false;
  const required = items.filter((item) => !isNullable(item));
  const fixed = required.filter(({ kind }) => kind !== 'choice').length;
  // `(a, b*)+` only says that `a` comes first, and `((a | b), c?)+` hardly more.
  if (
    required.length < 2 &&
    (fixed === 0 || (items.length === 2 && items.some(({ occurs }) => occurs === '*')))
  )
    return false;
  return rounds >= 2 * (1 + names - fixed);
}

function repeatedGroup({ names, steps }: Graph, depth: number): Particle | undefined {
  const entries = new Set(steps.filter(({ from }) => from === BORDER).map(({ to }) => to));
  const exits = new Set(steps.filter(({ to }) => to === BORDER).map(({ from }) => from));
  const cuts: ((step: Step) => boolean)[] = [
    ({ from, to }) => exits.has(from) && entries.has(to),
    ({ from, to }) => from !== to && entries.has(to),
    ({ from, to }) => from !== to && exits.has(from),
  ];
  for (const endsRound of cuts) {
    const cut = steps.flatMap((step) =>
      step.from !== BORDER && step.to !== BORDER && endsRound(step)
        ? [
            { ...step, to: BORDER },
            { ...step, from: BORDER },
          ]
        : step,
    );
    if (cut.length === steps.length) continue;
    const items = itemsOf({ names, steps: cut }, depth + 1);
    if (isConvincing(items, names.length, total(cut.filter(({ from }) => from === BORDER))))
      return groupOf('sequence', items);
  }
  return undefined;
}

function componentModel(component: Graph, depth: number): Particle {
  const { names, steps } = component;
  if (steps.every(({ from, to }) => from === BORDER || to === BORDER)) return anyOrderOf(names);
  const group = names.length > 1 && depth < DEEPEST_GROUP ? repeatedGroup(component, depth) : undefined;
  return repeated(group ?? anyOrderOf(names), '+');
}

function itemsOf({ names, steps }: Graph, depth: number): Particle[] {
  const { of, count } = componentsOf(
    names.length,
    steps.filter(({ from, to }) => from !== BORDER && to !== BORDER),
  );
  const components = Array.from({ length: count }, (): Graph => ({ names: [], steps: [] }));
  const firstSeen = new Int32Array(count);
  const within = names.map((name, vertex) => {
    const index = components[of[vertex]].names.push(name) - 1;
    if (index === 0) firstSeen[of[vertex]] = vertex;
    return index;
  });

  const between: Step[] = [];
  for (const { from, to, count } of steps) {
    const source = from === BORDER ? BORDER : of[from];
    const target = to === BORDER ? BORDER : of[to];
    if (source === target && source !== BORDER) {
      components[source].steps.push({ from: within[from], to: within[to], count });
      continue;
    }
    between.push({ from: source, to: target, count });
    if (source !== BORDER) components[source].steps.push({ from: within[from], to: BORDER, count });
    if (target !== BORDER) components[target].steps.push({ from: BORDER, to: within[to], count });
  }
  const parts = components.map((component, index) => ({
    particle: componentModel(component, depth),
    firstSeen: firstSeen[index],
  }));
  return chainOf(parts, between);
}

/** The steps are between indexes into `names`, of which there must be at least one. */
export const contentModel = (names: string[], steps: Step[]): Particle =>
  groupOf('sequence', itemsOf({ names, steps }, 0));
