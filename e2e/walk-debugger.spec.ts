/** The steps of `docs/guide-debugger.md`, by keyboard. */
import { expect, test } from './app.js';
import { Keyboard } from './keyboard.js';

test('why a document is invalid, and its mend', async ({ app, page }) => {
  const keys = new Keyboard(app);
  await keys.openExample('Broken library');
  await keys.tab('Query');
  await keys.push(app.sources.getByRole('button', { name: /^library\.xml/ }));
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('<author>');
  await app.expectAccessible();
  await keys.push('Explain and mend');

  const survey = page.getByTestId('survey');
  const problem = page.getByRole('region', { name: 'Problem', exact: true });
  await expect(survey).toContainText('15 problems');
  await expect(problem).toContainText('Expected <author> here in <book>, not <year>.');
  await expect(problem).toContainText('Insert <author>');
  await app.expectAccessible();
  await keys.push('Apply');
  await expect(survey).toContainText('14 problems');
  await keys.reach(page.getByRole('listbox', { name: 'Causes' }));
  await keys.press('ArrowDown');
  await expect(problem).toContainText('The element year is already declared');
  await keys.push('Undo the mend');
  await expect(survey).toContainText('15 problems');
});

test('whether an edit to a DTD breaks old documents', async ({ app, page }) => {
  const keys = new Keyboard(app);
  await keys.openExample('Atlas');
  await keys.tab('Schema');
  await keys.tab('Compare');
  await keys.push('Edit a copy');
  const verdict = page.getByTestId('forward');
  const own = page.getByRole('region', { name: 'Open documents' });
  await expect(verdict).toContainText('Safe');
  const editor = page.getByRole('region', { name: 'Editor of the new DTD' }).locator('.monaco-editor');
  await expect(editor).toContainText('atlas');
  await keys.reach(editor);

  await page.keyboard.insertText('<!ATTLIST river into IDREF #IMPLIED>\n');
  await expect(page.getByTestId('backward')).toContainText('allows documents that the old does not');
  await expect(verdict).toContainText('Safe');
  await expect(own).toContainText('It breaks 0 of 1 open document');

  await page.keyboard.insertText('<!ATTLIST city on IDREFS #REQUIRED>\n');
  await expect(verdict).toContainText('Not safe');
  await expect(own).toContainText('It breaks 1 of 1 open document');
  await expect(own).toContainText('<city> lacks the required attribute on');
  await expect(page.getByRole('region', { name: /smallest document/i })).toContainText('<atlas>');
  await app.expectAccessible();
  await keys.push(own.getByRole('button', { name: /^atlas\.xml:/ }));
  await expect(page.getByRole('tab', { name: 'atlas.xml' })).toHaveAttribute('aria-selected', 'true');
});
