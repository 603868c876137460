import { defineConfig } from '@playwright/test';
import { findBrowser, QUIET_FLAGS } from './e2e/browser.js';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    serviceWorkers: 'block',
    actionTimeout: 20_000,
    viewport: { width: 1280, height: 720 },
    launchOptions: {
      executablePath: await findBrowser(),
      args: QUIET_FLAGS,
    },
  },
});
