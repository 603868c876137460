/** Lays the answers of a form out as a table. Only the values of aggregates come from the match array. */
import { remembered } from '../cached';
import { chainsOf, type Row } from '../query/form/form';
import { IntList } from '../tree/int-list';
import { jsonTypeOf } from '../tree/json';
import type { Tree } from '../tree/tree';
import { jsonIn, stepValueIn, typeOf, valueIn } from './cell-values';
import { defaultRecord, planColumns, type ColumnPlan } from '../query/form/table-layout';
import { placements, type FormRun } from './placement';
import { NO_SLOT, RecordCells, waysFrom, type Trace } from './record-cells';
import { commonType, NO_TYPE } from './cells';
import { PlainCells } from './plain-cells';
import type { Cell, Column, RecordTable } from './table';

export interface TableShape {
  readonly record?: Row;
  readonly isSpread?: boolean;
}

const SLICE = 1 << 12;

/** A stream makes many tables of one form. */
const plansOf = remembered(({ form, aggregates }: FormRun['matching']) => planColumns(form, aggregates));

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

export function* formTable(run: FormRun, shape: TableShape): Generator<unknown, RecordTable> {
  const { matching, trees } = run;
  const { record = defaultRecord(matching.form, matching.aggregates), isSpread } = shape;
  const plans = plansOf(matching);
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

  const recordAt = (line: number) => cellsAt(line).reachOf(record).nodes[records.items[line]];
  const places = new Map([...chains.keys()].map((row, place) => [row, place]));

  function columnOf(plan: ColumnPlan, column: number): Column {
    const { title, row, aggregate } = plan;
    const slotsAt = (line: number, how: 'joined' | 'linedUp' = 'joined') =>
      spread
        ? [spread[column].items[line]].filter((slot) => slot !== NO_SLOT)
        : cellsAt(line)[how](records.items[line], column);
    const read = <Read>(
      line: number,
      slots: readonly number[],
      valueOf: (tree: Tree, node: number) => Read,
    ) => {
      const { tree, nodes } = cellsAt(line).reachOf(row);
      return slots.map((slot) => (slot === NO_SLOT ? undefined : valueOf(tree, nodes[slot])));
    };
    const values = (line: number, how: 'joined' | 'linedUp', atLeast?: number, most?: number) => {
      const slots = slotsAt(line, how).slice(0, aggregate ? undefined : most);
      return read(line, slots, (tree, node) => valueIn(plan, matching, tree, node, atLeast));
    };
    const jsonAt = (line: number) =>
      read(line, slotsAt(line, 'linedUp'), (tree, node) => jsonIn(plan, matching, tree, node)).map(
        (text) => text ?? 'null',
      );
    const type = typeOf(plan);
    const keepsJsonType = type === 'plain' && matching.form.version > 1 && trees.some(({ json }) => json);
    let jsonType = NO_TYPE;
    const stepValue = (tree: Tree, node: number) => {
      if (keepsJsonType)
        jsonType = commonType(jsonType, tree.json && !plan.isName ? jsonTypeOf(tree, node) : 'string');
      return stepValueIn(plan, matching, tree, node);
    };
    const isAsWritten = !aggregate && !plan.isName && (row.read === undefined || row.read === 'text');
    const lines = {
      cellsIn,
      documents: documents.items,
      slots: (spread?.[column] ?? records).items,
      isSpread: spread !== undefined,
    };
    const plain = isAsWritten ? new PlainCells(lines, row, column) : undefined;
    function stepCell(line: number): Cell {
      const slots = slotsAt(line, 'linedUp');
      const { tree, nodes } = cellsAt(line).reachOf(row);
      if (slots.length <= 1) return slots.length > 0 ? stepValue(tree, nodes[slots[0]]) : undefined;
      const trace: Trace = { paths: [], above: [] };
      cellsAt(line).linedUp(records.items[line], column, 0, trace);
      return {
        values: read(line, slots, stepValue),
        nodes: read(line, slots, (_, node) => node),
        paths: trace.paths,
      };
    }
    const depth = chainTo(row).indexOf(record);
    const mayRepeat =
      spread || depth < 0 || chainTo(row).some(({ axis }, at) => at > depth && axis === 'ref');
    return {
      title,
      type,
      row,
      origins: mayRepeat ? [(line) => `${documents.items[line]} ${slotsAt(line).join()}`] : undefined,
      route: ways.routes[column].map((stop) => places.get(stop.row)),
      isAggregate: aggregate !== undefined,
      hasNoTotal: aggregate && aggregate.function !== 'sum' && aggregate.function !== 'count',
      read: stepCell,
      runs: plain,
      jsonType: keepsJsonType ? () => commonType(jsonType, plain?.jsonType ?? NO_TYPE) : undefined,
      sourceAt: (line) => ({
        document: documents.items[line],
        node: read(line, slotsAt(line).slice(0, 1), (_, node) => node).at(0) ?? recordAt(line),
      }),
      valuesAt: (line, atLeast, most) =>
        values(line, 'joined', atLeast, most)
          .filter((value) => value !== undefined)
          .slice(0, most),
      cellAt(line, atLeast, most) {
        const text = plain && most !== 0 ? plain.at(line) : null;
        if (text !== null) return text === undefined ? [] : [text];
        const cell = values(line, 'linedUp', atLeast, most);
        // An aggregate with no value leaves a gap only beside another column of its row.
        const isAlone =
          ways.routes[column].every(({ columns }) => columns.length === 1) ||
          cell.every((value) => value === undefined);
        return (aggregate && isAlone ? cell.filter((value) => value !== undefined) : cell).slice(0, most);
      },
      jsonAt: matching.form.version > 1 && !aggregate ? jsonAt : undefined,
    };
  }

  const pair = cellsIn.find(({ paired }) => paired)?.paired;
  return {
    length: documents.length,
    columns: plans.map(columnOf),
    documentAt: (line) => documents.items[line],
    recordAt,
    paired: pair && [plans[pair[0]].title, plans[pair[1]].title],
  };
}
