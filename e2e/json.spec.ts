import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from './app.js';

const CORPUS = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus', 'json');

test('the JSON example: its table, its results queried again, and a reload', async ({ app, page }) => {
  await app.openExample('Sightings');
  await expect(app.count).toHaveText('12 answers in 6 of 360 documents');
  await app.tab('Table');
  await expect(page.getByRole('row').nth(1)).toContainText('sightings.jsonl#167');
  await app.expectAccessible();
  await app.button('Query these results').click();
  await expect(app.button('6 record')).toBeVisible();
  await app.saved();
  await page.reload();
  await expect(app.count).toHaveText('6 answers in 6 of 6 documents');
  await app.button('inferred schema').click();
  await expect(page.locator('.view-lines')).toContainText('"date"');
});

test('JPath and RPE complete, show their faults, and are kept side by side', async ({ app, page }) => {
  await app.openExample('Sightings');
  await app.tab('Text');
  await app.retype('/"birds"/?');
  await page.keyboard.type('/');
  await expect(page.locator('.suggest-widget')).toContainText('"species"');
  await page.keyboard.type('"spe');
  await page.keyboard.press('Enter');
  await page.keyboard.insertText('/~"^king"');
  await expect(app.count).toContainText('6 answers');

  await app.field('Language').selectOption('RPE');
  await app.retype('/birds//species');
  await expect(page.getByText('rpe:1:8: a name is missing')).toBeVisible();
  await expect(page.locator('.squiggly-error')).toBeVisible();
  await app.retype('/site/name');
  await expect(app.count).toContainText('360 answers');
  await app.saved();
  await page.reload();
  await expect(app.count).toContainText('360 answers');
  await app.field('Language').selectOption('JPath');
  await expect(app.count).toContainText('6 answers');

  await app.retype('(^/"walk"/"W0167")/"site"!"name"');
  await expect(app.answers).toHaveText(['{"name":"Reed Cut"}']);
  await app.tab('Automaton');
  await expect(page.locator('main')).toContainText('site');
});

test('the index rules documents out, and a low threshold lets more through', async ({ app, page }) => {
  await app.openExample('Sightings');
  await app.tab('Index');
  await app.button('Build the index').click();
  const outcome = page.getByTestId('index-outcome');
  await expect(outcome).toHaveText(/354 documents ruled out\s*0 false positives\s*6 with answers/);
  await app.field('What to list').selectOption('touched');
  await expect(page.getByRole('list', { name: 'Index tree' })).toContainText('species');
  await expect(page.getByRole('list', { name: 'Index tree' })).not.toContainText('celsius');
  await app.expectAccessible();

  await app.field('Test on species').fill('king*');
  await expect(outcome).toContainText('354 documents ruled out');
  await page.getByRole('slider', { name: 'Threshold' }).press('Home');
  await expect(outcome).toContainText('354 false positives');
  await expect(app.count).toHaveText('12 answers in 6 of 360 documents');
  await app.field('What to list').selectOption('candidates');
  await app.button('Next').click();
  await page.getByRole('button', { name: 'sightings.jsonl#51' }).click();
  await expect(page.getByRole('region', { name: 'Selected node' })).toContainText('line 51');
});

test('a bad line is told, and the rest are queried by a key that is no XML name', async ({ app, page }) => {
  await app.drop({ name: 'app.log', text: '{"@t":{"a b":1}}\n{"@t":\n{"@t":{"a b":2}}\n' });
  await expect(page.getByText('One record could not be read')).toBeVisible();
  await expect(page.getByText('app.log:2:7')).toBeVisible();
  await app.add('@t', '*');
  await app.add('a b', '@t');
  await app.field('Show a b').check();
  await expect(app.answers).toHaveText(['1', '2']);
});

test('any key of a map can be found, and few are offered', async ({ app, page }) => {
  test.skip(!existsSync(CORPUS), 'There is no corpus');
  const chooser = page.waitForEvent('filechooser');
  await app.button('Open files').click();
  await (await chooser).setFiles(`${CORPUS}/countries/countries.json`);
  await expect(app.count).toContainText('250 answers');
  await app.field('Find a field').fill('CHF');
  await page.keyboard.press('Enter');
  await app.field('Show CHF').check();
  await expect(app.answers).toHaveText([/Swiss franc/, /Swiss franc/]);
  await app.allFields('currencies');
  expect(await page.getByRole('button', { name: /^Add .* to currencies$/ }).count()).toBeLessThan(10);
});

test('the automaton and its run speak of keys and records', async ({ app, page }) => {
  await app.paste('[{"n": 7, "t": ["a"]}, {"n": 1}]');
  await expect(app.readBack).toContainText('record');
  await app.tab('Text');
  await app.retype('/?(^/"n"/>5)/"t"');
  await expect(app.count).toContainText('1 answer ');
  await app.tab('Automaton');
  await app.tab('Run');
  const graph = page.getByRole('region', { name: 'Graph' });
  await expect(graph).toContainText('needs n');
  await expect(graph).not.toContainText(/element|\$|\|/);
  await expect(page.getByRole('region', { name: 'Tree' })).toContainText(/record 0.*record 1/);
});
