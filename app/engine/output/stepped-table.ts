/** The table of a query over loaded documents, after the steps of its form. */
import type { Form } from '../query/form/form';
import { localPart } from '../query/form/names';
import { recordNamed } from '../query/form/table-layout';
import { homesOf, joinsOf } from '../query/steps/homes';
import { finished } from '../slices';
import { Pipeline } from '../table/steps/pipeline';
import { withDocumentNames, withLines, type Table } from '../table/table';
import type { Tree } from '../tree/tree';
import { stepWarnings } from './explain/step-warnings';
import { pairingWarning } from './explain/value-warnings';
import type { QueryOutcome } from './query-outcome';

export interface CsvOptions {
  /** The row that gives the lines: its name, or the end of the names down to it, such as `province/city`. */
  readonly record?: string;
  /** Gives repeated values lines of their own, in place of joining them. */
  readonly spread?: boolean;
  /** One for each document. With them, the first column says where each line is from. */
  readonly names?: readonly string[];
  /** With false, CSV has each cell as it is, even one that a spreadsheet would run as a formula. */
  readonly formulaGuard?: boolean;
}

/** Runs the form of a join on some of the documents, which are given by their numbers. */
export type RunOther = (form: Form, documents: readonly number[]) => QueryOutcome;

const namesIn = ({ labels }: Tree) => {
  const names = new Set(labels.names.map(localPart));
  return (name: string) => names.has(name);
};

/** `documents` has the numbers that the outcome's documents have in `names` and for `runOther`. */
export function steppedTable(
  outcome: QueryOutcome,
  documents: readonly number[],
  { record: path, spread, names }: CsvOptions,
  runOther: RunOther,
  warnings: Set<string>,
): Table {
  const { trees } = outcome.evaluation;
  const form = outcome.matching?.form;
  const records = finished(
    outcome.table({ record: path === undefined ? undefined : recordNamed(form, path), isSpread: spread }),
  );
  if (records.paired) warnings.add(pairingWarning(records.paired));
  let table: Table = names
    ? withDocumentNames(
        records,
        documents.map((each) => names[each]),
        trees,
      )
    : records;
  if (!form?.table?.steps) return table;

  const [own, ...others] = homesOf(form, [...trees.keys()], (at) => namesIn(trees[at]));
  if (own.length < trees.length) {
    const isOwn = new Set(own);
    table = withLines(
      table,
      new Int32Array(table.length)
        .map((_, line) => line)
        .filter((line) => isOwn.has(records.documentAt(line))),
    );
  }
  const joins = joinsOf(form.table.steps);
  const steps = form.table.steps.map((step, place) => {
    if (step.op !== 'join') return step;
    const theirs = others[joins.indexOf(step)].map((at) => documents[at]);
    const other = runOther(step.with, theirs);
    const said = new Set(
      theirs.length > 0
        ? other.warnings
        : [`none of the files is for it; give those of “${step.catalog}” too.`],
    );
    const joined = steppedTable(other, theirs, { names }, runOther, said);
    for (const warning of said) warnings.add(`step ${place + 1}, in the other query: ${warning}`);
    return { ...step, with: joined };
  });
  const pipeline = new Pipeline(steps);
  table = finished(pipeline.whole(table));
  for (const warning of stepWarnings(pipeline.findings)) warnings.add(warning);
  return table;
}
