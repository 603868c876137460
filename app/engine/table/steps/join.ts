/** A hash join. The other table is held whole, and ours may come in pieces. */
import { figure } from '../../figure';
import { cached } from '../../cached';
import { freeTitle, type StepOf } from '../../query/steps/steps';
import { IntList } from '../../tree/int-list';
import { SLICE } from '../cells';
import type { Notes } from '../reading';
import { NO_LINE, withLines, withRepeatedLines, type Column, type Table } from '../table';
import { keysOf, keyText } from './group';
import { columnNamed, StepError, type Stage, type Work } from './stage';

/** A join explodes if it gives both this many lines, and this many times those of its two tables. */
const [MANY_LINES, MOST_GROWTH] = [1_000_000, 10];

/** A missing key has no partner. */
const textOf = (keys: readonly (string | undefined)[]) =>
  keys.includes(undefined) ? undefined : keyText(keys);

export function join({ with: other, on, keep = 'all', catalog }: StepOf<'join', Table>, notes: Notes): Stage {
  const theirs = on.map(([, its]) => columnNamed(other, its, undefined, 'the other query has'));
  const isAdded = (column: Column) =>
    !theirs.includes(column) && (column.row !== undefined || !/^\(?document\)?$/.test(column.title));
  const added = { length: other.length, columns: other.columns.filter(isAdded) };
  const counts = { lines: 0, alone: 0, keyless: 0, several: 0, made: 0 };
  let partners: Map<string | undefined, number[]> | undefined;

  function* indexed(): Work<NonNullable<typeof partners>> {
    const [all, keysAt] = [
      new Map<string | undefined, number[]>(),
      yield* keysOf(other, theirs, notes, 'its '),
    ];
    for (let line = 0; line < other.length; line++) {
      cached(all, textOf(keysAt(line)), () => []).push(line);
      if (line % SLICE === 0) yield line / other.length;
    }
    all.delete(undefined);
    return all;
  }

  return {
    *take(table) {
      const keysAt = yield* keysOf(
        table,
        on.map(([ours]) => columnNamed(table, ours)),
        notes,
      );
      partners ??= yield* indexed();
      const found = new Array<readonly number[] | undefined>(table.length);
      for (let line = 0; line < table.length; line++) {
        const key = textOf(keysAt(line));
        const { length = 0 } = (found[line] = partners.get(key)) ?? {};
        counts.keyless += Number(key === undefined);
        counts.alone += Number(length === 0);
        counts.several += Number(length > 1);
        counts.made += keep === 'unmatched' ? 0 : length;
        if (line % SLICE === 0) yield line / table.length;
      }
      counts.lines += table.length;
      if (counts.made > Math.max(MANY_LINES, MOST_GROWTH * (counts.lines + other.length)))
        throw new StepError(
          `this would make ${figure(counts.made)} lines out of ${figure(counts.lines)}, since their keys have many partners each. Match on more columns, or group the other query first`,
        );

      const [ours, its] = [new IntList(), new IntList()];
      found.forEach((own, line) => {
        for (const partner of own ? (keep === 'unmatched' ? [] : own) : keep === 'matched' ? [] : [NO_LINE]) {
          ours.push(line);
          its.push(partner);
        }
      });
      const columns = [
        ...(counts.several > 0 ? withRepeatedLines : withLines)(table, ours.toArray()).columns,
      ];
      for (const { sourceAt, ...column } of withRepeatedLines(added, its.toArray()).columns) {
        const title = freeTitle(
          column.title,
          columns.map((each) => each.title),
        );
        const placed = (line: number) => {
          const source = sourceAt?.(line);
          return source && { ...source, catalog: source.catalog || (catalog ?? '') };
        };
        // Its routes are those of another form.
        columns.push({
          ...column,
          title,
          row: undefined,
          route: column.route?.map((stop) => `${table.columns.length} ${String(stop)}`),
          sourceAt: placed,
        });
      }
      return { length: ours.length, columns };
    },

    remarks() {
      const { lines, alone, keyless, several } = counts;
      const share = (count: number) =>
        `${figure(count)} of ${figure(lines)} ${lines === 1 ? 'line' : 'lines'} found`;
      if (keep === 'unmatched') return [];
      return [
        ...(alone > 0
          ? [
              `${share(alone)} no partner${keep === 'matched' ? `, and ${alone === 1 ? 'is' : 'are'} left out` : ''}.${keyless > 0 ? ` ${figure(keyless)} of them ${keyless === 1 ? 'has' : 'have'} nothing to match by.` : ''}`,
            ]
          : []),
        ...(several > 0
          ? [`${share(several)} several partners, and ${several === 1 ? 'is' : 'are'} repeated for each.`]
          : []),
      ];
    },
  };
}
