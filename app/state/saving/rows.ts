/** A draft is saved as a flat list in document order, so that its size is known before anything recurses on it. */
import * as v from 'valibot';
import {
  allRows,
  AXES,
  FUNCTIONS,
  MATCHES,
  MAX_DEPTH,
  MAX_ROWS,
  MOST_ARRAYS,
  OPERATORS,
  QUANTIFIERS,
} from '../../engine/query/form/form';
import { stepSchema } from '../../engine/query/steps/step-schema';
import { MAX_STEPS, type DraftStep } from '../../engine/query/steps/steps';
import { READINGS } from '../../engine/query/text/readings';
import { COMPARISONS } from '../../engine/query/text/text-test';
import { compile, newRow, type DraftRow } from '../form/draft';

/** Unused and muted rows do not count towards `MAX_ROWS`. */
const MAX_DRAFT_ROWS = 10 * MAX_ROWS;

const flag = v.optional(v.boolean(), false);
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const optionalText = v.optional(v.string());

const testSchema = v.strictObject({
  op: v.optional(v.picklist([...OPERATORS, 'lists']), 'words'),
  text: v.string(),
  means: optionalText,
  on: v.optional(v.literal('name')),
  not: flag,
  ignoreCase: flag,
  follow: v.optional(v.union([v.boolean(), v.literal('once')], 'expected true, false or "once"'), false),
  asText: flag,
  countsEmpty: flag,
});

const aggregateSchema = v.strictObject({
  function: v.picklist(FUNCTIONS),
  per: v.optional(count),
  having: v.optional(v.strictObject({ op: v.picklist(COMPARISONS), text: v.string(), means: optionalText })),
  as: optionalText,
});

export const stepsSchema = v.pipe(
  v.array(stepSchema(v.string(), { isMuted: v.optional(v.boolean()), query: optionalText })),
  v.maxLength(MAX_STEPS),
  v.transform((steps): readonly DraftStep[] => steps),
);

export const rowSchema = v.strictObject({
  depth: count,
  name: v.string(),
  axis: v.optional(v.picklist(AXES), 'child'),
  quantifier: v.optional(v.picklist([...QUANTIFIERS, 'everyAndSome'])),
  match: v.optional(v.picklist(MATCHES), 'all'),
  show: flag,
  isMuted: flag,
  as: optionalText,
  nameAs: optionalText,
  position: v.optional(v.pipe(v.number(), v.safeInteger())),
  arrayDepth: v.optional(v.pipe(count, v.minValue(1), v.maxValue(MOST_ARRAYS))),
  read: v.optional(v.picklist([...READINGS, 'plain'])),
  dialect: v.optional(
    v.strictObject({ version: v.picklist([1, 2]), namespaces: v.optional(v.record(v.string(), v.string())) }),
  ),
  steps: v.optional(stepsSchema),
  tests: v.optional(v.array(testSchema), []),
  aggregates: v.optional(v.array(aggregateSchema), []),
});

export type SavedRow = v.InferOutput<typeof rowSchema>;

/** The saved rows of a draft, and the id that each has in this page. */
export function flattened(root: DraftRow): { rows: SavedRow[]; ids: number[] } {
  const rows: SavedRow[] = [];
  const ids: number[] = [];
  const visit = (row: DraftRow, depth: number) => {
    const { id, children, tests, aggregates, ...fields } = row;
    rows.push({ depth, ...fields, tests: [...tests], aggregates: [...aggregates] });
    ids.push(id);
    for (const child of children) visit(child, depth + 1);
  };
  visit(root, 0);
  return { rows, ids };
}

/** A new draft row for each saved one; the first is the root. */
export function draftRows(rows: readonly SavedRow[]): DraftRow[] {
  const childrenAt: DraftRow[][] = [];
  return rows.map(({ depth, ...fields }) => {
    const row = newRow(fields.name, { ...fields, children: (childrenAt[depth] = []) });
    childrenAt[depth - 1]?.push(row);
    return row;
  });
}

/** Why the rows are no form, if they are not. */
export function rowsFault(rows: readonly SavedRow[]): string | undefined {
  if (rows[0]?.depth !== 0) return 'a form starts with its root row, at depth 0';
  if (rows.length > MAX_DRAFT_ROWS) return `a form has at most ${MAX_DRAFT_ROWS} rows, unused ones included`;
  if (rows.some(({ depth }) => depth >= MAX_DEPTH)) return `rows nest at most ${MAX_DEPTH} deep`;
  const stray = rows.findIndex(({ depth }, at) => at > 0 && (depth === 0 || depth > rows[at - 1].depth + 1));
  if (stray > 0) return `row ${stray} has no parent`;
  // A draft row gives at most three rows of the form, so only a large draft can pass the limit.
  if (3 * rows.length > MAX_ROWS && allRows(compile(draftRows(rows)[0]).form.root).length > MAX_ROWS)
    return `a form has at most ${MAX_ROWS} rows`;
  return undefined;
}
