/** What follows when another query becomes the open one. */
import { runIfChanged } from '../results/results';
import { showSteps } from '../results/table';
import { useView } from '../view';
import { activeCatalog, activeQuery } from '../workspace';
import { applyFormText, unreadFormText } from './form-text';
import { showSide } from './query';

/** Shows the side of it that is in force, and runs it. */
export function showOpenQuery(): void {
  const query = activeQuery();
  if (!query) return;
  showSteps();
  const { queryPane, textLanguage: last } = useView.getState();
  // XML starts with XPath, and JSON with JPath.
  const usual = activeCatalog()?.report.isJson ? 'jpath' : 'xpath';
  const textLanguage = query.language ?? (last === 'rpe' || last === 'form' ? last : usual);
  const unread = query.language ? undefined : unreadFormText(query.history.present);
  const isText = query.language || (queryPane === 'text' && last === 'form' && unread === undefined);
  showSide({ queryPane: isText ? 'text' : 'form', textLanguage });
  runIfChanged();
  // The editor takes typed text only when it is mounted, so it is shown once the text is in place.
  if (unread !== undefined)
    void applyFormText(unread).then(() => {
      if (activeQuery()?.id === query.id) showSide({ queryPane: 'text', textLanguage: 'form' });
    });
}
