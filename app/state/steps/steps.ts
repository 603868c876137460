/** Edits to the list of steps of the open query. */
import { withRenamed } from '../../engine/query/steps/step-columns';
import { MAX_STEPS, type DraftStep } from '../../engine/query/steps/steps';
import type { DraftRow } from '../form/draft';
import { editDraft, updated } from '../form/form';
import { updateQuery } from '../form/query';
import { notify } from '../notices';
import { countsNow, useResults } from '../results/results';
import { shownOf, stepsOf, useTable } from '../results/table';
import { activeQuery, queryOf } from '../workspace';

type Steps = readonly DraftStep[];

export const openSteps = (): Steps => stepsOf(activeQuery());

/** How many steps the table on show has been through. New ones go there. */
export const shownSteps = (): number => shownOf(activeQuery());

/** Shows the table after this many steps, or after all. With `isEditing`, the last of them is open. */
export function pickStep(shown?: number, isEditing = false): void {
  const query = activeQuery();
  const isAll = shown === undefined || (shown >= openSteps().length && !isEditing);
  useTable.setState({ picked: query && !isAll ? { queryId: query.id, shown, isEditing } : undefined });
}

/** A form of version 1 goes over to version 2, whose file has steps, wherever that changes no result. */
export function setSteps(steps: Steps, burst?: string): void {
  const query = activeQuery();
  if (!query) return;
  if (steps.length > MAX_STEPS)
    return notify({ tone: 'error', text: `A table has at most ${MAX_STEPS} steps.` });
  if (queryOf(query).language !== 'form') return updateQuery(query.id, () => ({ textSteps: steps }));
  const isHarmless =
    countsNow(useResults.getState())?.advice.every(({ update }) => !update) &&
    !query.history.present.children.some(hasPrefix);
  editDraft((draft) => ({ ...(!draft.dialect && isHarmless ? updated(draft) : draft), steps }), burst);
}

/** Version 2 leaves prefixes out of titles. */
const hasPrefix = (row: DraftRow): boolean => row.name.includes(':') || row.children.some(hasPrefix);

/** With `isEditing`, the last of them opens. */
export function addSteps(added: Steps, isEditing = false, at = shownSteps()): void {
  const shown = shownSteps() + added.length;
  setSteps(openSteps().toSpliced(at, 0, ...added));
  pickStep(isEditing ? at + added.length : shown, isEditing);
}

/** The columns that it makes keep their place in the later steps when they get other names. */
export function editStep(place: number, step: DraftStep, burst?: string): void {
  const steps = openSteps();
  const [before, after] = [steps[place], step].map((each) =>
    each.op === 'derive' ? [each.as] : each.op === 'group' ? each.values.map(({ as }) => as) : [],
  );
  const isOwn = (title: string) =>
    step.op !== 'derive' ||
    !useTable.getState().table?.steps[place]?.columns.some((column) => column.title === title);
  const titles = new Map(
    before.length === after.length
      ? before.flatMap((title, at) => (isOwn(title) ? [[title, after[at]] as const] : []))
      : [],
  );
  const later = withRenamed(steps.slice(place + 1), titles);
  const [old, next] = [steps[place], later.at(0)];
  // The sort that came with a key goes with it.
  if (old.op === 'group' && step.op === 'group' && next?.op === 'sort')
    if (next.by.every(({ column }) => old.by.includes(column) && !step.by.includes(column))) later.shift();
  setSteps([...steps.slice(0, place), step, ...later], burst && `step ${place} ${burst}`);
}

export function removeStep(place: number): void {
  setSteps(openSteps().toSpliced(place, 1));
  pickStep();
}

export function moveStep(place: number, direction: -1 | 1): void {
  const steps = openSteps();
  setSteps(steps.with(place, steps[place + direction]).with(place + direction, steps[place]));
  pickStep();
}
