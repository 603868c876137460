import type { Page } from '@playwright/test';
import { expect, test, type App } from './app.js';

const MAIN = '<!ENTITY % parts SYSTEM "parts.mod">%parts;\n<!ELEMENT note (line+)>';
const PARTS = '<!ELEMENT line (#PCDATA)>\n<!ATTLIST line tone (calm | loud) "calm">';
const NOTE = [
  { name: 'note.xml', text: '<!DOCTYPE note SYSTEM "note.dtd"><note><line/></note>' },
  { name: 'note.dtd', text: MAIN },
  { name: 'parts.mod', text: PARTS },
];

async function openPanel(app: App, panel: string) {
  await app.tab('Schema');
  await app.tab(panel);
}

async function retype(page: Page, shown: string, text: string) {
  const lines = page.getByRole('region', { name: 'Editor of the new DTD' }).locator('.view-lines');
  await expect(lines).toContainText(shown);
  await lines.click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test('the verdict follows the edits to a copy, which is saved', async ({ app, page }) => {
  await app.drop(...NOTE);
  await expect(app.sources).toContainText('parts.mod');
  await openPanel(app, 'Compare');
  await app.button('Edit a copy').click();
  const [forward, backward] = [page.getByTestId('forward'), page.getByTestId('backward')];
  await expect(page.getByText('The two DTDs allow the same documents')).toBeVisible();

  await retype(page, 'line+', MAIN.replace('line+', 'line*'));
  await expect(backward).toContainText('allows documents that the old does not');
  await expect(forward).toContainText('Safe');
  await expect(page.getByTestId('counter-example')).toHaveText('<note/>');

  await app.field('File to edit').selectOption('parts.mod');
  await retype(page, 'loud', '<!ELEMENT line (#PCDATA');
  await expect(page.getByRole('heading', { name: 'A DTD cannot be read' })).toBeVisible();
  await retype(page, 'PCDATA', PARTS.replace('(calm | loud) "calm"', '(calm | soft) "soft"'));
  await expect(forward).toContainText('Not safe');
  await expect(page.getByRole('region', { name: 'Remarks' })).toContainText('from "calm" to "soft"');
  await expect(page.getByTestId('counter-example')).toContainText('<line tone="loud"/>');
  expect(await app.download('Save the document')).toContain('<line tone="loud"/>');

  await app.saved();
  await page.reload();
  await openPanel(app, 'Compare');
  await app.field('New DTD').selectOption({ label: 'Copy of note.dtd' });
  await expect(page.getByTestId('counter-example')).toContainText('<line tone="loud"/>');
  await app.button('Swap old and new').click();
  await expect(page.getByTestId('counter-example')).toHaveText('<note/>');
});

test('a DTD that is opened to compare with borrows the modules that it lacks', async ({ app, page }) => {
  await app.drop(...NOTE);
  await expect(app.sources).toContainText('parts.mod');
  await openPanel(app, 'Compare');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Open a DTD').click()]);
  const buffer = Buffer.from(MAIN.replace('line+', 'line, line?'));
  await chooser.setFiles({ name: 'note.dtd', mimeType: 'text/plain', buffer });
  await expect(page.getByRole('option', { name: /does not allow <line> after line, line/ })).toBeVisible();
  await expect(page.getByText('refers to files that did not come with it')).toBeVisible();

  await app.field('Old DTD').selectOption({ label: 'Movies › movies.dtd' });
  await expect(app.field('Root of the old DTD')).toHaveValue('movieInfo');
  await expect(page.getByRole('option', { name: /does not declare <movieInfo>/ })).toBeVisible();
});

test('the result DTD says how each declaration differs', async ({ app, page }) => {
  await app.tab('Result DTD');
  await expect(page.locator('[data-element=movieInfo] .dtd-relation')).toHaveText(
    'Neither wider nor narrower. Only the original allows (movie, actor). Only the result allows empty content.',
  );
});

test('the problems of the broken library are explained and mended', async ({ app, page }) => {
  await app.choose('Examples', 'Broken library');
  await expect(app.field('Root of the documents')).toHaveValue('library');
  await openPanel(app, 'Documents');
  const survey = page.getByTestId('survey');
  const problem = page.getByRole('region', { name: 'Problem', exact: true });
  await expect(survey).toContainText('15 problems in 1 of 1 file');
  await expect(page.getByTestId('children')).toHaveText('title✕ <year>');
  await expect(page.getByTestId('expected')).toHaveText('author');
  await expect(problem).toContainText('Insert <author> after child 1, <title>');
  await app.button('Next problem').click();
  await expect(problem).toContainText('/library[1]/shelf[1]/book[3]');
  await app.button('Apply').click();
  await expect(survey).toContainText('14 problems');
  await app.button('Undo the mend').click();
  await expect(survey).toContainText('15 problems');

  for (const [cause, mend, left] of [
    ['<publsher>', 'Rename <publsher> to <publisher>', 14],
    ['repeats an ID', 'Write id="b6-2"', 13],
    ['holds text', 'Delete the text', 12],
    ['lacks the attribute', 'Add subject=', 11],
    ['<due>', 'Delete child 5, <due>', 10],
  ] as const) {
    await page.getByRole('option', { name: cause }).click();
    await expect(problem).toContainText(mend);
    await expect(problem).toHaveAttribute('aria-busy', 'false');
    await app.button('Apply').first().click();
    await expect(survey).toContainText(`${left} problems`);
  }

  await page.getByRole('listbox', { name: 'Causes' }).getByRole('option', { selected: true }).focus();
  await page.keyboard.press('End');
  await problem.getByRole('button', { name: /^library\.dtd:/ }).click();
  await expect(page.locator('.view-lines')).toContainText('ELEMENT visits');
});

test('the problems of many files are all counted', async ({ app, page }) => {
  const text = `<!DOCTYPE note SYSTEM "note.dtd"><note>${'<line tone="odd"/>'.repeat(300)}</note>`;
  await app.drop(...NOTE, ...Array.from({ length: 150 }, (_, number) => ({ name: `${number}.xml`, text })));
  await expect(page.locator('.catalog')).toHaveCount(2);
  await openPanel(app, 'Documents');
  await expect(page.getByTestId('survey')).toHaveText('45,000 problems in 150 of 151 files, from 1 cause');
});

for (const theme of ['light', 'dark']) {
  test(`the Documents and Compare panels have no serious accessibility finding in the ${theme} theme`, async ({
    app,
    page,
  }) => {
    if (theme === 'dark') await app.button('Switch to the dark theme').click();
    await app.choose('Examples', 'Broken library');
    await expect(app.field('Root of the documents')).toHaveValue('library');
    await openPanel(app, 'Documents');
    await page.getByRole('option', { name: '<publsher>' }).click();
    await expect(app.button('Apply')).toHaveCount(2);
    await app.expectAccessible();
    await app.tab('Compare');
    await app.field('New DTD').selectOption({ label: 'Broken library › library-v2.dtd' });
    await app.button('Edit the new DTD').click();
    await expect(page.getByTestId('counter-example')).toContainText('<year/>');
    await expect(page.locator('.view-lines')).toContainText('ELEMENT');
    await app.expectAccessible();
  });
}

test('an open document is checked with the entities that it takes from other files', async ({
  app,
  page,
}) => {
  await app.drop(
    { name: 'book.xml', text: '<!DOCTYPE book SYSTEM "book.dtd"><book>&one;</book>' },
    { name: 'book.dtd', text: '<!ELEMENT book (p+)><!ELEMENT p EMPTY><!ENTITY one SYSTEM "one.ent">' },
    { name: 'one.ent', text: '<p/><p/>' },
  );
  await expect(app.sources).toContainText('one.ent');
  await openPanel(app, 'Compare');
  await expect(app.field('DTD')).toHaveValue('book.dtd');
  await app.button('Edit a copy').click();
  const own = page.getByRole('region', { name: 'Open documents' });
  await expect(own).toContainText('It breaks 0 of 1 open document');
  await retype(page, 'p+', '<!ELEMENT book (p)><!ELEMENT p EMPTY><!ENTITY one SYSTEM "one.ent">');
  await expect(own).toContainText('It breaks 1 of 1 open document');
});
