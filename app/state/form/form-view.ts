/** Which parts of the form are open. None of this is saved or undone. */
import { create } from 'zustand';
import type { Problem } from '../../engine/problem';
import { isActive, type DraftRow } from './draft';
import { isWayDown } from './placing';

interface FormView {
  /** Rows that the user has opened or closed. */
  readonly toggled: ReadonlyMap<number, boolean>;
  /** Rows that keep a line of their own, though they only lead to the next. */
  readonly unfolded: ReadonlySet<number>;
  /** The row whose fields are on offer. */
  readonly inHandId?: number;
  /** The row that is to take the focus: one just added, or the parent of one just removed. */
  readonly focusId?: number;
  /** What was last typed in the Text view, and the draft that stood after it. */
  readonly typed?: { readonly text: string; readonly draft: DraftRow; readonly problem?: Problem };
}

export const useFormView = create<FormView>(() => ({ toggled: new Map(), unfolded: new Set() }));

export function setOpen(id: number, isOpen: boolean): void {
  useFormView.setState(({ toggled }) => ({ toggled: new Map(toggled).set(id, isOpen) }));
}

export function takeInHand(id: number): void {
  setOpen(id, true);
  useFormView.setState(({ unfolded }) => ({ inHandId: id, unfolded: new Set(unfolded).add(id) }));
}

/** Whether a row says nothing but that the way goes on to its one child, on whose line it can then stand. */
export function onlyLeads(row: DraftRow): boolean {
  const { children, tests, aggregates, show, quantifier, position, read, nameAs, as } = row;
  const hasOptions =
    show ||
    aggregates.length > 0 ||
    tests.some(isActive) ||
    (quantifier ?? position ?? read ?? nameAs ?? as) !== undefined;
  return (
    children.length === 1 && !hasOptions && row.axis === 'child' && !row.isMuted && isWayDown(children[0])
  );
}
