/** A table with one type for each column, as Excel and Parquet want it. A type is given only where no value loses by it. */
import { cellsOf, SLICE } from '../table/cells';
import { plainNumeral } from '../table/decimals';
import { dateOf } from '../table/reading';
import { cellOf, JOINER, type Column, type Table } from '../table/table';

export type FileType = 'integer' | 'decimal' | 'truth' | 'day' | 'time' | 'zoned time' | 'text';

export interface TypedColumn {
  readonly title: string;
  readonly type: FileType;
  /** As CSV has them, with '' for a missing value. */
  readonly texts: readonly string[];
}

/** `007`, `+41` and an ID of twenty digits are no such numerals. */
const INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const FRACTION = /^-?(?:0|[1-9]\d{0,14})\.\d{1,40}$/;

function typeOfValue(text: string, isNumber: boolean, isTruth: boolean): FileType {
  if (text === 'true' || text === 'false') return isTruth ? 'truth' : 'text';
  if (INTEGER.test(text)) return 'integer';
  if (FRACTION.test(text))
    return text.length <= 16 || isNumber || plainNumeral(String(Number(text))) === plainNumeral(text)
      ? 'decimal'
      : 'text';
  if (isNumber && /\de[+-]?\d+$/i.test(text) && Number.isFinite(Number(text))) return 'decimal';
  const iso = dateOf(text)?.iso;
  if (!iso || /\.\d{4}/.test(iso.replace(/0+(?=\D|$)/g, ''))) return 'text';
  return !iso.includes('T') ? 'day' : /(Z|[+-]\d\d:\d\d)$/.test(iso) ? 'zoned time' : 'time';
}

const WIDER: readonly (readonly FileType[])[] = [
  ['integer', 'decimal'],
  ['day', 'time', 'zoned time'],
];

function common(one: FileType, other: FileType): FileType {
  return one === other
    ? one
    : (WIDER.find((kin) => kin.includes(one) && kin.includes(other))?.findLast(
        (type) => type === one || type === other,
      ) ?? 'text');
}

function* typed(column: Column, length: number): Generator<number, TypedColumn> {
  // JSON's own types are known once the cells have been read.
  if (column.jsonType) yield* cellsOf(column, length);
  const json = column.jsonType?.();
  const texts = new Array<string>(length);
  let type: FileType | undefined = column.type === 'text' ? 'text' : undefined;
  for (let line = 0; line < length; line++) {
    const text = (texts[line] = cellOf(column, line).join(JOINER));
    if (text !== '' && type !== 'text') {
      const own = typeOfValue(text, column.type === 'number' || json === 'number', json !== 'string');
      type = json === 'string' && WIDER[0].includes(own) ? 'text' : common(type ?? own, own);
    }
    if (line % SLICE === 0) yield line / length;
  }
  return { title: column.title, type: type ?? (column.type === 'number' ? 'decimal' : 'text'), texts };
}

export function* typedColumns({ columns, length }: Table): Generator<number, TypedColumn[]> {
  const all = [];
  for (const column of columns) all.push(yield* typed(column, length));
  return all;
}

/** The pieces of a file, and sentences on where it differs from the table. */
export interface WrittenFile {
  readonly parts: readonly Uint8Array<ArrayBuffer>[];
  readonly remarks: readonly string[];
}
