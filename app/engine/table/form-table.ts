/** Lays the answers of a form out as a table. The match arrays say in which line and column each belongs. */
import { chainsOf, type Row } from '../query/form/form';
import { IntList } from '../tree/int-list';
import { shownValue } from '../tree/json';
import type { Tree } from '../tree/tree';
import type { FormMatching } from '../evaluate/matching/form-matching';
import { slotsWhere, type MatchArray } from '../evaluate/matching/match-array';
import { defaultRecord, planColumns, type ColumnPlan } from '../query/form/table-layout';
import { NO_SLOT, RecordCells, waysFrom } from './record-cells';
import type { Column, Table } from './table';

export interface TableShape {
  readonly record?: Row;
  readonly isSpread?: boolean;
}

const SLICE = 1 << 12;

interface Part {
  readonly array: MatchArray;
  readonly cells: RecordCells;
}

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

export function* formTable(
  matching: FormMatching,
  trees: readonly Tree[],
  { record = defaultRecord(matching.form, matching.aggregates), isSpread }: TableShape,
): Generator<void, Table> {
  const plans = planColumns(matching.form, matching.aggregates);
  const chains = chainsOf(matching.form.root);
  const chainTo = (row: Row) => chains.get(row) as Row[];
  const ways = waysFrom(
    chainTo(record),
    plans.map(({ row }) => chainTo(row)),
  );
  const parts: Part[] = [];
  // For each line: its document, the slot of its record, and if the table is spread, the slot of each column.
  const documents = new IntList();
  const records = new IntList();
  const spread = isSpread ? plans.map(() => new IntList()) : undefined;

  for (const [index, tree] of trees.entries()) {
    const array = yield* matching.prepare(tree);
    const cells = new RecordCells(array, ways);
    parts.push({ array, cells });

    const { reach, matches } = array.of(record);
    const slots = reach.inDocumentOrder(slotsWhere(matches));
    if (spread) yield* addSpread(records, slots, (slot) => cells.spread(slot, spread));
    else records.extend(slots.length).set(slots);
    documents.extend(records.length - documents.length).fill(index);
  }

  const partAt = (line: number) => parts[documents.items[line]];

  function columnOf({ title, row, aggregate }: ColumnPlan, column: number): Column {
    const slotsAt = (line: number) =>
      spread
        ? [spread[column].items[line]].filter((slot) => slot !== NO_SLOT)
        : partAt(line).cells.joined(records.items[line], column);
    return {
      title,
      row,
      isAggregate: aggregate !== undefined,
      nodeAt(line) {
        const slot = slotsAt(line).at(0);
        return slot === undefined ? undefined : partAt(line).array.of(row).reach.nodes[slot];
      },
      valuesAt(line, atLeast, most) {
        const { array } = partAt(line);
        if (!aggregate) {
          const { nodes } = array.of(row).reach;
          return slotsAt(line)
            .slice(0, most)
            .map((slot) => shownValue(array.tree, nodes[slot], atLeast));
        }
        const { values } = array.valuesOf(aggregate);
        return slotsAt(line)
          .map((slot) => values[slot])
          .filter((value) => !Number.isNaN(value))
          .slice(0, most);
      },
    };
  }

  return {
    length: documents.length,
    columns: plans.map(columnOf),
    documentAt: (line) => documents.items[line],
    recordAt: (line) => partAt(line).array.of(record).reach.nodes[records.items[line]],
  };
}
