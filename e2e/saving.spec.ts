import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { App, expect, test } from './app.js';
import { fixture, storage } from './storage.js';

const OWN = { name: 'own.xml', text: '<r><t>one</t><t>two</t><u/></r>' };

async function showT(app: App) {
  await app.add('t', 'r');
  await app.field('Show t').check();
}

test('work is back after a reload straight after a keystroke', async ({ app, page }) => {
  await app.drop(OWN);
  await showT(app);
  await app.add('u', 'r');
  await app.saved();
  const { contentKeys } = await storage(page);
  await app.field('Test on t').pressSequentially('two');
  await page.reload();
  await expect(app.answers).toHaveText(['two']);
  await expect(app.field('Show u')).not.toBeChecked();
  await expect(app.catalogs).toHaveText(['Movies', 'own']);
  await expect(app.queries).toHaveText(['Query 1']);
  expect((await storage(page)).contentKeys).toEqual(contentKeys);
  await app.button('Movies').click();
  await expect(app.count).toContainText('5 answers');
});

test('results that were queried keep their trail after a reload', async ({ app, page }) => {
  await app.button('Query these results').click();
  await expect(app.button('Results 1')).toHaveAttribute('aria-expanded', 'true');
  await app.saved();
  await page.reload();
  await expect(app.count).toContainText('1 answer');
  await page
    .getByRole('region', { name: 'Query' })
    .getByRole('button', { name: /Movies/ })
    .click();
  await expect(app.count).toContainText('5 answers');
});

test('text that an editor has not handed over yet is back too', async ({ app, page }) => {
  await app.drop(OWN);
  await page.getByRole('button', { name: /^own\.xml/ }).click();
  await app.retype('<r><t>edited</t></r>');
  await page.reload();
  await app.tab('Text');
  await app.retype('//t');
  await page.reload();
  await expect(page.locator('.view-lines')).toHaveText('//t');
  await expect(app.answers).toHaveText(['edited']);

  await app.tab('Automaton');
  await app.field('What to inspect').selectOption('expression');
  await page.locator('.text-box textarea').first().fill('<mine any>');
  await page.reload();
  await app.tab('Automaton');
  await expect(page.locator('.text-box textarea').first()).toHaveValue('<mine any>');
  await app.saved();
  expect((await storage(page)).contentKeys).toHaveLength(3);
});

test('text that cannot be read is back, and the last good version stays in use', async ({ app, page }) => {
  await app.drop(OWN);
  await showT(app);
  await page.getByRole('button', { name: /^own\.xml/ }).click();
  await app.retype('<r><t>half');
  await expect(page.locator('.hint.danger')).toContainText('own.xml:1:');
  await app.tab('Text');
  await app.field('Language').selectOption('form');
  await app.retype('{"version": 1, "ro');
  await expect(page.locator('.hint.danger')).toContainText('form.json:1:');
  await page.reload();
  await expect(app.answers).toHaveText(['one', 'two']);
  await expect(page.locator('.view-lines')).toHaveText('{"version": 1, "ro');
  await page.getByRole('button', { name: /^own\.xml/ }).click();
  await expect(page.locator('.view-lines')).toHaveText('<r><t>half');
});

test('a picked file outlives a change on disk and a crash, with its encoding', async ({
  app,
  page,
}, info) => {
  const path = info.outputPath('latin.xml');
  writeFileSync(path, Buffer.from('<t>café</t>', 'latin1'));
  await page.locator('input[type=file]').first().setInputFiles(path);
  await app.button('Fix in the editor').click();
  await app.field('Encoding').selectOption('windows-1252');
  await expect(app.answers).toHaveText(['café']);
  await app.saved();
  writeFileSync(path, '<other/>');
  const url = page.url();
  const session = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  session.send('Page.crash').catch(() => undefined);
  await crashed;
  await expect((await app.newTab(url)).answers).toHaveText(['café']);
});

test('a catalog whose reading never finished is shown unread', async ({ app, page }) => {
  await app.drop(OWN);
  await showT(app);
  await app.saved();
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    // The worker dies of any load that includes the file.
    Worker.prototype.postMessage = function (message, ...rest) {
      if (sessionStorage.getItem('spared') || !JSON.stringify(message).includes('own.xml'))
        post.call(this, message, ...rest);
      else this.dispatchEvent(new Event('error'));
    };
  });
  await page.reload();
  await expect(app.sources).toContainText('These files have not been read');
  await expect(app.field('Show t')).toBeChecked();

  // A page that died while reading leaves its mark behind.
  await page.evaluate(() => {
    sessionStorage.setItem('spared', 'yes');
    const { open } = JSON.parse(localStorage.getItem('hedgerow.open.v1'));
    addEventListener('pagehide', () => localStorage.setItem('hedgerow.reading.v1', open.catalog));
  });
  await page.reload();
  await expect(page.getByText('own is shown without reading its files')).toBeVisible();
  await app.button('Read them now').click();
  await expect(app.answers).toHaveText(['one', 'two']);
});

test('two tabs that edit one query keep both versions, and each gets its own back', async ({ app, page }) => {
  await app.saved();
  const other = await app.newTab();
  await app.field('Test on title').fill('noon');
  await app.drop(OWN);
  await expect(app.catalogs).toHaveText(['Movies', 'own']);
  await app.saved();
  await other.field('Test on title').pressSequentially('stagecoach');
  await expect(other.page.getByText('Both versions are kept')).toBeVisible();
  await Promise.all([page.reload(), other.page.reload()]);
  await expect(other.answers).toHaveText(['Stagecoach']);
  await expect(other.queries).toHaveText(['Query 1', 'Query 1 (second tab)']);
  await expect(app.button('own')).toHaveAttribute('aria-expanded', 'true');

  const url = page.url();
  await Promise.all([page.close(), other.page.close()]);
  const third = await app.newTab(url);
  await expect(third.catalogs).toHaveText(['Movies', 'own']);
  await third.button('Movies').click();
  await third.button('Query 1').click();
  await expect(third.answers).toHaveText(['High Noon']);
});

test('a catalog that one tab closes stays for the tab that works in it', async ({ app, page }) => {
  await app.drop(OWN);
  await showT(app);
  await app.saved();
  const other = await app.newTab();
  await app.button('Close own').click();
  await expect(page.getByText('own is open in another tab')).toBeVisible();
  await other.page.reload();
  await expect(other.answers).toHaveText(['one', 'two']);

  // This one is deleted, bytes and all, before the other tab turns to it.
  await app.openExample('Atlas');
  await app.button('Close Movies').click();
  await expect.poll(async () => (await storage(page)).contentKeys).toHaveLength(3);
  await other.button('Movies').click();
  await other.field('Test on title').fill('noon');
  await other.saved();
  await other.page.reload();
  await expect(other.answers).toHaveText(['High Noon']);
});

test('two tabs that type in the Automaton tab keep both texts', async ({ app, page }) => {
  await app.saved();
  const other = await app.newTab();
  for (const [each, text] of [
    [app, '<first>'],
    [other, '<second>'],
  ] as const) {
    await each.tab('Automaton');
    await each.field('What to inspect').selectOption('expression');
    await each.page.locator('.text-box textarea').first().fill(text);
    await each.tab('Query');
    await each.saved();
  }
  await page.reload();
  await app.tab('Automaton');
  await expect(page.locator('.text-box textarea').first()).toHaveValue('<first>');
  await app.choose('Workspace', 'Automaton text (second tab)');
  await expect(page.locator('.text-box textarea').first()).toHaveValue('<second>');
});

test('when storage is full the queries are kept, and the file is asked for again', async ({
  page,
  origin,
}) => {
  // The browser remembers how much room there was, so the quota is set before the app first starts.
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(origin).origin, quotaSize: 1e6 });
  await page.goto(origin);
  const app = new App(page);
  await expect(app.count).toContainText('5 answers');
  const big = { name: 'big.xml', text: `<r><t>one</t><!--${randomBytes(2e6).toString('hex')}--></r>` };
  await app.drop(big, { name: 'other.dtd', text: '<!ELEMENT other EMPTY>' });
  await expect(page.getByRole('alert')).toContainText('big.xml is not saved: the browser’s storage is full');
  await showT(app);
  await page.reload();
  await expect(app.field('Files to open again')).toContainText('big.xml');
  await expect(app.readBack).toContainText('In r, find each t');
  await app.button('Movies').click();
  await app.drop(big);
  await expect(app.answers).toHaveText(['one']);
  await expect(app.catalogs).toHaveText(['Movies', 'big']);
  await expect(app.field('Files to open again')).toHaveCount(0);
});

test('a file that is too large to keep is asked for again', async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    const filler = new Blob([`<!--${' '.repeat(1e6)}-->`]);
    transfer.items.add(new File(['<r><t>one</t>', ...Array(201).fill(filler), '</r>'], 'huge.xml'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(page.getByText('huge.xml is not saved: files over 200 MB')).toBeVisible();
  await expect(page.getByTestId('saved')).toHaveText('1 file not saved');
  await showT(app);
  await page.reload();
  await expect(app.field('Files to open again')).toContainText('huge.xml');
  await app.drop({ ...OWN, name: 'huge.xml' });
  await expect(app.answers).toHaveText(['one', 'two']);
  await expect(page.getByTestId('saved')).toHaveText('Saved');
});

test('with the database switched off the app says so, and the journal keeps the queries', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException('denied', 'SecurityError');
    };
  });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('storage is switched off');
  await app.drop(OWN);
  await showT(app);
  await expect(page.getByTestId('saved')).toHaveText('Not saved');
  await page.reload();
  await expect(app.field('Files to open again')).toContainText('own.xml');
  await app.drop(OWN);
  await expect(app.answers).toHaveText(['one', 'two']);
});

test('storage of version 1 opens, with its journal', async ({ app, page }) => {
  await app.saved();
  await storage(page, JSON.parse(String(fixture('storage-v1.json'))));
  const other = await app.newTab();
  await expect(other.button('My shelf')).toHaveAttribute('aria-expanded', 'true');
  await expect(other.answers).toHaveText(['Dune']);
  await other.button('All titles').click();
  await expect(other.answers).toHaveText(['Dune', 'Emma']);
});

test('the order and the first lines of version 1 come back as steps', async ({ app, page }) => {
  await app.saved();
  const { records, contents } = JSON.parse(String(fixture('storage-v1.json')));
  Object.assign(records.shelf.item.queries[1], { sorting: { title: 'value', isDescending: true }, limit: 1 });
  await storage(page, { records, contents, localStorage: {} });
  const other = await app.newTab();
  await other.button('Shelf').click();
  await other.button('All titles').click();
  await other.tab('Table');
  await expect(other.page.locator('.step-text')).toHaveText([
    'Sort by value, falling',
    'Keep the first line',
  ]);
  await expect(other.page.getByRole('gridcell')).toHaveText(['/shelf[1]/book[2]/title[1]', 'Emma']);
});

for (const [kind, record, message] of [
  ['newer', { version: 3, blobs: ['theirs'] }, /newer Hedgerow.*record odd: it has version 3/],
  [
    'damaged',
    { version: 1, item: { kind: 'catalog', key: 'odd', name: 7 } },
    /damaged.*record odd, at item\.name/,
  ],
] as const) {
  test(`a ${kind} record is told of and left untouched, and saving goes on`, async ({ app, page }) => {
    await app.saved();
    await storage(page, { records: { odd: record }, contents: { theirs: 'bytes' } });
    await page.reload();
    await expect(page.getByRole('alert')).toContainText(message);
    await app.drop(OWN);
    await showT(app);
    await app.button('Close Movies').click();
    await expect(app.catalogs).toHaveText(['own']);
    await page.reload();
    await expect(app.answers).toHaveText(['one', 'two']);
    await expect(app.catalogs).toHaveText(['own']);
    const { records, contentKeys } = await storage(page);
    expect(records.odd).toEqual(record);
    expect(contentKeys).toContain('theirs');
  });
}
