/** Text typed as a form's file that cannot be read yet. It stays with the draft that it was meant to replace. */
import type { DraftRow } from './draft';
import { applyFormText, useFormView } from './form';
import { useView } from '../view';
import { activeQuery, activeQueryOf, useWorkspace } from '../workspace';

const texts = new WeakMap<DraftRow, string>();

export const unreadFormText = (draft: DraftRow): string | undefined => texts.get(draft);

export function keepFormText(draft: DraftRow, text: string): void {
  texts.set(draft, text);
}

/** Notes such text as it is typed, and puts it back in the editor when its query is opened. */
export function followFormText(): void {
  useFormView.subscribe(({ typed }, before) => {
    if (!typed || typed === before.typed) return;
    if (typed.problem) texts.set(typed.draft, typed.text);
    else if (before.typed && before.typed.draft === activeQuery()?.history.present)
      texts.delete(before.typed.draft);
  });
  useWorkspace.subscribe((now, before) => {
    const query = activeQueryOf(now);
    if (!query || query.id === activeQueryOf(before)?.id) return;
    const draft = query.history.present;
    const text = texts.get(draft);
    if (text === undefined || query.language) return;
    // The editor takes typed text only when it is mounted, so it is shown once the text is in place.
    useView.setState({ queryPane: 'form' });
    void applyFormText(text).then(() => {
      if (activeQuery()?.id === query.id) useView.setState({ queryPane: 'text', textLanguage: 'form' });
    });
  });
}
