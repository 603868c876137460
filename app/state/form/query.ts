/** Changes to a named query. Its form is in force, or one of its texts while that is the one on show. */
import type { Language } from '../../engine/query/query';
import { runIfChanged } from '../results/results';
import { useView, type View } from '../view';
import { activeCatalog, activeQuery, isGraph, updateCatalog, useWorkspace } from '../workspace';
import type { NamedQuery } from '../workspace';

/** Changes a query, in whichever catalog it is. */
export function updateQuery(
  id: number | undefined,
  change: (query: NamedQuery) => Partial<NamedQuery>,
): void {
  const home = useWorkspace
    .getState()
    .catalogs.find(({ queries }) => queries.some((query) => query.id === id));
  updateCatalog(home?.id, ({ queries }) => ({
    queries: queries.map((query) => (query.id === id ? { ...query, ...change(query) } : query)),
  }));
  runIfChanged();
}

export function setText(id: number, language: Language, text: string): void {
  updateQuery(id, ({ texts }) => ({ texts: { ...texts, [language]: text || undefined } }));
}

/** Shows a side of the open query, and puts it in force. The editor of a file leaves the query as it was. */
export function showSide(choice: Partial<Pick<View, 'queryPane' | 'textLanguage'>>): void {
  let { queryPane, textLanguage } = { ...useView.getState(), ...choice };
  // An edge list has no form, and two of the languages.
  if (isGraph(activeCatalog())) {
    if (queryPane === 'form') queryPane = 'text';
    if (textLanguage !== 'rpe') textLanguage = 'nrpq';
  }
  useView.setState({ queryPane, textLanguage });
  const language = queryPane === 'text' && textLanguage !== 'form' ? textLanguage : undefined;
  const query = activeQuery();
  if (queryPane !== 'source' && query?.language !== language) updateQuery(query?.id, () => ({ language }));
}

export function closeSource(): void {
  useView.setState({ source: undefined });
  if (useView.getState().queryPane === 'source') showSide({ queryPane: 'form' });
}
