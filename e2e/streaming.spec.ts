import { expect, test, type App } from './app.js';

const ORDERS = 250;
const COPIES = 1100;
const FILLER = 'lorem ipsum '.repeat(340);

/** A file of 1.1 GB that takes no memory, since it holds one blob many times. */
async function dropLarge({ page }: App, name: string, head: string, block: string, tail: string) {
  const dataTransfer = await page.evaluateHandle(
    ({ name, head, block, tail, copies }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([head, ...Array(copies).fill(new Blob([block])), tail], name));
      return transfer;
    },
    { name, head, block, tail, copies: COPIES },
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

/** From inside the page, since a fast machine could finish the stream before a click from outside. */
const cancelAtFirstLines = ({ page }: App, columns: number) =>
  page.evaluate((columns) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(`[role=gridcell][aria-colindex="${columns}"]`)) return;
      observer.disconnect();
      document.querySelector<HTMLElement>('.stream-bar button').click();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  }, columns);

const blockOf = (record: (at: number) => string) =>
  Array.from({ length: ORDERS }, (_, at) => record(at)).join('');
const XML_BLOCK = blockOf(
  (at) => `<order><buyer>b${at}</buyer><total>${at}</total><note>${FILLER}</note></order>\n`,
);
const LAST = '<order><buyer>the last</buyer><total>999</total></order>';
const SLOW = { timeout: 60_000 };

test('a file too large to load gets a form from a sample, and its answers from a stream', async ({
  app,
  page,
}) => {
  test.slow();
  await dropLarge(app, 'shop.xml', '<shop>', XML_BLOCK, `${LAST}</shop>`);
  await expect(page.getByTestId('sample-hint')).toContainText('from the start of 1.1 GB');
  await cancelAtFirstLines(app, 2);
  for (const name of ['buyer', 'total']) {
    await app.field('Find a field').fill(name);
    await page.keyboard.press('Enter');
    await app.field(`Show ${name}`).check();
  }

  await expect(page.getByRole('gridcell').first()).toHaveText('b0');
  await expect(page.getByRole('columnheader')).toHaveText(['buyer', 'total']);
  await expect(page.getByTestId('stream-progress')).toContainText('Cancelled at');
  await expect(app.count).toContainText('so far');
  await app.expectAccessible();
  const partial = await app.exported('The table as CSV');
  expect(partial.name).toMatch(/partial\.csv$/);
  expect(String(partial)).toMatch(/^\uFEFFbuyer,total\nb0,0\nb1,1\n/);

  await app.field('Kind of test on total').selectOption('>');
  await app.field('Test on total').fill('248');
  await expect(app.count).toHaveText(`${(COPIES + 1).toLocaleString('en')} lines in all`, SLOW);
  await expect(page.getByTestId('stream-progress')).toContainText(/^Read 1\.1 GB in .*B\/s$/);
  const whole = await app.exported('The table as CSV');
  expect(String(whole)).toBe(`\uFEFFbuyer,total\n${'b249,249\n'.repeat(COPIES)}the last,999\n`);

  await expect(page.getByRole('region', { name: 'Automaton preview' })).toContainText('on the sample');
  await app.tab('Automaton');
  await expect(page.getByRole('tabpanel', { name: 'Automaton' }).getByTestId('sample-hint')).toContainText(
    'The stream builds its own automaton. This one and its run are from a sample',
  );
  await app.tab('Query');
  await expect(app.count).toContainText('lines in all');

  await app.tab('Matches');
  await expect(app.count).toHaveText('8 answers in the sample');
  await app.button('Query these results').click();
  await expect(app.button('Results 1')).toHaveAttribute('aria-expanded', 'true', SLOW);
  await expect(page.getByRole('tab', { name: 'Whole file' })).toHaveCount(0);
  await app.tab('Text');
  await app.retype('//order');
  await expect(app.count).toHaveText('1,101 answers in 1 of 1 document');
});

test('a large file that is cut short, and a query that cannot stream, each say so', async ({ app, page }) => {
  test.slow();
  await dropLarge(app, 'shop.xml', '<shop>', XML_BLOCK, '<order><buy');
  await expect(page.getByTestId('sample-hint')).toBeVisible();
  const fault = page.getByTestId('results').getByRole('alert');
  await expect(fault).toContainText(`shop.xml:${ORDERS * COPIES + 1}:`, SLOW);
  await expect(app.count).toContainText('so far');
  await app.tab('Text');
  await app.retype('//total/preceding::buyer');
  await expect(fault).toContainText('This query cannot be streamed, because');
});

test('large JSON Lines stream too, without their bad records', async ({ app, page }) => {
  test.slow();
  const block = blockOf((at) => `${JSON.stringify({ total: at, note: FILLER })}\n`);
  await dropLarge(app, 'shop.jsonl', '', block, '{"total": oops}\n{"total": 999}\n');
  await expect(page.getByTestId('sample-hint')).toBeVisible();
  await app.tab('Text');
  await app.field('Language').selectOption('xpath');
  await app.retype('//total[. > 500]');
  await expect(page.getByRole('gridcell')).toHaveText(
    [`shop.jsonl#${ORDERS * COPIES + 2}`, '/total', '999'],
    SLOW,
  );
  await expect(page.getByTestId('results').getByRole('alert')).toContainText('This record is left out');
});

test('steps that are made on the sample run on the whole file', async ({ app, page }) => {
  test.slow();
  await dropLarge(app, 'shop.xml', '<shop>', XML_BLOCK, `${LAST}</shop>`);
  await expect(page.getByTestId('sample-hint')).toBeVisible();
  await app.field('Find a field').fill('total');
  await page.keyboard.press('Enter');
  await app.field('Show total').check();
  await app.button('Group, sort or filter').click();
  await app.choose('Column total', 'Sum, average');
  await expect(app.count).toContainText('in the sample');
  await app.tab('Whole file');
  await expect(page.getByRole('gridcell')).toHaveText(
    [String((COPIES * ORDERS * (ORDERS - 1)) / 2 + 999)],
    SLOW,
  );
});
