/** Words for letters and subqueries. */
import type { LabelTest } from '../../query/path-query';
import { testLabel } from '../../query/text/text-test';
import { NodeKind } from '../../tree/labels';
import type { Alphabet, Letter, NameLetter } from '../compile/alphabet';
import type { StepAtom, Term } from '../compile/subqueries';

const KIND_NAMES: Record<NodeKind, string> = {
  [NodeKind.array]: 'array',
  [NodeKind.document]: 'document',
  [NodeKind.element]: 'element',
  [NodeKind.attribute]: 'attribute',
  [NodeKind.namespace]: 'namespace',
  [NodeKind.text]: 'text',
  [NodeKind.comment]: 'comment',
  [NodeKind.instruction]: 'instruction',
};

const JSON_KIND_NAMES = { ...KIND_NAMES, [NodeKind.element]: 'value', [NodeKind.text]: 'scalar' };

const marked = (kind: NodeKind, name: string) => (kind === NodeKind.array ? `${name}[]` : name);

function labelName(
  { isJson }: Alphabet,
  { nodeKind, name, prefix, localName, uri, role }: Omit<LabelTest, 'kind'>,
): string {
  if (role === 'item' || role === 'root') return marked(nodeKind, role === 'root' ? 'record' : role);
  const expanded = uri === undefined ? undefined : `Q{${uri}}${localName ?? '*'}`;
  const written = name ?? expanded ?? ((prefix ?? localName) && `${prefix ?? '*'}:${localName ?? '*'}`);
  if (written === undefined) return (isJson ? JSON_KIND_NAMES : KIND_NAMES)[nodeKind];
  return nodeKind === NodeKind.attribute ? `@${written}` : marked(nodeKind, written);
}

/** `a, b, c`, or `a, b +3` when there are more than `most`. */
export function someOf(items: Iterable<string>, most: number): string {
  const all = [...new Set(items)];
  return all.length > most ? `${all.slice(0, most).join(', ')} +${all.length - most}` : all.join(', ');
}

/** The name that the query mentions, or else the names that share the letter. */
export function namesOfLetter(alphabet: Alphabet, letter: NameLetter): string[] {
  const isKeyless = letter.role === 'item' || letter.role === 'root';
  if (letter.name !== undefined || isKeyless || letter.nodeKind > NodeKind.attribute)
    return [labelName(alphabet, letter)];
  if (letter.nodeKind === NodeKind.document) return ['the document'];
  const { labels } = alphabet;
  const names = new Set(
    letter.labels.map((label) =>
      labels.uris[label] === letter.uri ? labels.expanded(label) : labels.shown(label),
    ),
  );
  return names.size > 0
    ? [...names].map((name) => marked(letter.nodeKind, name))
    : [`${letter.localName ? '' : 'other '}${labelName(alphabet, letter)}`];
}

/** A long list would mostly name elements that the run never enters. */
export function placeName({ isJson }: Alphabet, names: readonly string[], most = 3): string {
  if (new Set(names).size <= most) return someOf(names, most);
  if (isJson) return 'other values';
  return names.every((name) => name.startsWith('@')) ? 'other attributes' : 'other elements';
}

/** What a letter stands for. An outcome is named by which of the `asked` tests passed. */
export function letterNames(
  alphabet: Alphabet,
  letter: Letter,
  asked: readonly number[],
  isBrief: boolean,
): string[] {
  const meaning = alphabet.letters[letter];
  if (meaning.kind === 'mark') return ['x'];
  if (meaning.kind === 'name') return namesOfLetter(alphabet, meaning);
  const { passed } = meaning;
  if (asked.length === 1 && isBrief) return [passed.length > 0 ? 'yes' : 'no'];
  const listed = asked.length > (isBrief ? 1 : 4) ? passed : asked;
  return [
    listed
      .map((test) => `${passed.includes(test) ? '✓' : '✗'} ${testLabel(alphabet.tests[test])}`)
      .join(' ') || 'none passes',
  ];
}

/** One step on JSON tests for all the kinds of node that can bear its label. The reader is told of the key alone. */
function namesOfLabels(alphabet: Alphabet, labels: readonly LabelTest[]): string[] {
  const namesOf = (some: readonly LabelTest[]) => [
    ...new Set(some.map((label) => labelName(alphabet, label))),
  ];
  if (!alphabet.isJson) return namesOf(labels);
  const values = labels.filter(({ nodeKind }) => nodeKind === NodeKind.element);
  const keys = values.filter(({ name }) => name !== undefined);
  if (keys.length > 0) return namesOf(keys);
  const mayBeScalar = labels.some(({ nodeKind }) => nodeKind === NodeKind.text);
  if (values.length > 0 && mayBeScalar) return ['value'];
  return namesOf(values.length > 0 ? values : labels);
}

export interface Subject {
  /** The nodes that a subquery is about: `title`, `city below`. */
  readonly name: string;
  /** The same with its test, if it has just one: `year > 1950`. */
  readonly fullName: string;
  readonly rows: readonly number[];
}

export function subjectOf(alphabet: Alphabet, subquery: number): Subject {
  const { subqueries } = alphabet.query;
  const labels: LabelTest[] = [];
  const tests: string[] = [];
  const steps: StepAtom[] = [];
  const seen = new Set<Term>();
  const visit = (part: Term, negated: boolean): void => {
    if (seen.has(part)) return;
    if (!negated) seen.add(part);
    if (part.kind === 'label' && !negated) labels.push(part);
    else if (part.kind === 'test')
      tests.push(`${negated ? 'not ' : ''}${testLabel(alphabet.tests[part.test])}`);
    else if ('subquery' in part) steps.push(part);
    else if (part.kind === 'not') {
      seen.add(part);
      visit(part.term, !negated);
    } else if (part.kind === 'loop') {
      seen.add(part);
      visit(part.body, negated);
    } else if (part.kind === 'and' || part.kind === 'or')
      part.terms.forEach((inner) => visit(inner, negated));
  };
  visit(subqueries[subquery].term, false);

  const recursion = steps.find((step) => step.subquery === subquery)?.kind;
  const names = namesOfLabels(alphabet, labels).join('|') || 'node';
  const name =
    recursion === 'child' ? `${names} below` : recursion === 'nextSibling' ? `a later ${names}` : names;
  return {
    name,
    fullName: tests.length === 1 && !subqueries[subquery].binds ? `${name} ${tests[0]}` : name,
    rows: labels.flatMap(({ row }) => row ?? []),
  };
}
