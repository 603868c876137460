import { useEffect, useEffectEvent, useId, useRef, useState, type KeyboardEvent } from 'react';
import { selectNode } from '../../state/results/results';
import { cycleSorting } from '../../state/steps/column-actions';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import type { Heading, TableSummary, TableLine, Total } from '../../worker/tables/table-view';
import { LINE_STEPS, useWindow } from '../kit/use-window';
import { Head } from './Head';

const HEAD_HEIGHT = 28;
const CHARACTER = 7.4;
const DIGIT = 8.5;
const WIDEST = 40;
/** Columns are drawn this far beyond the window, which is more than the widest of them takes. */
const MARGIN = 600;

/** The least width of a column. A heading also holds the sign of its order and a button. */
const widthOf = ({ title, width, kind }: Heading) =>
  Math.ceil(
    Math.max(
      CHARACTER * Math.min(title.length, WIDEST) + 54,
      (kind === 'text' ? CHARACTER : DIGIT) * Math.min(width, WIDEST) + 18,
    ),
  );

/** The columns in and near the window. A table that scrolls sideways gives each its least width. */
function columnsNear(left: number, widths: readonly number[]): number[] {
  let end = 0;
  return [...widths.keys()].filter((column) => {
    end += widths[column];
    return (
      end > left - MARGIN && end - widths[column] < left + Math.max(innerWidth, screen.width) + 2 * MARGIN
    );
  });
}

const placeOf = (column: number) => ({ 'aria-colindex': column + 1, style: { gridColumn: column + 1 } });

/** A click on a key selects it, so that its value can be kept or dropped. */
const leadsOn = ({ isTotal, kind }: Heading) => isTotal && kind === 'number';

interface GridProps {
  readonly table: TableSummary;
  /** The lines of a stream come in one order, and their nodes are gone. */
  readonly isStreamed?: boolean;
  /** It holds the lines behind a total, and takes no steps. */
  readonly isPart?: boolean;
  readonly totals?: readonly Total[];
  readonly onTotal?: (line: number, column: number, cells: TableLine | undefined) => void;
}

export function Grid({ table, isStreamed, isPart, totals, onTotal }: GridProps) {
  const { headings, length } = table;
  const { scroller, visible, height, rowAt, scrollTo } = useWindow(
    length,
    table,
    ({ tables }, from, to) => (isStreamed ? tables.streamLines : tables.lines)(table.id, from, to),
    { headHeight: HEAD_HEIGHT },
  );
  const [cursor, setCursor] = useState({ line: -1, column: 0 });
  const id = useId();
  const chosen = new Map(useWorkspace((workspace) => activeQueryOf(workspace)?.widths));
  const widths = headings.map(
    (heading, column) =>
      chosen.get(heading.title) ??
      widthOf({ ...heading, width: Math.max(heading.width, (totals?.[column]?.text.length ?? 0) + 2) }),
  );
  const width = widths.reduce((sum, own) => sum + own, 0);
  const [left, setLeft] = useState(0);
  const columns = columnsNear(left, widths);
  const gridTemplateColumns = widths
    .map((width, column) =>
      chosen.has(headings[column].title)
        ? `${width}px`
        : `minmax(${width}px, ${Math.min(headings[column].width + 1, WIDEST)}fr)`,
    )
    .join(' ');

  const reveal = (column: number) => {
    const box = scroller.current;
    const start = widths.slice(0, column).reduce((sum, width) => sum + width, 0);
    box?.scrollTo({
      left: Math.min(start, Math.max(box.scrollLeft, start + widths[column] - box.clientWidth)),
    });
  };

  // After a jump, the line under the cursor has yet to come from the worker.
  const isToSelect = useRef(false);
  const found = rowAt(cursor.line);
  useEffect(() => {
    const cell = found?.[cursor.column];
    if (!isToSelect.current || !found || !cell) return;
    isToSelect.current = false;
    if (cell.source) selectNode(cell.source);
  }, [found, cursor]);

  // A column that is added may lie far beyond the window.
  const known = useRef(headings);
  const showNew = useEffectEvent(() => {
    const added = headings.filter(({ title }) => !known.current.some((old) => old.title === title));
    if (added.length === 1 && headings.length > known.current.length) reveal(headings.indexOf(added[0]));
    known.current = headings;
  });
  useEffect(() => showNew(), [headings]);
  const open = (line: number, column: number) => {
    if (headings[column].isTotal && line >= 0) onTotal?.(line, column, rowAt(line));
  };

  const moveTo = (wantedLine: number, wantedColumn: number) => {
    const within = (index: number, count: number) => Math.max(0, Math.min(count - 1, index));
    const [line, column] = [within(wantedLine, length), within(wantedColumn, headings.length)];
    setCursor({ line, column });
    isToSelect.current = !isStreamed;
    scrollTo(line);
    reveal(column);
  };
  const sortBy = ({ title }: Heading) => {
    cycleSorting(title);
    setCursor({ ...cursor, line: -1 });
    scrollTo(0);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const sideways = { ArrowLeft: -1, ArrowRight: 1, Enter: 0 }[event.key];
    if (event.target !== event.currentTarget || (sideways === undefined && !(event.key in LINE_STEPS)))
      return;
    moveTo(cursor.line + (LINE_STEPS[event.key] ?? 0), cursor.column + (sideways ?? 0));
    if (event.key === 'Enter') open(cursor.line, cursor.column);
    event.preventDefault();
  };

  return (
    <div
      ref={scroller}
      className="scroll grid"
      role="grid"
      aria-label="Table"
      aria-rowcount={length + (totals ? 2 : 1)}
      aria-colcount={headings.length}
      aria-activedescendant={
        visible.some(({ index }) => index === cursor.line) && columns.includes(cursor.column)
          ? `${id}-${cursor.line}-${cursor.column}`
          : undefined
      }
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setLeft(MARGIN * Math.floor(currentTarget.scrollLeft / MARGIN))}
    >
      <div className="windowed" style={{ height, width }}>
        <div
          role="row"
          aria-rowindex={1}
          className="grid-head"
          style={{ gridTemplateColumns, height: HEAD_HEIGHT }}
        >
          {columns.map((column) => (
            <Head
              key={headings[column].title}
              headings={headings}
              column={column}
              value={column === cursor.column ? found?.[column]?.text : undefined}
              {...placeOf(column)}
              onSort={isStreamed || isPart ? undefined : () => sortBy(headings[column])}
            />
          ))}
        </div>
        {visible.map(({ index, row, style }) => (
          <div key={index} role="row" aria-rowindex={index + 2} style={{ ...style, gridTemplateColumns }}>
            {columns.map((column) => (
              <div
                key={column}
                id={`${id}-${index}-${column}`}
                role="gridcell"
                {...placeOf(column)}
                className={`clip ${headings[column].kind === 'number' ? 'numeric' : ''} ${leadsOn(headings[column]) ? 'is-total' : ''}`}
                aria-selected={index === cursor.line && column === cursor.column}
                title={
                  leadsOn(headings[column])
                    ? `${row[column]?.text}\nClick for the lines behind it.`
                    : row[column]?.text
                }
                onClick={() => (leadsOn(headings[column]) ? open : moveTo)(index, column)}
                onDoubleClick={() => open(index, column)}
              >
                {row[column]?.text}
              </div>
            ))}
          </div>
        ))}
      </div>
      {totals && (
        <div
          role="row"
          aria-rowindex={length + 2}
          className="grid-totals"
          style={{ gridTemplateColumns, minWidth: width }}
        >
          {columns.map((column) => (
            <div
              key={column}
              role="gridcell"
              {...placeOf(column)}
              className={`clip ${totals[column] ? 'numeric' : ''}`}
              title={totals[column]?.warnings.join('\n') || undefined}
            >
              {totals[column]
                ? `${totals[column].warnings.length > 0 ? '⚠' : 'Σ'} ${totals[column].text}`
                : column === 0 && 'Total'}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
