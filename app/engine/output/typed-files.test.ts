/** Excel and Parquet files are read back by other libraries. */
import { DuckDBInstance } from '@duckdb/node-api';
import { strFromU8, unzipSync } from 'fflate';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import readExcel from 'read-excel-file/node';
import { expect, onTestFinished, test } from 'vitest';
import { parseForm, query, readXml } from '..';
import { fileOf } from '../testing/shorthand';
import { EXCEL_LIMITS } from './excel';

const COLUMNS = {
  count: ['12', '-3', ''],
  price: ['1.50', '2', '0.001'],
  zip: ['007', '12', '8010'],
  id: ['12345678901234567890', '1', '2'],
  note: ['=1+1', 'a &lt;&amp; é😀', ''],
  ok: ['true', '', 'false'],
  day: ['2024-02-29', '', '1999-12-31'],
  at: ['2024-05-07T23:30:00-02:00', '2024-05-07T09:00:00Z', ''],
  local: ['2024-05-07T10:15:30', '', '2024-05-08'],
};

function resultOf(columns) {
  const names = Object.keys(columns);
  const lines = columns[names[0]].map(
    (_, line) => `<l>${names.map((name) => `<${name}>${columns[name][line]}</${name}>`).join('')}</l>`,
  );
  const root = {
    name: 'r',
    children: [{ name: 'l', children: names.map((name) => ({ name, show: true })) }],
  };
  return query(
    readXml(fileOf('f', `<r>${lines.join('')}</r>`)).documents,
    parseForm(JSON.stringify({ version: 2, root })),
  );
}

const sheetsOf = async (bytes) => (await readExcel(Buffer.from(bytes))).map(({ data }) => data);

test('Excel gets typed cells, and no formula', async () => {
  const result = resultOf(COLUMNS);
  const bytes = await result.xlsx();
  const near = (iso) => expect.toSatisfy((date) => Math.abs(date - Date.parse(iso)) <= 1);
  expect(await sheetsOf(bytes)).toEqual([
    [
      Object.keys(COLUMNS),
      [
        12,
        1.5,
        '007',
        '12345678901234567890',
        '=1+1',
        true,
        near('2024-02-29'),
        near('2024-05-08T01:30:00Z'),
        near('2024-05-07T10:15:30Z'),
      ],
      [-3, 2, '12', '1', 'a <& é😀', null, null, near('2024-05-07T09:00:00Z'), null],
      [null, 0.001, '8010', '2', null, false, near('1999-12-31'), null, near('2024-05-08')],
    ],
  ]);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f');
  expect(result.warnings).toEqual(['Excel knows no time zones, so the times in “at” are in UTC.']);
});

test('past the limits of Excel, nothing is cut in silence', async () => {
  await expect(resultOf({ text: ['a', 'x'.repeat(32_768)] }).xlsx()).rejects.toThrow(
    'line 2 has 32,768 in “text”',
  );
  const { lines } = EXCEL_LIMITS;
  onTestFinished(() => void (EXCEL_LIMITS.lines = lines));
  EXCEL_LIMITS.lines = 2;
  const result = resultOf({ n: ['1', '2', '3'] });
  expect(await sheetsOf(await result.xlsx())).toEqual([
    [['n'], [1], [2]],
    [['n'], [3]],
  ]);
  expect(result.warnings).toEqual([expect.stringContaining('are on 2 sheets')]);
});

test('Parquet gets typed columns', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'hedgerow-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const database = await (await DuckDBInstance.create()).connect();
  const readBack = async (columns) => {
    writeFileSync(join(folder, 'table.parquet'), await resultOf(columns).parquet());
    return database.runAndReadAll(`FROM '${join(folder, 'table.parquet')}'`);
  };
  const table = await readBack(COLUMNS);
  expect(table.columnTypes().map(String)).toEqual([
    'BIGINT',
    'DOUBLE',
    'VARCHAR',
    'VARCHAR',
    'VARCHAR',
    'BOOLEAN',
    'DATE',
    'TIMESTAMP WITH TIME ZONE',
    'TIMESTAMP',
  ]);
  expect(table.getRowsJS().slice(0, 2)).toEqual([
    [
      12n,
      1.5,
      '007',
      '12345678901234567890',
      '=1+1',
      true,
      new Date('2024-02-29'),
      new Date('2024-05-08T01:30:00Z'),
      new Date('2024-05-07T10:15:30Z'),
    ],
    [-3n, 2, '12', '1', 'a <& é😀', null, null, new Date('2024-05-07T09:00:00Z'), null],
  ]);
  expect((await readBack({ n: [] })).getRowsJS()).toEqual([]);
  expect((await readBack({ n: [...Array(60_000).keys()] })).getRowsJS().at(-1)).toEqual([59_999n]);
});
