/**
 * What a stream has to look for, to give what is wanted of a query.
 *
 * Answers alone are found by the query's own automaton. A table, or aggregates, need a tree, which is built for a
 * few *units* at a time: the nodes of the lowest row that has all the columns and groups at or beneath it. The automaton
 * then decides the conditions above the unit, and keeps of each unit what its rows can reach. Aggregates over the whole
 * document are running totals over the matches of their rows.
 */
import { placedAggregates, type PlacedAggregate } from '../../query/form/aggregates';
import { allRows, isAttribute, isGroup, isRequired, rowsLeadingTo, shownRows } from '../../query/form/form';
import type { Form, Row } from '../../query/form/form';
import { lowerForm } from '../../query/form/lower';
import type { Notations } from '../../query/notations';
import type { Path } from '../../query/path-query';
import { beyondAutomata, foldParts, movesOf, withInner, type Part } from '../../query/subparts';
import { LeafWords } from '../../query/text/leaf-words';
import { localPart } from '../../query/form/names';
import { defaultRecord, rowsWithColumns } from '../../query/form/table-layout';
import { lowerQuery, usesReferences, type LoweredQuery } from '../lowered-query';

export type Wanted = 'count' | 'paths' | 'values' | 'table' | 'document';

export interface Units {
  readonly path: Path;
  /** Whether a node with this name is needed with all that is in it. */
  readonly isWhole: (name: string) => boolean;
  /** The form without what has been decided, and the place of its row that gives the lines. */
  readonly rest: LoweredQuery;
  readonly record: number;
}

export interface Totals {
  readonly roots: Path;
  readonly aggregates: readonly (readonly [PlacedAggregate, Path])[];
}

export interface StreamPlan {
  readonly answers?: Path;
  readonly units?: Units;
  readonly totals?: Totals;
}

export class NotStreamableError extends Error {
  constructor(deed: string) {
    super(`This query cannot be streamed, because it ${deed}`);
  }
}

/** A search for words in an element would hold it to its end, so it is put to the leaves. */
function streamed(path: Path): Path {
  const words = new LeafWords();
  return foldParts<Part>(path, (part, newOf) =>
    part.kind === 'text' && part.test.kind === 'words'
      ? words.filterFor(part.test.terms, false)
      : withInner(part, newOf),
  )(path) as Path;
}

const streamedForm = (form: Form, notations: Notations, shown?: Set<Row>) =>
  streamed(lowerForm(form, undefined, notations, shown));

/** The rows from the root down to the unit. Above it, conditions stand only on rows of a fixed depth, whose nodes cannot nest. */
function chainToUnit(form: Form, pinned: ReadonlySet<Row>): { chain: Row[]; isFixed: boolean } {
  const leading = rowsLeadingTo(pinned, form.root);
  const chain = [form.root];
  for (let [row, isFixed] = [form.root, true]; ; chain.push(row)) {
    const [next, ...others] = row.children.filter((inner) => leading.has(inner));
    const asks = row.tests.length > 0 || row.children.some((inner) => inner !== next && isRequired(inner));
    if (pinned.has(row) || others.length > 0 || ((asks || next.position) && !isFixed))
      return { chain, isFixed };
    if (next.axis === 'self' || (next.quantifier !== 'some' && next.quantifier !== 'optional'))
      return { chain, isFixed };
    [row, isFixed] = [next, isFixed && next.axis === 'child'];
  }
}

/** A record with more rows than this is kept whole, which costs less than to pick its fields one by one. */
const MOST_PICKED = 100;

function unitsOf(form: Form, wanted: Wanted, record: Row, notations: Notations): Units {
  const aggregates = placedAggregates(form);
  const columns = wanted === 'table' ? rowsWithColumns(form) : [...shownRows(form)];
  const shown = columns.filter(({ show, nameAs }) => show || !nameAs || wanted !== 'table');
  const pinned = [
    ...columns,
    // With only columns of names, the answer is the root, and it is counted once.
    ...(columns.some(({ nameAs }) => nameAs) ? shownRows(form) : []),
    ...aggregates.map(({ group }) => group),
    ...(wanted === 'table' ? [record] : []),
  ];
  const { chain, isFixed } = chainToUnit(form, new Set(pinned));
  const last = chain[chain.length - 1];
  const gates = isFixed && last.match === 'all' ? last.tests : [];
  const unit = { ...last, position: undefined, tests: gates.length > 0 ? [] : last.tests };

  const above = chain.slice(0, -1);
  const wholeNames = new Set<string>();
  const needsValue = (row: Row, original = row) =>
    row.tests.some(({ on }) => !on) ||
    // Positions are counted again in the unit, so no sibling may be left out.
    row.children.some(({ position }) => position) ||
    (shown.includes(original) && wanted !== 'count' && wanted !== 'paths') ||
    row.aggregates?.some((aggregate) => aggregate.function !== 'count');
  /** A row that reaches all that this one can, whatever holds there. */
  const reaching = (row: Row, name: string, original = row): Row => {
    const own = isGroup(row) && row !== unit ? name : row.name;
    const isWide = original === record && above.length > 0 && allRows(row).length > MOST_PICKED;
    const isWhole = isWide || needsValue(row, original);
    if (isWhole) wholeNames.add(localPart(own));
    const children = isWhole ? [] : row.children.map((inner) => reaching(inner, own));
    return {
      ...row,
      quantifier: 'optional',
      match: 'all',
      tests: [],
      aggregates: undefined,
      show: true,
      children,
    };
  };

  const gate = above.reduceRight(
    (inner, row, at) => ({
      ...row,
      children: row.children.map((each) => (each === chain[at + 1] ? inner : each)),
    }),
    { ...reaching(unit, '*', last), quantifier: last.quantifier, position: last.position, tests: gates },
  );
  const root = above.reduceRight<Row>(
    (inner, row) => ({ ...row, position: undefined, match: 'all', tests: [], children: [inner] }),
    unit,
  );
  const rest = lowerQuery({ language: 'form', form: { ...form, root, table: undefined } }, notations);
  return {
    path: streamedForm({ ...form, root: gate }, notations),
    isWhole: (name) =>
      wholeNames.has(localPart(name)) || wholeNames.has('*') || (isAttribute(name) && wholeNames.has('@*')),
    rest,
    record: above.length + allRows(last).indexOf(record),
  };
}

/** Throws `NotStreamableError`. Without a `record`, a table has its usual one. */
export function planStream(query: LoweredQuery, wanted: Wanted, record?: Row): StreamPlan {
  const follows = query.language === 'form' && usesReferences(query);
  // Over JSON, a `ref` row is a move that is never made.
  const isRanked = movesOf(query.path).some(({ to }) => to === 'ranked');
  const deed = follows
    ? 'follows references'
    : (query.language !== 'form' || isRanked) && beyondAutomata(query.path);
  if (deed) throw new NotStreamableError(`${deed}, and a stream keeps nothing to go back to`);
  if (query.language !== 'form') return { answers: streamed(query.path) };

  const { form, notations } = query;
  const aggregates = placedAggregates(form);
  const reports = aggregates.length > 0 && wanted !== 'count' && wanted !== 'paths';
  if (!aggregates.some(({ having }) => having)) {
    if (!reports && wanted !== 'table') return { answers: streamed(query.path) };
    const isOneLine =
      rowsWithColumns(form).length === 0 && (record ?? defaultRecord(form, aggregates)) === form.root;
    if (
      reports &&
      !form.root.arrayDepth &&
      aggregates.every(({ group }) => group === form.root) &&
      (wanted === 'values' || (wanted === 'table' && isOneLine))
    ) {
      const matchesOf = (row: Row) => streamedForm(form, notations, new Set([row]));
      return {
        answers: wanted === 'values' ? streamed(query.path) : undefined,
        totals: {
          roots: matchesOf(form.root),
          aggregates: aggregates.map((each) => [each, matchesOf(each.row)]),
        },
      };
    }
  }
  return { units: unitsOf(form, wanted, record ?? defaultRecord(form, aggregates), notations) };
}
