import { AxeBuilder } from '@axe-core/playwright';
import { expect, test, type App } from './app.js';

const markOn = (app: App, row: string) =>
  app.page.locator(`[data-row="${row}"] > .row-line`).getByTestId('row-mark');

async function openQueries(app: App) {
  await app.tab('Schema');
  await app.tab('Queries');
}

test('the form marks the rows that the DTD settles', async ({ app, page }) => {
  await app.choose('Examples', 'Broken library');
  await expect(page.getByRole('tab', { name: 'Schema' })).toHaveAttribute('data-state', 'active');
  await app.tab('Query');
  await expect(markOn(app, 'series')).toHaveText('impossible');
  await expect(page.locator('[data-row=series]')).toContainText('No series can end');
  await expect(markOn(app, 'title')).toHaveText('always true');
  await expect(markOn(app, 'year')).toHaveCount(0);
  await app.field('Quantifier of title').selectOption('has no');
  await expect(markOn(app, 'title')).toHaveText('impossible');
  await expect(markOn(app, 'book')).toHaveText('impossible');
});

test('a query gets a sample document, or the reason why there is none', async ({ app, page }) => {
  await openQueries(app);
  const sample = page.getByRole('region', { name: 'Can this query ever match?' });
  await expect(sample).toContainText('Yes, on this valid document.');
  await expect(sample.locator('pre')).toContainText('wild west');
  expect(await app.download('Save the document')).toContain('<movieInfo>');

  await app.field('The query').selectOption('An XPath');
  await app.field('The query as XPath').fill('//actor/title');
  await expect(sample).toContainText('Never. The DTD allows no title in actor.');
  await app.field('The query as XPath').fill('//title[. > "a" or starts-with(., "a") and ../x]');
  await expect(sample.getByRole('alert')).toContainText('parent axis');
});

for (const theme of ['light', 'dark']) {
  test(`two queries are the same under the DTD, and differ without it (${theme})`, async ({ app, page }) => {
    if (theme === 'dark') await app.button('Switch to the dark theme').click();
    await openQueries(app);
    await app.field('A').selectOption('An XPath');
    await app.field('A as XPath').fill('//title');
    await app.field('B as XPath').fill('/movieInfo/movie/title[1]');
    await expect(page.getByTestId('conclusion')).toHaveText('The same.');
    await page.getByLabel('Only on valid documents').uncheck();
    await expect(page.getByTestId('conclusion')).toHaveText('Different: A finds all that B does, and more.');
    await expect(page.getByRole('region', { name: 'Are these two' }).locator('pre')).toHaveText('<title/>');

    await expect(page.locator('.stale:visible')).toHaveCount(0);
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  });
}
