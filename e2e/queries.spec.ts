import { expect, test } from './app.js';

test('queries are made, renamed, duplicated, deleted and brought back', async ({ app, page }) => {
  await app.choose('Actions for Query 1', 'Duplicate');
  await app.field('Test on title').fill('noon');
  await app.choose('Actions for Query 1 (2)', 'Rename');
  await expect(app.field('New name for Query 1 (2)')).toBeFocused();
  await page.keyboard.type('Noon');
  await page.keyboard.press('Enter');
  await expect(app.button('Noon')).toBeFocused();
  await page.keyboard.press('F2');
  await page.keyboard.type('Not this');
  await page.keyboard.press('Escape');
  await app.button('New query').click();
  await expect(app.queries).toHaveText(['Query 1', 'Noon', 'Query 3']);
  await expect(app.count).toContainText('1 answer');
  await app.button('Query 1').click();
  await expect(app.count).toContainText('5 answers');

  await app.choose('Actions for Noon', 'Delete');
  await expect(app.queries).toHaveText(['Query 1', 'Query 3']);
  await expect(app.button('New query')).toBeFocused();
  await app.button('Bring it back').click();
  await expect(app.queries).toHaveText(['Query 1', 'Noon', 'Query 3']);
  await expect(app.answers).toHaveText(['High Noon']);
});

test('a query opens on the side that it was left on', async ({ app, page }) => {
  await app.button('New query').click();
  await app.tab('Text');
  await app.retype('//movie[1]/title');
  await app.button('Query 1').click();
  await expect(app.field('Test on title')).toBeVisible();
  await app.button('Query 2').click();
  await app.button('movies.dtd').click();
  await app.openExample('Atlas');
  await app.button('Movies').click();
  await expect(page.locator('.view-lines')).toHaveText('//movie[1]/title');
  await expect(app.count).toContainText('1 answer');
});

test('a dropped form becomes a new query, unless the open one is blank', async ({ app }) => {
  const form = {
    name: 'all.json',
    text: '{"version": 1, "root": {"name": "movieInfo", "children": [{"name": "actor"}]}}',
  };
  await app.drop(form);
  await expect(app.queries).toHaveText(['Query 1', 'all']);
  await app.button('New query').click();
  await app.drop(form);
  await expect(app.readBack).toContainText('actor');
  await expect(app.queries).toHaveText(['Query 1', 'all', 'Query 3']);
  await app.button('Query 1').click();
  await expect(app.count).toContainText('5 answers');
});

test('a catalog is renamed, and takes documents of another kind when told to', async ({ app, page }) => {
  await app.drop({ name: 'a.xml', text: '<a/>' });
  await app.choose('Actions for a', 'Rename');
  await app.field('New name for a').fill('Mixed');
  await app.button('Movies').click();
  await expect(app.count).toContainText('5 answers');
  const chooser = page.waitForEvent('filechooser');
  await app.choose('Actions for Mixed', 'Add files to this catalog');
  await (await chooser).setFiles({ name: 'b.xml', mimeType: 'text/xml', buffer: Buffer.from('<b/>') });
  await expect(app.count).toContainText('of 2 documents');
  await expect(app.catalogs).toHaveText(['Movies', 'Mixed']);
});
