/** Where a table starts, below its titles and comments. A row that may be data never gives way to one further down. */
import { headerOf } from './columns';

type Cells = readonly string[];

export interface Opening {
  /** How many rows stand above the table. */
  readonly titles: number;
  readonly hasHeader: boolean;
  /** The cells in its first row. */
  readonly width?: number;
}

const MOST_TITLES = 10;

export const isMarked = (cells: Cells): boolean => cells[0][0] === '#' || cells[0][0] === '%';

/** `#rust` may well be a node. */
export const isComment = (cells: Cells): boolean =>
  isMarked(cells) && (cells.length === 1 || /^[#%]+\s/.test(cells[0]));

/** As in `# FromNodeId ToNodeId`. */
function namesColumnsOf(comment: Cells, next: Cells | undefined): boolean {
  const columns = headerOf(comment);
  const startsSo =
    columns && ('node' in columns ? columns.node : Math.min(columns.source, columns.target)) === 0;
  return startsSo === true && next?.length === comment.length && !headerOf(next);
}

export function openingOf(rows: readonly Cells[]): Opening {
  const plain = rows.filter((cells) => !isComment(cells));
  let [widest, seen] = [0, 0];
  for (const [at, cells] of rows.entries()) {
    const isHeader = isComment(cells) ? namesColumnsOf(cells, plain.at(seen)) : headerOf(cells);
    if (isHeader && cells.length > widest) return { titles: at, hasHeader: true, width: cells.length };
    if (isComment(cells)) continue;
    widest = Math.max(widest, cells.length);
    if (++seen > MOST_TITLES) break;
  }
  const width = (plain.find((cells) => !isMarked(cells)) ?? plain.at(0))?.length;
  return {
    titles: rows.findIndex((cells) => !isComment(cells) && cells.length === width),
    hasHeader: false,
    width,
  };
}
