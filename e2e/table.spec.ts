import { strFromU8, unzipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { XmlDocument } from 'libxml2-wasm';
import { expect, expectLines, test, type App } from './app.js';

const SHOP = `<shop xmlns="urn:shop">
  <order id="a"><buyer>Ørsted</buyer><item price="0.1">pen</item><item price="0.2">ink</item></order>
  <order id="b"><buyer>=1+1</buyer><item price="12">lamp</item></order>
  <order id="c"><buyer>Adams</buyer></order>
</shop>`;

async function addField(app: App, name: string) {
  await app.field('Find a field').fill(name);
  await app.page.keyboard.press('Enter');
  await expect(app.field(`Test on ${name}`)).toBeFocused();
}

async function openShop(app: App) {
  await app.drop({ name: 'shop.xml', text: SHOP });
  await expect(app.readBack).toContainText('shop');
  for (const name of ['buyer', 'item', '@price']) await addField(app, name);
  await app.field('Show buyer').check();
  await app.field('Show item').check();
  await app.choose('Options of @price', 'Count, sum');
  await app.field('Function of the aggregate on @price').selectOption('sum');
  await app.field('Group of the aggregate on @price').selectOption({ label: 'per order' });
  await app.tab('Table');
}

const HEAD = 'buyer|item|sum(@price)';

test('a table is built, sorted, reshaped and charted', async ({ app, page }) => {
  await openShop(app);
  await expectLines(app, [HEAD, 'Ørsted|pen; ink|0.3', '=1+1|lamp|12', 'Adams||']);
  await page.getByTitle('Sort by sum(@price)', { exact: true }).click();
  await page.getByTitle('Sort by sum(@price)', { exact: true }).click();
  await expectLines(app, [HEAD, '=1+1|lamp|12', 'Ørsted|pen; ink|0.3', 'Adams||']);
  await app.field('One line for each').selectOption({ label: 'shop › order › item' });
  await expectLines(app, [HEAD, '=1+1|lamp|12', 'Ørsted|pen|0.3', 'Ørsted|ink|0.3']);
  await app.field('One line for each').selectOption('automatic');

  await app.button('Chart').click();
  await expect(page.locator('.plot rect title')).toHaveText(['=1+1\n12', 'Ørsted\n0.3']);
  await expect(page.getByText('1 line is not drawn')).toBeVisible();
  await app.button('Chart').click();
  await app.choose('Column item', 'Distribution');
  await expect(page.locator('.chart')).toContainText(
    '3 values, 3 different · from ink to pen · missing in 1 of 3 (33%)',
  );

  await app.button('Back to the lines').click();
  await app.field('Bound of the aggregate on @price').fill('1');
  await expectLines(app, [HEAD, '=1+1|lamp|12']);
  await expect(app.readBack).toContainText('whose sum of @price is at least 1');
});

test('a bar stands for one value', async ({ app, page }) => {
  await openShop(app);
  await app.field('Group of the aggregate on @price').selectOption({ label: 'per item' });
  await expectLines(app, [HEAD, 'Ørsted|pen; ink|0.1; 0.2', '=1+1|lamp|12', 'Adams||']);
  await app.button('Chart').click();
  await expect(page.getByText('2 lines are not drawn, for lack of a single value')).toBeVisible();
  await app.field('One line for each').selectOption({ label: 'shop › order › item' });
  await app.field('Axis of the chart').selectOption('item');
  await expect(page.locator('.plot rect title')).toHaveText(['pen\n0.1', 'ink\n0.2', 'lamp\n12']);
});

test('an empty cell selects its record, and the order stays with its query', async ({ app, page }) => {
  await openShop(app);
  await page.getByTitle('Sort by buyer', { exact: true }).click();
  await expectLines(app, [HEAD, '=1+1|lamp|12', 'Adams||', 'Ørsted|pen; ink|0.3']);
  await page.getByRole('gridcell').nth(4).click();
  await expect(page.locator('.node-path code')).toHaveText('/shop[1]/order[3]');
  await app.button('New query').click();
  await addField(app, 'buyer');
  await app.field('Show buyer').check();
  await expectLines(app, ['buyer', 'Ørsted', '=1+1', 'Adams']);
});

test('the results of a catalog.xml are queried, once for a double click', async ({ app }) => {
  await app.drop({ name: 'catalog.xml', text: '<catalog><t>A</t><t>B</t></catalog>' });
  await app.add('t', 'catalog');
  await app.field('Show t').check();
  await expect(app.count).toContainText('2 answers');
  await app.button('Query these results').dblclick();
  await expect(app.count).toHaveText('1 answer in 1 of 1 document');
  await app.button('Movies').click();
  await expect(app.count).toContainText('5 answers');
  await expect(app.catalogs).toHaveText(['Movies', 'catalog', 'Results 1']);
});

test('the table, the results and the form are exported', async ({ app, page }) => {
  await openShop(app);
  await page.getByTitle('Sort by buyer', { exact: true }).click();
  await expectLines(app, [HEAD, '=1+1|lamp|12', 'Adams||', 'Ørsted|pen; ink|0.3']);
  expect(String(await app.exported('The table as CSV'))).toBe(
    `\uFEFFbuyer,item,sum(@price)\n'=1+1,lamp,12\nAdams,,\nØrsted,"pen; ink",0.3\n`,
  );
  expect(JSON.parse(String(await app.exported('The table as JSON')))[2]).toEqual({
    buyer: 'Ørsted',
    item: ['pen', 'ink'],
    'sum(@price)': 0.3,
  });
  expect(JSON.parse(String(await app.exported('The answers as JSON'))).aggregates).toHaveLength(3);
  expect(String(await app.exported('The form'))).toContain('"aggregates": [{ "function": "sum", "per": 2 }]');

  const archive = await app.exported('The result documents');
  const files = unzipSync(archive);
  expect(Object.keys(files)).toEqual(['shop.xml', 'result.dtd']);
  expect(strFromU8(files['shop.xml'])).toContain('<aggregate function="sum" of="@price" value="0.3"/>');
  await page
    .locator('.openers input[type=file]')
    .first()
    .setInputFiles({ name: 'results.zip', mimeType: 'application/zip', buffer: archive });
  await expect(app.sources.getByRole('img', { name: 'valid', exact: true })).toBeVisible();
});

test('the query is copied as XPath, or the row that prevents it is named', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openShop(app);
  await app.field('Test on item').fill('lamp');
  await expect(app.count).toContainText('1 line');
  await app.choose('Export', 'Copy as XPath');
  await expect(page.getByRole('dialog')).toContainText('The row item prevents it');
  await app.button('Go to the row').click();
  await expect(app.field('Test on item')).toBeFocused();
  await app.field('Kind of test on item').selectOption('contains');
  await expect(app.readBack).toContainText('contains');
  await app.choose('Export', 'Copy as XPath');
  await app.button('Copy').click();
  await expect(app.button('Copied')).toBeVisible();
  const peer = XmlDocument.fromString(SHOP);
  const xpath = await page.evaluate(() => navigator.clipboard.readText());
  expect(peer.find(xpath).map((node) => node.content)).toEqual(['=1+1', 'lamp']);
  peer.dispose();
});

test('results are queried twice over, and the trail leads back', async ({ app, page }) => {
  await openShop(app);
  await expectLines(app, [HEAD, 'Ørsted|pen; ink|0.3', '=1+1|lamp|12', 'Adams||']);
  await app.button('Query these results').click();
  await expect(app.button('Results 1')).toHaveAttribute('aria-expanded', 'true');
  await expect(app.sources.getByRole('img', { name: 'valid', exact: true })).toBeVisible();
  for (const name of ['item', '@value']) await addField(app, name);
  await app.field('Kind of test on @value').selectOption('<');
  await app.field('Test on @value').fill('5');
  await app.field('Show item').check();
  await expectLines(app, ['item', 'pen; ink']);

  await app.button('Query these results').click();
  await expect(app.button('Results 2')).toHaveAttribute('aria-expanded', 'true');
  await expect(app.sources.getByRole('img', { name: 'valid', exact: true })).toBeVisible();
  await app.field('Find a field').fill('buyer');
  await expect(page.getByRole('listbox', { name: 'Fields' })).toContainText('No name holds');
  await addField(app, '@price');
  await app.field('Show @price').check();
  await expectLines(app, ['price', '0.1', '0.2']);

  await app.saved();
  await page.reload();
  const trail = page.getByRole('navigation', { name: 'Trail' });
  await expect(trail.getByRole('button')).toHaveText(['shop: Query 1', 'Results 1: Query 1']);
  await trail.getByRole('button').first().click();
  await expect(app.count).toContainText('6 answers');
});

test('a million lines are sorted and scrolled, a few at a time', async ({ app, page }) => {
  const lines = Array.from({ length: 1_000_000 }, (_, line) => `<v>${line}</v>`);
  const path = test.info().outputPath('long.xml');
  writeFileSync(path, `<r>${lines.join('')}</r>`);
  await page.locator('.openers input[type=file]').first().setInputFiles(path);
  await app.add('v', 'r');
  await app.field('Show v').check();
  await expect(app.count).toContainText('1,000,000 answers');
  await app.tab('Table');
  await page.getByRole('gridcell', { name: '0', exact: true }).click();
  await page.keyboard.press('End');
  await expect(page.getByRole('gridcell', { name: '999999' })).toBeInViewport();
  await expect(page.locator('.node-path code')).toHaveText('/r[1]/v[1000000]');
  expect(await page.getByRole('row').count()).toBeLessThan(60);
  await page.getByTitle('Sort by v', { exact: true }).click();
  await page.getByTitle('Sort by v', { exact: true }).click();
  await expect(page.getByRole('gridcell').first()).toHaveText('999999');
});

test('of hundreds of columns, only those near the window are drawn', async ({ app, page }) => {
  const names = Array.from({ length: 300 }, (_, at) => `f${at}`);
  await app.drop({
    name: 'wide.xml',
    text: `<r>${names.map((name) => `<${name}>v${name}</${name}>`).join('')}</r>`,
  });
  await expect(app.readBack).toContainText('each r');
  const root = { name: 'r', children: names.map((name) => ({ name, show: true })) };
  await app.drop({ name: 'wide.json', text: JSON.stringify({ version: 1, root }) });
  await app.tab('Table');
  await page.getByRole('gridcell', { name: 'vf0' }).click();
  expect(await page.getByRole('gridcell').count()).toBeLessThan(60);
  await page.getByRole('grid').evaluate((grid) => grid.scrollTo(grid.scrollWidth, 0));
  await expect(page.getByRole('gridcell', { name: 'vf299' })).toBeInViewport();
  await expect(page.getByTitle('Sort by f299', { exact: true })).toBeInViewport();
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('gridcell', { name: 'vf1', exact: true })).toBeInViewport();
});

test('all the fields of the likely records are shown at once', async ({ app, page }) => {
  const csv = async () =>
    String(await app.exported('The table as CSV'))
      .trim()
      .split('\n');
  await app.drop({
    name: 'shop.xml',
    text: `<shop> <name>Corner</name> <orders>
      <order id="a"> <note>Ring <b>twice</b></note> <to> <city>Graz</city> </to> <item sku="1"/> <item sku="2"/>
        <parcel><stop><at>9</at></stop></parcel> <parcel/> </order>
      <order id="b"/>
    </orders> </shop>`,
  });
  await expect(app.readBack).toContainText('each shop');
  await app.tab('Table');
  await app.button('2 order').click();
  await expect(page.getByRole('columnheader')).toHaveCount(5);
  expect(await csv()).toEqual(['id,note,city,sku,at', 'a,Ring twice,Graz,"1; 2",9', 'b,,,,']);

  await app.drop({ name: 'log.jsonl', text: '{"at":1,"who":{"name":"x"},"tags":["p","q"]}\n{"at":2}' });
  await expect(app.readBack).toContainText('each record');
  await app.add('at', '*');
  await app.field('Test on at').fill('1');
  await app.choose('Options of *', 'Show all its fields');
  await expect(page.getByRole('columnheader')).toHaveCount(4);
  expect(await csv()).toEqual(['document,at,name,tags', 'log.jsonl#1,1,x,"p; q"']);
});
