/** What a step looks like in a form file and in saved work. */
import * as v from 'valibot';
import { JOIN_KEEPS, SUMMARIES } from './steps';

const COUNT_FAULT = '"count" is a whole number, 0 or more';

const columns = v.optional(v.array(v.string()), []);
const flag = v.optional(v.boolean());
const summary = { function: v.picklist(SUMMARIES), of: v.optional(v.string()) };

export function stepSchema<Joined extends v.GenericSchema, Further extends v.ObjectEntries>(
  joined: Joined,
  further: Further,
) {
  const step = <const Op extends string, Fields extends v.ObjectEntries>(op: Op, fields: Fields) =>
    v.strictObject({ op: v.literal(op), ...fields, ...further });
  return v.variant('op', [
    step('derive', { as: v.string(), formula: v.string() }),
    step('filter', { formula: v.string() }),
    step('split', { column: v.string(), pattern: v.optional(v.string()) }),
    step('group', {
      by: columns,
      values: v.optional(v.array(v.strictObject({ as: v.string(), ...summary })), []),
    }),
    step('pivot', { by: columns, across: v.string(), ...summary }),
    step('join', {
      with: joined,
      on: v.array(v.strictTuple([v.string(), v.string()])),
      keep: v.optional(v.picklist(JOIN_KEEPS)),
      catalog: v.optional(v.string()),
    }),
    step('sort', { by: v.array(v.strictObject({ column: v.string(), descending: flag, natural: flag })) }),
    step('limit', { count: v.pipe(v.number(), v.safeInteger(COUNT_FAULT), v.minValue(0, COUNT_FAULT)) }),
    step('columns', { keep: v.array(v.string()) }),
  ]);
}
