/** Which side of a named query is in force: its form, or its XPath while that is the one on show. */
import type { Query } from '../engine/query/query';
import { compiled } from './form';
import { useView } from './view';
import { activeQuery, updateQuery, useWorkspace, type NamedQuery } from './workspace';

export function queryOf({ xpath, usesXPath, history }: NamedQuery): Query {
  return usesXPath && xpath.trim() !== '' ? { xpath } : compiled(history.present).form;
}

export function setXPath(id: number, xpath: string): void {
  updateQuery(id, () => ({ xpath }));
}

/** The editor of a file leaves the query as it was. */
export function followView(): void {
  const follow = () => {
    const { queryPane, textLanguage } = useView.getState();
    const query = activeQuery();
    const usesXPath = queryPane === 'text' && textLanguage === 'xpath';
    if (queryPane !== 'source' && query && query.usesXPath !== usesXPath)
      updateQuery(query.id, () => ({ usesXPath }));
  };
  useView.subscribe(follow);
  useWorkspace.subscribe(follow);
}
