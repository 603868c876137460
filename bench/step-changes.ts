/** Changing one step over a loaded table, through the built worker in Chromium, against sql.js in another worker. */
import { readdirSync, readFileSync } from 'node:fs';
import type { Form } from '../app/engine';
import type { DraftStep } from '../app/engine/query/steps/steps';
import { inChromium } from './browser/chromium';
import { agreedLines, inTurns, oneByOne } from './measure';
import { atLeast, ms, table, times, whole, type Report } from './report';

export const SALES_KEYS = ['time', 'shop', 'amount', 'quantity'];

const totalBy = (column: string, of = 'amount'): DraftStep => ({
  op: 'group',
  by: [column],
  values: [{ as: 'total', function: 'sum', of }],
});

/** No two start with the same step, so the worker can take over none from the change before. */
const CHANGES: readonly [title: string, steps: DraftStep[], sql: string][] = [
  ['A sum by shop', [totalBy('shop')], 'SELECT shop, sum(amount) FROM sales GROUP BY shop'],
  [
    'A filter before that sum',
    [{ op: 'filter', formula: '[quantity] > 2' }, totalBy('shop')],
    'SELECT shop, sum(amount) FROM sales WHERE quantity > 2 GROUP BY shop',
  ],
  [
    'A product before that sum',
    [{ op: 'derive', as: 'paid', formula: '[amount] * [quantity]' }, totalBy('shop', 'paid')],
    'SELECT shop, sum(amount * quantity) FROM sales GROUP BY shop',
  ],
  [
    'A sum by month',
    [{ op: 'derive', as: 'month', formula: 'month([time])' }, totalBy('month')],
    "SELECT strftime('%Y-%m', time) AS month, sum(amount) FROM sales GROUP BY month",
  ],
  [
    'A sort by amount',
    [{ op: 'sort', by: [{ column: 'amount', descending: true }] }],
    'SELECT * FROM sales ORDER BY amount DESC, rowid',
  ],
];

export const stepChanges = (path: string, form: Form): Promise<Report> =>
  inChromium((inTab) =>
    inTab('blank', path, async ({ inPage }) => {
      const script = `/assets/${readdirSync('dist/app/assets').find((file) => file.startsWith('engine.worker'))}`;
      const change = await inPage.evaluateHandle(
        async ({ startEngine }, [url, asked]) =>
          (await startEngine(url)).openTable({ language: 'form', form: asked }),
        [script, form] as const,
      );
      const select = await inPage.evaluateHandle(({ startSql }, keys) => startSql(keys), SALES_KEYS);
      const { length } = await change.evaluate((call) => call([]));

      const races = await oneByOne(CHANGES, async ([title, steps, sql]) => {
        const sides = [
          () => change.evaluate((call, own) => call(own), steps),
          () => select.evaluate((call, text) => call(text), sql),
        ];
        const [own, other] = [await sides[0](), await sides[1]()];
        const width = other.lines[0].length;
        agreedLines(
          title,
          own.lines.map((cells) => cells.slice(-width)),
          other.lines,
        );
        return { title, sides, first: own.ms };
      });
      const taken = await inTurns(
        3,
        races.flatMap(({ sides }) => sides.map((side) => async () => (await side()).ms)),
        0,
      );
      const results = races.map(({ title, first }) => {
        const [own, other] = taken.splice(0, 2);
        return {
          title,
          speed: other / own,
          cells: [title, ms(first), ms(own), ms(other), times(other / own)],
        };
      });
      const { version } = JSON.parse(readFileSync('node_modules/sql.js/package.json', 'utf8')) as {
        version: string;
      };
      return {
        targets: results.map(({ title, speed }) => atLeast(`${title}, against sql.js`, speed, 1)),
        tables: [
          table(
            [`Over ${whole(length)} lines`, 'First, ms', 'Again, ms', 'sql.js, ms', 'Speed'],
            results.map(({ cells }) => cells),
          ),
        ],
        programs: [`sql.js ${version}`],
      };
    }),
  );
