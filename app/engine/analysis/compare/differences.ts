/**
 * The ways in which a valid document of one DTD can be invalid under another.
 *
 * An element's rules depend only on its name, so a document breaks the second DTD at one element: by its name,
 * its content or one attribute. Or it breaks a rule about the whole document: two IDs are equal, a reference has
 * no ID, or a prefix is not declared. Each such way counts only if some valid document shows it.
 */
import { BudgetError } from '../../problem';
import type { Dtd } from '../../schema/dtd/dtd';
import { allowedChildren, isNullable } from '../../schema/dtd/particles';
import { declarationFaults } from '../../schema/validate/declarations';
import { tag } from '../../schema/validate/wording';
import { compareAttribute } from './attribute-differences';
import { allowsText, refusal, smallestOutside } from './content';
import { DifferenceSearch } from './difference-search';
import type { Documents, Setting } from '../instances/documents';
import { elementsOf } from '../instances/frontiers';
import { comparePrefixes } from './prefix-differences';
import { attributeNames, mayDiffer } from './spellings';

/** Each has used up a whole budget. */
const MOST_UNDECIDED = 10;

function* attempt(
  search: DifferenceSearch,
  element: string,
  work: Generator<unknown, void>,
): Generator<unknown, void> {
  try {
    yield* work;
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    search.undecided.push({ element, reason: error.message });
  }
}

/** No document is valid under a DTD that breaks XML's rules for declarations. Faults that both have are passed over. */
function compareFaults(search: DifferenceSearch, documents: Documents, breaches: readonly string[]): void {
  const shared = new Set(declarationFaults(search.from).map(({ message }) => message));
  const fault =
    declarationFaults(search.to).find(({ message }) => !shared.has(message))?.message ?? breaches.at(0);
  const element = search.setting.root;
  const clause = `is faulty itself, so no document is valid under it. ${fault?.replace(/\.$/, '')}`;
  if (fault) search.add({ kind: 'faulty-dtd', element, clause }, [documents.place(element)]);
}

function* compareContent(search: DifferenceSearch, element: string, documents: Documents): Generator<void> {
  const [before, after] = [search.from, search.to].map((dtd) => dtd.elements.get(element)?.content);
  if (!before || !after || after.kind === 'any') return;
  const [allowing, refusing] = [allowedChildren(element, search.from), allowedChildren(element, search.to)];
  if (allowsText(before) && !allowsText(after)) {
    const clause = `does not allow text in ${tag(element)}`;
    search.add({ kind: 'text', element, clause }, [documents.place(element)], { text: 'text' });
  } else if (before.kind === 'children' && after.kind === 'empty' && isNullable(allowing)) {
    const clause = `declares ${tag(element)} EMPTY, so it may not even hold white space or a comment`;
    search.add({ kind: 'text', element, clause }, [documents.place(element)], { text: ' ' });
  }
  const placement = yield* smallestOutside(allowing, refusing, {
    instancesOf: documents.instancesOf,
    mostCarriers: documents.mostCarriers,
    complete: (content) => documents.place(element, [], [content]),
    overhead: documents.leastAround(element) + 1,
  });
  if (!placement) return;
  const children = elementsOf(placement.content).map(({ name }) => name);
  search.add({ kind: 'children', element, clause: refusal(element, children, refusing) }, [placement]);
}

function* compareAll(search: DifferenceSearch, breaches: readonly string[]): Generator<unknown, void> {
  const { root, namespaces } = search.setting;
  const documents = yield* search.documents('');
  for (const element of search.from.elements.keys())
    if (documents.place(element)) search.occurring.add(element);
  compareFaults(search, documents, breaches);
  let done = 0;
  for (const element of search.occurring) {
    yield done++ / search.occurring.size;
    if (!search.to.elements.has(element)) {
      search.add({ kind: 'element', element, clause: `does not declare ${tag(element)}` }, [
        documents.place(element),
      ]);
      continue;
    }
    yield* attempt(search, element, compareContent(search, element, documents));
    for (const name of attributeNames(element, search.from, search.to))
      if (mayDiffer(...search.pairOf(element, name)))
        yield* attempt(search, element, compareAttribute(search, element, name, documents));
    if (search.undecided.length >= MOST_UNDECIDED)
      throw new BudgetError('too many of the elements below it could not be compared');
  }
  if (namespaces) yield* attempt(search, root, comparePrefixes(search));
}

/** Yields the share that is done. `breaches` are what the reader had against the second DTD, and not against the first. */
export function* findDifferences(
  setting: Setting,
  to: Dtd,
  breaches: readonly string[],
): Generator<unknown, DifferenceSearch> {
  const search = new DifferenceSearch(setting, to);
  yield* attempt(search, setting.root, compareAll(search, breaches));
  return search;
}
