/** The outputs of `hedgerow query`. */
import type { QueryResult } from '../engine';

export interface Printable extends QueryResult {
  /** The name of each document. */
  readonly names: readonly string[];
  /** Whether more than one document was asked for, even if only one could be read. */
  readonly isBatch: boolean;
  readonly indent?: boolean;
}

export const FORMATS = {
  *paths({ documents, names, isBatch }: Printable) {
    for (const [index, document] of documents.entries()) {
      for (const { path } of document.answers()) yield isBatch ? `${names[index]}\t${path}\n` : `${path}\n`;
    }
  },

  *count({ stats }: Printable) {
    yield `${stats.answers}\n`;
  },

  *xml({ documents, indent }: Printable) {
    for (const document of documents) yield* document.xml({ indent });
  },

  *json({ documents, names }: Printable) {
    let separator = '\n';
    yield '{"answers": [';
    for (const [index, document] of documents.entries()) {
      for (const { path, value } of document.answers()) {
        yield separator + JSON.stringify({ document: names[index], path, value });
        separator = ',\n';
      }
    }
    yield '\n], "aggregates": []}\n';
  },
};
