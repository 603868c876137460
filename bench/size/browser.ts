/** In Chromium: XPath against `document.evaluate` and fontoxpath, and how long the app ever keeps its page waiting. */
import { chromium, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { build, type Rolldown } from 'vite';
import { findBrowser, QUIET_FLAGS } from '../../e2e/browser';
import { kernel } from '../../vite.kernel';
import { judged, printTable, times } from '../measure';
import { inFile } from './commands';
import type { compare } from './in-page';
import type { Specimen } from './specimens';

const LONGEST_TASK_MS = 100;
const PATIENT = { timeout: 300_000 };

declare const inPage: { compare: typeof compare };

async function inApp(work: (page: Page) => Promise<void>): Promise<void> {
  const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--port', '0']);
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: QUIET_FLAGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(/http\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '');
    await settled(page);
    await work(page);
  } finally {
    await browser.close();
    server.kill();
  }
}

async function settled(page: Page): Promise<void> {
  await page.waitForTimeout(500);
  await page
    .locator('.working, .stale')
    .first()
    .waitFor({ state: 'detached', ...PATIENT });
  await page.locator('[data-testid=saved][data-busy=false]').waitFor(PATIENT);
}

export async function browserPeers({ name, bytes, queries }: Specimen): Promise<void> {
  const lib = { entry: 'bench/size/in-page.ts', name: 'inPage', formats: ['iife' as const] };
  const [{ output }] = (await build({
    configFile: false,
    plugins: [kernel()],
    logLevel: 'error',
    build: { write: false, lib },
  })) as Rolldown.RolldownOutput[];
  await inApp(async (page) => {
    await page.route('**/blank', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
    await page.route('**/specimen', (route) => route.fulfill({ body: Buffer.from(bytes) }));
    await page.goto(`${page.url()}blank`);
    await page.addScriptTag({ content: output[0].code });
    const results = await page.evaluate((all) => inPage.compare('specimen', all), queries);
    printTable(
      `${name} in Chromium`,
      ['Query', 'Answers', 'Run, ms', 'Against `document.evaluate`', 'Against fontoxpath'],
      results.map(({ ms, others, answers, isSame }, at) => [
        `\`${queries[at]}\``,
        judged(String(answers), isSame),
        ms.toFixed(2),
        ...others.map((other) => times(other / ms, 1)),
      ]),
    );
  });
}

/** On an auction site. */
export async function longTasks({ name, bytes }: Specimen): Promise<void> {
  await inApp(async (page) => {
    const field = (label: string) => page.getByLabel(label, { exact: true });
    const tasks = await page.evaluateHandle(() => {
      const durations: number[] = [];
      new PerformanceObserver((list) =>
        durations.push(...list.getEntries().map(({ duration }) => duration)),
      ).observe({ type: 'longtask' });
      return durations;
    });
    const rows: string[][] = [];
    async function step(title: string, act: () => Promise<unknown>): Promise<void> {
      const started = performance.now();
      await act();
      await settled(page);
      const longest = Math.max(0, ...(await tasks.evaluate((durations) => durations.splice(0))));
      const shown = longest === 0 ? 'under 50' : longest.toFixed(0);
      rows.push([
        title,
        ((performance.now() - started) / 1000).toFixed(1),
        judged(shown, longest <= LONGEST_TASK_MS),
      ]);
    }

    await inFile([bytes], (path) =>
      step('Open the file, and save it in the browser', async () => {
        await page.locator('input[type=file]').first().setInputFiles(path);
        await page.getByTestId('read-back').getByText('site').waitFor(PATIENT);
      }),
    );
    await step('Search everything for a word', () => field('Test on site').fill('zeppelin'));
    await step('Show a field', async () => {
      await field('Test on site').fill('');
      await field('Find a field').fill('increase');
      await page.keyboard.press('Enter');
      await field('Show increase').check();
    });
    await step('Open the table', () => page.getByRole('tab', { name: 'Table' }).click());
    await step('Sort it', () => page.getByTitle('Sort by increase').click());
    printTable(
      `The page, with ${name}`,
      ['Step', 'Seconds, with half of one to settle', 'Longest task, ms'],
      rows,
    );
  });
}
