/** Which side of a named query is in force: its form, or one of its texts while that is the one on show. */
import type { Language, Query } from '../../engine/query/query';
import { activate } from '../sources/catalogs';
import { compiled } from './form';
import { useView } from '../view';
import {
  activeCatalog,
  activeQuery,
  isGraph,
  updateCatalog,
  updateQuery,
  useWorkspace,
  type NamedQuery,
} from '../workspace';

export function queryOf({ texts, language, history }: NamedQuery): Query {
  const text = (language && texts[language]) ?? '';
  return language && text.trim() !== ''
    ? { language, text }
    : { language: 'form', form: compiled(history.present).form };
}

export function setText(id: number, language: Language, text: string): void {
  updateQuery(id, ({ texts }) => ({ texts: { ...texts, [language]: text || undefined } }));
}

/** XML starts with XPath, and JSON with JPath. */
function fitting(last: Language | 'form'): Language | 'form' {
  if (last === 'rpe' || last === 'form') return last;
  return activeCatalog()?.report.isJson ? 'jpath' : 'xpath';
}

/** Puts the side of the query that is in force on show. */
function showSide({ language }: NamedQuery): void {
  useView.setState(({ queryPane, textLanguage }) =>
    language
      ? { queryPane: 'text', textLanguage: language }
      : {
          queryPane: queryPane === 'text' && textLanguage === 'form' ? 'text' : 'form',
          textLanguage: fitting(textLanguage),
        },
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
    // An edge list has no form, and two of the languages.
    const isOwn = textLanguage === 'nrpq' || textLanguage === 'rpe';
    if (isGraph(activeCatalog()) && (queryPane === 'form' || !isOwn))
      return useView.setState({
        queryPane: queryPane === 'form' ? 'text' : queryPane,
        textLanguage: isOwn ? textLanguage : 'nrpq',
      });
    const language = queryPane === 'text' && textLanguage !== 'form' ? textLanguage : undefined;
    if (queryPane !== 'source' && query.language !== language) updateQuery(query.id, () => ({ language }));
  };
  useView.subscribe(follow);
  useWorkspace.subscribe(follow);
}
