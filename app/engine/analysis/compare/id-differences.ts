/** Documents in which two attributes together break the second DTD: two equal IDs, or a reference and its lost target. */
import { declaredAttributes, isReference } from '../../schema/dtd/attributes';
import type { AttributeDeclaration } from '../../schema/dtd/dtd';
import type { DifferenceSearch } from './difference-search';
import { accepts, defaultOf } from '../instances/attribute-values';
import type { Placement } from '../instances/documents';
import type { Spelling } from '../instances/frontiers';
import { namedValues } from './spellings';

export const isId = (attribute?: AttributeDeclaration) => attribute?.type.kind === 'ID';
export const refers = (attribute?: AttributeDeclaration) => attribute !== undefined && isReference(attribute);

/** By element, the attributes that `fits` and that both DTDs let hold the ID. */
function partnersFor(
  search: DifferenceSearch,
  id: string,
  fits: (before: AttributeDeclaration, after?: AttributeDeclaration) => boolean,
): Map<string, Spelling[]> {
  const { namespaces } = search.setting;
  const partners = new Map<string, Spelling[]>();
  for (const element of search.occurring) {
    const spellings = declaredAttributes(element, search.from).flatMap((before) => {
      const after = search.to.attributes.get(element)?.get(before.name);
      if (!fits(before, after)) return [];
      const written = [id, defaultOf(before), defaultOf(after)].find(
        (value) =>
          value?.split(' ').includes(id) &&
          accepts(before, value, search.from, namespaces) &&
          accepts(after, value, search.to, namespaces),
      );
      return written === undefined ? [] : { attribute: before.name, written };
    });
    if (spellings.length > 0) partners.set(element, spellings);
  }
  return partners;
}

function valuesOfNewIds(search: DifferenceSearch): string[] {
  return [...search.occurring].flatMap((element) =>
    declaredAttributes(element, search.to)
      .filter(isId)
      .flatMap(({ name }) => namedValues(search.pairOf(element, name)[0], search.from)),
  );
}

/** An attribute that takes any name can repeat any value, so values that other attributes are tied to are tried too. */
export function* repeatedIds(
  search: DifferenceSearch,
  element: string,
  kept: readonly Spelling[],
): Generator<void, (Placement | undefined)[]> {
  const { attribute } = kept.at(0) ?? { attribute: '' };
  const own = kept.flatMap(({ written }) => written?.trim() ?? []);
  const tied = own.includes(search.fresh) ? valuesOfNewIds(search) : [];
  const placements = [];
  for (const id of new Set([...own, ...tied])) {
    const written = [id, ...kept.map((each) => each.written)].find(
      (value) =>
        value?.trim() === id &&
        accepts(search.pairOf(element, attribute)[0], value, search.from, search.setting.namespaces),
    );
    if (written === undefined) continue;
    const documents = yield* search.documents(`id ${id}`, () => ({
      partners: partnersFor(search, id, (_, after) => isId(after)),
    }));
    placements.push(documents.place(element, [{ attribute, written }]));
  }
  return placements;
}

/** The reference may be on another element, or on this one. */
export function* lostTargets(
  search: DifferenceSearch,
  element: string,
  kept: readonly Spelling[],
): Generator<void, (Placement | undefined)[]> {
  const placements = [];
  const plain = yield* search.documents('');
  for (const spelling of kept) {
    const id = spelling.written;
    if (id === undefined || id.includes(' ')) continue;
    const documents = yield* search.documents(`reference ${id}`, () => ({
      partners: partnersFor(search, id, (before, after) => refers(before) && refers(after)),
    }));
    const own = documents.demands.partners?.get(element) ?? [];
    placements.push(
      ...own.map((reference) => plain.place(element, [spelling, reference])),
      documents.place(element, [spelling]),
    );
  }
  return placements;
}
