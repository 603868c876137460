import { documentName } from '../tree/json';
import type { QueryResult } from './query-result';

/** The answers and the aggregates as JSON, an item a line. `names` has the name of each document. */
export function* resultJson({ documents }: QueryResult, names: readonly string[]): Generator<string> {
  let separator = '\n';
  yield '{"answers": [';
  for (const [index, each] of documents.entries()) {
    for (const { path, value, record } of each.answers()) {
      yield separator + JSON.stringify({ document: documentName(names[index], record), path, value });
      separator = ',\n';
    }
  }
  separator = '\n';
  yield '\n], "aggregates": [';
  for (const [index, each] of documents.entries()) {
    for (const { record, ...aggregate } of each.aggregates()) {
      yield separator + JSON.stringify({ document: documentName(names[index], record), ...aggregate });
      separator = ',\n';
    }
  }
  yield `${separator === '\n' ? '' : '\n'}]}\n`;
}
