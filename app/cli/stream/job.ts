/** What is asked of each file of a stream, and what comes of it. All of it can be sent to another thread. */
import type { Stats } from '../../engine/evaluate/run-stats';
import type { PlainFindings } from '../../engine/output/stream/findings';
import type { StreamOptions } from '../../engine/output/stream/stream-query';
import type { BinaryFormat } from '../../engine/output/table-files';
import type { Problem } from '../../engine/problem';
import type { Query } from '../../engine/query/query';
import type { Step } from '../../engine/query/steps/steps';
import type { Handover } from '../../engine/table/steps/pipeline';
import type { FORMATS } from '../formats';

export interface Job extends Pick<
  StreamOptions,
  'projection' | 'engine' | 'schema' | 'isUnordered' | 'record' | 'spread' | 'indent'
> {
  readonly query: Query;
  readonly format: Exclude<keyof typeof FORMATS, 'table-json' | BinaryFormat>;
  /** With these, a table is taken through them, and handed over in place of its text. */
  readonly steps?: readonly Step<never>[];
  readonly formulaGuard?: boolean;
  readonly encoding?: string;
  readonly isBatch: boolean;
}

/** A whole file, or its bytes `from ≤ offset < to`. */
export interface Task {
  readonly path: string;
  readonly stretch?: { readonly from: number; readonly to: number; readonly isLast: boolean };
}

/** What can be said of a task only in the light of the stretches before it. */
export interface Ending {
  readonly task: Task;
  readonly lines: number;
  readonly findings: PlainFindings;
  /** If it was read to its end. */
  readonly stats?: Stats;
}

export interface Told {
  readonly problem: Problem;
  readonly kind: 'warning' | 'bad record' | 'fault';
}

export interface Output {
  /** Each item of JSON has a comma and a line break before it. */
  text: string;
  aggregates: string;
  /** For standard error. */
  notes: string[];
  /** Of a stretch, in place of the notes on its problems and of its `stats`. */
  told: Told[];
  ending?: Ending;
  exitCode?: number;
  /** Whether the lines of a table name their documents. */
  isNamed?: boolean;
  bytesRead: number;
  handovers: Handover[];
  /** A step has failed, and would for every file. */
  isFatal?: boolean;
  /** In the last output of a file that was read to its end. */
  stats?: Stats;
}
