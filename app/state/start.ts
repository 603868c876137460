/** Wires the stores together, and opens a link, the saved work or else the first example. */
import { activate, enterUnread, inTurn } from './sources/catalogs';
import { useEngine } from './engine';
import { EXAMPLES, openExample } from './sources/examples';
import { followFormText } from './form/form-text';
import { notify } from './notices';
import { keepOffline } from './offline';
import { followView } from './form/query';
import { followEdits } from './results/results';
import { followRowMarks } from './form/row-marks';
import { openLink } from './saving/exchange';
import { reopen, resume } from './saving/resume';
import { followStreams } from './results/streaming';
import { followQuery } from './results/table';
import { activeCatalog, UNREAD, useWorkspace } from './workspace';

/** A worker that dies this often, this quickly, is being killed by the work itself. */
const MOST_DEATHS = 3;
const WITHIN_MS = 30_000;

function restore(): void {
  const catalog = activeCatalog();
  if (catalog) void (catalog.report === UNREAD ? enterUnread : activate)(catalog.id);
  else if (useWorkspace.getState().catalogs.length === 0) void openExample(EXAMPLES[0]);
}

async function openFirst(): Promise<void> {
  let openId: number | undefined;
  await inTurn(async () => (openId = await resume()));
  addEventListener('hashchange', () => void openLink());
  await openLink();
  if (activeCatalog()) return;
  openId ??= useWorkspace.getState().catalogs.at(-1)?.id;
  await (openId === undefined ? openExample(EXAMPLES[0]) : reopen(openId));
}

export function start(): void {
  let deathTimes: number[] = [];
  useEngine.subscribe((now, before) => {
    if (now.deaths === before.deaths) return;
    useWorkspace.setState({ isHeld: false });
    deathTimes = [...deathTimes.filter((time) => Date.now() - time < WITHIN_MS), Date.now()];
    if (deathTimes.length > MOST_DEATHS) {
      const text =
        'The engine keeps stopping, perhaps for lack of memory. Your files and your query are kept; try a smaller file.';
      return notify({ tone: 'error', text, action: { label: 'Try again', run: restore } });
    }
    notify({
      tone: 'info',
      text: 'The engine stopped and was restarted. Your files and your query are as they were.',
    });
    restore();
  });
  followView();
  followFormText();
  followEdits();
  followRowMarks();
  followQuery();
  followStreams();
  keepOffline();
  void openFirst();
}
