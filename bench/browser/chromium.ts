/** The built app behind `hedgerow serve`, in Chromium, with the benchmark's scripts beside it under `/bench/`. */
import { chromium, type JSHandle, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { build, type Rolldown } from 'vite';
import { findBrowser, QUIET_FLAGS } from '../../e2e/browser';
import { COMMAND } from '../command';
import { LIBXML2 } from '../libxml2';
import type { Report } from '../report';
import type * as InPage from './in-page';

const PATIENCE_MS = 120_000;
const SQL_JS = 'node_modules/sql.js/dist';

export interface Tab {
  readonly page: Page;
  readonly inPage: JSHandle<typeof InPage>;
  /** The paths of the app's scripts that it has asked for so far. */
  readonly scripts: ReadonlySet<string>;
}

/** Does the work in a new profile, on the app or on a blank page, with the file at `path` picked. */
export type InTab = <Result>(
  start: 'app' | 'blank',
  path: string,
  work: (tab: Tab) => Promise<Result>,
) => Promise<Result>;

async function bundled(name: string): Promise<string> {
  const lib = { entry: `bench/browser/${name}.ts`, formats: ['es' as const] };
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib, rolldownOptions: { output: { codeSplitting: false } } },
  })) as Rolldown.RolldownOutput[];
  return output[0].code;
}

/** Waits until the app neither works nor saves. It is given half a second to begin. */
export async function settled(page: Page): Promise<void> {
  await page.waitForTimeout(500);
  await page.locator('.working, .stale').first().waitFor({ state: 'detached' });
  await page.locator('[data-testid=saved][data-busy=false]').waitFor();
}

export async function inChromium(section: (inTab: InTab) => Promise<Report>): Promise<Report> {
  const served = {
    blank: { contentType: 'text/html', body: '' },
    'in-page.js': { contentType: 'text/javascript', body: await bundled('in-page') },
    'peer.worker.js': { contentType: 'text/javascript', body: await bundled('peer.worker') },
    'sql.worker.js': { contentType: 'text/javascript', body: readFileSync(`${SQL_JS}/worker.sql-wasm.js`) },
    'sql-wasm.wasm': { contentType: 'application/wasm', body: readFileSync(`${SQL_JS}/sql-wasm.wasm`) },
  };
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: QUIET_FLAGS });
  const server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0']);
  try {
    const baseURL = /http\S+/.exec(String(await once(server.stdout, 'data')))?.[0];
    const report = await section(async (start, path, work) => {
      const context = await browser.newContext({ baseURL, serviceWorkers: 'block' });
      context.setDefaultTimeout(PATIENCE_MS);
      for (const [name, response] of Object.entries(served))
        await context.route(`/bench/${name}`, (route) => route.fulfill(response));
      const scripts = new Set<string>();
      context.on('request', (request) =>
        /\/assets\/.*\.js$/.exec(request.url())?.forEach((path) => scripts.add(path)),
      );
      const page = await context.newPage();
      await page.goto(start === 'app' ? '/' : '/bench/blank');
      // Neither side is timed while the profile before is being cleared away.
      await (start === 'app' ? settled(page) : page.waitForTimeout(1000));
      const inPage = await page.evaluateHandle<typeof InPage>("import('/bench/in-page.js')");
      await (await inPage.evaluateHandle(({ picker }) => picker)).setInputFiles(path);
      const result = await work({ page, inPage, scripts });
      await context.close();
      return result;
    });
    return { ...report, programs: [`Chromium ${browser.version()}`, ...(report.programs ?? [LIBXML2])] };
  } finally {
    server.kill();
    await browser.close();
  }
}
