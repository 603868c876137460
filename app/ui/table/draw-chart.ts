/** Draws a chart as one SVG that stands alone, with its legend inside, so that it can be saved as it is seen. */
import * as Plot from '@observablehq/plot';
import type { ChartChoice, ChartData, Point } from '../../worker/tables/chart-data';

/** With no orange, which means projection. The first is the accent colour. */
const COLOURS = [
  '#4269d0',
  '#a463f2',
  '#d1495b',
  '#6cc5d0',
  '#9c8b1e',
  '#ff8ab7',
  '#6b7c85',
  '#97bbf5',
  '#7a5230',
];
const [BAR, CHARACTER, LONGEST_LABEL, MOST_TICKS] = [22, 6.6, 28, 12];

const clipped = (label: string) =>
  label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
const widthOf = (labels: readonly string[]) =>
  CHARACTER * Math.max(0, ...labels.map((label) => clipped(label).length)) + 16;
const figure = (value: number) =>
  value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 1 ? 6 : 2 });

export function drawChart(
  { points, axis, shared }: ChartData,
  { mark, x, y, series }: ChartChoice,
  box: HTMLElement,
): SVGSVGElement {
  const token = (name: string) => getComputedStyle(box).getPropertyValue(name);
  const names = [...new Set(points.flatMap((point) => point.series ?? []))].sort();
  const labels = axis === 'text' ? [...new Set(points.map((point) => String(point.x)))] : [];
  // Months and weeks are texts that sort as they follow each other.
  if (mark !== 'bar') labels.sort(new Intl.Collator('en', { numeric: true }).compare);
  const colour = series === undefined ? token('--accent') : 'series';
  const title = (point: Point) =>
    [axis === 'date' ? new Date(point.x).toISOString() : point.x, point.series, figure(point.y)]
      .filter((part) => part !== undefined)
      .join('\n');
  const legend = names.map((name, at) =>
    Plot.text([name], {
      frameAnchor: 'top-right',
      textAnchor: 'start',
      dx: 14,
      dy: 16 * at,
      text: () => `● ${clipped(name)}`,
      fill: () => name,
    }),
  );
  const common = {
    width: Math.max(320, box.clientWidth - 24),
    marginTop: 28,
    marginBottom: 40,
    marginRight: series === undefined ? 56 : widthOf(names) + 24,
    style: {
      background: token('--surface'),
      color: token('--text'),
      fontSize: '11px',
      fontFamily: 'Helvetica, Arial, sans-serif',
    },
    color: { domain: names, range: [token('--accent'), ...COLOURS] },
    ariaLabel: `${mark} chart of ${y} by ${x}`,
  };
  if (mark === 'bar')
    return Plot.plot({
      ...common,
      height: Math.max(BAR * labels.length, 16 * names.length) + 68,
      marginLeft: widthOf(labels),
      x: { label: y, grid: true },
      y: { label: x, labelAnchor: 'top', domain: labels, tickFormat: clipped },
      marks: [
        Plot.barX(points, {
          x: 'y',
          y: 'x',
          fill: colour,
          order: series === undefined ? undefined : names,
          title,
        }),
        Plot.ruleX([0]),
        series === undefined && shared === 0
          ? Plot.text(points, {
              x: (point: Point) => Math.max(0, point.y),
              y: 'x',
              text: (point: Point) => figure(point.y),
              textAnchor: 'start',
              dx: 4,
            })
          : null,
        ...legend,
      ],
    }) as SVGSVGElement;

  const place = new Map<unknown, number>(labels.map((label, at) => [label, at]));
  const sorted = points.toSorted((a, b) => (place.get(a.x) ?? Number(a.x)) - (place.get(b.x) ?? Number(b.x)));
  const every = Math.ceil(
    labels.length / Math.min(MOST_TICKS, (common.width - common.marginRight - 60) / widthOf(labels)),
  );
  return Plot.plot({
    ...common,
    height: Math.max(220, box.clientHeight - 12),
    marginLeft: 12 + widthOf([figure(points.reduce((most, point) => Math.max(most, Math.abs(point.y)), 0))]),
    x:
      axis === 'text'
        ? {
            label: x,
            type: 'point',
            domain: labels,
            ticks: labels.filter((_, at) => at % every === 0),
            tickFormat: clipped,
          }
        : {
            label: x,
            type: axis === 'date' ? 'utc' : 'linear',
            tickFormat: axis === 'date' ? undefined : String,
          },
    y: { label: y, grid: true, zero: mark === 'line' },
    marks: [
      mark === 'line' ? Plot.line(sorted, { x: 'x', y: 'y', stroke: colour }) : null,
      Plot.dot(sorted, { x: 'x', y: 'y', fill: colour, r: points.length > 500 ? 1.5 : 3, title }),
      ...legend,
    ],
  }) as SVGSVGElement;
}
