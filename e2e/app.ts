/** The built app behind the real `hedgerow serve`, and the steps that the tests share. */
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

export const exampleFile = (folder: string, name: string) => ({
  name,
  text: readFileSync(`public/examples/${folder}/${name}`, 'utf8'),
});

export const FIRST_COUNT = '5 answers in 1 of 1 document';

export class App {
  constructor(readonly page: Page) {}

  button = (name: string) => this.page.getByRole('button', { name, exact: true });
  field = (name: string) => this.page.getByLabel(name, { exact: true });
  tab = (name: string) => this.page.getByRole('tab', { name, exact: true }).click();

  get answers() {
    return this.page.locator('.line.answer .line-preview');
  }

  get count() {
    return this.page.getByTestId('answer-count');
  }

  get readBack() {
    return this.page.getByTestId('read-back');
  }

  get sources() {
    return this.page.getByRole('region', { name: 'Sources' });
  }

  /** The names of the active catalog's queries. */
  get queries() {
    return this.page.locator('.query[aria-current]');
  }

  get catalogs() {
    return this.page.locator('.catalog');
  }

  /** Waits until no save is under way. */
  async saved() {
    await expect(this.page.getByTestId('saved')).toHaveAttribute('data-busy', 'false');
  }

  /** Once nothing on the page is stale, axe has no serious finding. */
  async expectAccessible() {
    await expect(this.page.locator('.stale:visible, [aria-busy=true]:visible')).toHaveCount(0);
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`)),
    ).toEqual([]);
  }

  /** Fields are offered only for the row in hand. */
  private async offer(label: string, row: string) {
    const [offer, opener] = [
      this.button(label),
      this.button(`Add a field to ${row}`).or(this.button(`Give ${row} its own line`)),
    ];
    await offer.or(opener).first().waitFor();
    if (!(await offer.isVisible())) await opener.click();
    await offer.click();
  }

  add = (field: string, row: string) => this.offer(`Add ${field} to ${row}`, row);
  allFields = (row: string) => this.offer(`All fields of ${row}`, row);

  async choose(menu: string, item: string | RegExp) {
    await this.button(menu).click();
    await this.page
      .getByRole('menuitem', { name: item })
      .or(this.page.getByRole('menuitemcheckbox', { name: item }))
      .click();
  }

  /** Another tab of the same browser, at the same address unless one is given. */
  async newTab(url = this.page.url()) {
    const app = new App(await this.page.context().newPage());
    await app.page.goto(url);
    await expect(app.queries.first()).toBeVisible();
    return app;
  }

  async openExample(name: string) {
    await this.button('Examples').click();
    await this.page.getByRole('menuitem', { name }).click();
    await expect(this.button(name)).toHaveAttribute('aria-expanded', 'true');
  }

  async drop(...files: { name: string; text: string }[]) {
    const dataTransfer = await this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const { name, text } of files) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  async paste(text: string) {
    await this.button('Paste text').click();
    await this.page.getByRole('dialog').getByRole('textbox').fill(text);
    await this.button('Open').click();
  }

  /** Replaces all the text in the editor. */
  async retype(text: string) {
    await this.page.getByRole('region', { name: 'Query' }).locator('.view-lines').click();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  /** The file that an item of the Export menu on show gives. */
  async exported(item: string, menu = 'Export') {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.choose(menu, new RegExp(`^${item}`)),
    ]);
    return Object.assign(readFileSync(await download.path()), { name: download.suggestedFilename() });
  }

  async download(button: string) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()]);
    return readFileSync(await download.path(), 'utf8');
  }
}

/** The titles and the lines of the table, with a bar between their cells. */
export const expectLines = (app: App, lines: string[]) =>
  expect
    .poll(() =>
      app.page
        .getByRole('grid')
        .getByRole('row')
        .evaluateAll((rows) =>
          rows.map((row) => [...row.children].map((cell) => cell.textContent).join('|')),
        ),
    )
    .toEqual(lines);

export const test = base.extend<{ app: App }, { origin: string }>({
  origin: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--port', '0']);
      const [line] = await once(server.stdout, 'data');
      await use(String(line).replace(/^.*(http\S+)\s*$/s, '$1'));
      server.kill();
    },
    { scope: 'worker' },
  ],

  /** Every test also checks that the page makes no outside request, keeps to its policy, and throws nothing. */
  app: async ({ page, context, origin }, use) => {
    const outside: string[] = [];
    const thrown: Error[] = [];
    await context.route(
      (url) => !url.href.startsWith(origin),
      (route) => {
        outside.push(route.request().url());
        return route.abort();
      },
    );
    context.on('weberror', (error) => thrown.push(error.error()));
    context.on('console', (message) => {
      if (/Content Security Policy/.test(message.text())) thrown.push(new Error(message.text()));
    });
    await page.goto(origin);
    const app = new App(page);
    await expect(app.count).toHaveText(FIRST_COUNT);
    await use(app);
    expect(outside).toEqual([]);
    expect(thrown).toEqual([]);
  },
});

export { expect };
