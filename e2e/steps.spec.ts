/** Grouping, working out, joining and charting, as an analyst does them. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import readExcel from 'read-excel-file/node';
import { expect, expectLines, test, type App } from './app.js';
import { open, openList } from './asking.js';

const PAYMENTS = [
  ['Ash', '2024-01-05', '0.10'],
  ['Elm', '2024-01-20', '7'],
  ['Ash', '2024-01-31', '0.20'],
  ['Ash', '2024-02-01', '5'],
];
const BANK = `<bank>${PAYMENTS.map(([payer, booked, amount]) => `<entry><payer>${payer}</payer><booked>${booked}</booked><amount>${amount}</amount></entry>`).join('')}</bank>`;
const ALL = ['payer|booked|amount', ...PAYMENTS.map((line) => line.join('|'))];
const BY_MONTH = ['payer|month|sum of amount', 'Ash|2024-01|0.3', 'Elm|2024-01|7', 'Ash|2024-02|5'];

const chip = (app: App, name: string) =>
  app.page.getByRole('group', { name: 'Group by' }).getByRole('button', { name, exact: true }).click();

async function openBank(app: App) {
  await open(app, { 'bank.xml': BANK });
  await openList(app, '4 entry');
  await expectLines(app, ALL);
}

async function sumByMonth(app: App) {
  await openBank(app);
  await app.choose('Column amount', 'Sum, average');
  await chip(app, 'payer');
  await chip(app, 'month of booked');
  await expectLines(app, BY_MONTH);
}

test('amount per payer per month takes four clicks, and each total leads to its source', async ({
  app,
  page,
}) => {
  await sumByMonth(app);
  await app.expectAccessible();
  await app.button('Done').click();
  await expect(app.count).toContainText('3 lines');
  await app.button('Line of totals').click();
  await expectLines(app, [...BY_MONTH, 'Total||Σ 12.3']);
  await app.button('Line of totals').click();
  await page.getByRole('gridcell', { name: '0.3', exact: true }).click();
  await expectLines(app, [
    'payer|booked|amount|month',
    'Ash|2024-01-05|0.10|2024-01',
    'Ash|2024-01-31|0.20|2024-01',
  ]);
  await page.getByRole('gridcell', { name: '0.20' }).click();
  await expect(page.locator('.node-path code')).toHaveText('/bank[1]/entry[3]/amount[1]');
  await app.button('Back to the table').click();
  await expectLines(app, BY_MONTH);
});

test('steps are shown one by one, muted, moved, renamed through and undone, with no new run', async ({
  app,
  page,
}) => {
  await sumByMonth(app);
  await app.button('Done').click();
  const runs = await page.evaluateHandle(() => {
    const seen: unknown[] = [];
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.join() === 'runs,start') seen.push(message);
      Reflect.apply(postMessage, this, [message, ...rest]);
    };
    return seen;
  });
  await page.getByTitle('Show the table before the steps').click();
  await expectLines(app, ALL);
  await app.button('Show the result').click();
  await app.choose('Options of step 2', 'Move up');
  await expect(page.getByRole('alert')).toContainText('Step 1 cannot run: there is no column “month”');
  await expectLines(app, ALL);
  await app.button('Undo').click();
  await app.choose('Options of step 2', 'Mute');
  await expect(app.count).toContainText('4 lines');
  await app.button('Undo').click();
  await expectLines(app, BY_MONTH);
  expect(await runs.evaluate(({ length }) => length)).toBe(0);

  await app.choose('Column payer', 'Rename');
  await app.field('Title of payer').fill('from');
  await page.keyboard.press('Enter');
  await expectLines(app, BY_MONTH.with(0, 'from|month|sum of amount'));
  expect(await runs.evaluate(({ length }) => length)).toBeGreaterThan(0);
});

test('a formula is completed, marked where it is wrong, and previewed', async ({ app, page }) => {
  await openBank(app);
  await app.choose('Add a step', 'Work out a column');
  await expect(app.field('Formula')).toBeFocused();
  await page.keyboard.type('rou');
  await page.keyboard.press('Enter');
  await page.keyboard.type('[am');
  await page.keyboard.press('Enter');
  await page.keyboard.type(' * [rate], 1)');
  await expect(page.locator('.formula mark')).toHaveText('[rate]');
  await expectLines(app, ALL);
  await app.expectAccessible();
  await app.field('Formula').fill('round([amount] * 1.5, 1)');
  await expect(page.getByTestId('preview')).toHaveText('First values: 0.2, 10.5, 0.3, 7.5');
});

test('a value is dropped, a table is pivoted, and columns are moved and resized for good', async ({
  app,
  page,
}) => {
  await openBank(app);
  await page.getByRole('gridcell', { name: 'Elm' }).click();
  await app.choose('Column payer', 'Drop “Elm”');
  await app.choose('Column amount', 'Move left');
  await expectLines(app, [
    'payer|amount|booked',
    'Ash|0.10|2024-01-05',
    'Ash|0.20|2024-01-31',
    'Ash|5|2024-02-01',
  ]);
  await app.button('Resize payer, by the arrow keys').press('ArrowLeft');
  const widthOf = async () => (await page.getByRole('columnheader').first().boundingBox())?.width;
  const width = await widthOf();
  await app.saved();
  await page.reload();
  await app.tab('Table');
  await expect.poll(widthOf).toBe(width);
  await app.choose('Add a step', 'Pivot');
  await app.field('Function').selectOption('sum');
  await expectLines(app, ['Ash', '5.3']);
});

test('a distribution becomes the table, and a chart is saved', async ({ app, page }) => {
  await openBank(app);
  await app.choose('Column payer', 'Distribution');
  await app.button('Make this the table').click();
  await expectLines(app, ['payer|count', 'Ash|3', 'Elm|1']);
  await app.button('Chart').click();
  await expect(page.locator('.plot rect title')).toHaveText(['Ash\n3', 'Elm\n1']);
  await app.expectAccessible();
  expect(String(await app.exported('As SVG', 'Save'))).toMatch(/^<svg[^]*>Elm</);
  expect(String((await app.exported('As PNG', 'Save')).subarray(1, 4))).toBe('PNG');
});

test('a join with another catalog proposes its keys, and the command repeats it', async ({ app, page }) => {
  const files = {
    'users.json': '[{"id":7,"name":"Ash"},{"id":8,"name":"Elm"},{"id":8,"name":"Oak"}]',
    'posts.xml': '<posts><row no="7" owner="8"/><row no="2" owner="7"/><row no="3" owner="9"/></posts>',
  };
  await open(app, { 'users.json': files['users.json'] });
  await openList(app, '3 record');
  await open(app, { 'posts.xml': files['posts.xml'] });
  await openList(app, '3 row');
  await app.choose('Add a step', 'Join');
  await app.field('Query to join').selectOption({ label: 'Query 1 of users' });
  await expectLines(app, ['no|owner|name', '7|8|Elm', '7|8|Oak', '2|7|Ash', '3|9|']);
  await expect(page.locator('.step-note')).toHaveText([
    /^1 of 3 lines found no partner/,
    /^1 of 3 lines found several/,
  ]);
  await app.button('Done').click();
  await page.getByRole('gridcell', { name: 'Oak' }).click();
  await expect(page.locator('.node-path code')).toHaveText('/2/name');
  await app.choose('Column name', 'Count by this');
  const lines = ['name|count', 'Elm|1', 'Oak|1', 'Ash|1', '|1'];
  await expectLines(app, lines);

  const cwd = test.info().outputPath();
  for (const [name, text] of Object.entries({ ...files, 'form.json': await app.exported('The form') }))
    writeFileSync(`${cwd}/${name}`, text);
  for (const flags of [[], ['--stream']]) {
    const args = ['query', ...Object.keys(files), '--form', 'form.json', '--format', 'csv', ...flags];
    const { stdout } = spawnSync(process.execPath, [`${process.cwd()}/dist/node/cli.js`, ...args], {
      cwd,
      encoding: 'utf8',
    });
    expect(stdout).toBe(`${lines.join('\n').replaceAll('|', ',')}\n`);
  }
});

test('the table goes to Excel, to Parquet, to the clipboard and into a link', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await sumByMonth(app);
  const [{ data }] = await readExcel(await app.exported('The table for Excel'));
  expect(data[1]).toEqual(['Ash', '2024-01', 0.3]);
  expect(String((await app.exported('The table as Parquet')).subarray(0, 4))).toBe('PAR1');
  await app.choose('Export', 'Copy the table');
  await expect(page.getByText('The table is on the clipboard')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    `${BY_MONTH.join('\n').replaceAll('|', '\t')}\n`,
  );
  await app.button('Share').click();
  await expect(app.field('Link')).toHaveValue(/#share=/);
  const other = await app.newTab(await app.field('Link').inputValue());
  await expect(other.readBack).toContainText('each entry');
  await other.tab('Table');
  await expectLines(other, BY_MONTH);
});
