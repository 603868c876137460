/**
 * The subqueries of a query's automaton at each label, with an estimate of what it costs to make one true.
 *
 * The estimate knows which labels can lie inside which, and next to nothing of order, negation or text. So a finite one is
 * only a guide for the search, but an infinite one is a proof that the subquery is never true there.
 */
import { literalsOf, specialise, type Formula } from '../../automata/compile/formula';
import type { Subqueries, Term } from '../../automata/compile/subqueries';
import type { TextTest } from '../../query/text/text-test';
import { NodeKind } from '../../tree/labels';
import { indexOf, isNegated, type Code } from './assignments';
import { BLANK_TEXT } from './domains';
import type { Group, Label, NodeTypes, TypeState } from './node-types';
import { isOpaque } from '../../query/text/text-test';
import { solveText } from './text-values';

interface Estimates {
  readonly formulas: readonly Formula[];
  /** By label: to make the subquery true at such a node, and at one of its children. */
  readonly own: Float64Array;
  readonly ofChild: Float64Array;
  readonly ahead: Map<TypeState, number>;
  /** The least that has been offered to the holders of a group that several share. */
  readonly offered: Map<readonly Label[], number>;
}

/** No sum of finite estimates may overflow. */
const DEAREST = 1e15;

export class Conditions {
  readonly tests: readonly TextTest[];
  /** The subquery that is the whole query. */
  readonly whole: number;
  private readonly terms: Term[];
  private readonly estimates: Estimates[] = [];
  private readonly carriers = new Map<string, number>();
  private readonly inked: boolean[] = [];
  /** By label: for each group that it is in, the labels that hold the group. */
  private readonly parents: Label[][][];

  constructor(
    query: Subqueries,
    private readonly types: NodeTypes,
  ) {
    this.tests = query.tests;
    this.terms = query.subqueries.map(({ term }) => term);
    this.whole = this.terms.length - 1;
    this.parents = types.labels.map(() => []);
    const holders = new Map<Group, Label[]>();
    for (const parent of types.labels)
      for (const group of types.inside(parent))
        if (!holders.get(group)?.push(parent)) holders.set(group, [parent]);
    for (const [group, parents] of holders) for (const { id } of group) this.parents[id].push(parents);
  }

  formulaOf(subquery: number, { id }: Label): Formula {
    return this.of(subquery).formulas[id];
  }

  costAt(subquery: number, { id }: Label): number {
    return this.of(subquery).own[id];
  }

  /** Of making it true at one of the children that may still come. */
  costAhead(subquery: number, state: TypeState): number {
    const { own, ahead } = this.of(subquery);
    let least = ahead.get(state);
    if (least === undefined) {
      least = Infinity;
      for (const { id, cost } of state.ahead()) least = Math.min(least, Math.min(cost, DEAREST) + own[id]);
      ahead.set(state, least);
    }
    return least;
  }

  costOf(formula: Formula, label: Label): number {
    if (typeof formula === 'boolean') return formula ? 0 : Infinity;
    if (formula.kind !== 'literal') {
      const costs = formula.parts.map((part) => this.costOf(part, label));
      return costs.reduce((a, b) => (formula.kind === 'and' ? a + b : Math.min(a, b)));
    }
    const { atom, negated } = formula;
    if (atom.kind === 'test') return label.isBlank && this.needsInk(atom.test, !negated) ? Infinity : 0;
    if (negated || atom.kind === 'mark') return 0;
    return atom.kind === 'nextSibling' ? 1 : this.of(atom.subquery).ofChild[label.id];
  }

  /** A new subquery: this node is a text node of which these test literals are true, or has one at some depth. */
  carrierOf(literals: readonly Code[]): number {
    let subquery = this.carriers.get(literals.join());
    if (subquery === undefined) {
      subquery = this.terms.length;
      const tests = literals.map((code): Term => {
        const test: Term = { kind: 'test', test: indexOf(code) };
        return isNegated(code) ? { kind: 'not', term: test } : test;
      });
      const here: Term = { kind: 'and', terms: [{ kind: 'label', nodeKind: NodeKind.text }, ...tests] };
      this.terms.push({ kind: 'or', terms: [here, { kind: 'child', subquery }] });
      this.carriers.set(literals.join(), subquery);
    }
    return subquery;
  }

  /** Whether white space can never give the test this outcome. */
  private needsInk(index: number, passes: boolean): boolean {
    const test = this.tests[index];
    return (this.inked[2 * index + Number(passes)] ??=
      !isOpaque(test) && solveText([{ test, passes }], BLANK_TEXT) === 'impossible');
  }

  private of(subquery: number): Estimates {
    return this.estimates[subquery] ?? this.estimate(subquery);
  }

  /** Works out the subquery and all that it needs. They may mention each other, so this is a least fixed point. */
  private estimate(wanted: number): Estimates {
    const { labels } = this.types;
    const fresh = new Set([wanted]);
    const users = new Map<number, Set<number>>();
    for (const subquery of fresh) {
      const formulas = labels.map(({ kind, name }) =>
        specialise(this.terms[subquery], {
          nodeKind: kind,
          name,
          prefix: name.includes(':') ? name.slice(0, name.indexOf(':')) : undefined,
          localName: name.slice(name.indexOf(':') + 1),
        }),
      );
      const unknown = () => new Float64Array(labels.length).fill(Infinity);
      this.estimates[subquery] = {
        formulas,
        own: unknown(),
        ofChild: unknown(),
        ahead: new Map(),
        offered: new Map(),
      };
      for (const { atom } of formulas.flatMap(literalsOf)) {
        if (!('subquery' in atom)) continue;
        if (!this.estimates[atom.subquery]) fresh.add(atom.subquery);
        users.set(atom.subquery, (users.get(atom.subquery) ?? new Set<number>()).add(subquery));
      }
    }

    const count = labels.length;
    const pending = new Set<number>();
    for (const subquery of [...fresh].sort((a, b) => a - b)) {
      this.estimates[subquery].formulas.forEach(
        (formula, id) => formula !== false && pending.add(subquery * count + id),
      );
    }
    for (const pair of pending) {
      pending.delete(pair);
      const [subquery, label] = [Math.floor(pair / count), labels[pair % count]];
      const { formulas, own, ofChild, offered } = this.estimates[subquery];
      const cost = this.costOf(formulas[label.id], label);
      if (cost >= own[label.id]) continue;
      own[label.id] = cost;
      const inAll = Math.min(label.cost + cost, DEAREST);
      for (const holders of this.parents[label.id]) {
        if (holders.length > 1) {
          if (inAll >= (offered.get(holders) ?? Infinity)) continue;
          offered.set(holders, inAll);
        }
        for (const { id } of holders) {
          if (inAll >= ofChild[id]) continue;
          ofChild[id] = inAll;
          for (const user of users.get(subquery) ?? []) pending.add(user * count + id);
        }
      }
    }
    return this.estimates[wanted];
  }
}
