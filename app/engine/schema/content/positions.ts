/**
 * The position automaton of a content model (Glushkov). A position is one mention of a name, and a state says
 * which positions may come next. All names of a choice share their state, so `(a | b | …)*` has one.
 */
import type { Particle } from '../dtd/dtd';
import { isNullable, isRepeated, namesIn } from '../dtd/particles';
import type { Budget } from '../../budget';

export interface Position {
  /** Mentions count from 0, left to right. */
  readonly number: number;
  readonly name: string;
  readonly after: Follow;
}

/** What may come next: the `firsts`, and whatever may in `rest`. */
export interface Follow {
  readonly id: number;
  readonly firsts: Position[];
  readonly rest?: Follow;
  readonly mayEnd: boolean;
}

export class PositionAutomaton {
  readonly start: Follow;
  readonly size: number;
  private unnumbered: number;
  private follows = 0;
  private readonly known = new Map<Follow, Map<string, Position[]>>();

  constructor(
    particle: Particle,
    private readonly budget: Budget,
  ) {
    this.size = this.unnumbered = namesIn(particle).length;
    const end = this.follow([], undefined, true);
    this.start = this.follow(this.build(particle, end), isNullable(particle) ? end : undefined);
  }

  /** The positions that each name can take next, in the model's order. */
  moves(state: Follow): ReadonlyMap<string, readonly Position[]> {
    let moves = this.known.get(state);
    if (moves) return moves;
    const positions = new Set<Position>();
    for (let part: Follow | undefined = state; part; part = part.rest) {
      this.budget.spend(1 + part.firsts.length, 'building the automaton of a content model');
      for (const position of part.firsts) positions.add(position);
    }
    this.known.set(state, (moves = new Map<string, Position[]>()));
    for (const position of [...positions].sort((a, b) => a.number - b.number))
      if (!moves.get(position.name)?.push(position)) moves.set(position.name, [position]);
    return moves;
  }

  private follow(firsts: Position[], rest?: Follow, mayEnd = rest?.mayEnd ?? false): Follow {
    return { id: this.follows++, firsts, rest, mayEnd };
  }

  /** Works from right to left, and gives the positions that the particle can start with. */
  private build(particle: Particle, next: Follow): Position[] {
    let after = isRepeated(particle.occurs) ? this.follow([], next) : next;
    const loop = after === next ? undefined : after;
    let parts: Position[][] = [];
    if (particle.kind === 'name') parts = [[{ number: --this.unnumbered, name: particle.name, after }]];
    else {
      for (const item of particle.items.toReversed()) {
        const firsts = this.build(item, after);
        if (particle.kind === 'sequence') {
          const mayBeLeftOut = isNullable(item);
          after = this.follow(firsts, mayBeLeftOut ? after : undefined);
          if (!mayBeLeftOut) parts = [];
        }
        parts.push(firsts);
      }
    }
    const firsts = parts.flat();
    this.budget.spend(1 + firsts.length, 'building the automaton of a content model');
    if (loop) for (const position of firsts) loop.firsts.push(position);
    return firsts;
  }
}
