/** Lays the answers of a form out as a table. Only the values of aggregates come from the match array. */
import { chainsOf, type Row } from '../query/form/form';
import { IntList } from '../tree/int-list';
import { shownValue } from '../tree/json';
import { defaultRecord, planColumns, type ColumnPlan } from '../query/form/table-layout';
import { placements, type FormRun } from './placement';
import { NO_SLOT, RecordCells, waysFrom } from './record-cells';
import type { Column, Table } from './table';

export interface TableShape {
  readonly record?: Row;
  readonly isSpread?: boolean;
}

const SLICE = 1 << 12;

/** Repeats each record for as many lines as it spreads to. */
function* addSpread(records: IntList, slots: Int32Array, spread: (slot: number) => number): Generator<void> {
  let paused = records.length;
  for (const slot of slots) {
    for (let lines = spread(slot); lines > 0; lines--) records.push(slot);
    if (records.length - paused < SLICE) continue;
    paused = records.length;
    yield;
  }
}

export function* formTable(run: FormRun, shape: TableShape): Generator<unknown, Table> {
  const { matching, trees } = run;
  const { record = defaultRecord(matching.form, matching.aggregates), isSpread } = shape;
  const plans = planColumns(matching.form, matching.aggregates);
  const chains = chainsOf(matching.form.root);
  const chainTo = (row: Row) => chains.get(row) as Row[];
  const rows = plans.map(({ row }) => row);
  const ways = waysFrom(chainTo(record), rows.map(chainTo));
  const cellsIn = (yield* placements(run, record, rows)).map((placement) => new RecordCells(placement, ways));
  // For each line: its document, the slot of its record, and if the table is spread, the slot of each column.
  const documents = new IntList();
  const records = new IntList();
  const spread = isSpread ? plans.map(() => new IntList()) : undefined;

  for (const [index, cells] of cellsIn.entries()) {
    if (matching.aggregates.length > 0) yield* matching.prepare(trees[index]);
    const { slots } = cells.reachOf(record);
    if (spread) yield* addSpread(records, slots, (slot) => cells.spread(slot, spread));
    else records.extend(slots.length).set(slots);
    documents.extend(records.length - documents.length).fill(index);
  }

  const cellsAt = (line: number) => cellsIn[documents.items[line]];

  function columnOf({ title, row, aggregate }: ColumnPlan, column: number): Column {
    const slotsAt = (line: number) =>
      spread
        ? [spread[column].items[line]].filter((slot) => slot !== NO_SLOT)
        : cellsAt(line).joined(records.items[line], column);
    return {
      title,
      row,
      isAggregate: aggregate !== undefined,
      nodeAt(line) {
        const slot = slotsAt(line).at(0);
        return slot === undefined ? undefined : cellsAt(line).reachOf(row).nodes[slot];
      },
      valuesAt(line, atLeast, most) {
        const { tree, nodes } = cellsAt(line).reachOf(row);
        if (!aggregate) {
          return slotsAt(line)
            .slice(0, most)
            .map((slot) => shownValue(tree, nodes[slot], atLeast));
        }
        const array = matching.in(tree);
        const { values } = array.valuesOf(aggregate);
        return slotsAt(line)
          .map((slot) => values[array.of(row).reach.slotOf(nodes[slot])])
          .filter((value) => !Number.isNaN(value))
          .slice(0, most);
      },
    };
  }

  return {
    length: documents.length,
    columns: plans.map(columnOf),
    documentAt: (line) => documents.items[line],
    recordAt: (line) => cellsAt(line).reachOf(record).nodes[records.items[line]],
  };
}
