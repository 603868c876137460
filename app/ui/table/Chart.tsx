import { Download } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { withProgress } from '../../state/engine';
import { shapeTable } from '../../state/results/table';
import { chartChoice } from '../../state/steps/chart-choice';
import { useView } from '../../state/view';
import type { ChartChoice, ChartData } from '../../worker/tables/chart-data';
import type { TableSummary } from '../../worker/tables/table-view';
import { counted } from '../kit/amounts';
import { Empty, Select } from '../kit/controls';
import { download } from '../kit/download';
import { pngOf, svgText } from '../kit/images';
import { Menu, MenuItem } from '../kit/Menu';
import { useReply } from '../kit/use-reply';
import { drawChart } from './draw-chart';

function remarksOn({ unread, beyond, shared }: ChartData, { mark, x, y }: ChartChoice): string[] {
  const lines = (count: number) => `${counted(count, 'line')} ${count === 1 ? 'is' : 'are'} not drawn`;
  return [
    unread > 0 && `${lines(unread)}, for lack of a single value of ${y}${mark === 'bar' ? '' : ` or ${x}`}.`,
    beyond > 0 &&
      `${lines(beyond)}: a chart has room for 200 names, 10 series and 20,000 points. Group or filter first.`,
    shared > 0 &&
      mark !== 'scatter' &&
      `Several lines have the same ${x}${mark === 'bar' ? ', and their bars are stacked' : ''}. Group by it to have one value for each.`,
  ].filter((remark) => remark !== false);
}

export function Chart({
  table,
  chosen,
}: {
  readonly table: TableSummary;
  readonly chosen: Partial<ChartChoice>;
}) {
  const choice = chartChoice(table.headings, chosen);
  const theme = useView((view) => view.theme);
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState('');
  const drawn = useReply(
    async ({ tables }) =>
      choice && {
        choice,
        data: await withProgress('Drawing the chart', (onProgress) =>
          tables.chart(table.id, choice, onProgress),
        ),
      },
    [table, JSON.stringify(choice)],
  );
  const hasChoice = choice !== undefined;
  useEffect(() => {
    const observer = new ResizeObserver(([{ borderBoxSize }]) =>
      setSize(`${borderBoxSize[0].inlineSize} ${borderBoxSize[0].blockSize}`),
    );
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, [hasChoice]);
  useEffect(() => {
    if (!drawn?.data || !box.current) return;
    const svg = drawChart(drawn.data, drawn.choice, box.current);
    // Plot labels its groups, which have no role to carry that.
    for (const group of svg.querySelectorAll('g[aria-label]')) group.removeAttribute('aria-label');
    svg.setAttribute('role', 'img');
    box.current.replaceChildren(svg);
  }, [drawn, theme, size]);
  if (!choice)
    return <Empty title="No numbers to draw">Open a column’s menu, and choose “Count by this”.</Empty>;

  const titles = table.headings.map(({ title }) => title);
  const set = (fields: Partial<ChartChoice>) =>
    shapeTable({ picture: { ...chosen, ...fields, kind: 'chart' } });
  const save = async (format: 'svg' | 'png') => {
    const svg = box.current?.querySelector('svg');
    if (!svg) return;
    const text = svgText(svg);
    download(`${choice.y} by ${choice.x}.${format}`, format === 'svg' ? text : await pngOf(text));
  };
  return (
    <>
      <div className="chart-bar">
        <Select
          label="Kind of chart"
          className="boxed"
          value={choice.mark}
          options={[
            ['bar', 'Bars'],
            ['line', 'A line'],
            ['scatter', 'Dots'],
          ]}
          onChange={(mark) => set({ mark })}
        />{' '}
        of
        <Select
          label="Values of the chart"
          className="boxed"
          value={choice.y}
          options={table.headings.flatMap(({ title, kind }) =>
            kind === 'number' || title === choice.y ? title : [],
          )}
          onChange={(y) => set({ y })}
        />{' '}
        by
        <Select
          label="Axis of the chart"
          className="boxed"
          value={choice.x}
          options={titles}
          onChange={(x) => set({ x })}
        />
        <Select
          label="Series of the chart"
          className="boxed"
          value={choice.series ?? ''}
          options={[
            ['', 'one colour'],
            ...titles.map((title) => [title, `a colour for each ${title}`] as const),
          ]}
          onChange={(series) => set({ series })}
        />
        <span className="spacer" />
        <Menu label="Save">
          {(['svg', 'png'] as const).map((format) => (
            <MenuItem key={format} icon={Download} onSelect={() => void save(format)}>
              As {format.toUpperCase()}
            </MenuItem>
          ))}
        </Menu>
      </div>
      {drawn?.data &&
        remarksOn(drawn.data, drawn.choice).map((remark) => (
          <p key={remark} className="hint warning">
            {remark}
          </p>
        ))}
      <div ref={box} className="scroll plot" role="group" aria-label="Chart" tabIndex={0} />
    </>
  );
}
