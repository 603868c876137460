import type { CSSProperties } from 'react';
import { nameAt } from '../../engine/query/form/aggregates';
import { chainsOf } from '../../engine/query/form/form';
import type { Distribution } from '../../engine/table/distribution';
import { withProgress } from '../../state/engine';
import { useResults } from '../../state/results/results';
import { shapeTable } from '../../state/results/table';
import type { TableSummary } from '../../worker/results/table-view';
import { Empty, Link } from '../kit/controls';
import { factsOf } from '../kit/distribution-facts';
import { useReply } from '../kit/use-reply';
import { useWindow } from '../kit/use-window';

interface ChartProps {
  readonly table: TableSummary;
  readonly column: number;
}

interface BarProps {
  readonly label: string;
  readonly value: number;
  /** The ends of the axis, between which lies 0. */
  readonly least: number;
  readonly greatest: number;
  readonly style?: CSSProperties;
}

/** Up to this many different values are each given a bar; more numbers than that are put in bins. */
const FEW = 20;

function Bar({ label, value, least, greatest, style }: BarProps) {
  const share = (length: number) => `${(100 * length) / (greatest - least || 1)}%`;
  const hasValue = !Number.isNaN(value);
  return (
    <li className="chart-line pickable" style={style}>
      <span className={`clip ${label === '' ? 'muted' : ''}`} title={label}>
        {label || '(empty)'}
      </span>
      <span className="numeric clip">
        {hasValue ? value.toLocaleString('en', { maximumSignificantDigits: 10 }) : 'none'}
      </span>
      <span className="chart-track" aria-hidden>
        {hasValue && (
          <span style={{ marginLeft: share(Math.min(value, 0) - least), width: share(Math.abs(value)) }} />
        )}
      </span>
    </li>
  );
}

function useDistribution({ table, column }: ChartProps) {
  const { title } = table.headings[column];
  return useReply(
    (service) =>
      withProgress('Counting values', (onProgress) =>
        service.tables.distribution(table.id, title, onProgress),
      ),
    [table, title],
  );
}

/** A bar for each line of the table, in its order. */
function Bars({ table, column, range }: ChartProps & Pick<Distribution, 'range'>) {
  const { scroller, visible, height } = useWindow(table.length, table, (service, from, to) =>
    service.tables.lines(table.id, from, to),
  );
  const [least, greatest] = range?.map(Number) ?? [0, 0];
  const named = table.headings[column].group?.label;
  return (
    <div
      ref={scroller}
      className="scroll chart"
      tabIndex={0}
      role="group"
      aria-label={`Bar chart of ${table.headings[column].title}`}
    >
      <ul className="windowed" style={{ height }}>
        {visible.map(({ index, row: { cells }, style }) => (
          <Bar
            key={index}
            label={named === undefined ? `Line ${index + 1}` : cells[named]?.text}
            value={parseFloat(cells[column]?.text)}
            least={Math.min(0, least)}
            greatest={Math.max(0, greatest)}
            style={style}
          />
        ))}
      </ul>
    </div>
  );
}

export function BarChart(props: ChartProps) {
  const distribution = useDistribution(props);
  const ran = useResults((results) => results.ran);
  const { title, group } = props.table.headings[props.column];
  if (!distribution || !ran || !group) return null;
  const { values, places, missing, range } = distribution;
  if (values === places - missing) return <Bars {...props} range={range} />;
  const chain = [...chainsOf(ran.form.root).values()].at(group.place);
  return (
    <Empty title={`Some lines have several values of ${title}`}>
      A bar stands for one value.{' '}
      {chain && (
        <Link onClick={() => shapeTable({ recordId: ran.ids[group.place] })}>
          Take a line per {nameAt(chain)}
        </Link>
      )}
    </Empty>
  );
}

function Counts({
  title,
  counts,
}: {
  readonly title: string;
  readonly counts: readonly (readonly [string, number])[];
}) {
  const greatest = Math.max(...counts.map(([, count]) => count));
  if (counts.length === 0) return null;
  return (
    <>
      <h3 className="caption">{title}</h3>
      <ul aria-label={title}>
        {counts.map(([label, count]) => (
          <Bar key={label} label={label} value={count} least={0} greatest={greatest} />
        ))}
      </ul>
    </>
  );
}

export function DistributionChart(props: ChartProps) {
  const distribution = useDistribution(props);
  if (!distribution) return null;
  const { bins, common, distinct, numbers, values } = distribution;
  const isBinned = bins.length > 0 && distinct > FEW;
  const byValue =
    numbers === values && !isBinned ? common.toSorted(([a], [b]) => Number(a) - Number(b)) : common;
  return (
    <div
      className="scroll chart"
      tabIndex={0}
      role="group"
      aria-label={`Distribution of ${props.table.headings[props.column].title}`}
    >
      <p className="muted">{factsOf(distribution)}</p>
      {isBinned && (
        <Counts
          title="By size, up to but not with the upper end"
          counts={bins.map(({ from, to, count }) => [`${from} – ${to}`, count])}
        />
      )}
      <Counts
        title={distinct > common.length ? `The ${common.length} most common` : 'By value'}
        counts={byValue}
      />
    </div>
  );
}
