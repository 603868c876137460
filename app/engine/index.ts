/** The library. Everything here is a promise to the programs that use it. */
export { BudgetError, InputError, type Problem } from './problem';
export type { Aggregate, Form, Row, Test } from './query/form/form';
export { parseForm } from './query/form/parse-form';
export { printForm } from './query/form/print-form';
export type { PlainQuery as Query } from './query/query';
export {
  filesInMemory,
  readDtd,
  readGraph,
  readJson,
  readXml,
  type GraphFile,
  type JsonFile,
  type ReadOptions,
  type SourceFile,
  type XmlDocument,
} from './read';
export {
  query,
  type AggregateResult,
  type Answer,
  type DocumentResult,
  type QueryOptions,
  type QueryResult,
} from './output/query-result';
export type { CsvOptions } from './output/stepped-table';
export { resultDtd } from './output/result/result-dtd';
export { streamAnswers, type StreamAnswersOptions } from './output/stream/stream-answers';
export type { Dtd } from './schema/dtd/dtd';
export { printDtd } from './schema/dtd/print-dtd';
