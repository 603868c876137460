/**
 * The symbolic alphabet of one query. A node is the tree `⟨ name · outcome · x · attributes · children ⟩`,
 * where the outcome of its text tests is there only if some are asked, and x only at the marked node.
 *
 * Names that the query cannot tell apart share a letter. With name pairs, two names that it never mentions
 * still differ if something that it seeks can lie inside one and not inside the other. Attributes, text,
 * comments and instructions are left out of the hedge where no subquery can be true of their kind, and the
 * order of siblings does not matter. A JSON array that is left out leaves its items in its place.
 */
import type { TextTest } from '../../query/text/text-test';
import { NodeKind, type Labels, type Role } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import {
  formulaKey,
  NAME_PARTS,
  specialise,
  withSteps,
  type Formula,
  type NameFacts,
  type NodeFacts,
} from './formula';
import type { Letter } from '../theory/sha/sha';
import { stepsByPairs } from './steps-by-pairs';
import type { Subqueries } from './subqueries';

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
  /** The role in JSON, if the query mentions it. */
  readonly role?: Role;
  /** The names of the documents that this letter stands for, as they are shown. */
  readonly members: Set<string>;
  /** Whether it is a JSON key that no object has twice. */
  isOnce?: boolean;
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
  readonly isJson: boolean;
  /** For each part of a name, the values that the query tests it for, and on which kinds of node. */
  private readonly mentioned = Object.fromEntries(
    NAME_PARTS.map((part) => [part, new Map<unknown, NodeKind[]>()]),
  );
  private readonly seenKinds = new Set<NodeKind>([NodeKind.document, NodeKind.element]);
  private readonly ownLabels: Labels;
  private readonly ownLetters: Int32Array;
  private readonly byFormulas = new Map<string, Letter>();
  private readonly byFacts = new Map<string, Letter>();
  private readonly longerOutcomes: Map<number, Letter>[] = [];

  /** `names` must hold every name that will be read. Unless its pairs are trusted, anything may lie in any element. */
  constructor(
    readonly query: Subqueries,
    names: NamePairs,
    trustsPairs: boolean,
  ) {
    this.tests = query.tests;
    for (const test of query.labelTests) {
      for (const part of NAME_PARTS) {
        const kinds = this.mentioned[part].get(test[part]) ?? [];
        if (test[part] !== undefined && !kinds.includes(test.nodeKind))
          this.mentioned[part].set(test[part], [...kinds, test.nodeKind]);
      }
    }

    const classes = [...new Set([undefined, ...query.labelTests.map(({ uri }) => uri)])]
      .flatMap((uri) => [
        ...query.labelTests.map(({ nodeKind, name, prefix, localName, role }) =>
          this.factsOf(nodeKind, name ?? `${prefix ?? ''}:${localName ?? ''}`, role, uri),
        ),
        ...KINDS_IN_HEDGES.map((kind) => this.factsOf(kind, ':', undefined, uri)),
      ])
      .map((facts) => withSteps(facts));
    const inner = query.subqueries.slice(0, -1);
    for (const facts of classes) {
      if (this.seenKinds.has(facts.nodeKind)) continue;
      if (
        query.isOrdered ||
        facts.nodeKind === NodeKind.array ||
        inner.some(({ term }) => specialise(term, facts) !== false)
      )
        this.seenKinds.add(facts.nodeKind);
    }

    // A map in JSON can have thousands of keys. The work for labels that the query cannot tell apart is done once.
    const { labels } = names;
    const alike = this.alikeLabels(labels);
    const nodes = trustsPairs ? stepsByPairs(query, names, alike, this.seenKinds) : alike;
    const byNode = new Map<NodeFacts, Letter>();
    this.ownLabels = labels;
    this.isJson = labels.roles.includes('root');
    this.ownLetters = new Int32Array(nodes.length).map((_, label) => {
      const facts = nodes[label];
      let letter = byNode.get(facts);
      if (letter === undefined) byNode.set(facts, (letter = this.intern(facts)));
      if (letter === UNSEEN) return letter;
      const meaning = this.nameLetter(letter);
      meaning.members.add(labels.shown(label));
      const isOnce =
        trustsPairs &&
        labels.roles[label] === 'member' &&
        facts.name !== undefined &&
        names.repeatedKeys?.has(facts.name) === false;
      meaning.isOnce = isOnce && meaning.isOnce !== false;
      return letter;
    });
    if (!trustsPairs) for (const facts of classes) this.intern(facts);
    this.documentLetter = this.ownLetters[0];
  }

  /** The letter of each label of a tree. */
  lettersOf(labels: Labels): Int32Array {
    const { ownLabels, ownLetters } = this;
    if (labels === ownLabels) return ownLetters;
    const { kinds, names, roles, uris } = labels;
    return Int32Array.from(
      kinds,
      (kind, label) =>
        ownLetters[ownLabels.find(kind, names[label], roles[label], uris[label]) ?? -1] ?? UNSEEN,
    );
  }

  /** For a name that was not known in advance. The pairs must not be trusted, and a name like it must have been given. */
  letterOf(nodeKind: NodeKind, name: string, role?: Role, uri?: string): Letter {
    const facts = this.factsOf(nodeKind, name, role, uri);
    const key = JSON.stringify(facts);
    if (!this.byFacts.has(key)) this.byFacts.set(key, this.intern(withSteps(facts)));
    return this.byFacts.get(key) as Letter;
  }

  /** Whether nodes of this kind are in the hedge. */
  sees(kind: NodeKind): boolean {
    return this.seenKinds.has(kind);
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

  private factsOf(nodeKind: NodeKind, name: string, role?: Role, uri?: string): NameFacts {
    const ifMentioned = <Value>(part: (typeof NAME_PARTS)[number], value: Value) =>
      this.mentioned[part].get(value)?.includes(nodeKind) ? value : undefined;
    const colon = name.indexOf(':');
    return {
      nodeKind,
      name: ifMentioned('name', name),
      prefix: ifMentioned('prefix', colon < 0 ? undefined : name.slice(0, colon)),
      localName: ifMentioned('localName', name.slice(colon + 1)),
      uri: ifMentioned('uri', uri),
      role: ifMentioned('role', role),
    };
  }

  /** Labels that the query cannot tell apart share their facts. */
  private alikeLabels({ kinds, names, roles, uris }: Labels): NodeFacts[] {
    const known = new Map<string | number, NodeFacts>();
    return kinds.map((kind, label) => {
      const facts = this.factsOf(kind, names[label], roles[label], uris[label]);
      const key = NAME_PARTS.some((part) => facts[part] !== undefined) ? JSON.stringify(facts) : kind;
      if (!known.has(key)) known.set(key, withSteps(facts));
      return known.get(key) as NodeFacts;
    });
  }

  private intern(facts: NodeFacts): Letter {
    const { nodeKind: kind, name, role } = facts;
    if (!this.seenKinds.has(kind)) return UNSEEN;
    const { subqueries } = this.query;
    // Only the whole query is asked of the document, and it is asked of nothing else.
    const formulas = subqueries.map(
      ({ term }, index) =>
        (index === subqueries.length - 1) === (kind === NodeKind.document) && specialise(term, facts),
    );
    const key = `${kind}${role ?? ''}${name ?? '*'} ${formulas.map(formulaKey).join()}`;
    let letter = this.byFormulas.get(key);
    if (letter === undefined) {
      letter =
        this.letters.push({ kind: 'name', nodeKind: kind, name, role, members: new Set(), formulas }) - 1;
      this.byFormulas.set(key, letter);
    }
    return letter;
  }
}
