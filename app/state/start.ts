/** Opens a link, the saved work or else the first example, and takes up the work again if the worker dies. */
import { activate, enterUnread } from './sources/catalogs';
import { engine, inTurn, useEngine } from './engine';
import { EXAMPLES, openExample } from './sources/examples';
import { notify } from './notices';
import { keepOffline } from './offline';
import { openLink } from './saving/exchange';
import { reopen, resume } from './saving/resume';
import { activeCatalog, UNREAD, useWorkspace } from './workspace';

/** A worker that dies this often, this quickly, is being killed by the work itself. */
const MOST_DEATHS = 3;
const WITHIN_MS = 30_000;

function restore(): void {
  const catalog = activeCatalog();
  if (catalog) void (catalog.report === UNREAD ? enterUnread : activate)(catalog.id);
  else if (useWorkspace.getState().catalogs.length === 0) void openExample(EXAMPLES[0]);
}

let deathTimes: number[] = [];

function recover(): void {
  useEngine.setState(({ deaths }) => ({ deaths: deaths + 1 }));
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
  engine.onDeath = recover;
  keepOffline();
  void openFirst();
}
