/**
 * Lowers a form to a path query. Each row gives a filter ("the row holds") and a path down to its shown rows.
 * A row's filter is one shared object wherever it is used, so the query is linear in the form.
 */
import { cached } from '../../cached';
import { NodeKind } from '../../tree/labels';
import type { Tree, NodeTest } from '../../tree/tree';
import {
  always,
  and,
  child,
  descendant,
  exists,
  not,
  or,
  referent,
  sequence,
  stay,
  union,
  where,
  type Filter,
  type Path,
} from '../path-query';
import { havingLabel, placedAggregates } from './aggregates';
import {
  allRows,
  bareName,
  isAttribute,
  isGroup,
  isRequired,
  rowsLeadingTo,
  seeks,
  shownRows,
  signOf,
  textTestOf,
  valueIfFound,
  type Form,
  type Row,
  type Test,
} from './form';

const AXIS_PATHS = { child, descendant, self: stay, ref: referent };

function nameFilter({ name, axis }: Row, row: number | undefined, hasJson: boolean): Filter {
  if (isGroup({ name, axis })) return always;
  const nodeKind = isAttribute(name) ? NodeKind.attribute : NodeKind.element;
  const bare = bareName(name);
  const test: Filter = { kind: 'label', nodeKind, name: bare === '*' ? undefined : bare, row };
  // A key may start with @.
  return hasJson && isAttribute(name)
    ? or(test, { kind: 'label', nodeKind: NodeKind.element, name, row })
    : test;
}

const signed = (filter: Filter, sign: boolean) => (sign ? filter : not(filter));

const testFilter = (test: Test) => signed({ kind: 'text', test: textTestOf(test) }, !test.not);

/** Decides the `having` of the aggregate with this place in `placedAggregates`. No finite automaton can add up. */
export type Havings = (aggregate: number, tree: Tree) => NodeTest;

const undecided: Havings = () => {
  throw new Error('A form with "having" runs only with the values of its aggregates');
};

export function lowerForm(form: Form, havings = undecided, hasJson = false, shown = shownRows(form)): Path {
  const aggregates = placedAggregates(form);
  const leading = rowsLeadingTo(shown, form.root);
  const parts = new Map<Row, Filter>();

  const places = new Map(allRows(form.root).map((row, place) => [row, place]));
  const targets = (row: Row, axis = row.axis) =>
    sequence(AXIS_PATHS[axis], where(nameFilter(row, places.get(row), hasJson)));

  function part(row: Row): Filter {
    return cached(parts, row, () => {
      const found = exists(sequence(targets(row), where(signed(holds(row), seeks(row)))));
      return signed(found, valueIfFound(row));
    });
  }

  function holds(row: Row, witnessed?: Row): Filter {
    const filters = row.tests.map(testFilter);
    for (const inner of row.children) {
      if (inner === witnessed) filters.push(signed(always, valueIfFound(inner)));
      else if (isRequired(inner)) filters.push(part(inner));
    }
    const havingFilters = aggregates.flatMap((aggregate, id): Filter | [] => {
      if (aggregate.group !== row || !aggregate.having) return [];
      const on = (tree: Tree) => havings(id, tree);
      const {
        having,
        steps: [step, ...deeper],
      } = aggregate;
      const counting =
        aggregate.function === 'count' && step.axis === 'child' && deeper.length === 0
          ? {
              counted: () => and(nameFilter(step, undefined, hasJson), holds(step)),
              op: having.op,
              bound: Number(having.value),
            }
          : undefined;
      return { kind: 'text', test: { kind: 'having', id, label: havingLabel(aggregate), on }, counting };
    });
    const own = row.match === 'any' && filters.length > 0 ? or(...filters) : and(...filters);
    return havingFilters.length > 0 ? and(own, ...havingFilters) : own;
  }

  /** From a target of the row to the answers at and beneath it. */
  function select(row: Row, sign: boolean): Path {
    const onward = row.children.filter((inner) => leading.has(inner));
    const paths = onward.map((inner) => sequence(targets(inner), select(inner, signOf(inner, sign))));
    if (shown.has(row)) return sequence(where(signed(holds(row), sign)), union(stay, ...paths));

    // When every answer lies under a match of one row, that match may settle the row's own quantifier.
    // Not asking twice halves the automaton of an ordinary form.
    const [only] = onward;
    const settles = onward.length === 1 && isRequired(only) && signOf(only, sign) === seeks(only);
    return sequence(where(signed(holds(row, settles ? only : undefined), sign)), union(...paths));
  }

  return sequence(targets(form.root, 'child'), select(form.root, true));
}
