import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './app.js';

test.slow();

for (const theme of ['light', 'dark']) {
  test(`no serious accessibility finding in the ${theme} theme`, async ({ app, page }) => {
    const check = async () => {
      await expect(page.locator('.stale:visible')).toHaveCount(0);
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`)),
      ).toEqual([]);
    };
    if (theme === 'dark') await app.button('Switch to the dark theme').click();
    await app.answers.first().click();
    await check();
    await app.choose('Options of title', 'Count, sum');
    await app.field('Test on title').click();
    await app.tab('Table');
    await expect(page.getByRole('gridcell').first()).toBeVisible();
    await app.field('Test on title').click();
    await expect(page.getByRole('option', { name: /^Stagecoach/ })).toBeVisible();
    await check();
    await app.choose('Column count(title)', 'Distribution');
    await check();
    await app.button('Chart').click();
    await expect(page.locator('svg[aria-label*=" chart of "]')).toBeVisible();
    await check();
    await app.tab('Result DTD');
    await page.getByRole('button', { name: /^movies\.xml/ }).click();
    await expect(page.locator('.view-lines')).toContainText('Stagecoach');
    await check();
    await app.tab('Automaton');
    await page
      .getByRole('button', { name: /^State \d+, a projection/ })
      .first()
      .click();
    await check();
    await app.field('What to inspect').selectOption('rules');
    await app.tab('Run');
    await app.button('To the next jump').click();
    await check();
    await app.tab('Learn');
    await expect(app.button('Play')).toBeVisible();
    await check();
  });
}

test('a theme stored in version 1 is used', async ({ app, page }) => {
  await page.evaluate(() => localStorage.setItem('hedgerow.theme.v1', 'dark'));
  await page.reload();
  await app.button('Switch to the light theme').click();
  expect(await page.evaluate(() => localStorage.getItem('hedgerow.theme.v1'))).toBe('light');
});

test('the panes stack on a narrow screen', async ({ app, page }) => {
  await page.setViewportSize({ width: 600, height: 800 });
  await expect(page.locator('.stack').first()).toBeVisible();
  await app.field('Test on title').fill('noon');
  await app.count.scrollIntoViewIfNeeded();
  await expect(app.answers).toHaveText(['High Noon']);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(600);
});
