/**
 * Compiles a path query to monadic Datalog (Azimov, Niehren, Salvati, "Jumping Evaluation of Nested Regular Path
 * Queries", Figures 7 to 9). `Acc` and `Ex` link the same predicates by the same steps, and differ only in which end of
 * a rule is its head, so `link` is both.
 *
 * It departs from the figures in three ways. A loop has predicates of its own, since the printed rule lets one branch of
 * a union run into another. A negation starts with `node(x)`, to be safe. And a predicate that would only rename a
 * test, or join tests by "and", is written out where it is used.
 */
import { gaveUp } from '../../problem';
import { descentOf } from '../../query/descent';
import { conjunctsOf, plusOf, type Filter, type Path, type Ranked } from '../../query/path-query';
import type { Part } from '../../query/subparts';
import { testKey, type TextTest } from '../../query/text/text-test';
import { Shapes, stepsOf } from './normal-form';
import type { Edge, Goal, Literal, Predicate, Program, Rule } from './program';

const MOST_RULES = 200_000;
const NODE: Literal = { kind: 'node' };

/** A step, or an edge with the tests of labels that follow it. */
type Leg = readonly Path[];

/** Where a path ends. In a filter, `undefined` is any node. */
type End = Predicate | undefined;

const isEdge = ({ kind }: Path) => ['child', 'firstChild', 'nextSibling', 'move'].includes(kind);

const isOfLabel = (filter: Filter) => (filter.kind === 'not' ? filter.filter : filter).kind === 'label';

/** They cost nothing to repeat, where many edges lead to one node. Other filters wait for a predicate to merge those. */
const testsLabels = (path: Path) => path.kind === 'filter' && conjunctsOf(path.filter).every(isOfLabel);

function legsOf(path: Path): Leg[] {
  const legs: Path[][] = [];
  for (const step of stepsOf(path)) {
    const last = legs.at(-1);
    if (last && isEdge(last[0]) && testsLabels(step)) last.push(step);
    else legs.push([step]);
  }
  return legs;
}

class Compiler {
  readonly predicates: Predicate[] = [];
  readonly rules: Rule[] = [];
  readonly tests: TextTest[] = [];
  /** What is left to compile, the next last. It stands in for recursion. */
  private readonly pending: (() => void)[] = [];
  private readonly shapeOf: (part: Part) => number;
  private readonly testPlaces = new Map<string, number>();
  private readonly filters = new Map<number | Filter, Predicate>();
  /** By a leg and its end: the predicate from which it starts, or nothing if it was linked to another's. */
  private readonly starts = new Map<string, Predicate | undefined>();

  constructor(query: Path) {
    this.shapeOf = new Shapes().of(query);
  }

  goal(path: Path): Goal {
    const [start, answer] = [this.fresh('reached'), this.fresh('reached')];
    this.later(() => this.link(path, start, answer));
    return { start, answer };
  }

  finish(): void {
    for (let work; (work = this.pending.pop());) {
      const earlier = this.pending.length;
      work();
      this.turnFrom(earlier);
    }
  }

  private turnFrom(place: number): void {
    for (const work of this.pending.splice(place).reverse()) this.pending.push(work);
  }

  private later(work: () => void): void {
    this.pending.push(work);
  }

  private fresh(mode: Predicate['mode'], isNullary?: boolean): Predicate {
    return this.predicates[this.predicates.push({ id: this.predicates.length, mode, isNullary }) - 1];
  }

  private add(from: Predicate, to: End, parts: readonly Part[], body: Partial<Rule> = {}): void {
    if (this.rules.push({ from, to, parts, before: [], after: [], ...body }) > MOST_RULES)
      throw gaveUp('the Datalog program of this query is too large; simplify the query');
  }

  /** What a query shares is compiled at most twice for one end, so the program is linear in the query. */
  private link(path: Path, from: Predicate, to: End): void {
    const [first, ...others] = legsOf(path);
    const later = this.pending.length;
    const next = others.reduceRight((end: End, leg) => this.startOf(leg, from.mode, end), to);
    const key = this.keyOf(first, from.mode, next);
    if (this.starts.has(key) && !isEdge(first[0]) && first[0].kind !== 'filter') {
      this.add(from, this.startOf(first, from.mode, next), first);
    } else {
      if (!this.starts.has(key)) this.starts.set(key, undefined);
      this.later(() => this.linkLeg(first, from, next));
    }
    this.turnFrom(later);
  }

  private keyOf(leg: Leg, mode: Predicate['mode'], to: End): string {
    return `${leg.map(this.shapeOf).join()} ${to?.id ?? mode}`;
  }

  private startOf(leg: Leg, mode: Predicate['mode'], to: End): Predicate {
    const key = this.keyOf(leg, mode, to);
    const known = this.starts.get(key);
    if (known) return known;
    const start = this.fresh(mode);
    this.starts.set(key, start);
    this.later(() => this.linkLeg(leg, start, to));
    return start;
  }

  private linkLeg(leg: Leg, from: Predicate, to: End): void {
    const [step] = leg;
    const fresh = () => this.fresh(from.mode);
    const after = leg.slice(1).flatMap((test) => (test.kind === 'filter' ? this.literals(test.filter) : []));
    switch (step.kind) {
      case 'child':
      case 'firstChild':
      case 'nextSibling':
        return this.add(from, to, leg, { edge: { to: step.kind }, after });
      case 'move': {
        const edge = step.move.to === 'ranked' ? this.ranked(step.move) : step.move;
        return this.add(from, to, leg, { edge, after });
      }
      case 'filter':
        return this.add(from, to, leg, { before: this.literals(step.filter) });
      case 'goto': {
        const [{ filter }, some] = [step, this.fresh(from.mode, true)];
        this.add(from, some, leg, { edge: { to: 'nowhere' } });
        return this.add(some, to, leg, { edge: { to: 'anywhere', filter }, after: this.literals(filter) });
      }
      case 'union':
        return step.paths.forEach((branch) => this.later(() => this.link(branch, from, to)));
      case 'star': {
        const loop = fresh();
        this.add(from, loop, leg, { before: [NODE] });
        this.later(() => this.link(step.path, loop, loop));
        return this.later(() => this.add(loop, to, leg));
      }
      case 'sequence': {
        const [repeated, last] = [plusOf(step) as Path, fresh()];
        // A single edge is written twice, which saves a predicate.
        const first = isEdge(repeated) ? from : fresh();
        if (first !== from) this.add(from, first, leg);
        this.later(() => this.link(repeated, first, last));
        this.later(() => (first === from ? this.link(repeated, last, last) : this.add(last, first, leg)));
        return this.later(() => this.add(last, to, leg));
      }
      case 'intersection': {
        const states = descentOf(step);
        const predicates = states.map((_, state) => (state === 0 ? from : fresh()));
        for (const [state, { ending, moves }] of states.entries()) {
          if (ending) this.add(predicates[state], to, leg, { before: this.literals(ending) });
          for (const [target, guard] of moves) {
            const body = { before: this.literals(guard), edge: { to: 'child' } as const };
            this.add(predicates[state], predicates[target], leg, body);
          }
        }
      }
    }
  }

  private ranked(move: Ranked): Edge {
    return { ...move, candidates: move.along ? this.literals(move.along.filter) : this.goal(move.path) };
  }

  /** A conjunction that is true where the filter is. */
  private literals(filter: Filter): Literal[] {
    if (filter.kind === 'and')
      return filter.filters.length > 0 ? filter.filters.flatMap((part) => this.literals(part)) : [NODE];
    if (filter.kind !== 'not') return [this.literal(filter)];
    const negated = { ...this.literal(filter.filter), isNegated: true };
    return negated.kind === 'call' ? [NODE, negated] : [negated];
  }

  private literal(filter: Filter): Exclude<Literal, { kind: 'node' }> {
    if (filter.kind === 'label') return { kind: 'label', test: filter };
    if (filter.kind !== 'text') return { kind: 'call', predicate: this.predicateOf(filter) };
    const key = testKey(filter.test);
    if (!this.testPlaces.has(key)) this.testPlaces.set(key, this.tests.push(filter.test) - 1);
    return { kind: 'text', test: this.testPlaces.get(key) as number };
  }

  /** `whole` is the filter of the query that this one is, or is a piece of. */
  private predicateOf(filter: Filter, whole = filter): Predicate {
    const key = (this.shapeOf(filter) as number | undefined) ?? filter;
    const known = this.filters.get(key);
    if (known) return known;
    const predicate = this.fresh('asked');
    this.filters.set(key, predicate);
    this.later(() => {
      if (filter.kind === 'exists') this.link(filter.path, predicate, undefined);
      else if (filter.kind === 'or') this.addChoice(filter.filters, predicate, whole);
      else this.add(predicate, undefined, [whole], { before: this.literals(filter) });
    });
    return predicate;
  }

  /** The second half is asked only where the first fails. Halving keeps a long choice shallow. */
  private addChoice(filters: readonly Filter[], predicate: Predicate, whole: Filter): void {
    if (filters.length === 0) return;
    const middle = filters.length >> 1;
    const [first, second] = [filters.slice(0, middle), filters.slice(middle)].map((half) =>
      half.length === 1
        ? this.literal(half[0])
        : ({ kind: 'call', predicate: this.predicateOf({ kind: 'or', filters: half }, whole) } as const),
    );
    this.add(predicate, undefined, [whole], { before: [first] });
    this.add(predicate, undefined, [whole], { before: [{ ...first, isNegated: true }, second] });
  }
}

/** The query must be in normal form. Throws `BudgetError`. */
export function compileProgram(query: Path): Program {
  const compiler = new Compiler(query);
  const goal = compiler.goal(query);
  compiler.finish();
  const { predicates, rules, tests } = compiler;
  return { ...goal, query, predicates, rules, tests };
}
