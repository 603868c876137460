/**
 * Places the answers of a run under the rows of their form. An automaton gives a set of nodes, and does not say which
 * row selected each. But the matches of a shown row are those of its targets, from the matches above, that are answers.
 * So the table goes down the rows by names alone, and tests nothing.
 *
 * Two things cannot be read from the answers. A record with a condition has a line even with no answer in it, so rows
 * that ask something and are not shown are selected by a second run. And where two rows of one run may select the same
 * node, as in "a `v` over 5" beside "a `v` under 9", the match array tells them apart.
 */
import { bitsOf, hasBit, type Bits } from '../bits';
import type { FormMatching } from '../evaluate/matching/form-matching';
import { Reach } from '../evaluate/matching/reach';
import { chainsOf, isNegative, isRequired, shownRows, type Row } from '../query/form/form';
import { localPart } from '../query/form/names';
import type { Tree } from '../tree/tree';

/** A form that has been run. */
export interface FormRun {
  readonly matching: FormMatching;
  readonly trees: readonly Tree[];
  readonly answers: readonly Int32Array[];
  /** The answers that it would have if these were its shown rows. */
  answersShowing(rows: ReadonlySet<Row>): Generator<unknown, readonly Int32Array[]>;
}

/** The matches of each row in one document. Above the record, a row may have further nodes, with no record in them. */
export type Placement = ReadonlyMap<Row, Reach>;

type Depths = Readonly<Record<'least' | 'most', number>>;

/** Those at which the last row of a chain can have a node. */
function depthsOf(chain: readonly Row[]): Depths {
  const axes = chain.slice(1).map(({ axis }) => axis);
  if (axes.includes('ref')) return { least: 0, most: Infinity };
  const least = axes.filter((axis) => axis !== 'self').length;
  return { least, most: axes.includes('descendant') ? Infinity : least };
}

/** Whether the last row of a chain matches where it holds. */
const isPositive = (chain: readonly Row[]) =>
  chain.slice(chain.findLastIndex((row) => !isRequired(row)) + 1).filter(isNegative).length % 2 === 0;

/** For each document, the placement of these rows and of those above them. */
export function* placements(
  run: FormRun,
  record: Row,
  columns: readonly Row[],
): Generator<unknown, Placement[]> {
  const { matching, trees } = run;
  const chains = chainsOf(matching.form.root);
  const chainTo = (row: Row) => chains.get(row) as Row[];
  const rows = [...new Set([record, ...columns].flatMap(chainTo))];
  const shown = shownRows(matching.form);

  // To ask for the next row on the way to the record leaves out no record.
  const asks = (row: Row) =>
    row.tests.length > 0 ||
    !isPositive(chainTo(row)) ||
    matching.aggregates.some(({ group, having }) => having && group === row) ||
    row.children.some(
      (inner) => isRequired(inner) && !(inner.quantifier === 'some' && chainTo(record).includes(inner)),
    );
  const asking = rows.filter(asks);
  const hidden = new Set(asking.filter((row) => !shown.has(row)));

  const depths = new Map([...chains].map(([row, chain]) => [row, depthsOf(chain)]));
  const mayMeet = (row: Row, other: Row) => {
    const [own, others] = [depths.get(row), depths.get(other)] as Depths[];
    const isWild = row.name.endsWith('*') || other.name.endsWith('*');
    return (
      row !== other &&
      (isWild || localPart(row.name) === localPart(other.name)) &&
      own.least <= others.most &&
      others.least <= own.most
    );
  };
  // Aggregates need the match array anyway, which then saves the second run.
  const fromArray = new Set(
    asking.filter((row) =>
      shown.has(row)
        ? [...shown].some((other) => mayMeet(row, other))
        : matching.aggregates.length > 0 || [...hidden].some((other) => mayMeet(row, other)),
    ),
  );
  for (const row of fromArray) hidden.delete(row);
  const found = hidden.size > 0 ? yield* run.answersShowing(hidden) : undefined;

  const all: Placement[] = [];
  for (const [index, tree] of trees.entries()) {
    const answers = bitsOf(tree.size, run.answers[index]);
    const selected = found && bitsOf(tree.size, found[index]);
    const placement = new Map<Row, Reach>();
    for (const row of rows) {
      let among: Bits | undefined = shown.has(row) ? answers : hidden.has(row) ? selected : undefined;
      if (fromArray.has(row)) {
        const matches = (yield* matching.prepare(tree)).matchesOf(row);
        among = bitsOf(tree.size, shown.has(row) ? matches.filter((node) => hasBit(answers, node)) : matches);
      }
      const above = placement.get(chainTo(row).at(-2) as Row);
      placement.set(
        row,
        above?.step(row, among) ?? Reach.of(tree, matching.form).step({ ...row, axis: 'child' }, among),
      );
      yield;
    }
    all.push(placement);
  }
  return all;
}
