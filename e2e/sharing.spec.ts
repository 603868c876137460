import { AxeBuilder } from '@axe-core/playwright';
import { strToU8, zipSync } from 'fflate';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { App, expect, expectLines, test } from './app.js';
import { fixture } from './storage.js';

async function linkIn(app: App) {
  await expect(app.field('Link')).toHaveValue(/#share=2\./);
  return app.field('Link').inputValue();
}

async function importFile(app: App, name: string, buffer: Buffer) {
  const chooser = app.page.waitForEvent('filechooser');
  await app.choose('Workspace', 'Import a workspace');
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

test('a link opens in another browser, fetches nothing, and is added once', async ({
  app,
  page,
  browser,
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.field('Test on title').fill('noon');
  await app.button('Share').click();
  const url = await linkIn(app);
  await app.button('Copy').click();
  await expect(app.button('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(url);
  const { violations } = await new AxeBuilder({ page }).include('[role=dialog]').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  const receiver = new App(await browser.newPage());
  const fetched: string[] = [];
  receiver.page.on('request', (request) => fetched.push(request.url()));
  await receiver.page.goto(url);
  await expect(receiver.answers).toHaveText(['High Noon']);
  await receiver.page.reload();
  await expect(receiver.answers).toHaveText(['High Noon']);
  await expect(receiver.catalogs).toHaveText(['Movies']);
  expect(fetched.filter((each) => each.includes('examples/'))).toEqual([]);
  await receiver.page.close();
});

test('a link of version 2 opens on the table of its steps', async ({ app, page, origin }) => {
  await page.goto(origin + String(fixture('link-v2-steps.txt')).trim());
  await expectLines(app, ['name|2024-02|2024-01', 'Elm||40', 'Ash|3|5']);
});

test('a link of version 1 joins the work of an open tab', async ({ app, page, origin }) => {
  await app.field('Test on title').fill('noon');
  await page.goto(origin + String(fixture('link-v1.txt')).trim());
  await expect(app.answers).toHaveText(['Dune']);
  await page.reload();
  await expect(app.catalogs).toHaveText(['Movies', 'Shelf']);
  await app.button('Movies').click();
  await expect(app.answers).toHaveText(['High Noon']);
});

test('a link without its files asks for them, and its query serves another catalog', async ({
  app,
  page,
}) => {
  const big = { name: 'big.xml', text: `<r><t>one</t><!--${randomBytes(1e5).toString('hex')}--></r>` };
  await app.drop(big);
  await app.add('t', 'r');
  await app.field('Show t').check();
  await app.button('Share').click();
  const url = await linkIn(app);
  await expect(page.getByRole('dialog')).toContainText('too large for a link, and are left out');
  await app.button('Close').click();

  await page.goto(url);
  await expect(app.field('Files to open again')).toContainText('big.xml');
  await app.choose('Actions for Query 1', 'Copy to big');
  await expect(app.queries).toHaveText(['Query 1', 'Query 1 (2)']);
  await expect(app.answers).toHaveText(['one']);
  await app.drop(big);
  await expect(app.button('big (2)')).toHaveAttribute('aria-expanded', 'true');
  await expect(app.answers).toHaveText(['one']);
});

test('a workspace exports to one file and imports whole, beside the work that is there', async ({
  app,
  page,
}) => {
  await app.field('Test on title').fill('noon');
  await app.paste('<r><t>one</t></r>');
  await app.add('t', 'r');
  await app.field('Show t').check();
  const download = page.waitForEvent('download');
  await app.choose('Workspace', 'Export the workspace');
  const buffer = readFileSync(await (await download).path());
  await app.field('Test on t').fill('changed');

  await importFile(app, 'no-extension', buffer);
  await expect(app.catalogs).toHaveText(['Movies', 'pasted-1', 'Movies (2)', 'pasted-1 (2)']);
  await expect(app.answers).toHaveText(['one']);
  await app.saved();
  await page.reload();
  await app.button('Movies (2)').click();
  await expect(app.answers).toHaveText(['High Noon']);
  await app.button('pasted-1').click();
  await expect(app.field('Test on t')).toHaveValue('changed');
  await app.paste('<r><t>changed</t></r>');
  await expect(app.count).toHaveText('1 answer in 1 of 2 documents');
});

test('a workspace file of version 1 opens', async ({ app, page }) => {
  await importFile(app, 'old.zip', fixture('workspace-v1.zip'));
  await expect(app.answers).toHaveText(['Dune']);
  await expect(app.queries).toHaveText(['Recent books', 'All titles']);
  await app.tab('Automaton');
  await expect(page.locator('.text-box textarea').first()).toHaveValue('<shelf any>');
});

test('damaged and newer links and workspace files are refused by place and cause', async ({
  app,
  page,
  origin,
}) => {
  const zipOf = (index: unknown) =>
    Buffer.from(
      zipSync(
        { 'hedgerow-workspace.json': strToU8(JSON.stringify(index)), 'contents/a': strToU8('<a/>') },
        { level: 0 },
      ),
    );
  const flipped = Buffer.from(
    zipOf({ version: 1, items: [] }).toString('latin1').replace('<a/>', '<b/>'),
    'latin1',
  );
  for (const [buffer, message] of [
    [zipOf({ version: 3 }), /newer Hedgerow.*w\.zip\/hedgerow-workspace\.json: it has version 3/],
    [zipOf({ version: 1, items: [{ kind: 'catalog' }] }), /damaged.*at items\[0\]\.key: it is missing/],
    [flipped, /could not be unpacked\..*contents\/a.*checksum/],
  ] as const) {
    await importFile(app, 'w.zip', buffer);
    await expect(page.getByRole('alert')).toContainText(message);
  }
  for (const [fragment, message] of [
    [String(fixture('link-v1.txt')).slice(0, 200), /link is damaged.*cut short/],
    ['#share=3.abc', /newer Hedgerow.*it has version 3/],
  ] as const) {
    await page.goto(origin + fragment);
    await expect(page.getByRole('alert').last()).toContainText(message);
    expect(page.url()).toBe(origin + fragment);
  }
  await expect(app.catalogs).toHaveText(['Movies']);
  await expect(app.count).toContainText('5 answers');
});

test('a link to a typed automaton shows it, and puts the receiver’s own aside', async ({ app, page }) => {
  await app.tab('Automaton');
  await app.field('What to inspect').selectOption('expression');
  await app.tab('Run');
  await app.field('Hedge').fill('<list <item>>');
  await app.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('all the text that you typed there');
  const link = await app.field('Link').inputValue();
  await app.button('Close').click();
  await app.field('Hedge').fill('<item>');
  await app.field('What to inspect').focus();
  await app.field('What to inspect').selectOption('query');
  await app.tab('Query');

  await page.goto(link);
  await expect(app.field('Hedge')).toHaveValue('<list <item>>');
  await expect(app.field('What to inspect')).toHaveValue('expression');
  await expect(page.getByText('The text that was here is in the Workspace menu')).toBeVisible();
});
