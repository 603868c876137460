/**
 * The symbolic alphabet of one query. A node is the tree `⟨ name · outcome · x · attributes · children ⟩`,
 * where the outcome of its text tests is there only if some are asked, and x only at the marked node.
 *
 * Names that the query cannot tell apart share a letter. With name pairs, two names that it never mentions
 * still differ if something that it seeks can lie inside one and not inside the other. Attributes, text,
 * comments and instructions are left out of the hedge where no subquery can be true of their kind, and the
 * order of siblings does not matter. A JSON array that is left out leaves its items in its place.
 */
import { cached } from '../../cached';
import type { TextTest } from '../../query/text/text-test';
import { NodeKind, type Labels, type Role } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import { formulaKey, formulasAt, NAME_PARTS, type Formula, type NameFacts } from './formula';
import { ints } from '../theory/ints';
import type { Letter } from '../theory/sha/sha';
import { formulasByPairs } from './formulas-by-pairs';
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
  /** If it is told from others by its namespace, that, and the local name if the query mentions it. */
  readonly uri?: string;
  readonly localName?: string;
  /** The role in JSON, if the query mentions it. */
  readonly role?: Role;
  /** Those of the alphabet's labels that this letter stands for. */
  readonly labels: number[];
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

type Mentions = Map<unknown, NodeKind[]>;

const ifMentioned = <Value>(mentions: Mentions | undefined, value: Value, kind: NodeKind) =>
  mentions?.get(value)?.includes(kind) ? value : undefined;

export class Alphabet {
  readonly letters: LetterMeaning[] = [{ kind: 'mark' }, { kind: 'outcome', passed: [] }];
  readonly tests: readonly TextTest[];
  readonly documentLetter: Letter;
  readonly isJson: boolean;
  readonly labels: Labels;
  /** For each part of a name that the query tests, the values that it tests it for, and on which kinds of node. */
  private readonly mentioned: Partial<Record<(typeof NAME_PARTS)[number], Mentions>> = {};
  private readonly seenKinds = new Set<NodeKind>([NodeKind.document, NodeKind.element]);
  private readonly ownLetters: Int32Array;
  private readonly byFormulas = new Map<string, Letter>();
  private readonly knownFacts = new Map<string | NodeKind, NameFacts>();
  private readonly byFacts = new Map<NameFacts, Letter>();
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
        if (test[part] === undefined) continue;
        const values = (this.mentioned[part] ??= new Map<unknown, NodeKind[]>());
        const kinds = values.get(test[part]) ?? [];
        if (!kinds.includes(test.nodeKind)) values.set(test[part], [...kinds, test.nodeKind]);
      }
    }

    // Several tests may be asked of one node, so the parts that they mention are tried in combination.
    const valuesOf = (part: 'localName' | 'uri') =>
      [undefined, ...(this.mentioned[part]?.keys() ?? [])] as (string | undefined)[];
    const classes = new Set<NameFacts>();
    for (const uri of valuesOf('uri')) {
      for (const { nodeKind, name, prefix, localName, role } of query.labelTests) {
        for (const local of prefix ? valuesOf('localName') : [localName])
          classes.add(this.factsOf(nodeKind, name ?? `${prefix ?? ''}:${local ?? ''}`, role, uri));
      }
      for (const kind of KINDS_IN_HEDGES) classes.add(this.factsOf(kind, ':', undefined, uri));
    }
    for (const facts of classes) {
      if (this.seenKinds.has(facts.nodeKind)) continue;
      if (
        query.isOrdered ||
        facts.nodeKind === NodeKind.array ||
        formulasAt(query.subqueries, facts).some(Boolean)
      )
        this.seenKinds.add(facts.nodeKind);
    }

    // A map in JSON can have thousands of keys. The work for labels that the query cannot tell apart is done once.
    const labels = (this.labels = names.labels);
    const alike = labels.kinds.map((kind, label) =>
      this.factsOf(kind, labels.names[label], labels.roles[label], labels.uris[label]),
    );
    const formulas = trustsPairs ? formulasByPairs(query, names, alike, this.seenKinds) : undefined;
    const known = new Map<readonly Formula[], Letter>();
    this.isJson = labels.roles.includes('root');
    this.ownLetters = ints(alike.length);
    alike.forEach((facts, label) => {
      const letter = formulas
        ? (known.get(formulas[label]) ?? this.intern(facts, formulas[label]))
        : this.letterAnywhere(facts);
      if (formulas) known.set(formulas[label], letter);
      this.ownLetters[label] = letter;
      if (letter === UNSEEN) return;
      const meaning = this.nameLetter(letter);
      meaning.labels.push(label);
      const isOnce =
        trustsPairs &&
        labels.roles[label] === 'member' &&
        facts.name !== undefined &&
        names.repeatedKeys?.has(facts.name) === false;
      meaning.isOnce = isOnce && meaning.isOnce !== false;
    });
    if (!trustsPairs) for (const facts of classes) this.letterAnywhere(facts);
    this.documentLetter = this.ownLetters[0];
  }

  /** The letter of each label of a tree. */
  lettersOf(labels: Labels): Int32Array {
    const { labels: ownLabels, ownLetters } = this;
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
    return this.letterAnywhere(this.factsOf(nodeKind, name, role, uri));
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
    return cached(
      longer,
      test,
      () => this.letters.push({ kind: 'outcome', passed: [...this.passedIn(outcome), test] }) - 1,
    );
  }

  /** Every outcome that these tests, in rising order, can have. */
  outcomesOf(tests: readonly number[]): Letter[] {
    return tests.reduce(
      (some, test) => [...some, ...some.map((outcome) => this.withPassed(outcome, test))],
      [NONE_PASSED],
    );
  }

  /** Names that the query cannot tell apart get the same object. */
  private factsOf(nodeKind: NodeKind, written: string, ownRole?: Role, ownUri?: string): NameFacts {
    const { mentioned } = this;
    const colon = written.indexOf(':');
    const name = ifMentioned(mentioned.name, written, nodeKind);
    const prefix = ifMentioned(mentioned.prefix, colon < 0 ? undefined : written.slice(0, colon), nodeKind);
    const localName = ifMentioned(mentioned.localName, written.slice(colon + 1), nodeKind);
    const uri = ifMentioned(mentioned.uri, ownUri, nodeKind);
    const role = ifMentioned(mentioned.role, ownRole, nodeKind);
    const isMentioned = (name ?? prefix ?? localName ?? uri ?? role) !== undefined;
    const key = isMentioned ? JSON.stringify([nodeKind, name, prefix, localName, uri, role]) : nodeKind;
    return cached(this.knownFacts, key, () => ({ nodeKind, name, prefix, localName, uri, role }));
  }

  /** Of a node that may have any children and siblings. */
  private letterAnywhere(facts: NameFacts): Letter {
    if (!this.sees(facts.nodeKind)) return UNSEEN;
    return cached(this.byFacts, facts, () => this.intern(facts, formulasAt(this.query.subqueries, facts)));
  }

  private intern(facts: NameFacts, formulas: readonly Formula[]): Letter {
    const { nodeKind: kind, name, role, uri } = facts;
    if (!this.sees(kind)) return UNSEEN;
    const key = `${kind}${role ?? ''}${name ?? '*'} ${formulas.map(formulaKey).join()}`;
    let letter = this.byFormulas.get(key);
    if (letter === undefined) {
      const localName = uri === undefined ? undefined : facts.localName;
      letter = this.letters.length;
      this.letters.push({ kind: 'name', nodeKind: kind, name, role, uri, localName, labels: [], formulas });
      this.byFormulas.set(key, letter);
    }
    return letter;
  }
}
