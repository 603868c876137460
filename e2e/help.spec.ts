import { expect, test, type App } from './app.js';

const countOn = (app: App, row: string) =>
  app.page.locator(`[data-row="${row}"] > .row-line`).getByTestId('row-count');
const rowsOf = (app: App) =>
  app.page.locator('.row').evaluateAll((rows) => rows.map((row) => row.dataset.row));

test('rows show their counts, and the one that removes the last answers is pointed at', async ({
  app,
  page,
}) => {
  await expect(countOn(app, 'movie')).toHaveText('5 / 9');
  await expect(countOn(app, 'title')).toHaveText('5');
  await app.add('year', 'movie');
  await app.field('Kind of test on year').selectOption('>');
  await app.field('Test on year').fill('1970');
  await expect(app.count).toContainText('No answers');
  await expect(countOn(app, 'year')).toHaveText('1 / 9');
  await expect(page.locator('[data-row=year]').getByTestId('blame')).toContainText(
    'None of the 5 year elements that are left is greater than 1970.',
  );
  await app.button('Mute this row').click();
  await expect(app.count).toContainText('5 answers');
  await app.button('Unmute year').click();
  await expect(app.count).toContainText('No answers');
});

test('a field suggests its values, by keyboard too', async ({ app, page }) => {
  await app.add('@format', 'movie');
  await page.keyboard.press('ArrowDown');
  const popup = page.getByRole('dialog', { name: 'Common values' });
  await expect(popup).toContainText('9 values, 2 different · from colour to mono · never missing');
  await page.keyboard.type('mo');
  await expect(popup.getByRole('option')).toHaveText(['mono4']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(app.readBack).toContainText('is exactly “mono”');
  await expect(app.answers).toHaveText(['Stagecoach', 'My Darling Clementine', 'High Noon']);
});

test('a node that is no answer says why not, with its counter-example', async ({ app, page }) => {
  await page.getByRole('tree').press('End');
  await page.locator('.line', { hasText: /4 movie/ }).click();
  await page.getByRole('tree').press('Home');
  for (let line = 0; line < 19; line++) await page.getByRole('tree').press('ArrowDown');
  await page.locator('.line', { hasText: 'Once Upon a Time' }).click();
  const why = page.getByTestId('why');
  await expect(why).toContainText(
    'This does not match: it fails the condition that it has no character that meets its conditions.',
  );
  await expect(why.locator('li', { hasText: 'counter-example' })).toContainText('1 of 3 pass');

  // The explanation follows the form.
  await app.field('Test on @star').fill('Keaton');
  await expect(why).toContainText('This matches its row');
  await app.button('Undo').click();
  await why
    .locator('li', { hasText: 'counter-example' })
    .getByRole('button', { name: /^character\[/ })
    .click();
  await expect(page.locator('.node-path')).toContainText('/movieInfo[1]/movie[7]/character[');
});

test('a node is added to the form, and its path is copied', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.locator('.line', { hasText: 'year +1: read' }).first().click();
  await page.locator('.line', { hasText: /^year1939/ }).click();
  await app.button('Copy path').click();
  await expect(app.button('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('/movieInfo[1]/movie[1]/year[1]');
  await app.choose('Add to the form', 'Ask for this value');
  await expect(app.answers).toHaveText(['Stagecoach']);
  await app.choose('Add to the form', 'Show year');
  await expect(app.answers).toHaveText(['Stagecoach', '1939']);
});

test('a node deeper than any form is added at any depth, and the work is still saved', async ({
  app,
  page,
}) => {
  await app.drop({ name: 'deep.xml', text: `${'<a>'.repeat(700)}<z>end</z>${'</a>'.repeat(700)}` });
  await expect(app.field('Test on a')).toBeVisible();
  await app.field('Find a field').fill('z');
  await page.keyboard.press('Enter');
  await app.field('Show z').check();
  await app.tab('Table');
  await page.getByRole('gridcell', { name: 'end' }).click();
  await app.choose('Add to the form', 'Ask for this value');
  await expect(app.readBack).toContainText('each a that has a z at any depth that is exactly “end”');
  await app.saved();
  await page.reload();
  await expect(app.readBack).toContainText('exactly “end”');
});

test('rows are duplicated, grouped and moved', async ({ app, page }) => {
  await app.button('Clear the form').click();
  await app.add('movie', 'movieInfo');
  await app.add('title', 'movie');
  await app.field('Show title').check();
  await app.add('year', 'movie');
  await app.field('Test on year').fill('1939');
  await app.choose('Options of year', 'Put in brackets');
  await app.choose('Options of year', 'Duplicate');
  await app.field('Test on year').last().fill('1973');
  await expect(app.answers).toHaveText(['Stagecoach', 'The Sting']);
  await page.keyboard.press('Alt+ArrowDown');
  await expect(app.count).toContainText('No answers');
  await page.keyboard.press('Alt+ArrowUp');
  await expect(app.answers).toHaveText(['Stagecoach', 'The Sting']);
  await app.choose('Options of the brackets', 'Move up');
  expect(await rowsOf(app)).toEqual(['movieInfo', 'movie', '*', 'year', 'year', 'title']);
  await app.choose('Options of the brackets', 'Remove the brackets');
  expect(await rowsOf(app)).toEqual(['movieInfo', 'movie', 'year', 'year', 'title']);
  await expect(app.answers).toHaveText(['Stagecoach', 'The Sting']);
});

test('ontology mode asks one question of documents with different DTDs', async ({ app, page }) => {
  await app.drop(
    {
      name: 'a.xml',
      text: '<!DOCTYPE shelf [<!ELEMENT shelf (book)><!ELEMENT book (title)><!ELEMENT title (#PCDATA)>]><shelf><book><title>Emma</title></book></shelf>',
    },
    {
      name: 'b.xml',
      text: '<!DOCTYPE film [<!ELEMENT film (title, by)><!ELEMENT title (#PCDATA)><!ELEMENT by (#PCDATA)>]><film><title>Ran</title><by>K</by></film>',
    },
  );
  await expect(app.button('Ontology mode')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('.offer code')).toHaveText(['book', 'title', 'by']);
  await app.field('Terms of the ontology').fill('title, author');
  await expect(page.locator('.offer code')).toHaveText(['title', 'author']);
  await app.add('title', '*');
  await app.field('Show title').check();
  await expect(app.answers).toHaveText(['Emma', 'Ran']);

  await app.button('Query these results').click();
  await expect(app.sources.getByRole('button', { name: /^result(-\d)?\.dtd/ })).toHaveCount(2);
  await expect(app.sources).toContainText('2 valid');
});
