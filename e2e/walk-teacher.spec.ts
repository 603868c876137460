/** The steps of `docs/guide-teacher.md`, by keyboard. */
import { App, expect, test } from './app.js';
import { Keyboard } from './keyboard.js';

const BY_CHILDREN = '/atlas/country[region]';
const AT_ANY_DEPTH = '//country[region]';

async function addQuery(app: App, keys: Keyboard, xpath: string) {
  await keys.push('New query');
  await expect(app.readBack).toContainText('each atlas');
  await keys.tab('Text');
  await keys.reach(app.page.getByRole('region', { name: 'Query' }).locator('.monaco-editor'));
  await app.page.keyboard.insertText(xpath);
  await expect(app.count).toHaveText('3 answers in 1 of 1 document');
}

async function inspect(app: App, ...xpaths: string[]) {
  const keys = new Keyboard(app);
  await keys.openExample('Atlas');
  for (const xpath of xpaths) await addQuery(app, keys, xpath);
  await keys.tab('Automaton');
  await keys.select('What projection may assume', 'No name pairs');
  return keys;
}

test('a descendant step skips less than child steps', async ({ app, page }) => {
  const keys = await inspect(app, BY_CHILDREN, AT_ANY_DEPTH);
  const status = page.getByTestId('status');
  const graph = page.getByRole('region', { name: 'Graph' });
  await expect(status).toContainText('read 100%');
  await expect(graph).toContainText('seeks country below');
  await keys.select('Query to inspect', 'Query 2');
  await expect(status).toContainText('read 40%');
  await expect(graph).toContainText('not needed');
  await app.expectAccessible();
  await keys.select('Query to inspect', 'Query 3');
  await expect(status).toContainText('read 100%');
  await keys.select('What projection may assume', 'Name pairs of the documents');
  await expect(status).toContainText('read 40%');
});

test('a run is stepped through', async ({ app, page }) => {
  const keys = await inspect(app, BY_CHILDREN);
  await expect(page.getByTestId('status')).toContainText('read 40%');
  await keys.tab('Run');
  const sentence = page.getByRole('region', { name: 'Player' }).getByRole('status');
  await keys.push('Step forward');
  await expect(sentence).toContainText('A node opens');
  await keys.push('To the next jump');
  await expect(sentence).toContainText('The run jumps to the end of');
  await app.expectAccessible();
  await keys.push('To the start');
  await expect(sentence).toContainText('The run starts');
  await expect(app.button('To the start')).toBeFocused();
});

test('the figure goes on a slide, and a link to the class', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const keys = await inspect(app, BY_CHILDREN);
  await expect(page.getByTestId('status')).toContainText('read 40%');
  await expect(page.getByRole('region', { name: 'Graph' })).toContainText('seeks country');
  expect((await keys.export('SVG')).toString()).toContain('seeks country');
  await keys.choose('Export', 'Copy the picture');
  await expect(page.getByText('The picture is on the clipboard.')).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);

  await keys.push('Share');
  await expect(page.getByRole('dialog')).toContainText('It opens on the Automaton tab');
  await app.expectAccessible();
  await keys.push('Copy');
  await expect(app.button('Copied')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const student = new App(await context.newPage());
  await student.page.goto(link);
  await expect(student.page.getByRole('region', { name: 'Graph' })).toContainText('seeks country');
  await expect(student.field('What projection may assume')).toHaveValue('none');
  await expect(student.page.getByTestId('status')).toContainText('read 40%');
});
