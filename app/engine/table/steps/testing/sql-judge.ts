/** Random tables and random steps, each with the SQL that says the same. Numbers are quarters, which doubles hold exactly. */
import type { Random } from '../../../testing/random';

const VALUES = {
  text: ['ant', 'bee', 'Bee', 'cow', 'a b'],
  number: ['1', '2', '10', '-3', '0.25', '7.5', '0', '1234.75'],
  date: ['2024-01-31', '2024-02-01', '2023-12-31', '2024-12-30', '2021-01-03'],
};
export const KINDS = { k: 'text', t: 'text', n: 'number', m: 'number', d: 'date' };

export const randomLines = (random: Random, most: number) =>
  random.times(most, () =>
    Object.values(KINDS).map((kind) => (random.oneIn(5) ? null : random.pick(VALUES[kind]))),
  );

const quoted = (title) => `"${title}"`;
const titlesOf = (kinds, kind?) =>
  Object.keys(kinds).filter((title) => (kind ?? kinds[title]) === kinds[title]);

/** A formula and its SQL. */
function term(random: Random, kinds, kind, depth = 2): [string, string] {
  const inner = (own) => term(random, kinds, own, depth - 1);
  const both = (write, ...operands): [string, string] =>
    [0, 1].map((side) => write[side](...operands.map((each) => each[side]))) as [string, string];
  const same = (write, ...operands) => both([write, write], ...operands);
  const titles = titlesOf(kinds, kind);
  if (kind !== 'truth' && (depth <= 0 || random.oneIn(3) || kind === 'date')) {
    const value = random.pick(VALUES[kind]);
    if (titles.length === 0 || random.oneIn(4))
      return kind === 'number' ? [`(${value})`, `(${value} * 1.0)`] : [`"${value}"`, `'${value}'`];
    const title = random.pick(titles);
    return [`[${title}]`, quoted(title)];
  }
  const op = random.pick(['=', '!=', '<', '<=', '>', '>=']);
  const choices = () => [
    () =>
      both([(...all) => `if(${all})`, (...all) => `iif(${all})`], inner('truth'), inner(kind), inner(kind)),
    () => same((...all) => `coalesce(${all})`, inner(kind), inner(kind)),
  ];
  const own = {
    truth: [
      ...['number', 'text', 'date'].map(
        (compared) => () => same((a, b) => `(${a} ${op} ${b})`, inner(compared), inner(compared)),
      ),
      () => both([(a) => `missing(${a})`, (a) => `(${a} IS NULL)`], inner('number')),
      () => both([(a) => `contains(${a}, "e")`, (a) => `(instr(${a}, 'e') > 0)`], inner('text')),
      ...(depth > 0
        ? ['and', 'or'].map(
            (name) => () => same((a, b) => `(${a} ${name} ${b})`, inner('truth'), inner('truth')),
          )
        : []),
      ...(depth > 0 ? [() => same((a) => `(not ${a})`, inner('truth'))] : []),
    ],
    number: [
      ...choices(),
      ...['+', '-', '*'].map(
        (sign) => () => same((a, b) => `(${a} ${sign} ${b})`, inner('number'), inner('number')),
      ),
      () =>
        same(
          (a, b) => `(${a} / ${b})`,
          inner('number'),
          random.pick([
            ['4', '4.0'],
            ['0', '0'],
          ]),
        ),
      () => same((a) => `abs(${a})`, inner('number')),
      () => same((a) => `round(${a}, 0)`, inner('number')),
      () => both([(a) => `length(${a})`, (a) => `(length(${a}) * 1.0)`], inner('text')),
      () => both([(a) => `year(${a})`, (a) => `(strftime('%Y', ${a}) * 1.0)`], inner('date')),
      () => both([(a) => `weekday(${a})`, (a) => `(strftime('%u', ${a}) * 1.0)`], inner('date')),
      () =>
        both(
          [(a, b) => `days(${a}, ${b})`, (a, b) => `(julianday(${b}) - julianday(${a}))`],
          inner('date'),
          inner('date'),
        ),
    ],
    text: [
      ...choices(),
      () => same((a) => `upper(${a})`, inner('text')),
      () =>
        both(
          [(a, b) => `concat(${a}, "_", ${b})`, (a, b) => `concat(${a}, '_', ${b})`],
          inner('text'),
          inner('text'),
        ),
      () => both([(a) => `replace(${a}, "e", "o")`, (a) => `replace(${a}, 'e', 'o')`], inner('text')),
      () => both([(a) => `month(${a})`, (a) => `strftime('%Y-%m', ${a})`], inner('date')),
      () => both([(a) => `week(${a})`, (a) => `strftime('%G-W%V', ${a})`], inner('date')),
    ],
  };
  return random.pick(own[kind])();
}

function summary(random: Random, kinds) {
  const of = random.pick(titlesOf(kinds));
  const column = quoted(of);
  const choices = [
    [{ function: 'count' }, 'number', 'count(*)'],
    [{ function: 'count', of }, 'number', `count(${column})`],
    [{ function: 'distinct', of }, 'number', `count(DISTINCT ${column})`],
    [
      { function: 'first', of },
      kinds[of],
      `(json_group_array(${column} ORDER BY rowid) FILTER (WHERE ${column} IS NOT NULL)) ->> 0`,
    ],
    ...(kinds[of] === 'text' ? [] : ['min', 'max']).map((name) => [
      { function: name, of },
      kinds[of],
      `${name}(${column})`,
    ]),
    ...(kinds[of] === 'number' ? ['sum', 'median'] : []).map((name) => [
      { function: name, of },
      'number',
      `${name}(${column})`,
    ]),
    ...(kinds[of] === 'number' ? [[{ function: 'avg', of }, 'last', `avg(${column})`]] : []),
  ];
  const [own, kind, sql] = random.pick(choices);
  return { own, kind, sql: kind === 'number' ? `(${sql}) * 1.0` : sql };
}

/**
 * A step over the table `t`, the kinds of the columns after it, and its SQL. `ask` runs a query on `t`. The table `other`
 * has the columns of `KINDS`. A column of the kind `last` is not exact, so no step may follow it.
 */
export function randomStep(random: Random, kinds, fresh: string, other, ask) {
  const titles = titlesOf(kinds);
  const some = () => titles.filter(() => random.oneIn(3)).slice(0, 2);
  const list = (own) => own.map(quoted).join();
  const only = (own) => Object.fromEntries(own.map((title) => [title, kinds[title]]));
  const grouped = (by, values) =>
    `SELECT ${[...by.map(quoted), ...values].join()} FROM t ${by.length > 0 ? `GROUP BY ${list(by)} ORDER BY min(rowid)` : ''}`;
  return random.pick([
    () => {
      const kind = random.pick(['number', 'text']);
      const [formula, sql] = term(random, kinds, kind);
      const as = random.oneIn(4) ? random.pick(titles) : fresh;
      const after = { ...kinds, [as]: kind };
      return [
        { op: 'derive', as, formula },
        after,
        `SELECT ${titlesOf(after).map((title) => (title === as ? `${sql} AS ${quoted(as)}` : quoted(title)))} FROM t ORDER BY rowid`,
      ];
    },
    () => {
      const [formula, sql] = term(random, kinds, 'truth');
      return [{ op: 'filter', formula }, kinds, `SELECT * FROM t WHERE ${sql} ORDER BY rowid`];
    },
    () => {
      const by = some();
      const values = [1, 2].map((at) => ({ ...summary(random, kinds), as: `${fresh}_${at}` }));
      const after = { ...only(by), ...Object.fromEntries(values.map(({ as, kind }) => [as, kind])) };
      return [
        { op: 'group', by, values: values.map(({ as, own }) => ({ as, ...own })) },
        after,
        grouped(
          by,
          values.map(({ as, sql }) => `${sql} AS ${quoted(as)}`),
        ),
      ];
    },
    () => {
      const across = random.pick(titles);
      const by = some().filter((title) => title !== across);
      const names = ask(`SELECT DISTINCT ${quoted(across)} FROM t ORDER BY 1 NULLS LAST`).map(
        ([name]) => name,
      );
      const of = titlesOf(kinds, 'number').at(0);
      const cells = names.map(
        (name, at) =>
          `${of ? `sum(${quoted(of)})` : 'count(*)'} FILTER (WHERE ${quoted(across)} IS ${typeof name === 'string' ? `'${name}'` : name}) AS c${at}`,
      );
      const after = {
        ...only(by),
        ...Object.fromEntries(names.map((name) => [` ${name ?? '(missing)'}`, 'last'])),
      };
      return names.length === 0
        ? undefined
        : [{ op: 'pivot', by, across, function: of ? 'sum' : 'count', of }, after, grouped(by, cells)];
    },
    () => {
      const ours = random.pick(titles);
      const its = random.pick(titlesOf(KINDS, kinds[ours]));
      const keep = random.pick(['all', 'matched', 'unmatched']);
      const after = { ...kinds };
      const added = titlesOf(KINDS)
        .filter((title) => title !== its)
        .map((title) => {
          let free = title;
          for (let copy = 2; free in after; copy++) free = `${title} (${copy})`;
          after[free] = KINDS[title];
          return `other.${title} AS ${quoted(free)}`;
        });
      const where = { all: '1', matched: 'other.rowid IS NOT NULL', unmatched: 'other.rowid IS NULL' }[keep];
      return [
        { op: 'join', with: other, on: [[ours, its]], keep },
        after,
        `SELECT t.*, ${added} FROM t LEFT JOIN other ON t.${quoted(ours)} = other.${its} WHERE ${where} ORDER BY t.rowid, other.rowid`,
      ];
    },
    () => {
      const by = [...new Set([random.pick(titles), ...some()])].map((column) => ({
        column,
        descending: random.oneIn(2),
      }));
      return [
        { op: 'sort', by },
        kinds,
        `SELECT * FROM t ORDER BY ${by.map(({ column, descending }) => `${quoted(column)} ${descending ? 'DESC' : ''} NULLS LAST`)}, rowid`,
      ];
    },
    () => {
      const count = random.pick([0, 1, 3, 8]);
      return [{ op: 'limit', count }, kinds, `SELECT * FROM t ORDER BY rowid LIMIT ${count}`];
    },
    () => {
      const keep = [...new Set([random.pick(titles), ...some()])];
      return [{ op: 'columns', keep }, only(keep), `SELECT ${list(keep)} FROM t ORDER BY rowid`];
    },
  ])();
}
