/**
 * A query as a nondeterministic stepwise hedge automaton, by guessing and checking.
 *
 * On reading a node's name, the automaton guesses which *claims* its parent wants of it (subqueries that are to
 * be true, or false), and one way to bear them out. A state is those claims and the *duties* that are left: read
 * x, find a child of which something is true, keep something false of all children, and so on. Each child is
 * guessed to do some of the duties. A tree may end when no duty needs anything more from inside it.
 */
import { cached } from '../../../cached';
import { testLabel } from '../../../query/text/text-test';
import { MARK, type Alphabet, type Letter } from '../alphabet';
import { ChildOrder } from '../child-order';
import type { Budget } from '../../../budget';
import { cubeKey, cubesOf, withLiterals, type Cube } from '../normal-form';
import type { StateMeaning } from '../../theory/downward-automaton';
import { combine, formulaKey, literal, negate, type Literal } from '../formula';
import { someOf, subjectOf } from '../../describe/naming';
import type { Sha, State } from '../../theory/sha/sha';
import type { StepAtom } from '../subqueries';
import type { Head } from './outcomes';

type Claim = Literal & { readonly atom: StepAtom };

interface ClaimSet {
  readonly id: number;
  readonly claims: readonly Claim[];
  /** The states that want a child to bear these claims out, and their duties once it has. */
  readonly askers: { readonly state: State; readonly rest: Cube }[];
  /** The states in which such a child can end. */
  readonly endings: State[];
}

/** The heads that the next child can have and that end the same duties. */
interface Case {
  readonly heads: readonly Head[];
  readonly ended: readonly Claim[];
  /** Equal for the same heads. */
  readonly key: string;
}

interface Task {
  readonly set: ClaimSet;
  readonly duties: Cube;
  /** Present while the outcome of tests is awaited. */
  readonly head?: Head;
  /** If a tree can end here, what it leaves to its next sibling, as duties of the parent. */
  handed?: readonly Literal[];
}

const TREE_INITIAL = 0;
const WORK = 'building the nondeterministic automaton';
const STEPS_PER_RULE = 120;

const isClaim = (duty: Literal): duty is Claim => 'subquery' in duty.atom;
function without(cube: Cube, isGone: (duty: Literal) => boolean): Cube {
  const rest = new Map<string, Literal>();
  cube.forEach((duty, key) => isGone(duty) || rest.set(key, duty));
  return rest;
}
const isPending = ({ atom, negated }: Literal) => !negated && atom.kind !== 'nextSibling';

/** Leaves out the heads that plainly fail a claim, as most do. */
const fitting = (heads: readonly Head[], { atom: { subquery }, negated }: Claim) =>
  heads.filter(({ formulas }) => formulas[subquery] !== negated);

class ShaBuilder {
  readonly tasks: Task[] = [];
  readonly letterRules: [State, Letter, State][] = [];
  readonly applyRules: [State, State, State][] = [];
  private readonly states = new Map<string, State>();
  private readonly sets = new Map<string, ClaimSet | undefined>();
  private readonly innerHeads: readonly Head[];
  private readonly order: ChildOrder;

  constructor(
    private readonly alphabet: Alphabet,
    heads: readonly Head[],
    private readonly budget: Budget,
  ) {
    this.order = new ChildOrder(alphabet);
    this.innerHeads = heads.filter(({ letter }) => letter !== alphabet.documentLetter);
  }

  taskOf = (state: State): Task => this.tasks[state - 1];

  /** The states in which a node with this head starts, one for each way to bear out the claims. */
  starts(set: ClaimSet, head: Head): State[] {
    const { formulas } = head;
    const wanted = combine('and', set.claims, ({ atom, negated }) =>
      negated ? negate(formulas[atom.subquery]) : formulas[atom.subquery],
    );
    return cubesOf(wanted, this.budget).map((duties) =>
      this.stateOf({ set, duties, head: head.key ? head : undefined }),
    );
  }

  expandAll(): void {
    for (let state = 1; state <= this.tasks.length; state++) {
      const { set, duties, head } = this.taskOf(state);
      if (head) this.readOutcomes(state, head);
      else this.readContent(state, set, duties);
    }
  }

  private readOutcomes(state: State, { outcomes }: Head): void {
    const { set, duties } = this.taskOf(state);
    const rest = without(duties, ({ atom }) => atom.kind === 'test');
    for (const outcome of outcomes) {
      const passed = this.alphabet.passedIn(outcome);
      const fits = [...duties.values()].every(
        ({ atom, negated }) => atom.kind !== 'test' || passed.includes(atom.test) !== negated,
      );
      if (fits) this.letterRules.push([state, outcome, this.stateOf({ set, duties: rest })]);
    }
  }

  private readContent(state: State, set: ClaimSet, duties: Cube): void {
    const all = [...duties.values()];
    const steps = all.filter(isClaim);
    const isMark = ({ atom }: Literal) => atom.kind === 'mark';
    if (all.some(isMark))
      this.letterRules.push([state, MARK, this.stateOf({ set, duties: without(duties, isMark) })]);
    if (!all.some(isPending)) {
      this.taskOf(state).handed = steps
        .filter(({ atom }) => atom.kind === 'nextSibling')
        .map(({ atom, negated }) => literal({ kind: 'firstChild', subquery: atom.subquery }, negated));
      set.endings.push(state);
      for (const asker of set.askers) this.join(asker, state);
    }

    // The next child must do what is asked of the first and of all children, and may do any of the other duties.
    const required = steps.filter(
      ({ atom, negated }) => atom.kind === 'firstChild' || (atom.kind === 'child' && negated),
    );
    const open = steps.filter(({ atom, negated }) => atom.kind === 'child' && !negated);
    for (const child of this.casesOf(steps)) {
      const { ended } = child;
      // A duty that no later child can do must be done now, and one that no later child can break is over.
      const due = open.filter((duty) => ended.includes(duty));
      const free = open.filter((duty) => !ended.includes(duty));
      const choose = (claims: readonly Claim[], heads: readonly Head[], from: number): void => {
        const asked = this.claimSet(claims, child, heads);
        if (!asked) return;
        const isDone = (duty: Claim) =>
          duty.atom.kind === 'firstChild' || ended.includes(duty) || (!duty.negated && claims.includes(duty));
        const asker = { state, rest: without(duties, (duty) => isClaim(duty) && isDone(duty)) };
        asked.askers.push(asker);
        for (const ending of asked.endings) this.join(asker, ending);
        for (let next = from; next < free.length; next++)
          choose([...claims, free[next]], fitting(heads, free[next]), next + 1);
      };
      const least = [...required, ...due];
      choose(least, least.reduce(fitting, child.heads), 0);
    }
  }

  /** Sorts the names of the next child by the duties about attributes and keys that they end. */
  private casesOf(steps: readonly Claim[]): Case[] {
    const endable = steps.filter(({ atom }) => atom.kind === 'child' && this.order.mayEnd(atom.subquery));
    this.budget.spend(this.innerHeads.length * (endable.length + 1), WORK);
    if (endable.length === 0 && this.innerHeads.length > 0)
      return [{ heads: this.innerHeads, ended: [], key: '' }];
    const cases = new Map<string, { heads: Head[]; ended: Claim[] }>();
    for (const head of this.innerHeads) {
      const ended = endable.filter(({ atom }) => this.order.ends(atom.subquery, head.letter));
      const key = ended.map(formulaKey).join();
      if (!cases.get(key)?.heads.push(head)) cases.set(key, { heads: [head], ended });
    }
    return [...cases.values()].map(({ heads, ended }) => ({
      heads,
      ended,
      key: cases.size > 1 ? heads.map(({ letter }) => letter).join() : '',
    }));
  }

  private join({ state, rest }: ClaimSet['askers'][number], ending: State): void {
    const { handed } = this.taskOf(ending);
    const duties = handed?.length ? withLiterals(rest, handed) : rest;
    if (duties) this.applyRules.push([state, ending, this.stateOf({ set: this.taskOf(state).set, duties })]);
  }

  /** Nothing if no node with one of these heads can bear the claims out. */
  private claimSet(claims: readonly Claim[], child: Case, heads: readonly Head[]): ClaimSet | undefined {
    this.budget.spend(STEPS_PER_RULE, WORK);
    const codes = claims.map(({ atom, negated }) => 2 * atom.subquery + Number(negated));
    if (codes.some((code, at) => at > 0 && code < codes[at - 1])) codes.sort((a, b) => a - b);
    const key = codes.reduce(
      (text, code, at) => (at > 0 && code === codes[at - 1] ? text : `${text} ${code}`),
      child.key,
    );
    if (this.sets.has(key)) return this.sets.get(key);
    this.budget.spend(child.heads.length * (claims.length + 1), WORK);
    const set = { id: this.sets.size, claims, askers: [], endings: [] };
    const known = this.letterRules.length;
    for (const head of heads)
      for (const to of this.starts(set, head)) this.letterRules.push([TREE_INITIAL, head.letter, to]);
    this.sets.set(key, this.letterRules.length > known ? set : undefined);
    return this.sets.get(key);
  }

  private stateOf(task: Task): State {
    this.budget.spend(STEPS_PER_RULE + 10 * task.duties.size, WORK);
    const key = `${task.set.id} ${task.head?.key} ${cubeKey(task.duties)}`;
    return cached(this.states, key, () => this.tasks.push(task));
  }
}

function describe(alphabet: Alphabet, { set, duties, head }: Task): StateMeaning {
  const nameOf = ({ atom }: Claim) => subjectOf(alphabet, atom.subquery).name;
  const words = [...duties.values()].map((duty) => {
    const { atom, negated } = duty;
    if (atom.kind === 'test') return `${negated ? 'not ' : ''}${testLabel(alphabet.tests[atom.test])}`;
    if (!isClaim(duty)) return 'needs x';
    return `${duty.atom.kind === 'nextSibling' ? 'then ' : ''}${negated ? 'no' : 'needs'} ${nameOf(duty)}`;
  });
  const claims = set.claims.map((claim) => `${claim.negated ? 'not ' : ''}${nameOf(claim)}`);
  const isTop = set.id < 0;
  return {
    place: isTop ? 'the document' : someOf(claims, 2) || 'any node',
    summary: words.join(' · ') || (head ? 'any outcome' : 'done'),
    details: [
      isTop
        ? 'At the top level.'
        : `Inside a node that is guessed to be: ${claims.join(', and ') || 'anything'}.`,
      words.length > 0 ? `Still to check: ${words.join('; ')}.` : 'Nothing is left to check.',
    ],
    rows: [
      ...new Set(
        [...set.claims, ...[...duties.values()].filter(isClaim)].flatMap(
          ({ atom }) => subjectOf(alphabet, atom.subquery).rows,
        ),
      ),
    ],
  };
}

export function querySha(
  alphabet: Alphabet,
  heads: readonly Head[],
  letters: readonly string[],
  budget: Budget,
) {
  const builder = new ShaBuilder(alphabet, heads, budget);
  const whole = literal({ kind: 'child', subquery: alphabet.query.subqueries.length - 1 }) as Claim;
  const top: ClaimSet = { id: -1, claims: [whole], askers: [], endings: [] };
  budget.spend(2, WORK);
  const initial = heads
    .filter(({ letter }) => letter === alphabet.documentLetter)
    .flatMap((head) => builder.starts(top, head));
  builder.expandAll();

  const { tasks, letterRules, applyRules, taskOf } = builder;
  const sha: Sha = {
    letters,
    size: tasks.length + 1,
    initial,
    treeInitial: [TREE_INITIAL],
    final: top.endings,
    letterRules,
    applyRules,
  };
  const meaningOf = (state: State): StateMeaning =>
    state === TREE_INITIAL
      ? {
          summary: '',
          details: ['A node has opened. With its name, the automaton guesses what it is wanted for.'],
        }
      : describe(alphabet, taskOf(state));
  return { sha, meaningOf };
}
