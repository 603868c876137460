/** What one node gives to a column of a form's table. */
import type { FormMatching } from '../evaluate/matching/form-matching';
import { cellValue, quantityAt } from '../evaluate/text/read-values';
import type { ColumnPlan } from '../query/form/table-layout';
import { isStrict, quantityText, readsDates, readsNumbers } from '../query/text/readings';
import { isContainer, jsonText, jsonTypeOf, keyOf, shownValue } from '../tree/json';
import type { Tree } from '../tree/tree';
import type { ColumnType, Value } from './table';

/** Nothing for an aggregate that has no value. */
export function valueIn(
  { row, aggregate, isName }: ColumnPlan,
  matching: FormMatching,
  tree: Tree,
  node: number,
  atLeast?: number,
): Value | undefined {
  if (isName) return keyOf(tree, node);
  if (!aggregate)
    return matching.form.version > 1
      ? cellValue(tree, node, row.read, atLeast)
      : shownValue(tree, node, atLeast);
  const array = matching.in(tree);
  return array.valuesOf(aggregate).values[array.of(row).reach.slotOf(node)] ?? undefined;
}

export function typeOf({ row, aggregate, isName }: ColumnPlan): ColumnType {
  if (aggregate) return aggregate.function !== 'count' && readsDates(aggregate.row.read) ? 'date' : 'number';
  if (isName || !row.read) return 'plain';
  return readsNumbers(row.read) ? 'number' : readsDates(row.read) ? 'date' : 'text';
}

/** Nothing for empty text, or for a value that its reading does not take. */
export function stepValueIn(
  plan: ColumnPlan,
  matching: FormMatching,
  tree: Tree,
  node: number,
): string | undefined {
  const { read } = plan.row;
  if (plan.isName || plan.aggregate || !isStrict(read))
    return valueIn(plan, matching, tree, node)?.toString() || undefined;
  const quantity = quantityAt(tree, node, read);
  return quantity && quantityText(quantity);
}

/** A value of JSON keeps its type, unless its row is read as something else. A number keeps all its digits. */
export function jsonIn(plan: ColumnPlan, matching: FormMatching, tree: Tree, node: number): string {
  const { read } = plan.row;
  const text = String(valueIn(plan, matching, tree, node));
  if (plan.isName) return JSON.stringify(text);
  if (readsNumbers(read) && quantityAt(tree, node, read)) return text;
  if (isStrict(read) && text === '') return 'null';
  const type = tree.json ? jsonTypeOf(tree, node) : 'string';
  return type !== 'string' && (!read || isContainer(type)) ? jsonText(tree, node) : JSON.stringify(text);
}
