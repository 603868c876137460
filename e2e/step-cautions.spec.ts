/** Steps that do as they say, but not what was meant, are warned of and mended. */
import { expect, expectLines, test, type App } from './app.js';
import { open, openList } from './asking.js';

const SHOP = JSON.stringify({
  orders: [
    { buyer: 1, status: 'paid', total: 10, discount: 1, items: [{ sku: 'a' }, { sku: 'b' }] },
    { buyer: 2, status: 'refunded', total: 20, discount: null, items: [{ sku: 'a' }] },
    { buyer: 1, status: null, total: 40, discount: 2, items: [{ sku: 'c' }] },
  ],
  customers: [
    { number: 1, land: 'N', credit: 100 },
    { number: 2, land: 'S', credit: 5 },
  ],
});

const steps = (app: App) => app.page.getByRole('list', { name: 'Steps' });

async function openOrders(app: App) {
  await open(app, { 'shop.json': SHOP });
  await openList(app, '3 orders');
}

async function addFormula(app: App, kind: string, formula: string) {
  await app.choose('Add a step', kind);
  await app.field('Formula').fill(formula);
  await app.button('Done').click();
}

async function sum(app: App, title: string) {
  await app.choose(`Column ${title}`, 'Sum, average');
  await app.button('Done').click();
}

test('a sum warns of a value that a lower record has repeated', async ({ app, page }) => {
  await openOrders(app);
  await page.locator('.list-offers').getByRole('button', { name: 'items' }).click();
  await expect(app.count).toContainText('4 lines');
  await sum(app, 'total');
  await expect(steps(app)).toContainText('total: 1 of 4 values repeats an amount');
  await app.button('A line per orders').click();
  await expectLines(app, ['sum of total', '70']);
  await expect(steps(app)).not.toContainText('repeats');
});

test('a sum warns of a value that a split has repeated, and not of the split one', async ({ app }) => {
  await openOrders(app);
  await app.choose('Column sku', 'Split into lines');
  await addFormula(app, 'Work out a column', '[total] * 2');
  await sum(app, 'new column');
  await expectLines(app, ['sum of new column', '160']);
  await app.button('Mute step 1').click();
  await expectLines(app, ['sum of new column', '140']);
});

test('a list of the same file is joined, and a sum warns of its repeats', async ({ app, page }) => {
  await openOrders(app);
  await app.choose('Add a step', 'Join');
  await app.field('Query to join').selectOption({ label: 'the list “customers”' });
  await expect(page.getByRole('columnheader', { name: /^land/ })).toBeAttached();
  await app.button('Done').click();
  await app.button('Line of totals').click();
  await expect(page.getByRole('gridcell', { name: 'Σ 70' })).toBeAttached();
  await expect(page.getByRole('gridcell', { name: '⚠ 205' })).toHaveAttribute(
    'title',
    /1 of 3 values repeats/,
  );
});

test('a sum says that it takes all the values of a cell', async ({ app }) => {
  await open(app, {
    'towns.xml':
      '<all><town><n>A</n><size>1</size><size>2</size></town><town><n>B</n><size>7</size></town></all>',
  });
  await openList(app, '2 town');
  await sum(app, 'size');
  await expect(steps(app)).toContainText('size: 1 of 2 cells has several values');
  await app.button('Only the last').click();
  await expect(app.page.getByRole('gridcell')).toHaveText(['9']);
});

test('an empty term of a difference is warned of, and can count as 0', async ({ app }) => {
  await openOrders(app);
  await addFormula(app, 'Work out a column', '[total] - [discount]');
  await sum(app, 'new column');
  await expect(steps(app)).toContainText('discount: 1 of 3 cells is empty');
  await app.button('Take them as 0').click();
  await expectLines(app, ['sum of new column', '67']);
  await expect(steps(app)).not.toContainText('is empty');
});

test('"not equal" says that it drops empty cells, and can keep them', async ({ app }) => {
  await openOrders(app);
  await addFormula(app, 'Filter', '([total] = 20 or [total] = 40) and [status] <> "paid"');
  await sum(app, 'total');
  await expectLines(app, ['sum of total', '20']);
  await app.button('Keep them').click();
  await expectLines(app, ['sum of total', '60']);
});

test('one undo takes back a count by month, and a reload comes back to the table', async ({ app, page }) => {
  await open(app, { 'days.json': '[{"day":"2024-01-05","n":1},{"day":"2024-01-09","n":2}]' });
  await openList(app, '2 record');
  await app.choose('Column day', 'By day, week');
  await page.getByRole('menuitem', { name: 'By month' }).click();
  await expectLines(app, ['month|count', '2024-01|2']);
  await app.button('Undo').click();
  await expect(steps(app)).toContainText('Click a title to sort');
  await app.button('Redo').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await expectLines(app, ['month|count', '2024-01|2']);
});

test('a repeated term of a formula is warned of, and a repeated factor is not', async ({ app, page }) => {
  await open(app, { 'o.json': '[{"fee":5,"items":[{"n":1},{"n":2}]},{"fee":7,"items":[{"n":3}]}]' });
  await openList(app, '2 record');
  await page.locator('.list-offers').getByRole('button', { name: 'items' }).click();
  await addFormula(app, 'Work out a column', '[n] * [fee]');
  await sum(app, 'new column');
  await expectLines(app, ['sum of new column', '36']);
  await expect(steps(app)).not.toContainText('repeats');
  await app.button('Edit step 1').click();
  await app.field('Formula').fill('[n] * 2 + [fee]');
  await expect(steps(app)).toContainText('1 of 3 values repeats an amount');
});

test('keys that are lists are warned of, and split', async ({ app }) => {
  await open(app, { 'r.xml': '<all><river in="N"/><river in="S"/><river in="N S"/><river in="N"/></all>' });
  await openList(app, '4 river');
  await app.choose('Column in', 'Count by this');
  await app.button('Split them').click();
  await expectLines(app, ['in|count', 'N|3', 'S|2']);
});

test('an element that is there but empty is told from none', async ({ app }) => {
  await open(app, {
    't.xml': '<all><t n="1"><skipped/></t><t n="2"><failure/></t><t n="3"><failure>x</failure></t></all>',
  });
  await openList(app, '3 t');
  await expectLines(app, ['n|skipped|failure', '1|skipped|', '2||', '3||x']);
  await addFormula(app, 'Filter', 'not missing([failure])');
  await app.button('Show its name where it is').click();
  await expectLines(app, ['n|skipped|failure', '2||failure', '3||failure']);
});

test('months are in order, and their sort goes with them', async ({ app, page }) => {
  await open(app, { 'days.json': '[{"day":"2024-03-05","n":1},{"day":"2024-01-09","n":2}]' });
  await openList(app, '2 record');
  await app.choose('Column n', 'Sum, average');
  const keys = page.getByRole('group', { name: 'Group by' });
  await keys.getByRole('button', { name: 'month of day' }).click();
  await expectLines(app, ['month|sum of n', '2024-01|2', '2024-03|1']);
  await keys.getByRole('button', { name: 'month', exact: true }).click();
  await expectLines(app, ['sum of n', '3']);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('JSON files of different records are opened apart, and joined', async ({ app, page }) => {
  await open(app, {
    'orders.json': '[{"id":1,"buyer":8,"sum":3},{"id":2,"buyer":7,"sum":4}]',
    'clubs.json': '[{"id":7,"name":"Ash"},{"id":8,"name":"Elm"}]',
  });
  await app.button('Open them apart').click();
  await expect(app.catalogs).toHaveText(['Movies', 'clubs', 'orders']);
  await openList(app, '2 record');
  await app.choose('Add a step', 'Join');
  await app.field('Query to join').selectOption({ label: 'the list “record” of clubs' });
  await expect(page.getByRole('gridcell', { name: /^(Ash|Elm)$/ })).toHaveText(['Elm', 'Ash']);
});

test('a group says that empty elements fall in with the absent ones', async ({ app }) => {
  await open(app, {
    't.xml': '<all><t n="1"/><t n="2"><failure/></t><t n="3"><failure>x</failure></t></all>',
  });
  await openList(app, '3 t');
  await app.choose('Column failure', 'Count by this');
  await expect(steps(app)).toContainText('failure: 1 of 3 values is there but empty');
});
