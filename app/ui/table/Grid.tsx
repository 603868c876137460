import { useEffect, useId, useRef, useState, type KeyboardEvent } from 'react';
import { selectNode } from '../../state/results/results';
import { cycleSorting } from '../../state/results/table';
import type { Heading, TableSummary } from '../../worker/results/table-view';
import { LINE_STEPS, useWindow } from '../kit/use-window';
import { Head } from './Head';

const HEAD_HEIGHT = 28;
const CHARACTER = 7.4;
const DIGIT = 8.5;
const WIDEST = 40;
/** Columns are drawn this far beyond the window, which is more than the widest of them takes. */
const MARGIN = 600;

/** The least width of a column. A heading also holds the sign of its order and two buttons. */
const widthOf = ({ title, width, isNumeric }: Heading) =>
  Math.ceil(
    Math.max(
      CHARACTER * Math.min(title.length, WIDEST) + 74,
      (isNumeric ? DIGIT : CHARACTER) * Math.min(width, WIDEST) + 18,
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

/** The lines of a stream come in one order, and their nodes are gone. */
export function Grid({
  table,
  isStreamed,
  hasRows,
}: {
  readonly table: TableSummary;
  readonly isStreamed?: boolean;
  readonly hasRows?: boolean;
}) {
  const { headings, length } = table;
  const { scroller, visible, height, rowAt, scrollTo } = useWindow(
    length,
    table,
    ({ tables }, from, to) => (isStreamed ? tables.streamLines : tables.lines)(table.id, from, to),
    { headHeight: HEAD_HEIGHT },
  );
  const [cursor, setCursor] = useState({ line: -1, column: 0 });
  const id = useId();
  const [chosen, setChosen] = useState<ReadonlyMap<string, number>>(new Map());
  const widths = headings.map((heading) => chosen.get(heading.title) ?? widthOf(heading));
  const [left, setLeft] = useState(0);
  const columns = columnsNear(left, widths);
  const gridTemplateColumns = widths
    .map((width, column) =>
      chosen.has(headings[column].title)
        ? `${width}px`
        : `minmax(${width}px, ${Math.min(headings[column].width + 1, WIDEST)}fr)`,
    )
    .join(' ');

  // After a jump, the line under the cursor has yet to come from the worker.
  const isToSelect = useRef(false);
  const found = rowAt(cursor.line);
  useEffect(() => {
    const cell = found?.cells[cursor.column];
    if (!isToSelect.current || !found || !cell) return;
    isToSelect.current = false;
    selectNode({ document: found.document, node: cell.node });
  }, [found, cursor]);

  const moveTo = (wantedLine: number, wantedColumn: number) => {
    const within = (index: number, count: number) => Math.max(0, Math.min(count - 1, index));
    const [line, column] = [within(wantedLine, length), within(wantedColumn, headings.length)];
    setCursor({ line, column });
    isToSelect.current = !isStreamed;
    scrollTo(line);
    const box = scroller.current;
    const start = widths.slice(0, column).reduce((sum, width) => sum + width, 0);
    if (box)
      box.scrollLeft = Math.min(start, Math.max(box.scrollLeft, start + widths[column] - box.clientWidth));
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
    event.preventDefault();
  };

  return (
    <div
      ref={scroller}
      className="scroll grid"
      role="grid"
      aria-label="Table"
      aria-rowcount={length + 1}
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
      <div className="windowed" style={{ height, width: widths.reduce((sum, width) => sum + width, 0) }}>
        <div
          role="row"
          aria-rowindex={1}
          className="grid-head"
          style={{ gridTemplateColumns, height: HEAD_HEIGHT }}
        >
          {columns.map((column) => (
            <Head
              key={headings[column].title}
              heading={headings[column]}
              {...placeOf(column)}
              hasRows={hasRows}
              onWidth={(width) => setChosen(new Map(chosen).set(headings[column].title, width))}
              onSort={isStreamed ? undefined : () => sortBy(headings[column])}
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
                className={`clip ${headings[column].isNumeric ? 'numeric' : ''}`}
                aria-selected={index === cursor.line && column === cursor.column}
                title={row.cells[column]?.text}
                onClick={() => moveTo(index, column)}
              >
                {row.cells[column]?.text}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
