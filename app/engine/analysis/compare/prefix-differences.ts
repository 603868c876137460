/** How a changed default can leave a prefix undeclared under the second DTD. */
import { prefixOf } from '../../schema/dtd/attributes';
import { abridge, tag } from '../../schema/validate/wording';
import type { DifferenceSearch } from './difference-search';
import { defaultOf, valueOf } from '../instances/attribute-values';
import type { Spelling } from '../instances/frontiers';
import { attributeNames, namedValues, spellingsOf } from './spellings';

function* comparePrefix(search: DifferenceSearch, prefix: string): Generator<void> {
  const unwritten = `xmlns:${prefix}`;
  const mayLead = (element: string) => {
    const [before, after] = search.pairOf(element, unwritten);
    return before?.default.kind !== 'required' && defaultOf(after) === undefined;
  };
  const documents = yield* search.documents(`default ${prefix}`, () => ({ prefix, mayLead }));
  const uses = (element: string): Spelling[][] => {
    if (prefixOf(element) === prefix) return [[]];
    return [...attributeNames(element, search.from, search.to)].flatMap((name) => {
      if (prefixOf(name) !== prefix) return [];
      const [before, after] = search.pairOf(element, name);
      return spellingsOf(name, before, namedValues(before, search.from), search.fresh, search.from, true)
        .filter(({ written }) => after && valueOf(after, written) !== undefined)
        .map((spelling) => [spelling]);
    });
  };
  const placements = [...search.occurring]
    .filter((element) => mayLead(element) && search.to.elements.has(element))
    .flatMap((element) =>
      uses(element).flatMap((use) => documents.place(element, [{ attribute: unwritten }, ...use]) ?? []),
    )
    .sort((a, b) => a.size - b.size);
  if (placements.length === 0) return;
  const { element } = placements[0];
  const clause = `has no default for ${abridge(unwritten)} at or above ${tag(element)}, so the prefix is not declared there`;
  search.add({ kind: 'prefix', element, attribute: unwritten, clause }, placements, { unwritten });
}

/** `p:a` and `q:a` clash if both prefixes stand for one namespace, and the search does not follow namespaces. */
function noteRivals(search: DifferenceSearch): void {
  for (const element of search.occurring) {
    const names = [...attributeNames(element, search.to)].filter(prefixOf);
    if (new Set(names.map((name) => name.slice(name.indexOf(':')))).size === names.length) continue;
    const reason =
      'two of its attributes differ only in their prefixes, and changed defaults may make them clash';
    search.undecided.push({ element, reason });
  }
}

/** A document need not write a declaration that the first DTD supplies by default, or that it had no use for. */
export function* comparePrefixes(search: DifferenceSearch): Generator<void> {
  const prefixes = new Set<string>();
  let haveDefaultsChanged = false;
  for (const element of search.occurring) {
    for (const name of attributeNames(element, search.from, search.to)) {
      if (!name.includes(':')) continue;
      const [before, after] = search.pairOf(element, name).map(defaultOf);
      const prefix = prefixOf(name);
      haveDefaultsChanged ||= before !== after;
      if (name.startsWith('xmlns:') && before !== undefined && after === undefined)
        prefixes.add(name.slice(6));
      if (prefix !== undefined && before === undefined && after !== undefined) prefixes.add(prefix);
    }
  }
  for (const prefix of prefixes) yield* comparePrefix(search, prefix);
  if (haveDefaultsChanged) noteRivals(search);
}
