/** Groups by the keys of the lines and of the columns, and then lays the groups out as a grid. */
import { figure } from '../../figure';
import { cached } from '../../cached';
import { freeTitle, type StepOf } from '../../query/steps/steps';
import { cellsOf, storedColumn } from '../cells';
import { Notes } from '../reading';
import { NO_LINE, withLines, type Column, type Table } from '../table';
import { group, keysOf, keyText } from './group';
import { ranksOf } from './sort';
import { StepError, type StageOf } from './stage';

const MOST_COLUMNS = 2000;
const MOST_CELLS = 20_000_000;

/** The title of the column for the lines that have no value to go by. */
const MISSING = '(missing)';

export const pivot: StageOf<StepOf<'pivot'>> = ({ by, across, function: kind, of }, notes) => {
  const grouping = group({ by: [...by, across], values: [{ as: '', function: kind, of }] }, notes);
  let source: Table | undefined;
  return {
    ...grouping,
    take(table, isWhole) {
      if (isWhole) source = table;
      return grouping.take(table, isWhole);
    },
    *end() {
      const grouped = yield* grouping.end();
      const [heading, value] = grouped.columns.slice(-2);
      const keysAt = yield* keysOf(grouped, grouped.columns.slice(0, -2), new Notes());
      const headings = (yield* cellsOf(heading, grouped.length)) as readonly (string | undefined)[];
      const [lines, firsts] = [new Map<string, number>(), [] as number[]];
      const lineOf = headings.map((_, id) => cached(lines, keyText(keysAt(id)), () => firsts.push(id) - 1));
      const names = [...new Set(headings)].filter((name) => name !== undefined);
      const { ranks } = ranksOf(names, heading.type, {});
      const order = [
        ...[...names.keys()].sort((a, b) => ranks[a] - ranks[b]).map((id) => names[id]),
        ...(headings.includes(undefined) ? [undefined] : []),
      ];
      if (order.length > MOST_COLUMNS || order.length * firsts.length > MOST_CELLS)
        throw new StepError(
          `this would make ${figure(order.length)} columns of ${figure(firsts.length)} lines. Take a column with fewer different values than “${across}”, or group by it`,
        );

      const groupsIn = new Map(order.map((name) => [name, new Int32Array(firsts.length).fill(NO_LINE)]));
      headings.forEach((name, id) => ((groupsIn.get(name) as Int32Array)[lineOf[id]] = id));
      const whole = source;
      /** A key leads to all the lines of its groups. */
      const behind =
        whole &&
        ((line: number) => {
          const own = lineOf.flatMap((other, id) =>
            other === line ? [...(value.behind?.(id)?.columns[0].view?.lines ?? [])] : [],
          );
          return withLines(whole, Int32Array.from(own).sort());
        });
      const columns: Column[] = withLines(grouped, Int32Array.from(firsts))
        .columns.slice(0, -2)
        .map((column) => ({ ...column, behind }));
      for (const [name = MISSING, ids] of groupsIn) {
        const [own] = withLines({ length: grouped.length, columns: [value] }, ids).columns;
        const title = freeTitle(
          name,
          columns.map((column) => column.title),
        );
        const cells = Array.from(
          ids,
          (_, line) => own.read(line) ?? (kind === 'count' || kind === 'distinct' ? '0' : undefined),
        );
        const { type, isAggregate, hasNoTotal, jsonType } = own;
        columns.push({
          ...storedColumn(title, type, cells, { isAggregate, hasNoTotal, jsonType }),
          behind: own.behind,
        });
        yield columns.length / order.length;
      }
      return { length: firsts.length, columns };
    },
  };
};
