/** Lays the answers of a form out as a table. The match arrays say in which line and column each belongs. */
import { chainsOf, type Row } from '../../query/form/form';
import { IntList } from '../../tree/int-list';
import type { Tree } from '../../tree/tree';
import { nodeValue } from '../../tree/values';
import type { FormMatching } from '../matching/form-matching';
import { slotsWhere, type MatchArray } from '../matching/match-array';
import { defaultRecord, planColumns, type ColumnPlan } from './layout';
import { NO_SLOT, RecordCells, routeBetween } from './record-cells';
import type { Column, Table } from './table';

export interface TableShape {
  readonly record?: Row;
  readonly isSpread?: boolean;
}

const MOST_SPREAD_CELLS = 50_000_000;
const SLICE = 1 << 12;

interface Part {
  readonly array: MatchArray;
  readonly cells: RecordCells;
  readonly isAnswer: Uint8Array;
}

export function* formTable(
  matching: FormMatching,
  trees: readonly Tree[],
  answers: readonly Int32Array[],
  { record = defaultRecord(matching.form, matching.aggregates), isSpread }: TableShape,
): Generator<void, Table> {
  const plans = planColumns(matching.form, matching.aggregates);
  const chains = chainsOf(matching.form.root);
  const routes = plans.map(({ row }) => routeBetween(chains.get(record) as Row[], chains.get(row) as Row[]));
  const parts: Part[] = [];
  const documents = new IntList();
  // For each line, the slot of its record; or if the table is spread, the slot of each column.
  const slots = new IntList();

  for (const [index, tree] of trees.entries()) {
    const array = yield* matching.prepare(tree);
    const cells = new RecordCells(array, record, routes);
    const isAnswer = new Uint8Array(tree.size);
    for (const answer of answers[index]) isAnswer[answer] = 1;
    parts.push({ array, cells, isAnswer });

    const { reach, matches } = array.of(record);
    let paused = documents.length;
    for (const slot of reach.inDocumentOrder(slotsWhere(matches))) {
      if (isSpread) {
        for (const line of cells.spread(slot)) {
          documents.push(index);
          for (const each of line) slots.push(each);
        }
      } else {
        documents.push(index);
        slots.push(slot);
      }
      if (isSpread && slots.length > MOST_SPREAD_CELLS) {
        throw new Error(
          'Spread over lines, this table has over 50 million cells. Join the values, or choose a higher row as the record.',
        );
      }
      if (documents.length - paused < SLICE) continue;
      paused = documents.length;
      yield;
    }
  }

  function columnOf({ title, row, aggregate }: ColumnPlan, column: number): Column {
    const partAt = (line: number) => parts[documents.items[line]];
    const slotsAt = (line: number) =>
      isSpread
        ? [slots.items[line * plans.length + column]].filter((slot) => slot !== NO_SLOT)
        : partAt(line).cells.joined(slots.items[line], column);
    const nodesAt = (line: number) => {
      const { array, isAnswer } = partAt(line);
      const { nodes } = array.of(row).reach;
      return slotsAt(line)
        .map((slot) => nodes[slot])
        .filter((node) => aggregate || isAnswer[node]);
    };
    return {
      title,
      isAggregate: aggregate !== undefined,
      nodeAt: (line) => nodesAt(line).at(0),
      valuesAt(line, atLeast, most) {
        const { array } = partAt(line);
        if (!aggregate)
          return nodesAt(line)
            .slice(0, most)
            .map((node) => nodeValue(array.tree, node, atLeast));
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
  };
}
