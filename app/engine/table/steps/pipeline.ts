/** Takes a table through some steps: all of it at once, or a stream's pieces as they come. */
import { stepFault } from '../../query/steps/step-faults';
import type { Step } from '../../query/steps/steps';
import { batchOf, tableOf, type Batch } from '../cells';
import { Notes, type Unread } from '../reading';
import type { Table } from '../table';
import { group } from './group';
import { join } from './join';
import { columns, derive, filter, limit } from './line-steps';
import { pivot } from './pivot';
import { sort } from './sort';
import { split } from './split';
import { StepError, type Stage, type Work } from './stage';

/** What one step has to say. */
export interface StepFindings {
  readonly unread: readonly Unread[];
  readonly remarks: readonly string[];
}

/** What a thread has made of some lines, for the pipeline that takes those of all threads. */
export interface Handover {
  readonly batch?: Batch;
  readonly gathered?: unknown;
  readonly unread: readonly (readonly Unread[])[];
}

function stageOf(step: Step<Table>, notes: Notes, next: Step<unknown> | undefined): Stage {
  const fault = stepFault(step);
  if (fault) throw new StepError(fault.cause, fault.span);
  switch (step.op) {
    case 'derive':
      return derive(step, notes);
    case 'filter':
      return filter(step, notes);
    case 'split':
      return split(step, notes);
    case 'group':
      return group(step, notes);
    case 'pivot':
      return pivot(step, notes);
    case 'join':
      return join(step, notes);
    case 'sort':
      return sort(step, notes, next?.op === 'limit' ? next.count : undefined);
    case 'limit':
      return limit(step, notes);
    case 'columns':
      return columns(step, notes);
  }
}

/** The first steps, which any thread can take its own lines through: those that look at one line, and then a grouping. */
export function sharedSteps(steps: readonly Step<unknown>[]): Step<never>[] {
  const first = steps.findIndex(({ op }) => !['derive', 'filter', 'split', 'columns'].includes(op));
  return steps.slice(
    0,
    first < 0 ? undefined : first + Number(['group', 'pivot'].includes(steps[first].op)),
  ) as Step<never>[];
}

/** The places of the steps that must hold all the lines of a stream, or all the values of a column. */
export const holdingSteps = (steps: readonly Step<unknown>[]): number[] =>
  [...steps.keys()].filter((place) => {
    const step = steps[place];
    if (steps.slice(0, place).some(({ op }) => op === 'group' || op === 'pivot' || op === 'limit'))
      return false;
    const summaries = step.op === 'group' ? step.values : step.op === 'pivot' ? [step] : [];
    return step.op === 'sort'
      ? steps[place + 1]?.op !== 'limit'
      : summaries.some((each) => each.function === 'median' || each.function === 'list');
  });

/** Throws `StepError`. */
export class Pipeline {
  private readonly notes: Notes[];
  private readonly stages: Stage[];

  /** `first` is the place of the first step, for messages. */
  constructor(
    steps: readonly Step<Table>[],
    private readonly first = 0,
  ) {
    this.notes = steps.map(() => new Notes());
    this.stages = steps.map((step, place) => {
      try {
        return stageOf(step, this.notes[place], steps[place + 1]);
      } catch (error) {
        throw this.placed(error, place);
      }
    });
  }

  get findings(): StepFindings[] {
    return this.stages.map((stage, place) => {
      const unread = this.notes[place].all.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
      const isFirst = (own: Unread) =>
        unread.find(({ subject, need }) => subject === own.subject && need === own.need) === own;
      return { unread: unread.filter(isFirst), remarks: stage.remarks?.() ?? [] };
    });
  }

  *whole(table: Table): Work<Table> {
    for (const [place, stage] of this.stages.entries())
      table = ((yield* this.at(place, stage.take(table, true))) ??
        (yield* this.at(place, stage.end?.()))) as Table;
    return table;
  }

  /** Gives the lines that are ready. */
  *take(piece: Table, from = 0): Work<Table | undefined> {
    let table: Table | undefined = piece;
    for (let place = from; table && place < this.stages.length; place++)
      table = yield* this.at(place, this.stages[place].take(table, false));
    return table;
  }

  /** Gives the lines that were held back. At least one piece must have come, though it may have no lines. */
  *end(): Work<Table | undefined> {
    let last: Table | undefined;
    for (const [place, stage] of this.stages.entries()) {
      const held = yield* this.at(place, stage.end?.());
      if (held) last = yield* this.take(held, place + 1);
    }
    return last;
  }

  /** For a pipeline of `sharedSteps`: `ready` is what `take` gave. */
  *handOver(ready?: Table): Work<Handover> {
    return {
      batch: ready && (yield* batchOf(ready)),
      gathered: ready ? undefined : this.stages.at(-1)?.handOver?.(),
      unread: this.notes.map((notes) => notes.take()),
    };
  }

  *absorb({ batch, gathered, unread }: Handover): Work<Table | undefined> {
    unread.forEach((own, place) => this.notes[place].add(own));
    if (gathered) this.stages[unread.length - 1].absorb?.(gathered);
    return batch && (yield* this.take(tableOf(batch), unread.length));
  }

  private *at(place: number, work: Work<Table | undefined> | undefined): Work<Table | undefined> {
    try {
      return work && (yield* work);
    } catch (error) {
      throw this.placed(error, place);
    }
  }

  private placed(error: unknown, place: number): unknown {
    return error instanceof StepError && error.place === undefined
      ? new StepError(
          error.reason,
          error.span && { from: error.span.from, to: error.span.to },
          this.first + place,
        )
      : error;
  }
}
