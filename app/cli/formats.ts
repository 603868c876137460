/** The outputs of `hedgerow query`. */
import type { CsvOptions, QueryResult } from '../engine';
import { resultJson } from '../engine/output/answers-json';
import { documentName } from '../engine/tree/json';

export interface Printable extends QueryResult, CsvOptions {
  /** The name of each document. */
  readonly names: readonly string[];
  /** Whether more than one document was asked for, even if only one could be read. */
  readonly isBatch: boolean;
  readonly indent?: boolean;
}

/** A key may hold a line break, and an answer has one line. */
export function pathLine(path: string, document: string | undefined): string {
  const line = /[\t\n\r]/.test(path) ? JSON.stringify(path) : path;
  return document === undefined ? `${line}\n` : `${document}\t${line}\n`;
}

const shapeOf = ({ names, isBatch, record, spread, formulaGuard }: Printable): CsvOptions => ({
  record,
  spread,
  formulaGuard,
  names: isBatch ? names : undefined,
});

export const TABLE_FORMATS: readonly string[] = ['csv', 'table-json', 'xlsx', 'parquet'];

export const FORMATS = {
  *paths({ documents, names, isBatch }: Printable) {
    for (const [index, document] of documents.entries()) {
      for (const { path, record } of document.answers())
        yield pathLine(path, isBatch ? documentName(names[index], record) : undefined);
    }
  },

  *count({ stats }: Printable) {
    yield `${stats.answers}\n`;
  },

  *xml({ documents, indent }: Printable) {
    for (const document of documents) yield* document.xml({ indent });
  },

  json: (result: Printable) => resultJson(result, result.names),

  csv: (result: Printable) => result.csv(shapeOf(result)),

  'table-json': (result: Printable) => result.tableJson(shapeOf(result)),

  xlsx: (result: Printable) => result.xlsx(shapeOf(result)),

  parquet: (result: Printable) => result.parquet(shapeOf(result)),

  *document({ documents, indent }: Printable) {
    for (const document of documents) yield* document.text({ indent });
  },
};
