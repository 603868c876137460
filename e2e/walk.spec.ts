import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { exampleFile, expect, test, type App } from './app.js';

async function clickTogether(app: App, root: string) {
  await app.button(`Add country to ${root}`).click();
  await app.add('name', 'country');
  await app.field('Show name').check();
  await app.add('city', 'country');
  await app.button('Look at any depth').click();
  await app.field('Quantifier of city').selectOption('has no');
  await app.allFields('city');
  await app.add('population', 'city');
  await app.field('Kind of test on population').selectOption('>');
  await app.field('Test on population').fill('1000000');
  await expect(app.readBack).toHaveText(
    `In ${root}, find each country that has no city at any depth that has a population that is greater than 1000000. Show its name.`,
  );
}

test('countries with no city of over a million people', async ({ app, page }) => {
  await page.setViewportSize({ width: 1600, height: 1100 });
  await app.drop(exampleFile('atlas', 'atlas.xml'), exampleFile('atlas', 'atlas.dtd'));
  await clickTogether(app, 'atlas');

  await expect(app.answers).toHaveText([
    'Croatia',
    'Denmark',
    'Luxembourg',
    'Netherlands',
    'Slovakia',
    'Slovenia',
    'Switzerland',
  ]);
  await expect(page.locator('.rest.skipped').last()).toHaveText('15 river, 5 sea: skipped');
  await expect(page.getByTestId('status')).toContainText(
    /^automaton · congruence projection · \d+ states · read \d\d% of \d+ elements/,
  );

  await app.answers.first().click();
  await expect(page.getByRole('region', { name: 'Selected node' })).toContainText(
    '/atlas[1]/country[2]/name[1]',
  );
  await app.tab('Source');
  await expect(page.getByRole('region', { name: 'Selected node' })).toContainText('<name>Croatia</name>');

  await app.tab('Document');
  await expect(page.locator('.view-lines')).toContainText('<name>Denmark</name>');
  expect((await app.download('Save')).match(/<country>\s+<name>\w+<\/name>\s+<\/country>/g)).toHaveLength(7);

  await app.tab('Result DTD');
  await expect(page.locator('[data-element=country] pre').last()).toHaveText('<!ELEMENT country (name?)>');
  await expect(page.locator('[data-element=atlas] del').last()).toContainText('river');
  expect(await app.download('Save')).toBe(
    '<!ELEMENT atlas (country*)>\n<!ELEMENT country (name?)>\n<!ELEMENT name (#PCDATA)>\n',
  );

  await app.tab('Automaton');
  await app.field('Projection').selectOption('Demand projection');
  const graph = page.getByRole('region', { name: 'Graph' });
  const failed = graph.getByRole('button', { name: /a projection state. Inside country. It fails/ });
  await expect(failed.locator('.body')).toHaveCSS('stroke', 'rgb(217, 105, 10)');
  await app.field('sink').check();
  await expect(graph.locator('.graph .rejecting').first()).toBeVisible();
  const drawn = await graph
    .locator('[data-state]')
    .evaluateAll((nodes) => new Set(nodes.map((node) => node.dataset.state)).size);
  await expect(page.getByTestId('status')).toContainText(`${drawn} states`);
  await failed.click();
  await expect(page.getByRole('region', { name: 'Selected state' })).toContainText(
    /Why skipping is safe.*Visited \d+ times ?\/atlas\[1\]\/country\[1\]/,
  );
});

test('the same on Mondial', async ({ app, page }) => {
  const folder = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus', 'xml/mondial');
  test.skip(!existsSync(folder) && !process.env.HEDGEROW_CORPUS, 'the corpus is absent');
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles([`${folder}/mondial-europe.xml`, `${folder}/mondial.dtd`]);
  await clickTogether(app, 'mondial');
  await expect(app.count).toHaveText('37 answers in 1 of 1 document');
  await expect(app.answers.first()).toHaveText('Albania');
});

test('the other examples open with answers', async ({ app }) => {
  await app.openExample('Flora');
  await expect(app.count).toHaveText('14 answers in 1 of 1 document');
  await expect(app.answers.nth(1)).toHaveText('A red haw with one stone');
  await app.openExample('Atlas');
  await expect(app.answers.first()).toHaveText('Drava');
});
