import { cancelWork, useEngine } from '../../state/engine';
import { useInspector } from '../../state/automaton/inspector';
import { effortOf, useResults } from '../../state/results/results';
import { useView } from '../../state/view';
import type { Effort, RunSummary } from '../../worker/results/query-run';
import { counted, duration, percent } from '../kit/amounts';
import { SkipMap } from '../kit/SkipMap';

function summarise({ stats, noun, index, isSample }: RunSummary, { read, ms }: Effort): string {
  return [
    ...(isSample ? ['on the sample'] : []),
    ...(index
      ? [`the index left ${index.candidates.toLocaleString('en')} of ${counted(index.units, index.noun)}`]
      : []),
    stats.engine,
    ...(stats.rules === undefined
      ? [
          `${stats.projection === 'none' ? 'no' : stats.projection} projection`,
          counted(stats.states, 'state'),
        ]
      : [counted(stats.rules, 'rule')]),
    `read ${percent(read, stats.elements)} of ${counted(stats.elements, noun)}`,
    duration(ms),
  ].join(' · ');
}

const MEANINGS =
  'A node is read if its name or its text was looked at; Matches calls it skipped if only its name was. The time includes compiling.';

export function StatusLine() {
  const tab = useView((view) => view.tab);
  const isTyped = useInspector(({ kind }) => kind !== 'query');
  // Lessons and typed automata have runs of their own.
  const run = useResults((results) =>
    tab === 'query' || (tab === 'automaton' && !isTyped) ? results.run : undefined,
  );
  const effort = useResults(effortOf);
  const isShown = run && effort && run.stats.documents > 0;
  const hasFailed = useResults(({ status }) => status === 'failed');
  const progress = useEngine((state) => state.progress);
  return (
    <footer className="bar status-line">
      <span
        className={`clip ${hasFailed ? 'stale' : ''}`}
        data-testid="status"
        title={run && `This engine ran, because ${run.reason}.\n${MEANINGS}`}
      >
        {isShown && summarise(run, effort)}
      </span>
      <span className="spacer" />
      {progress && (
        <span className="working">
          <span className="clip">{progress.label}</span>
          <progress aria-label={progress.label} value={progress.share || undefined} />
          <button className="link" onClick={cancelWork}>
            Cancel
          </button>
        </span>
      )}
      {isShown && !hasFailed && (
        <>
          <span>skip map</span>
          <SkipMap cells={effort.skipMap} />
        </>
      )}
    </footer>
  );
}
