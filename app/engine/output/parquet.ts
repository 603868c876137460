/** A table as a Parquet file, written a group of rows at a time. */
import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { DAY } from '../query/text/written-dates';
import { dateOf } from '../table/reading';
import type { Table } from '../table/table';
import { typedColumns, type FileType, type WrittenFile } from './typed-columns';

const GROUP = 50_000;

const instantOf = (text: string) => Math.round(dateOf(text)?.instant ?? 0);

const timestamp = (isAdjustedToUTC: boolean): Kind => [
  { type: 'INT64', logical_type: { type: 'TIMESTAMP', unit: 'MILLIS', isAdjustedToUTC } },
  (text) => BigInt(instantOf(text)),
];

type Kind = readonly [Partial<SchemaElement>, (text: string) => unknown];

const KINDS: Record<FileType, Kind> = {
  integer: [{ type: 'INT64' }, BigInt],
  decimal: [{ type: 'DOUBLE' }, Number],
  truth: [{ type: 'BOOLEAN' }, (text) => text === 'true'],
  day: [{ type: 'INT32', converted_type: 'DATE' }, (text) => instantOf(text) / DAY],
  time: timestamp(false),
  'zoned time': timestamp(true),
  text: [{ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, String],
};

export function* parquetFile(table: Table): Generator<number, WrittenFile> {
  const columns = yield* typedColumns(table);
  const schema: SchemaElement[] = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ title, type }) => ({
      ...KINDS[type][0],
      name: title,
      repetition_type: 'OPTIONAL' as const,
    })),
  ];
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema });
  for (let from = 0; from < table.length; from += GROUP) {
    const columnData = columns.map(({ title, type, texts }) => ({
      name: title,
      data: texts.slice(from, from + GROUP).map((text) => (text === '' ? null : KINDS[type][1](text))),
    }));
    void file.write({ columnData, rowGroupSize: GROUP });
    yield from / table.length;
  }
  void file.finish();
  return { parts: [new Uint8Array(writer.getBuffer())], remarks: [] };
}
