import { exampleFile, expect, test } from './app.js';

test('a malformed document, DTD or form names its place, and changes nothing', async ({ app, page }) => {
  const sentence = await app.readBack.textContent();
  for (const [name, text, place] of [
    ['bad.xml', '<r>\n  <a></b>\n</r>', 'bad.xml:2:6:'],
    ['bad.dtd', '<!ELEMENT r (a,\n b|c)>', 'bad.dtd:2:3:'],
    ['bad.json', '{"version": 1,\n "root": {"name": 7}}', 'bad.json:2:19:'],
    ['notes.txt', 'plain words', 'notes.txt is not XML, JSON'],
  ]) {
    await app.drop({ name, text });
    await expect(page.getByRole('alert')).toContainText(place);
    await expect(app.readBack).toHaveText(sentence);
    await expect(app.count).toContainText('5 answers');
  }
  await app.field('Test on title').fill('noon');
  await expect(app.answers).toHaveText(['High Noon']);
});

test('a malformed document can be mended in the editor', async ({ app, page }) => {
  await app.drop({ name: 'bad.xml', text: '<r><a></b></r>' });
  await app.button('Fix in the editor').click();
  await expect(page.locator('.squiggly-error')).toBeVisible();
  await app.retype('<r><a/></r>');
  await expect(app.count).toHaveText('1 answer in 1 of 1 document');
  await expect(page.locator('.squiggly-error')).toHaveCount(0);
});

test('an edit that breaks a file is marked in place, and the last good version stays in use', async ({
  app,
  page,
}) => {
  await app.button('movies.dtd').click();
  await page.locator('.view-lines').click();
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.type('<!ELEMENT ');
  await expect(page.locator('.hint.danger')).toContainText('movies.dtd:1:11:');
  await expect(page.locator('.squiggly-error')).toBeVisible();
  await app.tab('Form');
  await app.field('Test on title').fill('noon');
  await expect(app.answers).toHaveText(['High Noon']);

  await app.tab('movies.dtd');
  await expect(page.locator('.view-line').first()).toContainText('<!ELEMENT <!--');
  await page.locator('.view-lines').click();
  await page.keyboard.press('ControlOrMeta+Home');
  for (let step = 0; step < 10; step++) await page.keyboard.press('Delete');
  await page.keyboard.insertText('<!ATTLIST movie era CDATA "old">');
  await expect(page.locator('.hint.danger')).toHaveCount(0);
  await expect(page.locator('.line.ancestor').nth(1)).toContainText('era="old"');
});

test('a missing DTD is named, never fetched, and taken when it comes', async ({ app, page }) => {
  await app.drop({
    name: 'a.xml',
    text: '<!DOCTYPE r SYSTEM "http://dtd.example.invalid/r.dtd"><r><t>one</t></r>',
  });
  await expect(page.getByRole('region', { name: 'Sources' })).toContainText('Missing: r.dtd');
  await app.add('t', 'r');
  await app.field('Show t').check();
  await expect(app.answers).toHaveText(['one']);
  await app.paste('<!ELEMENT r (t, u?)><!ELEMENT t (#PCDATA)><!ELEMENT u EMPTY>');
  await expect(app.button('Add u to r')).toBeVisible();
  await expect(app.answers).toHaveText(['one']);
});

test('a DTD alone gives a form, and its documents join it', async ({ app }) => {
  await app.drop(exampleFile('atlas', 'atlas.dtd'));
  await app.add('country', 'atlas');
  await app.field('Show country').check();
  await app.drop(exampleFile('atlas', 'atlas.xml'), { name: 'broken.xml', text: '<atlas>' });
  await expect(app.count).toHaveText('13 answers in 1 of 1 document');
  await expect(app.page.getByRole('alert')).toContainText('broken.xml:1:');
});

test('a folder opens by picker, and a Latin-1 file survives an edit', async ({ app, page }) => {
  await page.locator('input[webkitdirectory]').setInputFiles('public/examples/flora');
  await expect(app.readBack).toContainText('each flora');

  const buffer = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><t>São</t>', 'latin1');
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'l.xml', mimeType: 'text/xml', buffer });
  await expect(app.answers).toHaveText(['São']);
  await page.getByRole('button', { name: /^l\.xml/ }).click();
  await page.locator('.view-lines').click();
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft'])
    await page.keyboard.press(key);
  await page.keyboard.insertText(' Łódź');
  await expect(app.answers).toHaveText(['São Łódź']);
  expect(await app.download('Save a copy of l.xml')).toBe(
    '<?xml version="1.0" encoding="UTF-8"?><t>São Łódź</t>',
  );
});

test('a closed catalog can be reopened with its form', async ({ app }) => {
  await app.field('Test on title').fill('noon');
  await app.openExample('Atlas');
  await app.button('Close Movies').click();
  await app.button('Reopen').click();
  await expect(app.answers).toHaveText(['High Noon']);
});

test('a worker that dies is restarted with the work intact', async ({ app, page }) => {
  await app.drop({ name: 'own.xml', text: '<r><t>one</t><t>two</t></r>' });
  await app.add('t', 'r');
  await app.field('Show t').check();
  await expect(app.answers).toHaveText(['one', 'two']);

  const worker = page.workers().find((each) => each.url().includes('engine'));
  await worker.evaluate(() => setTimeout(() => self.close()));
  await expect(page.getByText('The engine stopped and was restarted')).toBeVisible();
  await app.field('Test on t').fill('two');
  await expect(app.answers).toHaveText(['two']);
  await app.button('Undo').click();
  await expect(app.answers).toHaveText(['one', 'two']);
});

test('a long list of answers is drawn a window at a time', async ({ app, page }) => {
  await app.drop({
    name: 'long.xml',
    text: `<r>${Array.from({ length: 200_000 }, (_, n) => `<n>${n}</n>`).join('')}</r>`,
  });
  await app.add('n', 'r');
  await app.field('Show n').check();
  await expect(app.count).toContainText('200,000 answers');
  await page.getByRole('tree').press('End');
  await expect(app.answers.last()).toHaveText('199999');
  await expect(page.getByRole('treeitem', { selected: true })).toContainText('199999');
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
});

test('bytes that are not UTF-8 cannot be edited until their encoding is chosen', async ({ app, page }) => {
  const buffer = Buffer.from('<t>café</t>', 'latin1');
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'l.xml', mimeType: 'text/xml', buffer });
  await app.button('Fix in the editor').click();
  await app.retype('lost');
  await expect(page.locator('.view-lines')).toHaveText('<t>caf\uFFFD</t>');
  await app.field('Encoding').selectOption('windows-1252');
  await expect(app.answers).toHaveText(['café']);
});

test('an edit that waited for an entity is taken up once the DTD declares it', async ({ app, page }) => {
  await app.drop(
    { name: 'r.xml', text: '<!DOCTYPE r SYSTEM "r.dtd"><r/>' },
    { name: 'r.dtd', text: '<!ELEMENT r ANY>' },
  );
  await page.getByRole('button', { name: /^r\.xml/ }).click();
  await app.retype('<!DOCTYPE r SYSTEM "r.dtd"><r>&co;</r>');
  await expect(page.locator('.hint.danger')).toContainText('&co;');
  await app.button('Close r.xml').click();
  await app.button('Reopen').click();
  await app.button('r.dtd').click();
  await app.retype('<!ELEMENT r ANY><!ENTITY co "Acme">');
  await expect(app.answers).toHaveText(['Acme']);
});

test('a dropped file never silently takes the place of edited work', async ({ app, page }) => {
  await app.drop({ name: 'data.xml', text: '<r>first</r>' });
  await page.getByRole('button', { name: /^data\.xml/ }).click();
  await app.retype('<r>edited</r>');
  await expect(app.answers).toHaveText(['edited']);
  await app.drop({ name: 'data.xml', text: '<r>second</r>' });
  await expect(app.answers).toHaveText(['second']);
  await app.button('Bring the edits back').click();
  await expect(app.answers).toHaveText(['edited']);

  await app.drop({ name: 'data.xml', text: '<orders>other</orders>' });
  await expect(app.answers).toHaveText(['other']);
  await app.button('data').first().click();
  await expect(app.answers).toHaveText(['edited']);
});

test('a DTD goes to the catalog that wants it, and a form is dropped with its bad document', async ({
  app,
  page,
}) => {
  await app.drop(
    { name: 'bad.xml', text: '<r>' },
    { name: 'f.json', text: '{"version": 1, "root": {"name": "r"}}' },
  );
  await expect(page.getByRole('alert')).toContainText('bad.xml:1:');
  await expect(app.button('Undo')).toBeDisabled();

  await app.drop(exampleFile('atlas', 'atlas.xml'));
  await app.drop({ name: 'plain.xml', text: '<plain/>' });
  await app.drop(exampleFile('flora', 'flora.dtd'));
  await expect(app.readBack).toContainText('each flora');
  await app.drop(exampleFile('atlas', 'atlas.dtd'));
  await expect(app.readBack).toContainText('each atlas');
  await expect(page.getByRole('region', { name: 'Sources' })).not.toContainText('Missing');
  await expect(page.locator('.catalog')).toHaveText(['Movies', 'atlas', 'plain', 'flora']);
});
