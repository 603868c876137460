import { cancelWork, useEngine } from '../../state/engine';
import { useResults } from '../../state/results';
import type { RunSummary } from '../../worker/query-run';
import { counted, duration, percent } from '../kit/amounts';

function summarise({ stats }: RunSummary): string {
  return [
    stats.engine,
    `${stats.projection === 'none' ? 'no' : stats.projection} projection`,
    counted(stats.states, 'state'),
    `read ${percent(stats.elementsRead, stats.elements)} of ${counted(stats.elements, 'element')}`,
    duration(stats.compileMs + stats.runMs),
  ].join(' · ');
}

function SkipMap({ cells }: { readonly cells: readonly number[] }) {
  const label = 'The documents from start to end; orange parts were jumped over';
  return (
    <svg className="skip-map" role="img" viewBox={`0 0 ${cells.length} 1`} preserveAspectRatio="none">
      <title>{label}</title>
      <path d={cells.map((skipped, cell) => `M${cell} 0h1v${skipped.toFixed(2)}h-1z`).join('')} />
    </svg>
  );
}

export function StatusLine() {
  const run = useResults((results) => results.run);
  const progress = useEngine((state) => state.progress);
  return (
    <footer className="bar status-line">
      <span className="clip" data-testid="status">
        {run && run.stats.documents > 0 && summarise(run)}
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
      {run && run.stats.documents > 0 && (
        <>
          <span>skip map</span>
          <SkipMap cells={run.skipMap} />
        </>
      )}
    </footer>
  );
}
