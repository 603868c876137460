/** The chart that a table's columns suggest, as far as the user has not chosen. */
import type { ChartChoice } from '../../worker/tables/chart-data';
import type { Heading } from '../../worker/tables/table-view';

const NAMES_A_PERIOD = /^(year|month|week|day|hour)\b/i;

/** Nothing for a table with no numbers. An empty `series` says that none is wanted. */
export function chartChoice(
  headings: readonly Heading[],
  chosen: Partial<ChartChoice>,
): ChartChoice | undefined {
  const named = (title?: string) => headings.find((heading) => heading.title === title);
  const isTime = ({ kind, title }: Heading) => kind === 'date' || NAMES_A_PERIOD.test(title);
  const numbers = headings.filter(({ kind }) => kind === 'number');
  const y =
    named(chosen.y) ??
    numbers.findLast(({ isAggregate }) => isAggregate) ??
    // Pairs of numbers, such as a time and a price, have the measure second.
    (numbers.length === headings.length ? numbers.slice(1) : numbers).find(
      (each) => !isTime(each) && !/\bid$/i.test(each.title),
    ) ??
    numbers.at(0);
  if (!y) return undefined;
  const others = headings.filter(
    (each) => each !== y && (each.title !== 'document' || headings.length === 2),
  );
  const keys = others.filter(({ isAggregate }) => !isAggregate);
  const x =
    named(chosen.x) ?? keys.find(isTime) ?? keys.find(({ kind }) => kind === 'text') ?? others.at(0) ?? y;
  const second = y.isTotal && keys.length === 2 ? keys.find((each) => each !== x) : undefined;
  const mark = isTime(x)
    ? y.isTotal
      ? 'line'
      : 'scatter'
    : x.kind === 'number' && !y.isTotal
      ? 'scatter'
      : 'bar';
  return {
    mark: chosen.mark ?? mark,
    x: x.title,
    y: y.title,
    series: chosen.series === '' ? undefined : (named(chosen.series) ?? second)?.title,
  };
}
