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
  await expect(sample).toContainText('because it goes up to a parent');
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
    await app.expectAccessible();
  });
}

test.describe('a long search', () => {
  const DTD = Array.from({ length: 150 }, (_, index) => `<!ELEMENT e${index} ANY>`).join('\n');
  const engineOf = (app: App) => app.page.workers().filter((each) => each.url().includes('engine'))[0];
  const sampleOf = (app: App) => app.page.getByRole('region', { name: 'Can this query ever match?' });

  test.beforeEach(async ({ app }) => {
    await app.drop({ name: 'wide.dtd', text: DTD });
    await expect(app.catalogs).toHaveCount(2);
    await openQueries(app);
    await expect(app.field('DTD')).toHaveValue('wide.dtd');
    // Long pauses between slices make the search outlast the test on any machine.
    await engineOf(app).evaluate(() => {
      const plain = setTimeout;
      Object.assign(self, { setTimeout: (work: () => void, delay = 1000) => plain(work, delay) });
    });
    await app.field('A').selectOption('An XPath');
    await app.field('A as XPath').fill('/*');
    await app.field('B as XPath').fill('/*');
    await app.field('The query').selectOption('An XPath');
    await app.field('The query as XPath').fill('//e1[*[30]/following-sibling::*/@k][.//e2][.//e3]');
    await expect(app.button('Cancel')).toBeVisible();
  });

  test('can be cancelled after a shorter one has ended, and started again', async ({ app, page }) => {
    await app.tab('Documents');
    await app.tab('Queries');
    await expect(page.getByTestId('conclusion')).toHaveText('The same.');
    await app.button('Cancel').click();
    await expect(sampleOf(app)).toContainText('The search was stopped');
    await expect(app.button('Cancel')).toBeHidden();
    await app.button('Start again').click();
    await expect(app.button('Cancel')).toBeVisible();
    await app.field('The query as XPath').fill('//e7');
    await expect(sampleOf(app).locator('pre')).toContainText('<e7/>');
  });

  test('gives way to another catalog', async ({ app }) => {
    await app.field('Catalog').selectOption({ index: 0 });
    await expect(sampleOf(app)).toContainText('Never. The DTD does not declare the element e1.');
  });

  test('starts afresh when the worker dies', async ({ app, page }) => {
    await engineOf(app).evaluate(() => setTimeout(() => self.close()));
    await expect(page.getByText('The engine stopped and was restarted')).toBeVisible();
    await app.field('The query as XPath').fill('//e7');
    await expect(sampleOf(app).locator('pre')).toContainText('<e7/>');
  });
});
