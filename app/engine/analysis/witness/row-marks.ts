/** What a DTD settles about the rows of a form, whatever the document. */
import { BudgetError } from '../../problem';
import { chainsOf, isRequired, ROW_DEFAULTS, type Dialect, type Form, type Row } from '../../query/form/form';
import { lowerForm } from '../../query/form/lower';
import { quantifierPhrase, testPhrase } from '../../query/form/read-back';
import { nameAt } from '../../query/form/aggregates';
import { printContent } from '../../schema/dtd/print-dtd';
import { missingName } from './missing-name';
import { notationsIn, type Universe } from './node-types';
import { Rewriter } from './rewrite';
import { search } from './search';

type FormUniverse = Universe & { readonly dialect: Dialect };

export interface RowMark {
  /** The row's place in `allRows`. */
  readonly row: number;
  readonly mark: 'impossible' | 'always';
  readonly reason: string;
}

/** Marks come while someone types, so each question gets a small budget. A row that passes it has no mark. */
const STEPS = 60_000;
const LONGEST_MODEL = 200;

const OPPOSITE = {
  some: 'none',
  none: 'some',
  every: 'notEvery',
  notEvery: 'every',
  optional: 'none',
} as const;

/**
 * Such a row is left out of a question, which is sound only where that asks for more nodes: a `having` may be grouped
 * above the rows that are kept, no automaton follows a reference, and the search counts no positions.
 */
const isOpaque = (row: Row): boolean =>
  row.axis === 'ref' ||
  row.position !== undefined ||
  Boolean(row.aggregates?.some(({ having }) => having)) ||
  row.children.some(isOpaque);

/** Selects the nodes that these rows reach by their names alone, and at which `parts` hold. */
function pathTo(chain: readonly Row[], parts: Pick<Row, 'tests' | 'children'>, universe: FormUniverse) {
  const hidden = (row: Row): Row => ({ ...row, show: false, children: row.children.map(hidden) });
  const step = ({ name, axis, read }: Row): Row => ({ ...ROW_DEFAULTS, name, axis, read });
  const last = {
    ...step(chain[chain.length - 1]),
    tests: parts.tests,
    children: parts.children.map(hidden),
    show: true,
  };
  const root = chain
    .slice(0, -1)
    .reduceRight((inner, row) => ({ ...step(row), children: [inner] }), last as Row);
  return lowerForm({ ...universe.dialect, root }, undefined, notationsIn(universe));
}

/** Whether it is proved that no valid document has such a node. */
function* isNever(
  chain: readonly Row[],
  parts: Pick<Row, 'tests' | 'children'>,
  universe: FormUniverse,
): Generator<void, boolean> {
  yield;
  try {
    return !(yield* search(new Rewriter().rewrite(pathTo(chain, parts, universe)), universe, {
      isHopeful: true,
      steps: STEPS,
    }));
  } catch (error) {
    if (error instanceof BudgetError) return false;
    throw error;
  }
}

function declared(name: string, { dtd }: Universe): string {
  const content = dtd.elements.get(name)?.content;
  const model = content && printContent(content);
  return model && model.length <= LONGEST_MODEL ? ` Its content is ${model}.` : '';
}

/** Why the last of these rows never holds: the fewest of its conditions that no valid node meets together. */
export function* whyNeverHolds(
  chain: readonly Row[],
  universe: FormUniverse,
): Generator<void, string | undefined> {
  const row = chain[chain.length - 1];
  let parts = {
    tests: row.tests,
    children: row.children.filter((inner) => isRequired(inner) && !isOpaque(inner)),
  };
  if (
    (row.match === 'any' && row.tests.length + row.children.length > 1) ||
    !(yield* isNever(chain, parts, universe))
  )
    return undefined;
  const missing = missingName(pathTo(chain, parts, universe), universe);
  if (missing) return missing;

  for (const part of [...parts.children, ...parts.tests]) {
    const fewer = {
      tests: parts.tests.filter((test) => test !== part),
      children: parts.children.filter((inner) => inner !== part),
    };
    if (yield* isNever(chain, fewer, universe)) parts = fewer;
  }
  const [only] = parts.children;
  const deeper =
    parts.tests.length === 0 &&
    parts.children.length === 1 &&
    only.quantifier === 'some' &&
    (yield* whyNeverHolds([...chain, only], universe));
  const phrases = [
    ...parts.tests.map((test) => testPhrase(test, row.read)),
    ...parts.children.map((inner) => quantifierPhrase(inner)),
  ];
  const name = nameAt(chain);
  return deeper || `No valid ${name} ${phrases.join(' and ') || 'stands there'}.${declared(name, universe)}`;
}

/** A row is judged at every node that the names above it reach, whatever else those rows ask. */
export function* rowMarks(form: Form, given: Universe): Generator<void, RowMark[]> {
  const universe = { ...given, dialect: form };
  // What a missing module declares may overturn any mark.
  if (universe.dtd.source?.missing.length) return [];
  const marks: RowMark[] = [];
  const unreachable = new Set<Row>();
  for (const [place, [row, chain]] of [...chainsOf(form.root)].entries()) {
    const above = chain.slice(0, -1);
    if (
      above.some((each) => unreachable.has(each)) ||
      chain.slice(1).some(({ axis, position }) => axis === 'ref' || position)
    )
      continue;
    const nothing = { tests: [], children: [] };
    if (yield* isNever(chain, nothing, universe)) unreachable.add(row);
    if (above.length === 0) {
      const reason = yield* whyNeverHolds(chain, universe);
      if (reason) marks.push({ row: place, mark: 'impossible', reason });
      continue;
    }

    const asked = {
      ...(isOpaque(row) ? { ...row, ...nothing, aggregates: [] } : row),
      quantifier: isRequired(row) ? row.quantifier : 'some',
    } as const;
    const isWhole = !isOpaque(row);
    const owner = nameAt(above);
    const isNeverSo = (quantifier: Row['quantifier']) =>
      isNever(above, { tests: [], children: [{ ...asked, quantifier }] }, universe);
    if ((isWhole || asked.quantifier === 'some') && (yield* isNeverSo(asked.quantifier))) {
      const own = asked.quantifier === 'some' ? yield* whyNeverHolds(chain, universe) : undefined;
      marks.push({
        row: place,
        mark: 'impossible',
        reason: own ?? `No valid ${owner} ${quantifierPhrase(asked)}.${declared(owner, universe)}`,
      });
    } else if (isWhole && isRequired(row) && (yield* isNeverSo(OPPOSITE[row.quantifier]))) {
      marks.push({
        row: place,
        mark: 'always',
        reason: `Every valid ${owner} ${quantifierPhrase(row)}.${declared(owner, universe)}`,
      });
    }
  }
  return marks;
}
