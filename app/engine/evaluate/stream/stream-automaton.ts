/** The automaton of a query for documents whose names are not known in advance. */
import type { Path } from '../../query/path-query';
import { partsOf, urisOf } from '../../query/subparts';
import type { NodeList } from '../../read/source/node-list';
import { declaredPairs } from '../../schema/dtd/declared-pairs';
import type { Dtd } from '../../schema/dtd/dtd';
import { Labels, NodeKind, UNMENTIONED } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import type { Alphabet } from '../../automata/compile/alphabet';
import { compile, type Projection, type ProjectionChoice } from '../../automata/compile/compile';
import type { DownwardAutomaton } from '../../automata/theory/downward-automaton';
import { StepCache } from '../../automata/run/step-cache';

/** A name of each kind that the query can tell apart, so that the alphabet has a letter for any that may come. */
function everyKindOfName(query: Path, uris: readonly string[], isJson: boolean): NamePairs {
  const tests = partsOf(query).filter((part) => part.kind === 'label');
  const mentioned = (part: 'name' | 'prefix' | 'localName') => [
    UNMENTIONED,
    ...new Set(tests.flatMap((test) => test[part] ?? [])),
  ];
  const names = [
    ...mentioned('name'),
    ...mentioned('prefix').flatMap((prefix) => mentioned('localName').map((local) => `${prefix}:${local}`)),
  ];
  const labels = new Labels();
  for (const kind of [NodeKind.document, NodeKind.text, NodeKind.comment]) labels.intern(kind, '');
  for (const kind of isJson
    ? [NodeKind.element, NodeKind.array]
    : [NodeKind.element, NodeKind.attribute, NodeKind.instruction])
    for (const role of isJson ? (['root', 'member', 'item'] as const) : [undefined])
      for (const name of names)
        for (const uri of [UNMENTIONED, ...uris]) labels.intern(kind, name, role, uri);
  return { labels, inside: labels.kinds.map(() => new Set()) };
}

/** The document breaks the DTD that was trusted, at this offset in the window. */
export class MistrustError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export class StreamAutomaton {
  readonly automaton: DownwardAutomaton;
  readonly alphabet: Alphabet;
  readonly cache: StepCache;
  readonly projection: Projection;
  private readonly trusted?: NamePairs;
  private labels?: Labels;
  private codes: number[] = [];
  /** Under a DTD, each label as its name pairs have it. */
  private declared: (number | undefined)[] = [];

  /** With a `dtd`, projection takes it on trust that the documents obey it. */
  constructor(query: Path, isJson: boolean, projection: ProjectionChoice, dtd?: Dtd) {
    const uris = urisOf(query);
    this.trusted = dtd && projection !== 'none' ? declaredPairs(dtd, uris) : undefined;
    const compiled = compile(
      query,
      this.trusted ?? everyKindOfName(query, uris, isJson),
      dtd !== undefined,
      projection,
    );
    ({ automaton: this.automaton, alphabet: this.alphabet, projection: this.projection } = compiled);
    this.cache = new StepCache(this.automaton, this.alphabet.tests.length, true);
  }

  /** As `StepCache.codeOf` gives it. Throws if the node shows that the trust in the DTD was misplaced. */
  codeAt(nodes: NodeList, node: number): number {
    const label = nodes.label[node];
    if (label >= this.codes.length || nodes.labels !== this.labels) this.learn(nodes.labels);
    if (this.trusted) this.check(nodes, node, this.trusted);
    return this.codes[label];
  }

  private learn(labels: Labels): void {
    const { trusted, alphabet } = this;
    const { kinds, names, roles, uris } = labels;
    if (labels !== this.labels) [this.labels, this.codes] = [labels, []];
    const letters = trusted && alphabet.lettersOf(labels);
    if (trusted) this.declared = kinds.map((kind, label) => trusted.labels.find(kind, names[label]));
    for (let label = this.codes.length; label < labels.size; label++) {
      const letter =
        letters?.[label] ?? alphabet.letterOf(kinds[label], names[label], roles[label], uris[label]);
      this.codes.push(this.cache.codeOf(letter, kinds[label]));
    }
  }

  private check({ labels, label, parent, start }: NodeList, node: number, { inside }: NamePairs): void {
    const [own, outer] = [label[node], label[parent[node]]];
    if (
      labels.kinds[own] > NodeKind.attribute ||
      inside[this.declared[outer] ?? -1]?.has(this.declared[own] ?? -1)
    )
      return;
    throw new MistrustError(
      `The DTD does not allow ${labels.written(own)} in ${labels.names[outer] || 'the document'}, so it cannot be trusted. Stream without it.`,
      start[start[node] < 0 ? parent[node] : node],
    );
  }
}
