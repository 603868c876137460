/** The table of a query that has no rows: a line for each answer, with its path and its value. */
import { firstIndex } from '../tree/int-list';
import { pathOf } from '../tree/paths';
import type { Tree } from '../tree/tree';
import type { ValueReader } from '../evaluate/cut';
import type { Column, RecordTable } from './table';

export function answerTable(
  trees: readonly Tree[],
  answers: readonly Int32Array[],
  valueAt: ValueReader,
): RecordTable {
  const isGraph = trees.some(({ graph }) => graph);
  let length = 0;
  const ends = answers.map((nodes) => (length += nodes.length));
  const documentAt = (line: number) => firstIndex(ends.length, (index) => ends[index] > line);
  const nodeAt = (line: number) => answers[documentAt(line)][line - (ends[documentAt(line) - 1] ?? 0)];
  const column = (title: string, read: ValueReader): Column => ({
    title,
    type: 'plain',
    isAggregate: false,
    sourceAt: (line) => ({ document: documentAt(line), node: nodeAt(line) }),
    read: (line) => read(trees[documentAt(line)], nodeAt(line)) || undefined,
    valuesAt: (line, atLeast) => [read(trees[documentAt(line)], nodeAt(line), atLeast)],
  });
  return {
    length,
    documentAt,
    recordAt: nodeAt,
    columns: [column(isGraph ? 'node' : 'path', pathOf), column(isGraph ? 'label' : 'value', valueAt)],
  };
}
