/** Which of a catalog's queries is in force: its form, or its XPath while that is the one on show. */
import type { Query } from '../engine/query/query';
import { compiled } from './form';
import { useView } from './view';
import { updateCatalog, useWorkspace, type Catalog } from './workspace';

export function queryOf({ xpath, usesXPath, history }: Catalog): Query {
  return usesXPath && xpath.trim() !== '' ? { xpath } : compiled(history.present).form;
}

export function setXPath(id: number, xpath: string): void {
  updateCatalog(id, () => ({ xpath }));
}

/** The editor of a file leaves the query as it was. */
export function followView(): void {
  const follow = () => {
    const { queryPane, textLanguage } = useView.getState();
    const { catalogs, activeId } = useWorkspace.getState();
    const usesXPath = queryPane === 'text' && textLanguage === 'xpath';
    if (
      queryPane !== 'source' &&
      catalogs.some((catalog) => catalog.id === activeId && catalog.usesXPath !== usesXPath)
    ) {
      updateCatalog(activeId, () => ({ usesXPath }));
    }
  };
  useView.subscribe(follow);
  useWorkspace.subscribe(follow);
}
