/** The body of a rule as a function, from a node to those at which the rule goes on. */
import type { NodeTest } from '../../tree/tree';
import { IntList } from '../../tree/int-list';
import type { Database, Mover } from './edges';
import { LabelSet } from './label-set';
import { isGoal, type Edge, type Goal, type Literal, type Predicate, type Rule } from './program';

/** Is told of each fact that a run looks at. Together they are the top-down needed subgraph. */
export interface Observer {
  /** With `isWhole`, the text inside it was tested too. */
  node(node: number, isWhole?: boolean): void;
  edge(from: number, to: number, edge: Edge): void;
  /** A text test has read these nodes. */
  scanned(from: number, to: number): void;
}

export interface Context {
  readonly database: Database;
  readonly tests: readonly NodeTest[];
  readonly observer?: Observer;
  /** An asked predicate of a lower stratum. */
  holds(predicate: Predicate): NodeTest;
  /** What a goal reaches from one node, in document order. */
  reached(goal: Goal, node: number): Int32Array;
}

export class Bodies {
  private readonly visible: LabelSet;

  constructor(private readonly context: Context) {
    this.visible = this.labelSet([]);
  }

  /** Adds the nodes that pass the whole body, but for the predicate at its end. */
  of({ before, edge, after }: Rule): Mover {
    const { observer } = this.context;
    const starts = this.conjunction(before);
    if (!edge)
      return starts
        ? (node, targets) => void (starts(node) && targets.push(node))
        : (node, targets) => targets.push(node);

    // Unwatched, an edge leaves out the wrong labels itself, which saves most of the work of a step to the children.
    const isFused =
      !observer &&
      edge.to !== 'ranked' &&
      edge.to !== 'named' &&
      after.every(({ kind }) => kind === 'label' || kind === 'node');
    const mover = this.mover(edge, isFused ? this.labelSet(after) : this.visible);
    const ends = isFused ? undefined : this.conjunction(after);
    if (!starts && !ends && !observer) return mover;
    const all = new IntList();
    return (node, targets) => {
      if (starts && !starts(node)) return;
      all.length = 0;
      mover(node, all);
      if (observer) tell(observer, node, edge, all);
      for (let at = 0; at < all.length; at++) if (!ends || ends(all.items[at])) targets.push(all.items[at]);
    };
  }

  private labelSet(literals: readonly Literal[]): LabelSet {
    const { tree, seesArrays } = this.context.database;
    return new LabelSet(
      tree.labels,
      seesArrays,
      literals.filter((literal) => literal.kind === 'label'),
    );
  }

  /** Nothing if there is nothing to check. */
  conjunction(literals: readonly Literal[]): NodeTest | undefined {
    const checks = literals.flatMap((literal) => this.check(literal) ?? []);
    if (checks.length <= 1) return checks.at(0);
    return (node) => {
      for (const check of checks) if (!check(node)) return false;
      return true;
    };
  }

  private check(literal: Literal): NodeTest | undefined {
    const { observer, tests, database } = this.context;
    const watched = (check: NodeTest): NodeTest =>
      observer ? (node) => (observer.node(node, literal.kind === 'text'), check(node)) : check;
    switch (literal.kind) {
      case 'node':
        return observer && watched(() => true);
      case 'label': {
        const [labels, { label }] = [this.labelSet([literal]), database.tree];
        return watched((node) => labels.has(label[node]));
      }
      default: {
        const holds =
          literal.kind === 'call' ? this.context.holds(literal.predicate) : watched(tests[literal.test]);
        return literal.isNegated ? (node) => !holds(node) : holds;
      }
    }
  }

  private mover(edge: Edge, wanted: LabelSet): Mover {
    const { database, observer } = this.context;
    if (edge.to !== 'ranked') return database.mover(edge, wanted, this.visible);
    const { candidates, along, isReversed, keeps, most } = edge;
    const passes = isGoal(candidates) ? undefined : this.conjunction(candidates);
    const inOrder = (node: number): ArrayLike<number> => {
      if (isGoal(candidates)) {
        const nodes = this.context.reached(candidates, node);
        return isReversed ? nodes.reverse() : nodes;
      }
      const nodes: number[] = [];
      database[isReversed ? 'walk' : 'walkForward'](along?.axis ?? 'ancestor', node, this.visible, (next) => {
        observer?.node(next);
        return (!passes || passes(next)) && nodes.push(next) >= most;
      });
      return nodes;
    };
    return (node, targets) => {
      const nodes = inOrder(node);
      for (let at = 0; at < nodes.length; at++) if (keeps(at, nodes.length - 1 - at)) targets.push(nodes[at]);
    };
  }
}

function tell(observer: Observer, node: number, edge: Edge, { items, length }: IntList): void {
  if (edge.to === 'nowhere') return;
  if (edge.to !== 'anywhere') observer.node(node, edge.to === 'identified');
  for (let at = 0; at < length; at++) {
    observer.node(items[at]);
    if (edge.to !== 'anywhere') observer.edge(node, items[at], edge);
  }
}
