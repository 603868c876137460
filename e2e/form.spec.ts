import { expect, test } from './app.js';

test('looking at a field does not constrain it; showing keeps records; a test requires it', async ({
  app,
  page,
}) => {
  await app.openExample('Flora');
  await app.button('Clear the form').click();
  await page.getByRole('combobox', { name: 'Find a field' }).fill('speci');
  await page.getByRole('option', { name: 'species at any depth' }).click();
  await app.allFields('species');
  await app.add('name', 'species');
  await app.add('warning', 'species');
  await expect(page.locator('[data-row=warning]')).toContainText(
    'Present if the plant stings or is poisonous.',
  );
  await expect(app.readBack).toContainText('each flora');

  await app.field('Show name').check();
  await expect(app.count).toContainText('50 answers');
  await app.field('Test on warning').fill('deadly');
  await expect(app.answers).toHaveText(['Yew', 'Hemlock']);
  await app.field('Test on warning').fill('');
  await expect(app.count).toContainText('50 answers');
});

test('undo takes back a whole word, and redo brings it again', async ({ app, page }) => {
  await app.field('Test on title').pressSequentially('noon');
  await expect(app.answers).toHaveText(['High Noon']);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.field('Test on title')).toHaveValue('');
  await expect(app.count).toContainText('5 answers');
  await expect(app.button('Undo')).toBeDisabled();
  await app.button('Redo').click();
  await expect(app.answers).toHaveText(['High Noon']);
});

test('groups, any-of and every', async ({ app }) => {
  await app.field('Test on movie').fill('');
  await app.button('Options of character').click();
  await app.page.getByRole('menuitem', { name: 'Remove the row' }).click();
  await app.allFields('movie');
  await app.add('brackets', 'movie');
  await app.add('year', 'the brackets');
  await app.field('Kind of test on year').selectOption('<');
  await app.field('Test on year').fill('1940');
  await app.add('character', 'the brackets');
  await app.field('Quantifier of character').selectOption('every, and at least one');
  await app.button('Inside character').click();
  await app.add('@role', 'character');
  await app.field('Test on @role').fill('hero');
  await expect(app.answers).toHaveText(['Stagecoach', 'Butch Cassidy and the Sundance Kid']);
});

test('the form says how many values were no numbers, and why a pattern is refused', async ({ app, page }) => {
  await app.field('Kind of test on title').selectOption('>');
  await app.field('Test on title').fill('5');
  await expect(page.locator('[data-row=title]')).toContainText('9 of 9 values are not numbers');
  await app.field('Kind of test on title').selectOption('regex');
  await app.field('Test on title').fill('^(Rio');
  await expect(page.getByRole('alert')).toContainText(
    'The pattern on title is not an RE2 regular expression: missing closing )',
  );
  await app.field('Test on title').fill('^(Rio)');
  await expect(app.answers).toHaveText(['Rio Bravo']);
});

test('a selected row shows its matches, and the tree opens by keyboard', async ({ app, page }) => {
  await app.button('character').click();
  await expect(page.locator('.highlight-tag')).toHaveText('character matches 14 nodes');
  await expect(page.locator('.line.highlighted').first()).toContainText('Ringo Kid');
  await app.button('Stop highlighting').click();
  await expect(page.locator('.line.highlighted')).toHaveCount(0);

  await page.getByRole('tree').focus();
  for (const key of ['Home', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  // The movie's text test has read them.
  await expect(page.locator('.line.read')).toHaveText([
    /@format/,
    /year1939/,
    /descr/,
    /Ringo/,
    /Dallas/,
    /Luke/,
  ]);
});

test('a form is saved, edited as text, and opened again', async ({ app, page }) => {
  const saved = await app.download('Save the form');
  await app.tab('Text');
  await app.field('Language').selectOption('The form as a file');
  await app.retype('{"version": 1, "root": {"name": "movieInfo", "shown": true}}');
  await expect(page.locator('.hint.danger')).toContainText('form.json:1:46: unknown field "shown"');
  await expect(page.locator('.squiggly-error')).toBeVisible();
  await expect(app.count).toContainText('5 answers');

  await app.retype(
    '{"version": 1, "root": {"name": "movieInfo", "children": [{"name": "actor", "show": true}]}}',
  );
  await expect(app.count).toContainText('18 answers');
  await app.drop({ name: 'saved.json', text: saved });
  await expect(app.count).toContainText('5 answers');
  await expect(page.locator('.view-lines')).toContainText('Bronson');
});

test('a form that is 500 rows deep runs', async ({ app }) => {
  const root = Array.from({ length: 499 }).reduce((inner) => ({ name: 'a', children: [inner] }), {
    name: 'a',
    show: true,
  });
  await app.drop(
    { name: 'deep.xml', text: `${'<a>'.repeat(500)}${'</a>'.repeat(500)}` },
    { name: 'deep.json', text: JSON.stringify({ version: 1, root }) },
  );
  await expect(app.page.getByTestId('row-count').last()).toHaveText('1 / 1');
  await expect(app.count).toHaveText('1 answer in 1 of 1 document');
});
