/** The built app on a plain static host, which sends no policy and has it in a folder. */
import { expect, test } from '@playwright/test';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { App, FIRST_COUNT } from './app.js';

const FOLDER = '/course/tools/';
const MOST_PAGE_SCRIPT = 250_000;

async function host() {
  const files = sirv('dist/app');
  const asked: string[] = [];
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(FOLDER)) return response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length - 1);
    asked.push(request.url);
    return files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, asked, stop };
}

test('the first screen needs little script, and the policy lets no other in', async ({ page }) => {
  const { url, asked, stop } = await host();
  await page.goto(url);
  await expect(new App(page).count).toHaveText(FIRST_COUNT);
  await expect(
    page.getByRole('region', { name: 'Automaton preview' }).locator('svg text').first(),
  ).toBeVisible();
  stop();
  expect(asked.join()).not.toMatch(/Monaco|Tab-/);
  const scripts: string[] = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .map(({ name }) => name.replace(/^.*\/assets\//, 'dist/app/assets/')),
  );
  const own = scripts.filter((path) => path.endsWith('.js') && !path.includes('.worker-'));
  const bytes = own.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
  expect(own.length).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(MOST_PAGE_SCRIPT);
  await expect(page.addScriptTag({ content: 'document.title = "taken"' })).rejects.toThrow(
    /Content Security Policy/,
  );
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit it works with the host gone, in parts that were never opened too', async ({
    page,
  }) => {
    const { url, stop } = await host();
    const app = new App(page);
    await page.goto(url);
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
    stop();
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');

    await page.goto(`${url}index.html?from=class`);
    await expect(app.count).toHaveText(FIRST_COUNT);
    await app.choose('Examples', 'Broken library');
    await expect(page.getByRole('tab', { name: 'Lint' })).toBeVisible();
    await app.tab('Query');
    await app.tab('Text');
    await app.retype('/*');
    await expect(app.count).toHaveText('1 answer in 1 of 1 document');
  });
});
