/** Wires the stores together, and opens the first example. */
import { activate } from './catalogs';
import { useEngine } from './engine';
import { EXAMPLES, openExample } from './examples';
import { notify } from './notices';
import { followView } from './query';
import { followEdits } from './results';
import { useWorkspace } from './workspace';

/** A worker that dies this often, this quickly, is being killed by the work itself. */
const MOST_DEATHS = 3;
const WITHIN_MS = 30_000;

function restore(): void {
  const { activeId } = useWorkspace.getState();
  void (activeId === undefined ? openExample(EXAMPLES[0]) : activate(activeId));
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
  followEdits();
  restore();
}
