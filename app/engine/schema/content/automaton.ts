/**
 * A content model as an automaton on the names of children: Thompson's construction, determinised on demand.
 *
 * Validation steps through its states. The analyses also search its points, and so need no determinisation.
 *
 * A state is the set of points in the model that the children so far can lead to. All names of a choice lead
 * to one point, so `(a | b | …)*` has one state however long it is. A model that is not deterministic may have
 * exponentially many states; each child builds at most one, and past a budget all are forgotten.
 */
import type { Budget } from '../../budget';
import type { Particle } from '../dtd/dtd';
import { mentionsIn, type Mention } from '../dtd/particles';

/** With a name, it reads that child and goes to its one successor. Without, it goes to any of them freely. */
export interface Point {
  readonly id: number;
  readonly name: string | undefined;
  /** The part of the model that has the name. */
  readonly mention: Mention | undefined;
  next: readonly Point[];
  /** Whether the model's end can be reached without a child. */
  readonly mayEnd: boolean;
}

export interface ContentState {
  /** The same for the same points, also after states have been forgotten. */
  readonly key: string;
  readonly points: readonly Point[];
  /** Whether the element may end here. */
  readonly isFinal: boolean;
  /** The names that may come next, in the model's order, and the points that each leads to. Built on first use. */
  readonly expected: ReadonlyMap<string, readonly Point[]>;
  /** The moves made so far, by the caller's number for a name. */
  moves: (ContentState | undefined)[];
}

/** The points and expected names that the remembered states of one model may hold in all. */
const BUDGET = 200_000;
/** How far ahead a name is looked for before all the names that may come are listed. */
const GLANCE = 32;

export class ContentAutomaton {
  readonly entry: Point;
  readonly start: ContentState;
  /** By id. */
  readonly points: Point[] = [];
  readonly end = this.point(undefined, [], true);
  /** For each name, the point after each of its mentions. */
  private readonly mentions = new Map<string, Point[]>();
  private readonly states = new Map<string, ContentState>();
  private weight = 0;
  private positions: Map<Mention | undefined, number> | undefined;
  private readonly readers = new Map<Point, Map<string, Point[]>>();

  constructor(private readonly particle: Particle) {
    this.entry = this.build(particle, this.end);
    this.start = this.stateAt([this.entry]);
  }

  /** The points that a child leads to; nothing if it may not come here. */
  targets(state: ContentState, name: string): readonly Point[] | undefined {
    // In a long sequence of optional items every child makes a new state, and the next child is close by.
    const waiting = this.mentions.get(name)?.length === 1 ? [...state.points] : [];
    for (let point = waiting.pop(), looked = 0; point && looked < GLANCE; point = waiting.pop(), looked++) {
      if (point.name === name) return point.next;
      if (point.name === undefined && point.next.length < GLANCE) waiting.push(...point.next.toReversed());
    }
    return state.expected.get(name);
  }

  /** The state after a child, if the child may come here. The move is kept in `moves[number]`. */
  step(state: ContentState, name: string, number: number): ContentState | undefined {
    const points = this.targets(state, name);
    if (!points) return undefined;
    const next = this.stateAt(points);
    state.moves[number] = next;
    return next;
  }

  /**
   * Where to go on after a child that may not come here, so that one slip is one fault. The child may be one
   * too many; or else others were left out before it or, if the model has no place for it, it is misnamed.
   */
  recover(state: ContentState, name: string): ContentState {
    return this.stateAt([
      ...state.points,
      ...(this.mentions.get(name) ?? [...state.expected.values()].flat()),
    ]);
  }

  /** A name that can fit two places in the model at once (XML 1.0, Appendix E), if there is one. */
  ambiguousName(): string | undefined {
    const mentions = [...this.mentions.values()];
    if (mentions.every((points) => points.length === 1)) return undefined;
    for (const point of new Set([this.entry, ...mentions.flat()])) {
      for (const [name, targets] of this.explore([point])) if (targets.length > 1) return name;
    }
    return undefined;
  }

  /** The place of a point's name in the model as it is written, counted from 0. */
  positionOf({ mention }: Point): number {
    this.positions ??= new Map(mentionsIn(this.particle).map((each, position) => [each, position]));
    return this.positions.get(mention) as number;
  }

  /** By name, the points that can read the next child from this one, in the order of their positions. */
  readersAt(point: Point, budget: Budget): ReadonlyMap<string, readonly Point[]> {
    let byName = this.readers.get(point);
    if (byName) return byName;
    const readers = readersFrom([point], budget).sort((a, b) => this.positionOf(a) - this.positionOf(b));
    this.readers.set(point, (byName = new Map<string, Point[]>()));
    for (const reader of readers) append(byName, reader.name as string, reader);
    return byName;
  }

  private point(
    mention: Mention | undefined,
    next: readonly Point[],
    mayEnd = mention === undefined && next.some((point) => point.mayEnd),
  ): Point {
    const point = { id: this.points.length, name: mention?.name, mention, next, mayEnd };
    this.points.push(point);
    return point;
  }

  /** The point from which `particle` leads to `after`. */
  private build(particle: Particle, after: Point): Point {
    if (particle.occurs === '') return this.buildOnce(particle, after);
    if (particle.occurs === '?') return this.point(undefined, [this.buildOnce(particle, after), after]);
    const loop = this.point(undefined, [after]);
    const body = this.buildOnce(particle, loop);
    loop.next = [body, after];
    return particle.occurs === '*' ? loop : body;
  }

  private buildOnce(particle: Particle, after: Point): Point {
    switch (particle.kind) {
      case 'sequence':
        return particle.items.reduceRight((next, item) => this.build(item, next), after);
      case 'choice':
        return this.point(
          undefined,
          particle.items.map((item) => this.build(item, after)),
        );
      case 'name':
        append(this.mentions, particle.name, after);
        return this.point(particle, [after]);
    }
  }

  private explore(points: readonly Point[]): Map<string, Point[]> {
    const expected = new Map<string, Point[]>();
    for (const { name, next } of readersFrom(points)) append(expected, name as string, next[0]);
    this.weight += expected.size;
    return expected;
  }

  stateAt(reached: readonly Point[]): ContentState {
    const points = [...new Set(reached)].sort((a, b) => a.id - b.id);
    const key = points.map(({ id }) => id).join();
    let state = this.states.get(key);
    if (!state) {
      if (this.weight > BUDGET) this.forget();
      let expected: ContentState['expected'] | undefined;
      const explore = () => (expected ??= this.explore(points));
      state = {
        key,
        points,
        isFinal: points.some(({ mayEnd }) => mayEnd),
        moves: [],
        get expected() {
          return explore();
        },
      };
      this.states.set(key, state);
      this.weight += points.length;
    }
    return state;
  }

  /** States that are in use stay right, and learn their moves again. */
  private forget(): void {
    for (const state of [this.start, ...this.states.values()]) state.moves = [];
    this.states.clear();
    this.weight = 0;
  }
}

/** The points with a name that can be reached from these without reading a child, in the model's order. */
export function readersFrom(points: readonly Point[], budget?: Budget): Point[] {
  const readers: Point[] = [];
  const seen = new Set<Point>();
  const waiting = [...points];
  for (let point = waiting.pop(); point; point = waiting.pop()) {
    if (seen.has(point)) continue;
    seen.add(point);
    if (point.name !== undefined) readers.push(point);
    else for (const next of point.next.toReversed()) waiting.push(next);
  }
  budget?.spend(seen.size, 'building the automaton of a content model');
  return readers;
}

function append(table: Map<string, Point[]>, name: string, point: Point): void {
  const known = table.get(name);
  if (known) known.push(point);
  else table.set(name, [point]);
}
