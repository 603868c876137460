/**
 * The symbolic alphabet of one query. A node is the tree `⟨ name · outcome · x · attributes · children ⟩`,
 * where the outcome of its text tests is there only if some are asked, and x only at the marked node.
 *
 * Names that the query cannot tell apart share a letter. With name pairs, two names that it never mentions
 * still differ if something that it seeks can lie inside one and not inside the other. Attributes, text,
 * comments and instructions are left out of the hedge where no subquery can be true of their kind, and the
 * order of siblings does not matter.
 */
import type { TextTest } from '../query/text/text-test';
import { NodeKind, type Labels } from '../tree/labels';
import type { NamePairs } from '../tree/name-pairs';
import { formulaKey, NAME_PARTS, specialise, type Formula, type NodeFacts } from './formula';
import type { Letter } from './sha/sha';
import type { Step, Subqueries } from './subqueries';

export type { Letter };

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

const splitName = (name: string) => ({
  name,
  prefix: /^([^:]*):/.exec(name)?.[1],
  localName: name.slice(name.indexOf(':') + 1),
});

export class Alphabet {
  readonly letters: LetterMeaning[] = [{ kind: 'mark' }, { kind: 'outcome', passed: [] }];
  readonly tests: readonly TextTest[];
  readonly documentLetter: Letter;
  private readonly mentioned: ReadonlySet<string>;
  private readonly seenKinds = new Set<NodeKind>([NodeKind.document, NodeKind.element]);
  private readonly byLabel = new Map<string, Letter>();
  private readonly byFormulas = new Map<string, Letter>();
  private readonly longerOutcomes: Map<number, Letter>[] = [];

  /** `names` must hold every name that will be read. Unless its pairs are trusted, anything may lie in any element. */
  constructor(
    readonly query: Subqueries,
    names: NamePairs,
    trustsPairs: boolean,
  ) {
    this.tests = query.tests;
    this.mentioned = new Set(
      query.labelTests.flatMap((test) =>
        NAME_PARTS.flatMap((part) => (test[part] ? `${test.nodeKind}${part} ${test[part]}` : [])),
      ),
    );

    const anything = () => true;
    const classes = [
      ...query.labelTests.map(({ nodeKind, name, prefix, localName }) =>
        this.factsOf(nodeKind, name ?? `${prefix ?? ''}:${localName ?? ''}`, anything),
      ),
      ...KINDS_IN_HEDGES.map((kind) => this.factsOf(kind, '', anything)),
    ];
    const inner = query.subqueries.slice(0, -1);
    for (const facts of classes) {
      if (this.seenKinds.has(facts.nodeKind)) continue;
      if (query.isOrdered || inner.some(({ term }) => specialise(term, facts) !== false))
        this.seenKinds.add(facts.nodeKind);
    }

    const mayHold = trustsPairs ? this.stepsByPairs(names) : undefined;
    const { labels } = names;
    labels.kinds.forEach((kind, label) => {
      const letter = this.intern(this.factsOf(kind, labels.names[label], mayHold?.[label] ?? anything));
      this.byLabel.set(`${kind}${labels.names[label]}`, letter);
      if (letter !== UNSEEN) this.nameLetter(letter).members.add(labels.written(label));
    });
    if (!trustsPairs) for (const facts of classes) this.intern(facts);
    this.documentLetter = this.byLabel.get(`${NodeKind.document}`) ?? UNSEEN;
  }

  /** The letter of each label of a tree. */
  lettersOf({ kinds, names }: Labels): Int32Array {
    return Int32Array.from(kinds, (kind, label) => this.byLabel.get(`${kind}${names[label]}`) ?? UNSEEN);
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

  /** Every outcome that these tests, in rising order, can have. */
  outcomesOf(tests: readonly number[]): Letter[] {
    return tests.reduce(
      (some, test) => [...some, ...some.map((outcome) => this.withPassed(outcome, test))],
      [NONE_PASSED],
    );
  }

  private factsOf(nodeKind: NodeKind, name: string, mayHold: NodeFacts['mayHold']): NodeFacts {
    const parts = splitName(name);
    const ifMentioned = (part: keyof typeof parts) =>
      this.mentioned.has(`${nodeKind}${part} ${parts[part]}`) ? parts[part] : undefined;
    const hasStep = ({ kind }: Step) =>
      kind === 'nextSibling' ? nodeKind !== NodeKind.document : nodeKind <= NodeKind.element;
    return {
      nodeKind,
      name: ifMentioned('name'),
      prefix: ifMentioned('prefix'),
      localName: ifMentioned('localName'),
      mayHold: (step) => hasStep(step) && mayHold(step),
    };
  }

  private intern(facts: NodeFacts): Letter {
    const { nodeKind: kind, name } = facts;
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

  /** For each label, which steps can succeed from it: a least fixed point over the name pairs. */
  private stepsByPairs({ labels, inside }: NamePairs): NodeFacts['mayHold'][] {
    // The subqueries that can be true of a child of each label.
    const possible = inside.map(() => new Set<number>());
    const parents = inside.map((): number[] => []);
    inside.forEach((children, parent) => children.forEach((child) => parents[child].push(parent)));
    const stepsAt = (label: number, under: readonly number[]) => (step: Step) =>
      step.kind === 'nextSibling'
        ? under.some((parent) => possible[parent].has(step.subquery))
        : possible[label].has(step.subquery);

    // Children tend to have later labels than their parents, so this order needs few second visits.
    const pending = new Set([...inside.keys()].reverse());
    for (const parent of pending) {
      pending.delete(parent);
      const known = possible[parent].size;
      for (const child of inside[parent]) {
        if (!this.seenKinds.has(labels.kinds[child])) continue;
        const facts = this.factsOf(labels.kinds[child], labels.names[child], stepsAt(child, [parent]));
        this.query.subqueries.forEach(({ term }, subquery) => {
          if (!possible[parent].has(subquery) && specialise(term, facts) !== false)
            possible[parent].add(subquery);
        });
      }
      if (possible[parent].size === known) continue;
      for (const outer of parents[parent]) pending.add(outer);
      if (this.query.isOrdered) pending.add(parent);
    }
    return parents.map((under, label) => stepsAt(label, under));
  }
}
