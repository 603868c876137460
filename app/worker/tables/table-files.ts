/** A table as a file, or for the clipboard. Each is written in slices, so that it can be cancelled. */
import { csvPieces, jsonPieces, writerOf, type BinaryFormat } from '../../engine/output/table-files';
import { typedColumns, type TypedColumn } from '../../engine/output/typed-columns';
import type { Table } from '../../engine/table/table';
import { escapeText } from '../../engine/tree/escape';
import { blobOf, BYTE_ORDER_MARK } from '../results/blob-writer';
import type { Task } from '../task';

export type TableFormat = 'csv' | 'json' | BinaryFormat;

export interface TableFile {
  readonly blob: Blob;
  readonly remarks?: readonly string[];
}

const MOST_COPIED_CELLS = 1_000_000;

export async function tableFile(table: Table, format: TableFormat, task: Task): Promise<TableFile> {
  if (format === 'json') return { blob: await blobOf(jsonPieces(table), task) };
  if (format === 'csv') return { blob: new Blob([BYTE_ORDER_MARK, await blobOf(csvPieces(table), task)]) };
  const { parts, remarks } = await task.finish('Writing', (await writerOf(format))(table));
  return { blob: new Blob([...parts]), remarks };
}

/** Spreadsheets prefer this to plain text, and keep `007` as it is in a cell that is marked as text. */
function* htmlPieces(columns: readonly TypedColumn[], length: number): Generator<string> {
  const cell = (text: string, isText: boolean) =>
    `<td${isText ? ` style="mso-number-format:'\\@'"` : ''}>${escapeText(isText && /^\s*=/.test(text) ? `'${text}` : text)}</td>`;
  yield `<meta charset="utf-8"><table><tr>${columns.map(({ title }) => cell(title, true)).join('')}</tr>`;
  for (let line = 0; line < length; line++)
    yield `<tr>${columns.map(({ type, texts }) => cell(texts[line], type === 'text')).join('')}</tr>`;
  yield '</table>';
}

/** By media type. */
export async function clipboardFiles(table: Table, task: Task): Promise<Record<string, Blob>> {
  if (table.length * table.columns.length > MOST_COPIED_CELLS)
    throw new Error('The clipboard takes up to a million cells. Export this table as a file');
  const columns = await task.finish('Copying', typedColumns(table));
  const pieces = {
    'text/plain': csvPieces(table, { separator: '\t' }),
    'text/html': htmlPieces(columns, table.length),
  };
  const files: Record<string, Blob> = {};
  for (const [type, own] of Object.entries(pieces))
    files[type] = new Blob([await blobOf(own, task)], { type });
  return files;
}
