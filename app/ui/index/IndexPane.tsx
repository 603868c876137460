import { useState } from 'react';
import { setThreshold } from '../../state/results/results';
import { activeOf, useWorkspace } from '../../state/workspace';
import type { IndexReport } from '../../worker/sources/catalog-index';
import type { RunSummary } from '../../worker/results/query-run';
import { counted, fileSize, percent } from '../kit/amounts';
import { Empty, Link, Select } from '../kit/controls';
import { Candidates } from './Candidates';
import './index.css';
import { IndexLines } from './IndexLines';

const THRESHOLDS = [0, 1, 2, 5, 10, 20, 50, 100, 150, 500, 2000];
const FIRST_THRESHOLD = 100;

function Outcome({ report: { noun, units, candidates, answered } }: { readonly report: IndexReport }) {
  const parts = [
    ['ruled-out', units - candidates, `${counted(units - candidates, noun)} ruled out`],
    ['in-vain', candidates - answered, counted(candidates - answered, 'false positive')],
    ['answered', answered, `${answered.toLocaleString('en')} with answers`],
  ] as const;
  return (
    <div className="index-outcome" data-testid="index-outcome">
      <div className="index-shares" aria-hidden>
        {parts.map(
          ([kind, count]) => count > 0 && <span key={kind} className={kind} style={{ flexGrow: count }} />,
        )}
      </div>
      <ul>
        {parts.map(([kind, , words]) => (
          <li key={kind}>
            <i className={kind} /> {words}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function IndexPane({ run }: { readonly run: RunSummary }) {
  const threshold = useWorkspace((workspace) => activeOf(workspace)?.threshold);
  const [view, setView] = useState<'tree' | 'touched' | 'candidates'>('tree');
  const [segment, setSegment] = useState(0);
  if (run.stats.documents === 0) return <Empty title="No document yet">Drop XML or JSON to index it.</Empty>;
  if (threshold === undefined) {
    return (
      <Empty title="Queries read every document">
        An index tree sums the documents up, and rules out those that cannot match before the automaton runs.{' '}
        <Link onClick={() => setThreshold(FIRST_THRESHOLD)}>Build the index</Link>
      </Empty>
    );
  }

  const { index: report } = run;
  const segments = report?.segments ?? [];
  const shown = segment < segments.length ? segment : 0;
  return (
    <>
      <div className="bar result-bar">
        <label
          className="index-threshold"
          title="A node with more different names or values than this merges them into *"
        >
          Threshold
          <input
            type="range"
            max={THRESHOLDS.length - 1}
            value={THRESHOLDS.indexOf(threshold)}
            aria-valuetext={String(threshold)}
            onChange={({ target }) => setThreshold(THRESHOLDS[target.valueAsNumber])}
          />
          <strong aria-hidden>{threshold}</strong>
        </label>
        {report && (
          <span className="muted clip" title={`${percent(report.bytes, report.dataBytes)} of the data`}>
            {counted(report.nodes, 'node')}, {fileSize(report.bytes)}
          </span>
        )}
        <span className="spacer" />
        <button className="button" onClick={() => setThreshold(undefined)}>
          Turn off
        </button>
      </div>
      {report && (
        <>
          <Outcome report={report} />
          {report.units === 1 && (
            <p className="hint muted">
              An index keeps or rules out whole documents, lines of JSON Lines, or items of a top-level array,
              and here there is only one.
            </p>
          )}
          <div className="bar result-bar">
            <Select
              label="What to list"
              value={view}
              options={[
                ['tree', 'The index tree'],
                ['touched', 'The nodes that the query touched'],
                ['candidates', `The ${report.noun}s that were read`],
              ]}
              onChange={setView}
            />
            {view !== 'candidates' && segments.length > 1 && (
              <Select
                label="Segment"
                value={shown}
                options={segments.map(({ first, count }, at) => [
                  at,
                  `of ${report.noun}s ${first + 1} to ${first + count}`,
                ])}
                onChange={setSegment}
              />
            )}
          </div>
          {view === 'candidates' ? (
            <Candidates run={run} />
          ) : (
            <IndexLines run={run} segment={shown} onlyTouched={view === 'touched'} noun={report.noun} />
          )}
        </>
      )}
    </>
  );
}
