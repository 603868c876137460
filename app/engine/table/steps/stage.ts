/** A step at work. A loaded table comes to it whole, and a stream's in pieces; it is the same work either way. */
import { abridge } from '../../schema/validate/wording';
import type { Span } from '../../query/steps/formula';
import type { Notes } from '../reading';
import type { Column, Table } from '../table';

export type Work<Result> = Generator<number, Result>;

export interface Stage {
  /** Gives the lines that are ready. `isWhole` says that no others come before or after, so that cells can lead back to them. */
  take(table: Table, isWhole: boolean): Work<Table | undefined>;
  /** Gives the lines that it has held back. */
  end?(): Work<Table | undefined>;
  /** What it has gathered so far, as plain data that another stage of the same step can `absorb`. It then starts afresh. */
  handOver?(): unknown;
  absorb?(gathered: unknown): void;
  /** Sentences on what it did, once it has ended. */
  remarks?(): string[];
}

export type StageOf<Step> = (step: Step, notes: Notes) => Stage;

/** A step cannot run. `place` is its index, which the pipeline fills in. */
export class StepError extends Error {
  override readonly name = 'StepError';

  constructor(
    readonly reason: string,
    readonly span?: Span,
    readonly place?: number,
  ) {
    super(
      `${place === undefined ? 'a step' : `step ${place + 1}`}${span ? `, at character ${span.from + 1} of its formula` : ''}: ${reason}`,
    );
  }
}

const MOST_LISTED = 12;

export function columnNamed({ columns }: Table, title: string, span?: Span, whose = 'there is'): Column {
  const found = columns.find((column) => column.title === title);
  if (found) return found;
  const titles = columns.map((column) => column.title);
  const alike = titles.find(
    (other) => other.toLowerCase() === title.toLowerCase() || other.endsWith(`/${title}`),
  );
  const listed = `The columns are ${titles
    .slice(0, MOST_LISTED)
    .map((each) => abridge(each))
    .join(', ')}${titles.length > MOST_LISTED ? ' and others' : ''}`;
  throw new StepError(
    `${whose} no column “${title}”. ${alike ? `Did you mean “${alike}”?` : `${listed}.`}`,
    span,
  );
}
