/** Which side of a named query is in force: its form, or its XPath while that is the one on show. */
import type { Query } from '../engine/query/query';
import { activate } from './catalogs';
import { compiled } from './form';
import { useView } from './view';
import { activeQuery, updateCatalog, updateQuery, useWorkspace, type NamedQuery } from './workspace';

export function queryOf({ xpath, usesXPath, history }: NamedQuery): Query {
  return usesXPath && xpath.trim() !== '' ? { xpath } : compiled(history.present).form;
}

export function setXPath(id: number, xpath: string): void {
  updateQuery(id, () => ({ xpath }));
}

/** Puts the side of the query that is in force on show. */
function showSide({ usesXPath }: NamedQuery): void {
  useView.setState(({ queryPane, textLanguage }) =>
    usesXPath
      ? { queryPane: 'text', textLanguage: 'xpath' }
      : { queryPane: queryPane === 'text' && textLanguage === 'form' ? 'text' : 'form' },
  );
}

/** Opens a query, and its catalog if that is not the active one. */
export async function openQuery(catalogId: number, queryId: number): Promise<void> {
  updateCatalog(catalogId, ({ queries }) => (queries.some(({ id }) => id === queryId) ? { queryId } : {}));
  if (catalogId !== useWorkspace.getState().activeId) await activate(catalogId);
  const query = activeQuery();
  if (query?.id === queryId) showSide(query);
}

/** The view follows a query that is opened; from then on the query follows the view. The editor of a file leaves it as it was. */
export function followView(): void {
  let shownId: number | undefined;
  const follow = () => {
    const { queryPane, textLanguage } = useView.getState();
    const query = activeQuery();
    if (!query) return;
    if (query.id !== shownId) {
      shownId = query.id;
      return showSide(query);
    }
    const usesXPath = queryPane === 'text' && textLanguage === 'xpath';
    if (queryPane !== 'source' && query.usesXPath !== usesXPath) updateQuery(query.id, () => ({ usesXPath }));
  };
  useView.subscribe(follow);
  useWorkspace.subscribe(follow);
}
