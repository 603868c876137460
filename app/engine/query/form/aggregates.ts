/** Where the aggregates of a form are grouped (Cohen et al., "EquiX", "Adding Aggregation Functions and Constraints"). */
import { readsDates } from '../text/readings';
import { OPERATOR_SIGNS } from '../text/text-test';
import { chainsOf, isGroup, isNegative, noun, rowsLeadingTo, shownRows } from './form';
import type { Aggregate, Form, Row } from './form';

export interface PlacedAggregate extends Aggregate {
  readonly row: Row;
  /** The row at whose nodes it has a value. */
  readonly group: Row;
  readonly groupName: string;
  /** The rows beneath the group, down to and with `row`. */
  readonly steps: readonly Row[];
}

/** Why an aggregate cannot stand on the last of these rows, which run down from the root. */
export function aggregateFault(
  { per = 1, function: kind = 'count', having }: Partial<Aggregate>,
  chain: readonly Pick<Row, 'quantifier' | 'read'>[],
): string | undefined {
  const { read } = chain[chain.length - 1];
  if (kind !== 'count' && read === 'text') return 'its row is read as text, which is never a number';
  if (kind !== 'count' && readsDates(read) && (having || kind === 'sum' || kind === 'avg'))
    return 'its row is read as dates, which have only a count, and a min and a max with no "having"';
  if (chain.length === 1)
    return 'an aggregate cannot stand on the root row; put it on the row to count or add up';
  if (chain.some(isNegative))
    return 'an aggregate cannot stand on or beneath a "none" or "notEvery" row; use "optional" with a "having"';
  return per >= chain.length ? `"per" is ${per}, but the root row is only ${chain.length - 1} up` : undefined;
}

/** In the order of the form. Those with a fault are left out. */
export function placedAggregates(form: Form): PlacedAggregate[] {
  const leading = rowsLeadingTo(shownRows(form), form.root);
  return [...chainsOf(form.root)].flatMap(([row, chain]) =>
    (row.aggregates ?? []).flatMap((aggregate) => {
      if (aggregateFault(aggregate, chain)) return [];
      const above = chain.slice(0, -1);
      const top = aggregate.per
        ? above.length - aggregate.per
        : above.findLastIndex((each) => leading.has(each));
      return {
        ...aggregate,
        row,
        group: chain[top],
        groupName: nameAt(chain.slice(0, top + 1)),
        steps: chain.slice(top + 1),
      };
    }),
  );
}

/** `count(character)`. */
export const aggregateLabel = (aggregate: PlacedAggregate): string =>
  `${aggregate.function}(${aggregate.row.name})`;

/** `count(character) ≥ 3`. */
export function havingLabel(aggregate: PlacedAggregate): string {
  const { having } = aggregate;
  return `${aggregateLabel(aggregate)}${having ? ` ${OPERATOR_SIGNS[having.op]} ${having.value}` : ''}`;
}

/** The name of the last of these rows, which run down from the root. A bracket has that of the row that it is in. */
export function nameAt(chain: readonly Pick<Row, 'name' | 'axis'>[], whole = 'document'): string {
  const named = chain.findLastIndex((row) => !isGroup(row));
  if (named <= 0 && chain[0].name === '*') return whole;
  return noun(chain[named]);
}
