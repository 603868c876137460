/**
 * Why a form has no answers. Its conditions are applied one after another, from the top of the form, and the one
 * that removes the last candidates is to blame. If that is "has at least one", the search goes on inside that row.
 */
import { havingLabel, nameAt } from '../../query/form/aggregates';
import {
  allRows,
  chainsOf,
  isAttribute,
  isNegative,
  isRequired,
  needsOnlyOne,
  rowsLeadingTo,
  shownRows,
  type Row,
} from '../../query/form/form';
import { quantifierPhrase, testPhrase } from '../../query/form/read-back';
import type { FormMatching } from '../../evaluate/matching/form-matching';
import type { MatchArray } from '../../evaluate/matching/match-array';

export interface Blame {
  /** The row's place in `allRows`. */
  readonly row: number;
  /** A sentence. */
  readonly cause: string;
}

/** For each document, the slots of a row that are still candidates. */
type Pool = readonly (readonly number[])[];

const sizeOf = (pool: Pool) => pool.reduce((sum, slots) => sum + slots.length, 0);

export function blame({ form, aggregates }: FormMatching, arrays: readonly MatchArray[]): Blame | undefined {
  if (arrays.length === 0) return undefined;
  const leading = rowsLeadingTo(shownRows(form), form.root);
  const at = (row: Row, cause: string) => ({ row: allRows(form.root).indexOf(row), cause });
  const narrowed = (pool: Pool, keeps: (array: MatchArray, slot: number) => unknown) =>
    pool.map((slots, index) => slots.filter((slot) => keeps(arrays[index], slot)));
  const targets = (row: Row, pool: Pool) =>
    pool.map((slots, index) => arrays[index].of(row).reach.targetsOf(slots));

  /** "None of the 3 movie elements that are left has…". */
  function noneLeft(row: Row, pool: Pool, predicate: string): string {
    const { name, some } = called(row, pool);
    return some ? `None of ${some} ${predicate}.` : `No ${name} ${predicate}.`;
  }

  /** The name of a row's nodes, and words for those of them that the conditions before have left, if that is not all. */
  function called(row: Row, pool: Pool): { name: string; some?: string } {
    const chain = chainsOf(form.root).get(row) as Row[];
    const name = nameAt(chain, arrays[0].tree.json ? 'record' : 'document');
    const size = sizeOf(pool);
    if (size === arrays.reduce((sum, array) => sum + array.of(row).holds.length, 0)) return { name };
    if (size === 1) return { name: `${name} that meets the other conditions` };
    const isWildcard = !chain.some((each) => each.name === name);
    const things = arrays[0].tree.json ? 'values' : isAttribute(name) ? 'attributes' : 'elements';
    return {
      name,
      some: `the ${size.toLocaleString('en')} ${isWildcard ? `${name}s` : `${name} ${things}`} that are left`,
    };
  }

  /** "Every country has a city", and not "none has no city". */
  function allHave(row: Row, pool: Pool, inner: Row): string {
    if (!isNegative(inner)) return noneLeft(row, pool, quantifierPhrase(inner));
    const { name, some } = called(row, pool);
    const predicate = quantifierPhrase(inner, inner.quantifier === 'none' ? 'some' : 'every');
    return some ? `Each of ${some} ${predicate}.` : `Every ${name} ${predicate}.`;
  }

  function inside(row: Row, pool: Pool, inner: Row): Blame {
    const found = targets(inner, pool);
    return sizeOf(found) > 0
      ? search(inner, found)
      : at(inner, noneLeft(row, pool, quantifierPhrase(inner, 'some')));
  }

  function search(row: Row, start: Pool): Blame {
    if (!arrays[0].of(row).sign) {
      const failing = narrowed(start, (array, slot) => !array.of(row).holds[slot]);
      return sizeOf(failing) > 0
        ? onward(row, failing)
        : at(row, 'Beneath “has no” or “not every”, a row shows the nodes that fail it, and none does.');
    }
    const isAny = needsOnlyOne(row);
    const conditions = [
      ...row.tests.map((test, index) => ({
        flags: (array: MatchArray) => array.of(row).passes[index],
        blamed: (pool: Pool) => at(row, noneLeft(row, pool, testPhrase(test, row.read))),
      })),
      ...row.children.filter(isRequired).map((inner) => ({
        flags: (array: MatchArray) => array.of(inner).isMet,
        blamed: (pool: Pool) =>
          inner.quantifier === 'some' ? inside(row, pool, inner) : at(inner, allHave(row, pool, inner)),
      })),
    ];

    let pool = start;
    const steps = isAny ? [conditions] : conditions.map((condition) => [condition]);
    for (const step of steps) {
      const left = narrowed(pool, (array, slot) => step.some(({ flags }) => flags(array)[slot]));
      if (sizeOf(left) === 0)
        return isAny ? at(row, noneLeft(row, pool, 'meets any of its conditions')) : step[0].blamed(pool);
      pool = left;
    }
    for (const aggregate of aggregates.filter(({ group }) => group === row)) {
      const left = narrowed(pool, (array, slot) => array.valuesOf(aggregate).isMet[slot]);
      if (sizeOf(left) === 0) return at(aggregate.row, noneLeft(row, pool, `has ${havingLabel(aggregate)}`));
      pool = left;
    }
    return onward(row, pool);
  }

  /** The row has matches and is not shown, so the loss is further down. */
  const onward = (row: Row, pool: Pool) =>
    inside(row, pool, row.children.find((inner) => leading.has(inner)) as Row);

  const roots = targets(
    form.root,
    arrays.map(() => [0]),
  );
  return sizeOf(roots) > 0
    ? search(form.root, roots)
    : at(form.root, `No document has the root ${form.root.name}.`);
}
