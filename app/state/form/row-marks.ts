/** What the DTD settles about the rows of the open form. It is asked once the results are in and typing has paused. */
import { create } from 'zustand';
import type { RowMark } from '../../engine/analysis/witness/row-marks';
import { engine } from '../engine';
import type { DraftedForm } from './draft';

export interface ShownMark extends Omit<RowMark, 'row'> {
  /** A row above that is impossible for the same reason does not repeat it. */
  readonly isCause: boolean;
}

/** By draft row. */
export const useRowMarks = create<{ readonly marks: ReadonlyMap<number, ShownMark> }>(() => ({
  marks: new Map(),
}));

const PAUSE_MS = 200;

let pause: ReturnType<typeof setTimeout> | undefined;

async function findMarks(ran: DraftedForm | undefined): Promise<void> {
  const asked = pause;
  const found = ran ? await engine.ask((service) => service.witnesses.marks(ran.form)).catch(() => []) : [];
  if (!found || asked !== pause) return;
  const own = found.filter(({ row }) => ran?.places.get(ran.ids[row]) === row);
  const marks = own.map(({ row, ...mark }, index): [number, ShownMark] => [
    ran?.ids[row] ?? 0,
    { ...mark, isCause: !own.slice(index + 1).some(({ reason }) => reason === mark.reason) },
  ]);
  useRowMarks.setState({ marks: new Map(marks) });
}

export function markRowsSoon(ran: DraftedForm | undefined): void {
  clearTimeout(pause);
  pause = setTimeout(() => void findMarks(ran), PAUSE_MS);
}
