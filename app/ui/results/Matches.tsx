import { X } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useRef, useState, type KeyboardEvent } from 'react';
import { goTo } from '../../state/form/form';
import {
  blamedRow,
  completeLines,
  selectNode,
  selectRow,
  toggleLine,
  useResults,
} from '../../state/results/results';
import type { Line } from '../../worker/results/match-tree';
import type { RunSummary } from '../../worker/results/query-run';
import { counted } from '../kit/amounts';
import { Chevron, Empty, IconButton, Link } from '../kit/controls';
import { LINE_STEPS, useWindow } from '../kit/use-window';

const INDENT = 14;
const DEEPEST_INDENT = 20;

function LineText({ line }: { readonly line: Line }) {
  if (line.kind !== 'rest') {
    return (
      <>
        {line.name && <code className="line-name">{line.name}</code>}
        <span className="line-preview clip">{line.preview}</span>
        {line.role === 'skipped' && <span className="line-verdict">skipped</span>}
      </>
    );
  }
  const skipped = line.skipped && `${line.skipped}: skipped`;
  const read = line.read && `${line.read}: read`;
  return (
    <>
      {skipped && (
        <span className="rest skipped clip" title={`${skipped}. The run saw at most their names.`}>
          {skipped}
        </span>
      )}
      {read && (
        <span className="rest clip" title={`${read}, but they hold no answer.`}>
          {read}
        </span>
      )}
    </>
  );
}

function MatchTree({ run }: { readonly run: RunSummary }) {
  const lines = useResults((results) => results.lines);
  const { scroller, visible, height, rowAt, scrollTo } = useWindow(
    lines.count,
    lines,
    (service, from, to) => service.runs.lines(run.id, from, to),
    { top: lines.top },
  );
  const hasTop = visible.length > 0;
  // The top of the list comes first.
  useEffect(() => void (hasTop && completeLines()), [run, hasTop]);
  const [move, setMove] = useState({ cursor: -1 });
  const { cursor } = move;
  const selected = useResults((results) => results.selectedNode);
  const id = useId();

  const moveTo = (index: number) =>
    setMove({ cursor: Math.max(0, Math.min(useResults.getState().lines.count - 1, index)) });
  const line = rowAt(cursor);
  const reveal = useEffectEvent(() => cursor >= 0 && scrollTo(cursor));
  useEffect(() => void reveal(), [move]);
  // A far line has to be fetched before it can be selected.
  const selectedFor = useRef(move);
  useEffect(() => {
    if (!line || selectedFor.current === move) return;
    selectedFor.current = move;
    if (line.kind === 'node') selectNode({ document: line.document, node: line.node });
  }, [move, line]);

  const onKeyDown = (event: KeyboardEvent) => {
    const toggles: Record<string, boolean> = {
      ArrowRight: line?.isOpen === false,
      ArrowLeft: line?.isOpen === true,
      Enter: true,
      ' ': true,
    };
    if (event.key === 'End') void completeLines().then(() => moveTo(Infinity));
    else if (event.key in LINE_STEPS) moveTo(cursor + LINE_STEPS[event.key]);
    else if (!(event.key in toggles)) return;
    else if (toggles[event.key] && line?.isOpen !== undefined) void toggleLine(line);
    event.preventDefault();
  };

  return (
    <div
      ref={scroller}
      className="scroll match-tree"
      role="tree"
      aria-label="Matches"
      tabIndex={0}
      aria-activedescendant={visible.some(({ index }) => index === cursor) ? `${id}-${cursor}` : undefined}
      onKeyDown={onKeyDown}
    >
      <div className="windowed" style={{ height }}>
        {visible.map(({ index, row: line, style }) => (
          <div
            key={index}
            id={`${id}-${index}`}
            className={`line ${line.kind === 'rest' ? '' : line.role} ${line.kind !== 'rest' && line.isHighlighted ? 'highlighted' : ''} ${index === cursor ? 'cursor' : ''}`}
            style={{ ...style, paddingLeft: 4 + INDENT * Math.min(line.depth, DEEPEST_INDENT) }}
            role="treeitem"
            aria-level={line.depth + 1}
            aria-expanded={line.isOpen}
            aria-selected={
              line.kind !== 'rest' && selected?.document === line.document && selected.node === line.node
            }
            onClick={({ target }) => {
              const isToggle =
                line.kind === 'rest' || line.kind === 'file' || (target as Element).closest('.twisty');
              if (isToggle && line.isOpen !== undefined) void toggleLine(line);
              else moveTo(index);
            }}
          >
            <span className="twisty">{line.isOpen !== undefined && <Chevron isOpen={line.isOpen} />}</span>
            <LineText line={line} />
          </div>
        ))}
      </div>
    </div>
  );
}

export function Matches({ run }: { readonly run: RunSummary }) {
  const highlight = useResults((results) => results.highlight);
  const blamed = useResults(blamedRow);
  const isCut = useResults((results) => results.lines.count >= run.mostLines);
  const { answers, documents } = run.stats;
  if (documents === 0) {
    return (
      <Empty title="No document yet">
        Drop XML or JSON to run the query on it. The form and the result DTD work with a DTD alone.
      </Empty>
    );
  }
  return (
    <>
      {highlight && (
        <div className="bar result-bar">
          <span className="highlight-tag">
            <span className="clip">
              <code>{highlight.name}</code> matches {counted(highlight.matches, 'node')}
            </span>
            <IconButton icon={X} label="Stop highlighting" onClick={() => selectRow(undefined)} />
          </span>
        </div>
      )}
      {answers === 0 && (blamed || run.warnings.length === 0) && (
        <p className="hint muted">
          {blamed ? (
            <>
              <Link onClick={() => goTo(blamed)}>One row</Link> removes the last answers. Loosen it, or select
              a node here to see why it fails.
            </>
          ) : run.isSample ? (
            'The sample has no answers. Whole file searches the rest.'
          ) : (
            'Loosen or remove a condition, or look through the document here.'
          )}
        </p>
      )}
      {isCut && (
        <p className="hint muted">
          The list stops after {counted(run.mostLines, 'line')}. The result document has all the answers.
        </p>
      )}
      <MatchTree run={run} />
    </>
  );
}
