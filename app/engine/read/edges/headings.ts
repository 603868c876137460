/** Tells the rows of data in a file from its titles, comments and headers, and warns wherever that is a guess. */
import { abridge } from '../../schema/validate/wording';
import { headerOf, isColumnName, isEdgeWord, type Columns } from './columns';
import { isComment } from './opening';
import type { Rows } from './rows';

const NAME_THEM = 'name the columns source, label, target';

const keyOf = (cells: readonly string[]) => cells.join().toLowerCase();

export class Headings {
  /** Those of the rows that come next. */
  columns?: Columns;
  private readonly known = new Map<string, Columns>();
  private firstCell?: string;
  private place = 0;
  /** The ends that the header would have as an edge, unless it calls them source and target. */
  private ends: readonly string[] = [];

  constructor(private readonly rows: Rows) {}

  /** The columns of the next row, if it is data. */
  columnsOf(cells: readonly string[]): Columns | undefined {
    const { rows, columns } = this;
    const { titles, hasHeader, width } = rows.opening;
    const place = this.place++;
    if (place === titles && hasHeader) return void this.open(cells);
    if (place < titles || isComment(cells)) {
      const mayBeData = !isComment(cells) || (rows.delimiter !== ' ' && cells.length === width);
      if (mayBeData && cells.length > 1)
        rows.warn(
          'This row was taken for a title or a comment, and left out. If it is an edge, put a header above it, and no "# " before it.',
        );
      return undefined;
    }
    if (!columns) return (this.columns = this.guessed(cells.length));
    if (cells[0] === this.firstCell || isColumnName(cells[0])) {
      const next = this.known.get(keyOf(cells)) ?? this.nodeHeader(cells, columns);
      if (next) return void this.known.set(keyOf(cells), (this.columns = next));
      if (cells.every(isColumnName) && 'source' in (headerOf(cells) ?? {}))
        rows.warn(
          'This row looks like a header, but was read as data. A header must be the first row of its width, or repeat that row.',
        );
    }
    if (
      'source' in columns &&
      (this.ends.includes(cells[columns.source]) || this.ends.includes(cells[columns.target]))
    )
      rows.warn(
        `A node in this row is called like a column. If the header is an edge too, ${NAME_THEM} in a row above it.`,
      );
    return columns;
  }

  private open(cells: readonly string[]): void {
    const columns = (this.columns = headerOf(cells) as Columns);
    this.known.set(keyOf(cells), columns);
    this.firstCell = cells[0];
    if ('source' in columns) {
      const ends = [cells[columns.source], cells[columns.target]];
      if (keyOf(ends) !== 'source,target') this.ends = ends;
    } else if (columns.width > 2) {
      const [node, label] = [cells[columns.node], cells[columns.label]].map((cell) => abridge(cell));
      if (isEdgeWord(label))
        this.rows.fail(
          `The column ${label} suggests edges, but the header does not say where they start and end. Call those columns source and target.`,
        );
      this.rows.warn(
        `This table was read as node labels, from the columns ${node} and ${label} alone. If it holds edges, ${NAME_THEM}.`,
      );
    }
  }

  private guessed(width: number): Columns {
    if (width !== 2 && width !== 3)
      this.rows.fail(`This is no edge list. Its first row should ${NAME_THEM}.`);
    const order = width === 2 ? 'source, target' : 'source, label, target';
    this.rows.warn(`No row names the columns. They were taken for ${order}, from this row on.`);
    return { width, source: 0, label: width === 2 ? -1 : 1, target: width - 1 };
  }

  /** Node labels may follow the edges, under a header of two cells. */
  private nodeHeader(cells: readonly string[], columns: Columns): Columns | undefined {
    const named = cells.length === 2 && 'source' in columns && headerOf(cells);
    if (!named || 'source' in named) return undefined;
    const mayBeEdge = Math.max(columns.source, columns.target) < 2;
    if (mayBeEdge && !/^(node|id),label$/.test(keyOf(cells))) return undefined;
    if (mayBeEdge && !this.rows.followsGap)
      this.rows.warn(
        'The rows from here on were read as node labels, and not as edges. If that is meant, put an empty row above this one.',
      );
    return named;
  }
}
