/**
 * The symbolic alphabet of one query. A node is the tree `⟨ name · outcome · x · attributes · children ⟩`,
 * where the outcome of its text tests is there only if some are asked, and x only at the marked node.
 *
 * Names that the query cannot tell apart share a letter. With name pairs, two names that it never mentions
 * still differ if something that it seeks can lie inside one and not inside the other. Attributes, text,
 * comments and instructions are left out of the hedge where no subquery can be true of their kind.
 */
import type { TextTest } from '../query/text/text-test';
import { NodeKind, type Labels } from '../tree/labels';
import type { NamePairs } from '../tree/name-pairs';
import { formulaKey, specialise, type Formula, type NodeFacts } from './formula';
import type { Subqueries } from './subqueries';

export type Letter = number;

export const MARK: Letter = 0;
/** The outcome in which no test passed. */
export const NONE_PASSED: Letter = 1;
/** Stands for the nodes that are not in the hedge. */
export const UNSEEN: Letter = -1;

export interface NameLetter {
  readonly kind: 'name';
  readonly nodeKind: NodeKind;
  /** The name, if the query mentions it. */
  readonly name?: string;
  /** The names of the documents that this letter stands for, as written. */
  readonly members: Set<string>;
  /** What each subquery comes to at a node with this letter. */
  readonly formulas: readonly Formula[];
}

export type LetterMeaning =
  { readonly kind: 'mark' } | { readonly kind: 'outcome'; readonly passed: readonly number[] } | NameLetter;

const KINDS_IN_HEDGES = [
  NodeKind.element,
  NodeKind.attribute,
  NodeKind.text,
  NodeKind.comment,
  NodeKind.instruction,
];

export class Alphabet {
  readonly letters: LetterMeaning[] = [{ kind: 'mark' }, { kind: 'outcome', passed: [] }];
  readonly tests: readonly TextTest[];
  readonly documentLetter: Letter;
  private readonly mentioned: ReadonlySet<string>;
  private readonly seenKinds = new Set<NodeKind>([NodeKind.document, NodeKind.element]);
  private readonly byLabel = new Map<string, Letter>();
  private readonly byFormulas = new Map<string, Letter>();
  private readonly longerOutcomes: Map<number, Letter>[] = [];

  /** Without name pairs, anything may lie inside any element. */
  constructor(
    readonly query: Subqueries,
    pairs?: NamePairs,
  ) {
    this.tests = query.tests;
    this.mentioned = new Set(query.labelTests.map(({ nodeKind, name }) => `${nodeKind}${name ?? '*'}`));

    const named = query.labelTests.map(({ nodeKind, name }) => this.factsOf(nodeKind, name));
    const classes = [...named, ...KINDS_IN_HEDGES.map((kind) => this.factsOf(kind))];
    const inner = query.subqueries.slice(0, -1);
    for (const facts of classes) {
      if (this.seenKinds.has(facts.kind)) continue;
      if (inner.some(({ term }) => specialise(term, facts) !== false)) this.seenKinds.add(facts.kind);
    }

    if (pairs) {
      this.possibleInside(pairs).forEach((possible, label) => {
        const [kind, name] = [pairs.labels.kinds[label], pairs.labels.names[label]];
        this.byLabel.set(`${kind}${name}`, this.intern(this.factsOf(kind, name, possible)));
      });
    } else {
      for (const facts of classes) this.intern(facts);
    }
    this.documentLetter = this.letterOf(NodeKind.document, '');
  }

  /** The letter of each label of a tree. */
  lettersOf(labels: Labels): Int32Array {
    return Int32Array.from(labels.kinds, (kind, label) => {
      const letter = this.letterOf(kind, labels.names[label]);
      if (letter !== UNSEEN) this.nameLetter(letter).members.add(labels.written(label));
      return letter;
    });
  }

  nameLetter(letter: Letter): NameLetter {
    const meaning = this.letters[letter];
    if (meaning.kind !== 'name') throw new Error(`Letter ${letter} is not a name`);
    return meaning;
  }

  passedIn(outcome: Letter): readonly number[] {
    const meaning = this.letters[outcome];
    if (meaning.kind !== 'outcome') throw new Error(`Letter ${outcome} is not an outcome`);
    return meaning.passed;
  }

  /** The outcome in which one more test passed. Tests are added in rising order. */
  withPassed(outcome: Letter, test: number): Letter {
    const longer = (this.longerOutcomes[outcome] ??= new Map());
    let letter = longer.get(test);
    if (letter === undefined) {
      letter = this.letters.push({ kind: 'outcome', passed: [...this.passedIn(outcome), test] }) - 1;
      longer.set(test, letter);
    }
    return letter;
  }

  private letterOf(kind: NodeKind, name: string): Letter {
    const key = `${kind}${name}`;
    let letter = this.byLabel.get(key);
    if (letter === undefined) this.byLabel.set(key, (letter = this.intern(this.factsOf(kind, name))));
    return letter;
  }

  private factsOf(kind: NodeKind, name?: string, possible?: ReadonlySet<number>): NodeFacts {
    return {
      kind,
      name: this.mentioned.has(`${kind}${name}`) ? name : undefined,
      mayHold: (subquery) => kind <= NodeKind.element && (possible?.has(subquery) ?? true),
    };
  }

  private intern(facts: NodeFacts): Letter {
    const { kind, name } = facts;
    if (!this.seenKinds.has(kind)) return UNSEEN;
    const { subqueries } = this.query;
    // Only the whole query is asked of the document, and it is asked of nothing else.
    const formulas = subqueries.map(
      ({ term }, index) =>
        (index === subqueries.length - 1) === (kind === NodeKind.document) && specialise(term, facts),
    );
    const key = `${kind}${name ?? '*'} ${formulas.map(formulaKey).join()}`;
    let letter = this.byFormulas.get(key);
    if (letter === undefined) {
      letter = this.letters.push({ kind: 'name', nodeKind: kind, name, members: new Set(), formulas }) - 1;
      this.byFormulas.set(key, letter);
    }
    return letter;
  }

  /** For each label, the subqueries that can be true of one of its children: a least fixed point. */
  private possibleInside({ labels, inside }: NamePairs): Set<number>[] {
    const possible = inside.map(() => new Set<number>());
    const canBeTrue = inside.map(() => new Set<number>());
    const parents = inside.map((): number[] => []);
    inside.forEach((children, parent) => children.forEach((child) => parents[child].push(parent)));

    // Children tend to have later labels than their parents, so this order needs few second visits.
    const pending = new Set([...inside.keys()].reverse());
    for (const label of pending) {
      pending.delete(label);
      if (!this.seenKinds.has(labels.kinds[label])) continue;
      const facts = this.factsOf(labels.kinds[label], labels.names[label], possible[label]);
      this.query.subqueries.forEach(({ term }, subquery) => {
        if (canBeTrue[label].has(subquery) || specialise(term, facts) === false) return;
        canBeTrue[label].add(subquery);
        for (const parent of parents[label]) {
          if (possible[parent].has(subquery)) continue;
          possible[parent].add(subquery);
          pending.add(parent);
        }
      });
    }
    return possible;
  }
}
