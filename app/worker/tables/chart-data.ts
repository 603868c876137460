/** The points of a chart, with counts of all that it leaves out. */
import { cellsOf } from '../../engine/table/cells';
import { kindOf, type ColumnKind } from '../../engine/table/column-kinds';
import { isNumeral } from '../../engine/table/decimals';
import { dateOf } from '../../engine/table/reading';
import { columnNamed } from '../../engine/table/steps/stage';
import { JOINER, valuesOf, type Table } from '../../engine/table/table';

export interface ChartChoice {
  readonly mark: 'bar' | 'line' | 'scatter';
  readonly x: string;
  readonly y: string;
  readonly series?: string;
}

export interface Point {
  /** An instant, if the axis is one of dates. */
  readonly x: string | number;
  readonly y: number;
  readonly series?: string;
  readonly line: number;
}

export interface ChartData {
  readonly points: readonly Point[];
  readonly axis: ColumnKind;
  /** The lines that lack a single number or date where one is needed, those beyond what can be drawn, and those whose place another has too. */
  readonly unread: number;
  readonly beyond: number;
  readonly shared: number;
}

const [MOST_POINTS, MOST_NAMES, MOST_SERIES] = [20_000, 200, 10];
const MISSING = '(missing)';

export function* chartData(table: Table, { mark, x, y, series }: ChartChoice): Generator<number, ChartData> {
  const cellsIn = (title: string) => cellsOf(columnNamed(table, title), table.length);
  const [xs, ys, names] = [
    yield* cellsIn(x),
    yield* cellsIn(y),
    series === undefined ? undefined : yield* cellsIn(series),
  ];
  const axis = mark === 'bar' ? 'text' : kindOf(columnNamed(table, x), table);
  const [points, places, labels, groups] = [
    [] as Point[],
    new Set<string>(),
    new Set<unknown>(),
    new Set<unknown>(),
  ];
  const counts = { unread: 0, beyond: 0, shared: 0 };
  const fits = (known: Set<unknown>, value: unknown, most: number) => known.has(value) || known.size < most;
  for (let line = 0; line < table.length; line++) {
    const [label, size] = [xs, ys].map((cells) => valuesOf(cells[line]).join(JOINER));
    const at =
      axis === 'text'
        ? label || MISSING
        : axis === 'date'
          ? dateOf(label)?.instant
          : isNumeral(label)
            ? Number(label)
            : undefined;
    const group = names && (valuesOf(names[line]).join(JOINER) || MISSING);
    if (at === undefined || !isNumeral(size)) counts.unread++;
    else if (
      points.length === MOST_POINTS ||
      !fits(groups, group, MOST_SERIES) ||
      (axis === 'text' && !fits(labels, at, MOST_NAMES))
    )
      counts.beyond++;
    else {
      const place = JSON.stringify([at, group]);
      counts.shared += Number(places.has(place));
      places.add(place);
      labels.add(at);
      groups.add(group);
      points.push({ x: at, y: Number(size), series: group, line });
    }
    if (line % MOST_POINTS === 0) yield line / table.length;
  }
  return { points, axis, ...counts };
}
