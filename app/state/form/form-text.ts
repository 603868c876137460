/** Text typed as a form's file. While it cannot be read, it stays with the draft that it was meant to replace. */
import { engine, inTurn } from '../engine';
import { textFile } from '../sources/files';
import { draftOf, type DraftRow } from './draft';
import { editDraft, useFormView } from './form';
import { activeQuery, useWorkspace } from '../workspace';

const texts = new WeakMap<DraftRow, string>();

export const unreadFormText = (draft: DraftRow): string | undefined => texts.get(draft);

export function keepFormText(draft: DraftRow, text: string): void {
  texts.set(draft, text);
}

export function applyFormText(text: string): Promise<void> {
  const id = activeQuery()?.id;
  return inTurn(async () => {
    const read = await engine.ask((service) => service.sources.readForm(textFile('form.json', text)));
    // Another query may have been opened meanwhile.
    const query = useWorkspace
      .getState()
      .catalogs.flatMap(({ queries }) => queries)
      .find((each) => each.id === id);
    const draft = 'form' in read ? draftOf(read.form.root) : query?.history.present;
    if (!draft) return;
    const problem = 'problem' in read ? read.problem : undefined;
    if (problem) texts.set(draft, text);
    else if (query) texts.delete(query.history.present);
    useFormView.setState({ typed: { text, draft, problem } });
    if (query) editDraft(() => draft, 'text', query);
  });
}
