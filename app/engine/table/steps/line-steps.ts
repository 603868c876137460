/** The steps that look at one line at a time. */
import { RE2JSSyntaxException } from 're2js';
import { parseFormula, tokensOf, type Formula } from '../../query/steps/formula';
import type { StepOf } from '../../query/steps/steps';
import { IntList } from '../../tree/int-list';
import { cellsOf, inSlices, storedColumn } from '../cells';
import { termOf } from '../formulas/evaluate';
import { miss, type Notes } from '../reading';
import { firstLines, withLines, type Cell, type Column, type Table } from '../table';
import { columnNamed, StepError, type StageOf, type Work } from './stage';

/** A sum repeats wherever one of its terms does. Anything else repeats only where all its columns do. */
function originsOf(formula: Formula, table: Table): Column['origins'] {
  if (formula.kind === 'column') return columnNamed(table, formula.text).origins ?? [];
  if (!('operands' in formula)) return undefined;
  const parts = formula.operands.map((inner) => originsOf(inner, table)).filter((own) => own !== undefined);
  if (parts.length === 0) return undefined;
  if (parts.length === 1 || formula.name === '+' || formula.name === '-') return parts.flat();
  return parts.every(({ length }) => length > 0)
    ? [(line) => parts.map(([originAt]) => originAt(line)).join('|')]
    : [];
}

/** A column with no title. Its cells lead to where those of the first column in the formula do. */
function* worked(text: string, table: Table, notes: Notes): Work<Column> {
  const formula = parseFormula(text);
  const used = tokensOf(text).flatMap((token) =>
    token.kind === 'column' ? columnNamed(table, token.text, token) : [],
  );
  if (formula.kind === 'column') return used[0];
  const columns = new Map<string, Column & { cells: readonly Cell[] }>();
  for (const column of used)
    columns.set(column.title, { ...column, cells: yield* cellsOf(column, table.length) });
  const { type, at } = termOf(formula, { text, columns, notes });
  const cells = new Array<Cell>(table.length);
  try {
    yield* inSlices(table.length, (from, to) => {
      for (let line = from; line < to; line++) cells[line] = at(line) || undefined;
    });
  } catch (error) {
    throw error instanceof RE2JSSyntaxException
      ? new StepError(`a pattern is no RE2 regular expression: ${error.message}`)
      : error;
  }
  const { sourceAt, behind } = used.at(0) ?? table.columns[0];
  return storedColumn('', type, cells, {
    sourceAt,
    behind,
    origins: originsOf(formula, table),
    hasNoTotal: /\/|year|hour\b|weekday/i.test(text.replace(/\[[^\]]*\]/g, '')),
  });
}

export const derive: StageOf<StepOf<'derive'>> = ({ as: title, formula }, notes) => ({
  *take(table) {
    const column = { ...(yield* worked(formula, table, notes)), title };
    const at = table.columns.findIndex((other) => other.title === title);
    return {
      length: table.length,
      columns: at < 0 ? [...table.columns, column] : table.columns.with(at, column),
    };
  },
});

export const filter: StageOf<StepOf<'filter'>> = ({ formula }, notes) => ({
  *take(table) {
    const cells = yield* cellsOf(yield* worked(formula, table, notes), table.length);
    const [lines, unread] = [new IntList(), notes.of(formula, 'truth', -1)];
    cells.forEach((cell, line) => {
      if (cell !== undefined) unread.total++;
      if (cell === 'true') lines.push(line);
      else if (cell !== undefined && cell !== 'false')
        miss(unread, typeof cell === 'string' ? cell : cell.values.join('; '), line);
    });
    return withLines(table, lines.toArray());
  },
});

export const limit: StageOf<StepOf<'limit'>> = ({ count }) => {
  let left = count;
  return {
    *take(table) {
      const kept = firstLines(table, left);
      left -= kept.length;
      yield 1;
      return kept;
    },
  };
};

export const columns: StageOf<StepOf<'columns'>> = ({ keep }) => ({
  *take(table) {
    yield 0;
    return { length: table.length, columns: keep.map((title) => columnNamed(table, title)) };
  },
});
