/**
 * The smallest content that one model allows and another does not, by Dijkstra's search on the product of their
 * automata. The first is run as it is and only the second is determinised, as far as the search gets; that can
 * be exponential for a model that is not deterministic, hence the budget.
 */
import TinyQueue from 'tinyqueue';
import { cached } from '../../cached';
import { BudgetError } from '../../problem';
import type { ContentModel, Particle } from '../../schema/dtd/dtd';
import { ContentAutomaton, type ContentState, type Point } from '../../schema/content/automaton';
import { abridge, oneOf, tag } from '../../schema/validate/wording';
import { admit, joined, NOTHING, sum, type Hedge } from '../instances/frontiers';

const STEPS = 1_000_000;
const STEPS_A_SLICE = 5000;
const NAMES_SHOWN = 12;

export const allowsText = ({ kind }: ContentModel): boolean => kind === 'mixed' || kind === 'any';

export function isSameParticle(a: Particle, b: Particle): boolean {
  if (a === b) return true;
  if (a.occurs !== b.occurs) return false;
  if (a.kind === 'name' || b.kind === 'name')
    return a.kind === 'name' && b.kind === 'name' && a.name === b.name;
  return (
    a.kind === b.kind &&
    a.items.length === b.items.length &&
    a.items.every((item, index) => isSameParticle(item, b.items[index]))
  );
}

export interface ContentSearch<Found> {
  readonly instancesOf: (element: string) => readonly Hedge[];
  readonly mostCarriers: number;
  /** What comes of content that tells the models apart, if it can be used. */
  readonly complete: (content: Hedge) => Found | undefined;
  /** The least that `complete` adds to the size. */
  readonly overhead: number;
}

interface Visit {
  readonly point: Point;
  /** Absent once the second model has refused a child. */
  readonly other: ContentState | undefined;
  readonly hedge: Hedge;
}

/** Throws `BudgetError` if the models are too intricate. */
export function* smallestOutside<Found extends { readonly size: number }>(
  allowing: Particle,
  refusing: Particle,
  { instancesOf, mostCarriers, complete, overhead }: ContentSearch<Found>,
): Generator<void, Found | undefined> {
  if (isSameParticle(allowing, refusing)) return undefined;
  const [first, second] = [new ContentAutomaton(allowing), new ContentAutomaton(refusing)];
  const frontiers = new Map<string, Hedge[]>();
  // Of equal sizes the earliest comes first, so that names are tried in the model's order.
  const queue = new TinyQueue<Visit & { readonly turn: number }>(
    [],
    (a, b) => a.hedge.size - b.hedge.size || a.turn - b.turn,
  );
  let turn = 0;
  const reach = (visit: Visit) => {
    const key = `${visit.point.id} ${visit.other?.key}`;
    const frontier = cached(frontiers, key, () => []);
    if (admit(frontier, visit.hedge)) queue.push({ ...visit, turn: turn++ });
  };
  reach({ point: first.entry, other: second.start, hedge: NOTHING });

  let best: Found | undefined;
  let [steps, pause] = [0, STEPS_A_SLICE];
  for (let visit = queue.pop(); visit; visit = queue.pop()) {
    const { point, other, hedge } = visit;
    const found = point.mayEnd && !other?.isFinal ? complete(hedge) : undefined;
    if (found && (!best || found.size < best.size)) best = found;
    if (best && best.size <= hedge.size + overhead) return best;
    for (const [name, points] of first.stateAt([point]).expected) {
      const targets = other?.expected.get(name);
      const next = targets && second.stateAt(targets);
      steps += points.length + (targets?.length ?? 0);
      for (const child of instancesOf(name)) {
        const longer = sum(hedge, child, joined(hedge.rope, child.rope), mostCarriers);
        if (longer) for (const after of points) reach({ point: after, other: next, hedge: longer });
      }
    }
    if (steps > STEPS) throw new BudgetError('its content models have too many states to compare');
    if (steps < pause) continue;
    pause = steps + STEPS_A_SLICE;
    yield;
  }
  return best;
}

/** `a, b, c`, with the middle of a long sequence left out. */
export function showChildren(names: readonly string[]): string {
  const half = NAMES_SHOWN / 2;
  const shown =
    names.length > NAMES_SHOWN
      ? [...names.slice(0, half), `${names.length - NAMES_SHOWN} more`, ...names.slice(-half)]
      : names;
  return shown.map(abridge).join(', ');
}

/** Why a model refuses these children, as the rest of a sentence that starts with the DTD. */
export function refusal(element: string, children: readonly string[], model: Particle): string {
  const automaton = new ContentAutomaton(model);
  let state = automaton.start;
  let read = 0;
  for (; read < children.length; read++) {
    const targets = state.expected.get(children[read]);
    if (!targets) break;
    state = automaton.stateAt(targets);
  }
  const child = children.at(read);
  if (child !== undefined && !automaton.points.some(({ name }) => name === child))
    return `does not allow ${tag(child)} in ${tag(element)}`;
  const where = read === 0 ? 'first' : `after ${showChildren(children.slice(0, read))}`;
  return child === undefined
    ? `requires ${oneOf([...state.expected.keys()], tag)} ${read === 0 ? '' : `${where} `}in ${tag(element)}`
    : `does not allow ${tag(child)} ${where} in ${tag(element)}`;
}
