/**
 * Lowers a form to a path query. Each row gives a filter ("the row holds") and a path down to its shown rows.
 * A row's filter is one shared object wherever it is used, so the query is linear in the form.
 */
import { cached } from '../../cached';
import { NodeKind } from '../../tree/labels';
import type { Tree, NodeTest } from '../../tree/tree';
import { ONLY_XML } from '../notations';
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
import { stepAmongArrays } from './arrays';
import {
  allRows,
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
  type Dialect,
} from './form';
import { labelsNamed, nameTestOf } from './names';
import { nthTarget } from './positions';

const AXIS_PATHS = { child, descendant, self: stay, ref: referent };

const IS_JSON = or(
  ...(['member', 'item', 'root'] as const).map((role): Filter => ({
    kind: 'label',
    nodeKind: NodeKind.element,
    role,
  })),
);
const IS_THERE = not({ kind: 'text', test: { kind: 'missing' } });

function nameFilter({ name, axis }: Row, dialect: Dialect, hasJson: boolean, row?: number): Filter {
  if (isGroup({ name, axis })) return always;
  const test = { kind: 'label', ...nameTestOf(name, dialect), row } as const;
  const key: Filter = { kind: 'label', nodeKind: NodeKind.element, name, row };
  if (hasJson && test.localName !== undefined) return or(and(test, not(IS_JSON)), and(key, IS_JSON));
  // A key may start with @.
  return hasJson && isAttribute(name) ? or(test, key) : test;
}

const signed = (filter: Filter, sign: boolean) => (sign ? filter : not(filter));

/** Decides the `having` of the aggregate with this place in `placedAggregates`. No finite automaton can add up. */
export type Havings = (aggregate: number, tree: Tree) => NodeTest;

const undecided: Havings = () => {
  throw new Error('A form with "having" runs only with the values of its aggregates');
};

export function lowerForm(
  form: Form,
  havings = undecided,
  { hasJson, mayMiss } = ONLY_XML,
  shown = shownRows(form),
): Path {
  const aggregates = placedAggregates(form);
  const leading = rowsLeadingTo(shown, form.root);
  const parts = new Map<Row, Filter>();

  const places = new Map(allRows(form.root).map((row, place) => [row, place]));
  const seesArrays = hasJson && [...places.keys()].some(({ arrayDepth }) => arrayDepth);
  const inArrays = new Set<Row>();
  for (const row of places.keys())
    if (row.arrayDepth || (isGroup(row) && inArrays.has(row)))
      row.children.forEach((inner) => inArrays.add(inner));

  function targets(row: Row, axis = row.axis): Path {
    if (row.arrayDepth && !hasJson) return where(not(always));
    const named = nameFilter(row, form, hasJson, places.get(row));
    const isElement = !isGroup(row) && (hasJson || !isAttribute(row.name));
    // A test that no node of these documents fails would only make the automaton larger.
    const mayBeMissing =
      form.version > 1 && isElement && (mayMiss?.((labels) => labelsNamed(row.name, form, labels)) ?? true);
    const found =
      seesArrays && axis === 'child'
        ? stepAmongArrays(row, inArrays.has(row), named, places.get(row))
        : row.position
          ? nthTarget(AXIS_PATHS[axis], named, row.position)
          : sequence(AXIS_PATHS[axis], where(named));
    return mayBeMissing ? sequence(found, where(IS_THERE)) : found;
  }

  function part(row: Row): Filter {
    return cached(parts, row, () => {
      const found = exists(sequence(targets(row), where(signed(holds(row), seeks(row)))));
      return signed(found, valueIfFound(row));
    });
  }

  function holds(row: Row, witnessed?: Row): Filter {
    const filters = row.tests.map((test) =>
      signed({ kind: 'text', test: textTestOf(test, row.read) }, !test.not),
    );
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
        aggregate.function === 'count' && step.axis === 'child' && !step.position && deeper.length === 0
          ? {
              counted: () => and(nameFilter(step, form, hasJson), holds(step)),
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
