/**
 * Looks for a valid document on which a query has an answer: the emptiness test of the product of two stepwise hedge
 * automata, the DTD's and the query's, with the product built only where the search goes.
 *
 * A *goal* is a type of node with the subqueries that must be true or false of it. An *item* is part of the way
 * through a goal's children: a state of the DTD's automaton, and a cube of what is still asked of the children to
 * come. Reading a child hands some of that down as a goal of its own. Goals and items are each taken once, so
 * recursion ends; the most promising come first, so a witness is small and soon found; and if none is left, there is none.
 */
import TinyQueue from 'tinyqueue';
import { cached } from '../../cached';
import { negate, type Formula } from '../../automata/compile/formula';
import { subqueriesOf } from '../../automata/compile/subqueries';
import { gaveUp } from '../../problem';
import type { Path } from '../../query/path-query';
import { NodeKind } from '../../tree/labels';
import { Conditions } from './conditions';
import {
  CHILD,
  codeOf,
  assignmentsOf,
  FIRST_CHILD,
  indexOf,
  isNegated,
  kindOf,
  NEXT_SIBLING,
  opposite,
  TEST,
  type Code,
} from './assignments';
import { domainOf } from './domains';
import { ELEMENT_COST, NodeTypes } from './node-types';
import type { Edge, NodeType, TypeState, Universe } from './node-types';
import { isOpaque } from '../../query/text/text-test';
import { soughtLabels } from './rewrite';
import { solveText, type Solution } from './text-values';

/** A node that meets a goal. */
export interface Found {
  readonly type: NodeType;
  /** What its own tests made it. */
  readonly value?: string;
  readonly children: readonly Found[];
}

export interface SearchOptions {
  /**
   * A hopeful search takes any text test that it cannot refute to be met, so finding nothing is a proof. The other
   * takes only those for which it has a value, and puts that value in the document.
   */
  readonly isHopeful: boolean;
  readonly steps?: number;
}

interface Result extends Found {
  readonly cost: number;
  /** What it asks of its next sibling, as literals about the first child that is still to come. */
  readonly onward: readonly Code[];
}

interface Goal {
  readonly type: NodeType;
  /** The priority of all that surrounds it where it was first needed. */
  readonly outside: number;
  readonly seen: Set<string>;
  readonly results: Map<string, Result>;
  readonly waiting: ((result: Result) => void)[];
}

interface Item extends Pick<Result, 'value' | 'cost' | 'onward'> {
  readonly goal: Goal;
  readonly state: TypeState;
  readonly cube: readonly Code[];
  readonly before?: Item;
  readonly last?: Result;
}

/** A few seconds' work. */
const SEARCH_STEPS = 2_000_000;
const SLICE = 1 << 11;
/** Edges that are passed over take time too, and a model may have thousands. */
const EDGES_A_STEP = 32;
/** What is still to do counts for more than what is done, so that the search presses on where it has got far. */
const EAGERNESS = 8;

const sorted = (codes: Iterable<Code>) => [...new Set(codes)].sort((a, b) => a - b);
const isText = (node?: Found) => node?.type.label.kind === NodeKind.text;

/** All the items first, then each alone and none, which are the usual ways to share them out; then the other subsets. */
function* subsetsOf<Item>(items: readonly Item[]): Generator<readonly Item[]> {
  if (items.length > 1) yield items;
  for (const item of items) yield [item];
  yield [];
  for (let mask = 3; mask < 2 ** items.length - 1; mask++) {
    const subset = items.filter((_, bit) => Math.floor(mask / 2 ** bit) % 2 === 1);
    if (subset.length > 1) yield subset;
  }
}

class Search {
  private readonly types: NodeTypes;
  private readonly conditions: Conditions;
  private readonly agenda = new TinyQueue<{ priority: number; order: number; work: () => void }>(
    [],
    (a, b) => a.priority - b.priority || a.order - b.order,
  );
  private readonly goals = new Map<string, Goal>();
  private readonly solutions = new Map<string, Solution>();
  private steps = 0;

  constructor(
    query: Path,
    universe: Universe,
    private readonly options: SearchOptions,
  ) {
    const subqueries = subqueriesOf(query);
    const sought = soughtLabels(query);
    const attributes = sought.filter(({ nodeKind }) => nodeKind === NodeKind.attribute);
    const names = new Set(attributes.map(({ name }) => name));
    const targets = sought.flatMap(({ nodeKind, name, localName }) =>
      nodeKind === NodeKind.instruction ? (name ?? localName ?? []) : [],
    );
    this.types = new NodeTypes(universe, {
      seesAttribute: (name) => names.has(name) || names.has(undefined),
      seesAttributeOrder: subqueries.isOrdered && attributes.length > 0,
      instructions: [
        ...new Set([
          ...targets.filter((name) => !/:|^xml$/i.test(name)),
          `${targets.join('').replaceAll(':', '')}pi`,
        ]),
      ],
    });
    this.conditions = new Conditions(subqueries, this.types);
  }

  *run(): Generator<void, Found | undefined> {
    const top = this.goalFor(this.types.top, [codeOf(CHILD, this.conditions.whole, false)], 0);
    for (let paused = 0; top.results.size === 0;) {
      const next = this.agenda.pop();
      if (!next) return undefined;
      next.work();
      if (this.steps > (this.options.steps ?? SEARCH_STEPS))
        throw gaveUp('there are too many documents to try');
      if (this.steps - paused < SLICE) continue;
      paused = this.steps;
      yield;
    }
    return [...top.results.values()][0];
  }

  private plan(priority: number, work: () => void): void {
    this.agenda.push({ priority, order: this.steps++, work });
  }

  /** Takes the first alternatives now, and the others one by one while nothing better is left. */
  private each<Choice>(
    choices: Iterator<Choice>,
    atOnce: number,
    priority: number,
    take: (choice: Choice) => void,
  ): void {
    for (let taken = 0; taken < atOnce; taken++) {
      const { done, value } = choices.next();
      if (done) return;
      this.steps++;
      take(value);
    }
    this.plan(priority + 1, () => this.each(choices, 1, priority + 1, take));
  }

  /** `demands` are literals whose kind does not matter: each subquery must be true of the node, or false. */
  private goalFor(type: NodeType, demands: readonly Code[], outside: number): Goal {
    const key = `${type.id} ${demands.join()}`;
    const known = this.goals.get(key);
    if (known) return known;
    const goal: Goal = { type, outside, seen: new Set(), results: new Map(), waiting: [] };
    this.goals.set(key, goal);

    const { conditions } = this;
    const formulas = demands.map((code): Formula => {
      const formula = conditions.formulaOf(indexOf(code), type.label);
      return isNegated(code) ? negate(formula) : formula;
    });
    if (formulas.includes(false)) return goal;
    const cubes = assignmentsOf(
      formulas.filter((formula) => typeof formula !== 'boolean'),
      (formula) => conditions.costOf(formula, type.label),
    );
    this.each(cubes, 4, outside + EAGERNESS * type.cost, (cube) => cube && this.start(goal, sorted(cube)));
    return goal;
  }

  private start(goal: Goal, literals: readonly Code[]): void {
    const { type } = goal;
    const tests = literals.filter((code) => kindOf(code) === TEST);
    const solution = this.solve(type, tests);
    if (solution === 'impossible' || (solution === 'open' && !this.options.isHopeful)) return;
    const value = typeof solution === 'object' ? solution.value : undefined;
    const holdsOthers = type.label.kind <= NodeKind.element;
    const cube = literals.filter((code) => kindOf(code) < NEXT_SIBLING);
    if (holdsOthers && value && !this.options.isHopeful) {
      const aboutValue = tests.filter((code) => !isOpaque(this.conditions.tests[indexOf(code)]));
      cube.push(codeOf(CHILD, this.conditions.carrierOf(aboutValue), false));
    }
    const onward = literals.flatMap((code) =>
      kindOf(code) === NEXT_SIBLING ? codeOf(FIRST_CHILD, indexOf(code), isNegated(code)) : [],
    );
    this.offer({
      goal,
      value,
      onward,
      state: this.types.startOf(type),
      cube,
      cost: holdsOthers ? ELEMENT_COST : type.cost,
    });
  }

  /** Nothing if the value is free. */
  private solve(type: NodeType, literals: readonly Code[]): Solution | undefined {
    const all = literals.map((code) => ({
      test: this.conditions.tests[indexOf(code)],
      passes: !isNegated(code),
    }));
    // A word can always be put in place, so there is no need to reach it through a reference.
    if (
      !this.options.isHopeful &&
      all.some(({ test, passes }) => passes && test.kind === 'words' && test.follow)
    )
      return 'open';
    const demands = all.filter(({ test }) => !isOpaque(test));
    if (demands.length === 0) return undefined;
    const { attribute } = type;
    const key = `${attribute?.type.kind === 'CDATA' && attribute.default.kind !== 'fixed' ? 'CDATA' : type.id} ${literals.join()}`;
    const solution = cached(this.solutions, key, () => {
      this.steps += 20 * demands.length;
      return solveText(demands, domainOf(type, this.types.universe.dtd));
    });
    // IDs that are only to differ from something are left to be made unique.
    const isId = attribute?.type.kind.startsWith('ID') && attribute.default.kind !== 'fixed';
    return isId &&
      typeof solution === 'object' &&
      solution.value === 'x' &&
      !demands.some(({ passes }) => passes)
      ? undefined
      : solution;
  }

  /** The estimate of what the children from this state on will cost. */
  private remaining(state: TypeState, cube: readonly Code[]): number {
    let cost = Math.min(state.rest, Number.MAX_VALUE / 4) + (state.rest < Infinity ? 0 : Infinity);
    for (const code of cube) if (!isNegated(code)) cost += this.conditions.costAhead(indexOf(code), state);
    return cost;
  }

  private offer(given: Item): void {
    const { goal, state, onward, cost } = given;
    const remaining = this.remaining(state, given.cube);
    if (remaining === Infinity) return;
    const cube = sorted(
      given.cube.filter(
        (code) => !isNegated(code) || this.conditions.costAhead(indexOf(code), state) < Infinity,
      ),
    );
    if (cube.some((code, at) => cube[at + 1] === opposite(code))) return;
    const key = `${state.id} ${isText(given.last)} ${cube.join()} ${onward.join()}`;
    if (goal.seen.has(key)) return;
    const priority = goal.outside + cost + EAGERNESS * remaining;
    this.plan(priority, () => {
      if (goal.seen.has(key)) return;
      goal.seen.add(key);
      this.expand({ ...given, cube }, priority);
    });
  }

  private expand(item: Item, priority: number): void {
    const { goal, state, cube, onward } = item;
    if (state.isFinal && cube.every(isNegated)) return this.finish(item);
    this.steps += Math.floor(state.edges().length / EDGES_A_STEP);
    for (const edge of state.edges()) {
      const { label } = edge.type;
      if (goal.results.has(onward.join())) return;
      if (label.kind === NodeKind.text && isText(item.last)) continue;
      const takeable = cube.filter(
        (code) =>
          kindOf(code) === CHILD &&
          !isNegated(code) &&
          this.conditions.costAt(indexOf(code), label) < Infinity,
      );
      // A child that brings nothing is of use only to stand in a position, or between two texts.
      const mayIdle =
        !edge.isOptional || cube.some((code) => kindOf(code) === FIRST_CHILD) || isText(item.last);
      if (takeable.length === 0 && !mayIdle) continue;
      this.each(subsetsOf(takeable), takeable.length + 3, priority, (taken) => {
        if (taken.length > 0 || mayIdle) this.read(item, edge, taken);
      });
    }
  }

  /** Plans to read a child that makes the `taken` literals true. */
  private read(item: Item, { type, to }: Edge, taken: readonly Code[]): void {
    const { goal, cube, cost, onward } = item;
    const demands: Code[] = [];
    let inside = Math.min(type.cost, Number.MAX_VALUE / 4);
    for (const code of cube) {
      if (kindOf(code) === CHILD && !isNegated(code) && !taken.includes(code)) continue;
      const estimate = this.conditions.costAt(indexOf(code), type.label);
      if (!isNegated(code)) inside += estimate;
      if (estimate < Infinity) demands.push(codeOf(CHILD, indexOf(code), isNegated(code)));
    }
    const left = cube.filter((code) => kindOf(code) === CHILD && !taken.includes(code));
    const after = this.remaining(to, left);
    if (inside === Infinity || after === Infinity || demands.some((code) => demands.includes(opposite(code))))
      return;

    const outside = goal.outside + cost + EAGERNESS * after;
    this.plan(outside + EAGERNESS * inside, () => {
      if (goal.results.has(onward.join())) return;
      const inner = this.goalFor(type, sorted(demands), outside);
      const goOn = (last: Result) =>
        this.offer({
          ...item,
          state: to,
          cube: [...left, ...last.onward],
          cost: cost + last.cost,
          before: item,
          last,
        });
      inner.waiting.push(goOn);
      inner.results.forEach(goOn);
    });
  }

  private finish(item: Item): void {
    const { goal, value, cost, onward } = item;
    if (goal.results.has(onward.join())) return;
    const children: Result[] = [];
    for (let at: Item | undefined = item; at?.last; at = at.before) children.push(at.last);
    const result = { type: goal.type, value, cost, onward, children: children.reverse() };
    goal.results.set(onward.join(), result);
    for (const goOn of goal.waiting) goOn(result);
  }
}

/** Gives the document node of a witness, or nothing if there is none. Throws `BudgetError`. */
export const search = (
  query: Path,
  universe: Universe,
  options: SearchOptions,
): Generator<void, Found | undefined> => new Search(query, universe, options).run();
