import { exampleFile, expect, test, type App } from './app.js';

const region = (app: App, name: string) => app.page.getByRole('region', { name, exact: true });
const node = (app: App, name: string | RegExp) => app.page.locator('.picture').getByRole('button', { name });

async function openLibrary(app: App) {
  await app.choose('Examples', 'Broken library');
  await expect(region(app, 'Element').getByRole('heading', { name: 'library' })).toBeVisible();
}

async function find(app: App, name: string) {
  await app.field('Find an element').fill(name);
  await app.page.keyboard.press('Enter');
  await expect(region(app, 'Element').getByRole('heading', { level: 2 })).toHaveText(name);
}

test('an element is shown as written, expanded and drawn, with its uses and its place', async ({
  app,
  page,
}) => {
  await openLibrary(app);
  await expect(node(app, 'reveiw, not declared')).toBeVisible();
  await node(app, 'shelf, 2 uses').press('Enter');
  await expect(region(app, 'Element')).toContainText('The books on one subject.');

  await find(app, 'book');
  await expect(region(app, 'As written')).toContainText('(title, author+, %imprint;, series?');
  await expect(region(app, 'As written')).toContainText('<!ENTITY % imprint "publisher?, year">');
  await expect(region(app, 'Expanded')).toContainText('(title, author+, publisher?, year, series?');
  await expect(region(app, 'Parents').getByRole('button')).toHaveText(['shelf 7']);
  await expect(region(app, 'Attributes').locator('.dtd-chip')).toHaveText([
    'hardback 1',
    'paperback 5 by default',
    'spiral',
    'leather 1, not allowed',
  ]);

  await app.tab('Diagram');
  await expect(page.locator('.dtd-diagram button')).toHaveText([
    'title 2',
    'author+ 2',
    'publisher? 1',
    'year 2',
    'series?',
    'summary 1',
    'reveiw',
  ]);
  await app.tab('Content automaton');
  await node(app, /^State 2/).press('Enter');
  await expect(region(app, 'Pictures').getByRole('status')).toHaveText(
    'State 2: author → 2; publisher → 3; year → 4.',
  );

  expect(await app.download('Save as one file')).toContain(
    '<!-- One copy of a book. -->\n<!ELEMENT book (title, author+, publisher?, year,',
  );
  await app.button('library.dtd:20').click();
  await expect(region(app, 'Query').locator('.active-line-number')).toHaveText('20');
  await expect(region(app, 'Query').locator('.squiggly-error').first()).toBeVisible();
  await expect(region(app, 'Query')).toContainText('Lint has 8 findings in this file.');
  await app.button('List them').click();
  await expect(page.getByTestId('lint-summary')).toBeVisible();
});

test('a large DTD is shown a neighbourhood and a page at a time', async ({ app }) => {
  const names = Array.from({ length: 60 }, (_, n) => `e${n}`);
  const text = `<!ELEMENT top (${names.join(' | ')})*>${names.map((name) => `<!ELEMENT ${name} EMPTY>`).join('')}`;
  await app.drop({ name: 'wide.dtd', text });
  await app.tab('Schema');
  await node(app, 'More children; showing 1–18 of 60').press('Enter');
  await expect(node(app, 'More children; showing 19–36 of 60')).toBeFocused();
  await node(app, /^e20,/).press('Enter');
  await expect(node(app, /^e20,/)).toBeFocused();
  await expect(node(app, /use/)).toHaveCount(2);
});

test('findings lead to their marks, and go as the DTD is mended', async ({ app, page }) => {
  await openLibrary(app);
  await app.tab('Lint');
  const [findings, editor] = [region(app, 'Findings'), region(app, "The DTD's text")];
  const summary = page.getByTestId('lint-summary');
  await expect(summary).toHaveText('7 errors, 1 warning');
  await expect(findings.getByRole('heading', { level: 3 })).toHaveText([
    'Used but not declared',
    'Declared twice',
    'Not deterministic (2)',
    'Cannot end',
    'No ID to point at',
    'Bad defaults and declarations',
    'Unreachable',
  ]);
  await expect(findings).toContainText('(given, (family | epithet))');
  await expect(findings).toContainText('No deterministic model allows exactly the same content.');
  await expect(editor.locator('.squiggly-error').first()).toBeVisible();

  await findings.getByRole('button', { name: /^<reveiw> is not declared/ }).click();
  await expect(editor.locator('.active-line-number')).toHaveText('20');
  for (let left = 'reveiw'.length; left > 0; left--) await page.keyboard.press('Delete');
  await page.keyboard.insertText('review');
  await expect(summary).toHaveText('6 errors, 0 warnings');

  await app.tab('Query');
  await app.tab('Schema');
  await expect(editor.locator('.view-lines')).toContainText('review)*)>');

  const retype = async (text: string) => {
    await editor.locator('.view-lines').click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  };
  await retype('<!ELEMENT library (');
  await expect(findings).toContainText('of the last version that could be read');
  await retype('<!-- Nothing yet. -->');
  await expect(findings).toContainText('library.dtd is not in use now');
  await retype(exampleFile('library', 'library-v2.dtd').text);
  await expect(findings).not.toContainText('not in use');
  await expect(summary).toHaveText('No findings');
  await expect(editor.locator('.squiggly-error')).toHaveCount(0);

  await app.field('Root of the documents').selectOption('shelf');
  await expect(findings).toContainText('<loan> is unreachable from the root <shelf>');
});

for (const theme of ['light', 'dark']) {
  test(`the Elements and Lint panels have no serious accessibility finding in the ${theme} theme`, async ({
    app,
    page,
  }) => {
    if (theme === 'dark') await app.button('Switch to the dark theme').click();
    await openLibrary(app);
    await find(app, 'book');
    for (const picture of ['Graph', 'Diagram', 'Content automaton']) {
      await app.tab(picture);
      await app.expectAccessible();
    }
    await app.tab('Lint');
    await expect(page.locator('.view-lines:visible')).toContainText('successor');
    await app.expectAccessible();
  });
}
