/**
 * Compiles a nested regular expression to a stepwise hedge automaton ("Complete Subhedge Projection for Stepwise
 * Hedge Automata", Sections 3.1 and 4.1), by partial derivatives.
 *
 * A state is a *remainder*: the list of terms still to be matched, down to the end of the top level or of one
 * particular tree term. A variable unfolds into the remainder in which it stands, so each level gets its own
 * states for the body of a μ. Sharing them would let a run start the body at one level and finish it at another.
 */
import { cached } from '../../../cached';
import type { Budget } from '../../../budget';
import { reduce } from '../sha/reduce';
import type { Letter, Sha, State } from '../sha/sha';
import type { Expression } from './expression';

const WORK = 'compiling the expression';

/** An expression whose parts are numbers, equal parts alike. A μ and its variable are one term: the cycle. */
type Term =
  | { readonly kind: 'letters'; readonly letters: readonly Letter[] }
  | { readonly kind: 'sequence' | 'union'; readonly items: readonly number[] }
  | { readonly kind: 'star' | 'tree' | 'recursion'; readonly body: number };

/** A letter of the expression that is not among `letters` matches nothing. */
export function compileExpression(expression: Expression, letters: readonly string[], budget: Budget): Sha {
  const { terms, root } = numberTerms(expression, letters, budget);
  const remainders = new Remainders(terms, budget);

  const states = new Map<number, State>();
  const stateOf = (remainder: number): State => {
    if (!states.has(remainder)) states.set(remainder, states.size);
    return states.get(remainder) ?? 0;
  };
  const initial = stateOf(remainders.whole(root, TOP_LEVEL));
  const treeInitial = new Set<State>();
  /** For the top level and each tree term, the states in which its content may end. */
  const ends = new Map<number, State[]>();
  const letterRules: [State, Letter, State][] = [];
  const treeSteps: [from: State, tree: number, to: State][] = [];

  for (const [remainder, from] of states) {
    for (const { head, tail } of remainders.unfold(remainder)) {
      if (head === END) {
        if (!ends.has(tail)) ends.set(tail, []);
        ends.get(tail)?.push(from);
        continue;
      }
      const term = terms[head];
      if (term.kind === 'letters') {
        budget.spend(4 * term.letters.length, WORK);
        for (const letter of term.letters) letterRules.push([from, letter, stateOf(tail)]);
      } else if (term.kind === 'tree') {
        treeSteps.push([from, head, stateOf(tail)]);
        treeInitial.add(stateOf(remainders.whole(term.body, head)));
      }
    }
  }

  const applyRules = treeSteps.flatMap(([from, tree, to]) => {
    const treeStates = ends.get(tree) ?? [];
    budget.spend(4 * treeStates.length, WORK);
    return treeStates.map((treeState) => [from, treeState, to] as const);
  });
  const final = ends.get(TOP_LEVEL) ?? [];
  return reduce(
    {
      letters,
      size: states.size,
      initial: [initial],
      treeInitial: [...treeInitial],
      final,
      letterRules,
      applyRules,
    },
    budget,
  );
}

function numberTerms(expression: Expression, letters: readonly string[], budget: Budget) {
  const terms: Term[] = [];
  const known = new Map<string, number>();
  const add = (term: Term): number => {
    const key = JSON.stringify(term);
    return cached(known, key, () => terms.push(term) - 1);
  };
  const addRecursion = (bodyOf: (variable: number) => number): number => {
    const id = terms.push({ kind: 'union', items: [] }) - 1;
    terms[id] = { kind: 'recursion', body: bodyOf(id) };
    return id;
  };
  const letterOf = new Map(letters.map((name, letter) => [name, letter]));
  const empty = add({ kind: 'sequence', items: [] });
  const none = add({ kind: 'union', items: [] });
  const anyLetter = add({ kind: 'letters', letters: [...letters.keys()] });
  const anyHedge = addRecursion((body) =>
    add({ kind: 'star', body: add({ kind: 'union', items: [anyLetter, add({ kind: 'tree', body })] }) }),
  );

  const visit = (part: Expression, variables: ReadonlyMap<string, number>): number => {
    budget.spend(40, WORK);
    switch (part.kind) {
      case 'empty':
        return empty;
      case 'none':
        return none;
      case 'anyLetter':
        return anyLetter;
      case 'anyHedge':
        return anyHedge;
      case 'letter': {
        const letter = letterOf.get(part.name);
        return letter === undefined ? none : add({ kind: 'letters', letters: [letter] });
      }
      case 'variable':
        return variables.get(part.name) ?? none;
      case 'sequence':
      case 'union':
        return add({ kind: part.kind, items: part.items.map((item) => visit(item, variables)) });
      case 'optional':
        return add({ kind: 'union', items: [empty, visit(part.body, variables)] });
      case 'star':
      case 'tree':
        return add({ kind: part.kind, body: visit(part.body, variables) });
      case 'recursion':
        return addRecursion((id) => visit(part.body, new Map(variables).set(part.variable, id)));
    }
  };
  return { root: visit(expression, new Map()), terms };
}

/** The head of the last cell of a remainder. Its tail is the tree term that ends there, or `TOP_LEVEL`. */
const END = -1;
const TOP_LEVEL = -1;

interface Cell {
  readonly head: number;
  readonly tail: number;
}

/** Linked lists of terms, numbered so that equal lists are one. */
class Remainders {
  private readonly cells: Cell[] = [];
  private readonly known = new Map<string, number>();

  constructor(
    private readonly terms: readonly Term[],
    private readonly budget: Budget,
  ) {}

  whole(term: number, level: number): number {
    return this.prepend(term, this.prepend(END, level));
  }

  /** Every way for a remainder to go on: the cells it unfolds to that start with letters, a tree or the end. */
  unfold(remainder: number): Cell[] {
    const ready: Cell[] = [];
    const seen = new Set([remainder]);
    for (const current of seen) {
      this.budget.spend(8, WORK);
      const { head, tail } = this.cells[current];
      const term = head === END ? undefined : this.terms[head];
      switch (term?.kind) {
        case 'sequence':
          seen.add(term.items.reduceRight((rest, item) => this.prepend(item, rest), tail));
          break;
        case 'union':
          for (const item of term.items) seen.add(this.prepend(item, tail));
          break;
        case 'star':
          seen.add(this.prepend(term.body, current)).add(tail);
          break;
        case 'recursion':
          seen.add(this.prepend(term.body, tail));
          break;
        default:
          ready.push(this.cells[current]);
      }
    }
    return ready;
  }

  private prepend(head: number, tail: number): number {
    this.budget.spend(12, WORK);
    const key = `${head} ${tail}`;
    return cached(this.known, key, () => this.cells.push({ head, tail }) - 1);
  }
}
