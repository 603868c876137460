/** A table as an Excel workbook (ECMA-376, SpreadsheetML). It is packed as it is written, in slices, and has no formulas. */
import { figure } from '../figure';
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { DAY } from '../query/text/written-dates';
import { dateOf } from '../table/reading';
import type { Table } from '../table/table';
import { escapeText } from '../tree/escape';
import { typedColumns, type TypedColumn, type WrittenFile } from './typed-columns';

export const EXCEL_LIMITS = { lines: 1_048_575, columns: 16_384, characters: 32_767 };

const PIECE = 1 << 18;
const OFFICE = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${OFFICE}/spreadsheetml/2006/main"`;
const RELATION = `${OFFICE}/officeDocument/2006/relationships`;

/** Excel counts days from here, and counts those before March 1900 wrongly. */
const [EPOCH, EARLIEST] = [Date.UTC(1899, 11, 30), Date.UTC(1900, 2, 1)];

/** By their places in `STYLES`. */
const [TITLE, DATE, TIME, TEXT] = [1, 2, 3, 4];
const STYLES =
  `<styleSheet ${MAIN}><numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/><numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>` +
  '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="5"><xf/><xf fontId="1" applyFont="1"/>' +
  [164, 165, 49].map((format) => `<xf numFmtId="${format}" applyNumberFormat="1"/>`).join('') +
  '</cellXfs></styleSheet>';

const lettersOf = (column: number): string =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** What XML cannot hold is written as `_x0001_`, and so is the underscore of a text that looks like that. */
const escaped = (text: string) =>
  escapeText(
    text.replace(
      /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\da-fA-F]{4}_)/gu,
      (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    ),
  );

const textCell = (text: string, style: number) =>
  `s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is>`;

function cellXml({ type }: TypedColumn, text: string): string {
  if (type === 'text') return textCell(text, TEXT);
  if (type === 'integer' || type === 'decimal') return `><v>${Number(text)}</v>`;
  if (type === 'truth') return `t="b"><v>${Number(text === 'true')}</v>`;
  const instant = dateOf(text)?.instant ?? NaN;
  return instant >= EARLIEST
    ? `s="${type === 'day' ? DATE : TIME}"><v>${(instant - EPOCH) / DAY}</v>`
    : textCell(text, TEXT);
}

function* sheetXml(columns: readonly TypedColumn[], from: number, to: number): Generator<string> {
  const letters = columns.map((_, column) => lettersOf(column));
  const widths = columns.map(({ title, texts }, at) => {
    const width = Math.min(
      50,
      3 + Math.max(title.length, ...texts.slice(from, from + 100).map(({ length }) => length)),
    );
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  let xml = `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData>`;
  xml += `<row r="1">${columns.map(({ title }, at) => `<c r="${letters[at]}1" ${textCell(title, TITLE)}</c>`).join('')}</row>`;
  for (let line = from; line < to; line++) {
    const row = line - from + 2;
    xml += `<row r="${row}">`;
    for (const [at, column] of columns.entries())
      if (column.texts[line] !== '')
        xml += `<c r="${letters[at]}${row}" ${cellXml(column, column.texts[line])}</c>`;
    xml += '</row>';
    if (xml.length < PIECE) continue;
    yield xml;
    xml = '';
  }
  yield `${xml}</sheetData></worksheet>`;
}

function frameOf(sheets: readonly number[]): Record<string, string> {
  const each = (write: (sheet: number) => string) => sheets.map(write).join('');
  const relations = (inner: string) =>
    `<Relationships xmlns="${OFFICE}/package/2006/relationships">${inner}</Relationships>`;
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const part = (name: string, type: string) =>
    `<Override PartName="/xl/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return {
    '[Content_Types].xml':
      `<Types xmlns="${OFFICE}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>` +
      `${part('workbook', 'sheet.main')}${part('styles', 'styles')}${each((sheet) => part(`worksheets/sheet${sheet}`, 'worksheet'))}</Types>`,
    '_rels/.rels': relations(relation('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${each((sheet) => `<sheet name="Table${sheet > 1 ? ` ${sheet}` : ''}" sheetId="${sheet}" r:id="rId${sheet}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(
      each((sheet) => relation(`rId${sheet}`, 'worksheet', `worksheets/sheet${sheet}.xml`)) +
        relation(`rId${sheets.length + 1}`, 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': STYLES,
  };
}

/** Throws for what Excel cannot hold. */
export function* excelFile(table: Table): Generator<number, WrittenFile> {
  const { lines, columns: mostColumns, characters } = EXCEL_LIMITS;
  if (table.columns.length > mostColumns)
    throw new Error(
      `Excel holds ${figure(mostColumns)} columns, and this table has ${figure(table.columns.length)}. Save it as CSV or Parquet`,
    );
  const columns = yield* typedColumns(table);
  const remarks = [];
  for (const { title, type, texts } of columns) {
    const long = texts.findIndex(({ length }) => length > characters);
    if (long >= 0)
      throw new Error(
        `A cell of Excel holds ${figure(characters)} characters, and line ${figure(long + 1)} has ${figure(texts[long].length)} in “${title}”. Leave that column out, or save the table as CSV or Parquet`,
      );
    if (type === 'zoned time' && texts.some((text) => /[+-](?!00:?00$)\d\d:?\d\d$/.test(text.slice(10))))
      remarks.push(`Excel knows no time zones, so the times in “${title}” are in UTC.`);
  }
  const sheets = Array.from({ length: Math.max(1, Math.ceil(table.length / lines)) }, (_, at) => at + 1);
  if (sheets.length > 1)
    remarks.push(
      `A sheet of Excel holds ${figure(lines)} lines, so the ${figure(table.length)} lines are on ${sheets.length} sheets.`,
    );

  const parts: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes as Uint8Array<ArrayBuffer>);
  });
  const files: [string, Iterable<string>][] = Object.entries(frameOf(sheets)).map(([name, xml]) => [
    name,
    [xml],
  ]);
  for (const sheet of sheets)
    files.push([
      `xl/worksheets/sheet${sheet}.xml`,
      sheetXml(columns, (sheet - 1) * lines, Math.min(table.length, sheet * lines)),
    ]);
  for (const [at, [name, pieces]] of files.entries()) {
    const entry = new ZipDeflate(name, { level: 2 });
    zip.add(entry);
    entry.push(strToU8('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'));
    for (const piece of pieces) {
      entry.push(strToU8(piece));
      yield at / files.length;
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  return { parts, remarks };
}
