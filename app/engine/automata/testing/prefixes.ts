/**
 * Judges sets of nested word prefixes by the paper's definitions: irrelevance (22), certainty (52) and binding
 * (59). It tries every continuation of every member, and knows nothing of difference relations or prospects.
 *
 * A hedge matters only by what it does to each state, so continuations are the finitely many such maps. That makes
 * the search exact, where a bound on length would miss long witnesses.
 */
import { BLOCKED, type Dsha, type Letter, type State } from '../theory/sha/sha';
import { range } from './random-automata';

/** A prefix as the automaton sees it: the state at each open level, outermost first. */
export type Stack = readonly State[];

type Effect = readonly State[];

const distinct = <T>(items: T[]) => [...new Map(items.map((item) => [String(item), item])).values()];

export class Prefixes {
  /** What hedges without x do, and what hedges with an x inside a tree do. */
  private readonly plain: Effect[];
  private readonly markedInTree: Effect[];
  private readonly all: Effect[];
  /** What hedges do that hold x, if at all, inside a tree. */
  private readonly nested: Effect[];
  private readonly outcomes = new Map<string, string[]>();

  constructor(
    private readonly dsha: Dsha,
    private readonly mark?: Letter,
  ) {
    const letters = range(dsha.letters.length);
    this.all = this.effects(letters);
    const unmarked = letters.filter((letter) => letter !== mark);
    this.plain = this.effects(unmarked);
    this.nested = this.effects(unmarked, this.all);
    const plainTrees = new Set(this.plain.map((effect) => effect[dsha.treeInitial]));
    const markedTrees = new Set(
      this.all.map((effect) => effect[dsha.treeInitial]).filter((tree) => !plainTrees.has(tree)),
    );
    this.markedInTree = distinct(
      this.plain.flatMap((effect) =>
        [...markedTrees].map((tree) => effect.map((state) => this.applied(state, tree))),
      ),
    );
  }

  read(stacks: Stack[], letter: Letter): Stack[] {
    return this.changed(stacks, [range(this.dsha.size).map((state) => this.dsha.onLetter[state][letter])]);
  }

  open(stacks: Stack[]): Stack[] {
    return stacks.map((stack) => [...stack, this.dsha.treeInitial]);
  }

  close(stacks: Stack[]): Stack[] {
    return distinct(
      stacks.map((stack) => [
        ...stack.slice(0, -2),
        this.applied(stack[stack.length - 2], stack[stack.length - 1]),
      ]),
    );
  }

  /** The prefixes followed by any hedge without x. */
  skip(stacks: Stack[]): Stack[] {
    return this.changed(stacks, this.plain);
  }

  /** Whether some suffix has one of the prefixes accepted (A), or refused inside the schema (R). */
  canEnd(stacks: Stack[], outcome: 'A' | 'R'): boolean {
    return this.outcomesOf(stacks, this.all).some((together) => together.includes(outcome));
  }

  isIrrelevant(stacks: Stack[]): boolean {
    return !this.outcomesOf(this.skip(stacks), this.nested).includes('AR');
  }

  bindsNow(stacks: Stack[]): boolean {
    return this.mark !== undefined && this.canEnd(this.read(stacks, this.mark), 'A');
  }

  bindsInLaterTree(stacks: Stack[]): boolean {
    return this.canEnd(this.changed(stacks, this.markedInTree), 'A');
  }

  /** For each suffix, the outcomes that it has among the prefixes: '', 'A', 'R' or 'AR'. */
  private outcomesOf(stacks: Stack[], effects: Effect[]): string[] {
    const alive = stacks.filter((stack) => !stack.includes(BLOCKED));
    if (alive.length === 0) return [];
    const key = `${effects === this.all} ${alive.map(String).sort().join(' ')}`;
    const { isFinal, isSchemaFinal } = this.dsha;
    const outcomes =
      this.outcomes.get(key) ??
      distinct(
        effects.flatMap((effect) => {
          const ends = this.changed(alive, [effect]);
          if (alive[0].length > 1) return this.outcomesOf(this.close(ends), effects);
          const accepted = ends.some(([end]) => isFinal[end]);
          const refused = ends.some(([end]) => isSchemaFinal[end] && !isFinal[end]);
          return [(accepted ? 'A' : '') + (refused ? 'R' : '')];
        }),
      );
    this.outcomes.set(key, outcomes);
    return outcomes;
  }

  private changed(stacks: Stack[], effects: Effect[]): Stack[] {
    return distinct(
      stacks.flatMap((stack) =>
        effects.map((effect) => [...stack.slice(0, -1), effect[stack[stack.length - 1]] ?? BLOCKED]),
      ),
    );
  }

  private applied(state: State, tree: State): State {
    return this.dsha.onTree[state]?.[tree] ?? BLOCKED;
  }

  private effects(letters: Letter[], insideTrees?: Effect[]): Effect[] {
    const { size, onLetter, treeInitial } = this.dsha;
    let found: Effect[] = [range(size)];
    for (let count = 0; count !== found.length;) {
      count = found.length;
      const trees = [...new Set((insideTrees ?? found).map((effect) => effect[treeInitial]))];
      found = distinct(
        found.flatMap((effect) => [
          effect,
          ...letters.map((letter) => effect.map((state) => onLetter[state]?.[letter] ?? BLOCKED)),
          ...trees.map((tree) => effect.map((state) => this.applied(state, tree))),
        ]),
      );
    }
    return found;
  }
}
