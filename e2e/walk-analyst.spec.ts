/** The steps of `docs/guide-analyst.md`, by keyboard. */
import { exampleFile, expect, test, type App } from './app.js';
import { Keyboard } from './keyboard.js';

async function startOn(app: App, example: string) {
  const keys = new Keyboard(app);
  await keys.openExample(example);
  await keys.push('New query');
  await expect(app.readBack).toContainText('This finds each');
  const find = async (name: string) => {
    await keys.type('Find a field', name);
    await keys.press('Enter');
    await expect(app.field(`Test on ${name}`)).toBeFocused();
  };
  const csv = async () => (await keys.export('The table as CSV')).toString().trim().split('\n');
  return { keys, find, csv };
}

test('a CSV of the countries with more than one language', async ({ app, page }) => {
  const { keys, find, csv } = await startOn(app, 'Atlas');
  await find('country');
  await find('name');
  await keys.tick('Show name');
  await find('population');
  await keys.tick('Show population');
  await find('language');
  await keys.choose('Options of language', 'Count, sum');
  await keys.select('Comparison of the aggregate on language', '>');
  await keys.type('Bound of the aggregate on language', '1');
  await expect(app.readBack).toContainText('each country whose number of language is greater than 1');
  await keys.tab('Table');
  await expect(page.getByRole('gridcell').first()).toHaveText('Luxembourg');
  await app.expectAccessible();
  expect(await csv()).toEqual([
    'name,population,count(language)',
    'Luxembourg,670000,3',
    'Switzerland,8900000,4',
  ]);
});

test('the rivers that flow through a country', async ({ app }) => {
  const { keys, find } = await startOn(app, 'Atlas');
  await find('river');
  await find('name');
  await keys.tick('Show name');
  await find('@through');
  await keys.push('Follow @through to country');
  await keys.push('Add name to country');
  const name = app.page.locator('[data-row=country]').getByLabel('Test on name', { exact: true });
  await expect(name).toBeFocused();
  await keys.type(name, 'Austria');
  await keys.press('Enter');
  await expect(app.answers).toHaveText(['Danube', 'Drava', 'Inn', 'Rhine']);
  await app.expectAccessible();
});

test('the ten largest flocks in JSON', async ({ app, page }) => {
  const { keys, find, csv } = await startOn(app, 'Sightings');
  await find('count');
  await keys.tick('Show count');
  await find('species');
  await keys.tick('Show species');
  await keys.tab('Table');
  const heading = page.getByRole('columnheader', { name: /^count/ });
  await expect(page.getByRole('columnheader', { name: /^species/ })).toBeVisible();
  for (const order of ['ascending', 'descending']) {
    await keys.push(heading.getByTitle('Sort by count'));
    await expect(heading).toHaveAttribute('aria-sort', order);
  }
  await keys.push('Add a step');
  await page.keyboard.type('Keep');
  await expect(page.getByRole('menuitem', { name: 'Keep the first lines' })).toBeFocused();
  await keys.press('Enter');
  await keys.push('Done');
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', '11');
  await app.expectAccessible();

  const flocks = exampleFile('sightings', 'sightings.jsonl')
    .text.trim()
    .split('\n')
    .flatMap((line) => (JSON.parse(line) as { birds?: { count: number; species: string }[] }).birds ?? []);
  const largest = flocks.sort((a, b) => b.count - a.count).slice(0, 10);
  const lines = await csv();
  expect(lines.slice(1).map((line) => line.split(',').slice(-2).join())).toEqual(
    largest.map(({ count, species }) => `${count},${species}`),
  );

  await app.saved();
  await page.reload();
  await expect(app.count).toContainText('10 lines');
  expect(await csv()).toEqual(lines);
});

test('the sales of each customer in each month', async ({ app, page }) => {
  const { keys, csv } = await startOn(app, 'Nursery');
  await keys.push('60 sale');
  await app.choose('Add a step', 'Join');
  await keys.select('Query to join', 'the list “customer” in customers');
  await expect(page.getByRole('columnheader', { name: /^kind/ })).toBeAttached();
  await keys.push('Done');
  await app.choose('Add a step', 'Work out a column');
  await keys.type('Formula', '[quantity] * [price]');
  await app.field('Name of the column').fill('amount');
  await keys.push('Done');
  await app.choose('Column amount', 'Sum, average');
  for (const name of ['name', 'month of date'])
    await keys.push(page.getByRole('group', { name: 'Group by' }).getByRole('button', { name, exact: true }));
  await expect(page.getByRole('columnheader')).toHaveCount(3);
  await keys.push('Done');

  const { text } = exampleFile('nursery', 'nursery.xml');
  const names = new Map(
    [...text.matchAll(/<number>(\d+)<\/number><name>([^<]+)/g)].map(([, number, name]) => [number, name]),
  );
  const cents = new Map<string, number>();
  for (const [, month, buyer, quantity, price] of text.matchAll(
    /<date>(.{7}).*<buyer>(\d+).*<quantity>(\d+).*<price>([\d.]+)/g,
  )) {
    const key = `${names.get(buyer)},${month}`;
    cents.set(key, (cents.get(key) ?? 0) + Number(quantity) * Number(price.replace('.', '')));
  }
  expect((await csv()).slice(1)).toEqual([...cents].map(([key, sum]) => `${key},${sum / 100}`));
});
