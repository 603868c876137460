/**
 * A line for each value of a cell. The columns that lie under the same repeated row go along: each keeps the values whose
 * paths agree with that of the line's value, for as far as the two columns share their route.
 *
 *     item             paths      discount   paths
 *     Rope; Sail; Oar  0, 1, 2    5; ; 9     0, 1, 2    →  Rope 5 | Sail | Oar 9
 */
import { figure } from '../../figure';
import { cached } from '../../cached';
import type { StepOf } from '../../query/steps/steps';
import { IntList } from '../../tree/int-list';
import { cellsOf, SLICE, storedColumn } from '../cells';
import { patternOf } from '../formulas/functions';
import { valuesOf, withRepeatedLines, type Cell, type Column, type Several } from '../table';
import { columnNamed, StepError, type StageOf } from './stage';

const MOST_LINES = 20_000_000;

/** Which entries of a cell a line has. Without any, it has all. */
type Entries = readonly number[] | undefined;

function pieces(cell: Cell, pattern: string): string[] {
  const between = patternOf(pattern);
  return valuesOf(cell).flatMap((value) => between.split(value, -1).flatMap((piece) => piece.trim() || []));
}

/** A gap stands for a node with no value, unless it only makes room for the values of another column. */
function partsOf({ values, paths }: Several): number[] {
  const isRoom = (path: readonly number[], before: readonly number[] | undefined) =>
    before && path.every((slot, depth) => slot === before[depth]);
  return [...values.keys()].filter(
    (at) => values[at] !== undefined || (paths && !isRoom(paths[at], paths[at - 1])),
  );
}

/** For a path of another column, the entries of this cell that lie under the same nodes. */
function entriesBeside({ paths = [] }: Several, shared: number): (path: readonly number[]) => Entries {
  const byDepth = new Map<number, Map<string, number[]>>();
  return (path) => {
    const depth = Math.min(shared, path.length);
    const entries = cached(byDepth, depth, () => {
      const all = new Map<string, number[]>();
      paths.forEach((own, at) => cached(all, own.slice(0, depth).join(), () => []).push(at));
      return all;
    });
    return entries.get(path.slice(0, depth).join()) ?? [];
  };
}

function narrowed(cell: Cell, entries: Entries): Cell {
  if (typeof cell !== 'object' || !entries) return cell;
  const only = <Item>(all: readonly Item[]) => entries.map((at) => all[at]);
  const values = only(cell.values);
  if (values.slice(1).every((value) => value === undefined)) return values[0];
  return { values, paths: cell.paths && only(cell.paths), nodes: cell.nodes && only(cell.nodes) };
}

const sharedRoute = ({ route: own = [] }: Column, { route: other = [] }: Column) =>
  own.filter((stop, depth) => stop === other[depth]).length;

export const split: StageOf<StepOf<'split'>> = ({ column: title, pattern }) => ({
  *take(table) {
    const own = columnNamed(table, title);
    const family = [];
    for (const column of table.columns) {
      const shared = pattern === undefined ? sharedRoute(own, column) : 0;
      if (column === own || shared > 0)
        family.push({
          column,
          shared,
          before: yield* cellsOf(column, table.length),
          cells: [] as Cell[],
          nodes: [] as (number | undefined)[],
        });
    }
    const lines = new IntList();
    for (const [line, cell] of (yield* cellsOf(own, table.length)).entries()) {
      const texts = pattern === undefined ? undefined : pieces(cell, pattern);
      const several = !texts && typeof cell === 'object' ? cell : undefined;
      const parts = several ? partsOf(several) : [];
      const count = Math.max(1, (texts ?? parts).length);
      for (const { column, shared, before, cells, nodes } of family) {
        const whole = before[line];
        const beside = typeof whole === 'object' && whole.paths && entriesBeside(whole, shared);
        for (let part = 0; part < count; part++) {
          const path = several?.paths?.[parts[part]];
          const entries =
            column === own && several
              ? parts.slice(part, part + 1)
              : path && beside
                ? beside(path)
                : undefined;
          cells.push(texts ? texts[part] : narrowed(whole, entries));
          nodes.push(typeof whole === 'object' && entries ? whole.nodes?.[entries[0]] : undefined);
        }
      }
      lines.extend(count).fill(line);
      if (lines.length > MOST_LINES)
        throw new StepError(`this would make over ${figure(MOST_LINES)} lines. Keep fewer lines first`);
      if (line % SLICE === 0) yield line / table.length;
    }

    const repeated = withRepeatedLines(table, lines.toArray());
    const columns = [...repeated.columns];
    for (const { column, cells, nodes } of family) {
      const at = table.columns.indexOf(column);
      const {
        title: name,
        type,
        row,
        route,
        jsonType,
        behind,
        sourceAt: ofCell,
        origins: ofLine,
      } = columns[at];
      const origins = ofLine?.map(
        (originAt) => (line: number) => `${originAt(line)} ${nodes[line] ?? (column === own ? line : '')}`,
      );
      const sourceAt = (line: number) => {
        const source = ofCell?.(line);
        return source && { ...source, node: nodes[line] ?? source.node };
      };
      columns[at] =
        pattern === undefined
          ? storedColumn(name, type, cells, { row, route, jsonType, behind, sourceAt, origins })
          : storedColumn(name, type === 'text' ? type : 'plain', cells, { behind, sourceAt });
    }
    return { length: repeated.length, columns };
  },
});
