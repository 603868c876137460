/**
 * Evaluates a program top-down, with tables (Azimov, Niehren, Salvati, "Jumping Evaluation of Nested Regular Path
 * Queries", Section 2). A rule is tried at a node only if the goal leads there, and at most once, so the time is linear
 * in the top-down needed subgraph times the program.
 *
 * A reached predicate is called with a free variable: its table is a list, which its rules read as it grows. An asked
 * one is called at a node. As in the paper, every proof is sought and not only the first, so what is visited does not
 * depend on the order of edges.
 */
import type { NodeTest } from '../../tree/tree';
import { finished } from '../../slices';
import { IntList } from '../../tree/int-list';
import { Bodies, type Context, type Observer } from './bodies';
import type { Database, Mover } from './edges';
import { NodeTable } from './node-table';
import type { Goal, Predicate, Program } from './program';
import { FALSE, Recursion, TRUE, UNKNOWN } from './recursion';
import type { Strata } from './strata';

/** So many facts are followed between two pauses. */
const SLICE = 1 << 10;

interface Facts {
  readonly nodes: IntList;
  /** How many of them the rules have seen. */
  done: number;
  /** The same as a set. Absent if no node can be derived twice. */
  readonly known?: NodeTable;
  /** The run of a goal that they belong to. */
  round: number;
}

export class TopDown implements Context {
  /** About how many times a rule has been tried. */
  work = 0;
  private readonly bodies: Bodies;
  private readonly movers: Mover[] = [];
  private readonly asked: NodeTest[] = [];
  private readonly facts: Facts[] = [];
  private readonly tables: NodeTable[] = [];
  private rounds = 0;

  /** `fired` counts, for each rule, the ways in which its body was found true. */
  constructor(
    private readonly program: Program,
    private readonly strata: Strata,
    readonly database: Database,
    readonly tests: readonly NodeTest[],
    private readonly fired: Float64Array,
    readonly observer?: Observer,
  ) {
    this.bodies = new Bodies(this);
    for (const { predicates, isRecursive } of strata.groups) {
      if (isRecursive) this.addRecursive(predicates);
      else this.addPlain(predicates[0]);
    }
    program.rules.forEach((rule, place) => {
      if (rule.from.mode === 'reached') this.movers[place] = this.bodies.of(rule);
    });
  }

  holds({ id }: Predicate): NodeTest {
    return this.asked[id];
  }

  reached(goal: Goal, node: number): Int32Array {
    return finished(this.run(goal, [node]));
  }

  /** Node 0 stands for each record of JSON Lines in turn, so what is known of it must go between them. */
  forgetDocument(): void {
    for (const table of this.tables) table.set(0, UNKNOWN);
  }

  /** Yields now and then. The answers are in document order. */
  *run({ start, answer }: Goal, starts: Iterable<number>): Generator<void, Int32Array> {
    const { rules } = this.program;
    const round = ++this.rounds;
    const first = this.factsOf(start, round);
    for (const node of starts) first.nodes.push(node);
    const waiting = [start];
    for (let budget = SLICE, from; (from = waiting.pop());) {
      const facts = this.facts[from.id];
      const begin = facts.done;
      const stop = (facts.done = Math.min(facts.nodes.length, begin + SLICE));
      if (stop < facts.nodes.length) waiting.push(from);
      for (const rule of this.strata.rulesFrom[from.id]) {
        const to = rules[rule].to as Predicate;
        const target = this.factsOf(to, round);
        const wasIdle = target.done === target.nodes.length;
        this.derive(rule, facts.nodes, begin, stop, target);
        if (wasIdle && target.done < target.nodes.length) waiting.push(to);
      }
      if ((budget -= stop - begin) > 0) continue;
      budget = SLICE;
      yield;
    }
    const answers = this.factsOf(answer, round).nodes.toArray();
    return answers.every((node, at) => at === 0 || answers[at - 1] < node) ? answers : answers.sort();
  }

  private derive(rule: number, sources: IntList, begin: number, stop: number, { nodes, known }: Facts): void {
    const mover = this.movers[rule];
    let kept = nodes.length;
    for (let at = begin; at < stop; at++) mover(sources.items[at], nodes);
    this.fired[rule] += nodes.length - kept;
    this.work += stop - begin + nodes.length - kept;
    if (!known) return;
    const { items, length } = nodes;
    for (let at = kept; at < length; at++) if (known.set(items[at], TRUE) !== TRUE) items[kept++] = items[at];
    nodes.length = kept;
  }

  private factsOf({ id }: Predicate, round: number): Facts {
    const facts = (this.facts[id] ??= {
      nodes: new IntList(),
      done: 0,
      known: this.strata.repeats[id] ? new NodeTable(this.database.tree.size) : undefined,
      round,
    });
    if (facts.round !== round) {
      const { nodes, known } = facts;
      if (known) for (let at = 0; at < nodes.length; at++) known.set(nodes.items[at], UNKNOWN);
      facts.round = round;
      facts.done = nodes.length = 0;
    }
    return facts;
  }

  private table(): NodeTable {
    return this.tables[this.tables.push(new NodeTable(this.database.tree.size)) - 1];
  }

  /** Whether the body of a rule is true at a node. It calls only lower strata. */
  private bodyOf(rule: number): NodeTest {
    const { fired } = this;
    const { before, edge, to } = this.program.rules[rule];
    if (!edge) {
      const holds = this.bodies.conjunction(to ? [...before, { kind: 'call', predicate: to }] : before);
      return (node) => (!holds || holds(node)) && ++fired[rule] > 0;
    }
    const [mover, targets, goesOn] = [
      this.bodies.of(this.program.rules[rule]),
      new IntList(),
      to && this.holds(to),
    ];
    return (node) => {
      targets.length = 0;
      mover(node, targets);
      let proofs = goesOn ? 0 : targets.length;
      if (goesOn) for (let at = 0; at < targets.length; at++) if (goesOn(targets.items[at])) proofs++;
      fired[rule] += proofs;
      return proofs > 0;
    };
  }

  private anyOf(rules: readonly number[]): NodeTest {
    const bodies = rules.map((rule) => this.bodyOf(rule));
    if (bodies.length === 1) return bodies[0];
    return (node) => {
      let holds = false;
      for (let at = 0; at < bodies.length; at++) if (bodies[at](node)) holds = true;
      return holds;
    };
  }

  private addPlain({ id }: Predicate): void {
    const holds = this.anyOf(this.strata.rulesFrom[id]);
    const table = this.strata.repeats[id] && this.table();
    this.asked[id] = !table
      ? holds
      : (node) => {
          let known = table.get(node);
          if (known === UNKNOWN) table.set(node, (known = holds(node) ? TRUE : FALSE));
          return known === TRUE;
        };
  }

  private addRecursive(group: readonly Predicate[]): void {
    const places = new Map<Predicate | undefined, number>(
      group.map((predicate, place) => [predicate, place]),
    );
    const nextOf = (rule: number) => places.get(this.program.rules[rule].to);
    const members = group.map(({ id }) => {
      const rules = this.strata.rulesFrom[id];
      return {
        table: this.table(),
        exits: this.anyOf(rules.filter((rule) => nextOf(rule) === undefined)),
        loops: rules.flatMap((rule) => {
          const next = nextOf(rule);
          return next === undefined ? [] : { rule, next, mover: this.bodies.of(this.program.rules[rule]) };
        }),
      };
    });
    const recursion = new Recursion(members, this.fired);
    group.forEach(({ id }, place) => (this.asked[id] = (node) => recursion.holds(place, node)));
  }
}
