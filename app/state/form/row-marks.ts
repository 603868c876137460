/** What the DTD settles about the rows of the open form. It is asked once the results are in and typing has paused. */
import { create } from 'zustand';
import type { RowMark } from '../../engine/analysis/witness/row-marks';
import { engine } from '../engine';
import { useResults } from '../results/results';

export interface ShownMark extends Omit<RowMark, 'row'> {
  /** A row above that is impossible for the same reason does not repeat it. */
  readonly isCause: boolean;
}

/** By draft row. */
export const useRowMarks = create<{ readonly marks: ReadonlyMap<number, ShownMark> }>(() => ({
  marks: new Map(),
}));

const PAUSE_MS = 200;

async function findMarks(): Promise<void> {
  const { ran } = useResults.getState();
  const found = ran ? await engine.ask((service) => service.witnesses.marks(ran.form)).catch(() => []) : [];
  if (!found || ran !== useResults.getState().ran) return;
  const own = found.filter(({ row }) => ran?.places.get(ran.ids[row]) === row);
  const marks = own.map(({ row, ...mark }, index): [number, ShownMark] => [
    ran?.ids[row] ?? 0,
    { ...mark, isCause: !own.slice(index + 1).some(({ reason }) => reason === mark.reason) },
  ]);
  useRowMarks.setState({ marks: new Map(marks) });
}

export function followRowMarks(): void {
  let pause: ReturnType<typeof setTimeout> | undefined;
  useResults.subscribe((now, before) => {
    if (now.run === before.run && now.ran === before.ran) return;
    clearTimeout(pause);
    pause = setTimeout(() => void findMarks(), PAUSE_MS);
  });
}
