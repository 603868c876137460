/** Text typed as a form's file. While it cannot be read, it stays with the draft that it was meant to replace. */
import { engine, inTurn } from '../engine';
import { textFile } from '../sources/files';
import { printForm } from '../../engine/query/form/print-form';
import type { DraftRow } from './draft';
import { formFileOf, queryOfFile, withMutedOf } from './form-file';
import { editDraft, updateForm } from './form';
import { notify } from '../notices';
import { useFormView } from './form-view';
import { activeQuery, openQueryOf, useWorkspace, type Catalog } from '../workspace';

const texts = new WeakMap<DraftRow, string>();

export const unreadFormText = (draft: DraftRow): string | undefined => texts.get(draft);

export function keepFormText(draft: DraftRow, text: string): void {
  texts.set(draft, text);
}

export const savedForm = (catalog: Catalog, query = openQueryOf(catalog)): string =>
  printForm(formFileOf(query, catalog.report.outline));

/** For a file that the user takes away. */
export function exportedForm(catalog: Catalog): string {
  const { dialect, steps } = openQueryOf(catalog).history.present;
  if (!dialect && steps?.length)
    notify({
      tone: 'info',
      text: 'The file is of version 1, which has no steps. Update the form and save it again to have them.',
      action: { label: 'Update it', run: updateForm },
    });
  return savedForm(catalog);
}

export function applyFormText(text: string): Promise<void> {
  const id = activeQuery()?.id;
  return inTurn(async () => {
    const read = await engine.ask((service) => service.sources.readForm(textFile('form.json', text)));
    // Another query may have been opened meanwhile.
    const catalog = useWorkspace
      .getState()
      .catalogs.find(({ queries }) => queries.some((each) => each.id === id));
    const query = catalog?.queries.find((each) => each.id === id);
    if (!catalog || !query) return;
    const { present } = query.history;
    const isChanged = 'form' in read && printForm(read.form) !== savedForm(catalog, query);
    const { draft: fresh, recordId } = isChanged
      ? queryOfFile(read.form)
      : { draft: present, recordId: query.recordId };
    const draft = isChanged ? withMutedOf(present, fresh) : present;
    const problem = 'problem' in read ? read.problem : undefined;
    if (problem) texts.set(draft, text);
    else texts.delete(present);
    useFormView.setState({ typed: { text, draft, problem } });
    editDraft(() => draft, 'text', query, { recordId });
  });
}
