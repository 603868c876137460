/** Words for letters and subqueries. */
import type { LabelTest } from '../query/path-query';
import { testLabel } from '../query/text/text-test';
import { NodeKind } from '../tree/labels';
import type { Alphabet, Letter, NameLetter } from './alphabet';
import type { Term } from './subqueries';

const KIND_NAMES: Record<NodeKind, string> = {
  [NodeKind.document]: 'document',
  [NodeKind.element]: 'element',
  [NodeKind.attribute]: 'attribute',
  [NodeKind.namespace]: 'namespace',
  [NodeKind.text]: 'text',
  [NodeKind.comment]: 'comment',
  [NodeKind.instruction]: 'instruction',
};

function labelName({ nodeKind, name }: Pick<LabelTest, 'nodeKind' | 'name'>): string {
  if (name === undefined) return KIND_NAMES[nodeKind];
  return nodeKind === NodeKind.attribute ? `@${name}` : name;
}

/** `a, b, c`, or `a, b +3` when there are more than `most`. */
export function someOf(items: Iterable<string>, most: number): string {
  const all = [...new Set(items)];
  return all.length > most ? `${all.slice(0, most).join(', ')} +${all.length - most}` : all.join(', ');
}

/** The name that the query mentions, or else the names that share the letter. */
export function placeName(letter: NameLetter, most = 2): string {
  if (letter.name !== undefined || letter.nodeKind > NodeKind.attribute) return labelName(letter);
  if (letter.nodeKind === NodeKind.document) return 'the document';
  return someOf(letter.members, most) || `other ${labelName(letter)}`;
}

/** An outcome is named by which of the `asked` tests passed; at its briefest, as yes or no. */
export function letterName(alphabet: Alphabet, letter: Letter, asked: readonly number[], most = 2): string {
  const meaning = alphabet.letters[letter];
  if (meaning.kind === 'mark') return 'x';
  if (meaning.kind === 'name') return placeName(meaning, most);
  if (asked.length === 1 && most === 1) return meaning.passed.length > 0 ? 'yes' : 'no';
  if (asked.length > most && meaning.passed.length === 0) return `✗ all ${asked.length} tests`;
  const listed = asked.length > most ? meaning.passed : asked;
  return listed
    .map((test) => `${meaning.passed.includes(test) ? '✓' : '✗'} ${testLabel(alphabet.tests[test])}`)
    .join(' ');
}

/** The nodes that a subquery is about: `title`, `city below`, `year > 1950`. */
export function subqueryName(alphabet: Alphabet, subquery: number, withTest = true): string {
  const { term, binds } = alphabet.query.subqueries[subquery];
  const names: string[] = [];
  const tests: string[] = [];
  const seen = new Set<Term>();
  const visit = (part: Term, negated: boolean): void => {
    if (seen.has(part)) return;
    seen.add(part);
    if (part.kind === 'label' && !negated) names.push(labelName(part));
    else if (part.kind === 'test')
      tests.push(`${negated ? 'not ' : ''}${testLabel(alphabet.tests[part.test])}`);
    else if (part.kind === 'not') visit(part.term, !negated);
    else if (part.kind === 'loop') visit(part.body, negated);
    else if (part.kind === 'and' || part.kind === 'or') part.terms.forEach((inner) => visit(inner, negated));
  };
  visit(term, false);
  const name = `${[...new Set(names)].join('|') || 'node'}${term.kind === 'loop' ? ' below' : ''}`;
  return withTest && tests.length === 1 && !binds ? `${name} ${tests[0]}` : name;
}
