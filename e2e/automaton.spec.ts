import { expect, test } from './app.js';

test('states can be dragged, and the graph zoomed and fitted', async ({ app, page }) => {
  await app.tab('Automaton');
  const graph = page.getByRole('region', { name: 'Graph' });
  const state = graph.locator('[data-state="0"] .body');
  const edge = graph.locator('.graph .rule.opening path').first();
  const [before, route] = [await state.boundingBox(), await edge.getAttribute('d')];
  await page.mouse.move(before.x + 20, before.y + 10);
  await page.mouse.down();
  await page.mouse.move(before.x + 60, before.y + 10, { steps: 4 });
  await page.mouse.up();
  expect((await state.boundingBox()).x).toBeCloseTo(before.x + 40, 0);
  expect(await edge.getAttribute('d')).not.toBe(route);

  await app.button('Zoom in').click();
  const zoomed = (await state.boundingBox()).width;
  expect(zoomed).toBeGreaterThan(1.3 * before.width);
  await app.button('Fit the graph').click();
  expect((await state.boundingBox()).width).toBeLessThan(zoomed / 1.2);
});

test('without projection there is one tree-initial state, nothing is orange, and the answers stay', async ({
  app,
  page,
}) => {
  await app.tab('Automaton');
  await app.field('Projection').selectOption('No projection');
  await expect(page.getByTestId('status')).toContainText(/no projection.*read 100%/);
  const drawing = page.getByRole('region', { name: 'Graph' }).locator('.graph');
  await expect(drawing.locator('.entry', { hasText: '⟨⟩' })).toHaveCount(1);
  await expect(drawing.locator('.projection')).toHaveCount(0);
  await app.tab('Query');
  await expect(app.count).toContainText('5 answers');
});

test('a large automaton shows a neighbourhood that can be expanded', async ({ app, page }) => {
  const names = [...'abcdefghijkl'];
  const record = (_, n) =>
    `<rec>${names
      .filter((_, bit) => (n * 2654435761) & (16 << bit))
      .map((name) => `<${name}/>`)
      .join('')}</rec>`;
  const form = {
    version: 1,
    root: { name: 'r', children: [{ name: 'rec', show: true, children: names.map((name) => ({ name })) }] },
  };
  await app.drop(
    { name: 'wide.xml', text: `<r>${Array.from({ length: 300 }, record).join('')}</r>` },
    { name: 'form.json', text: JSON.stringify(form) },
  );
  await expect(app.field('Test on l')).toBeVisible();
  await app.tab('Automaton');
  const graph = page.getByRole('region', { name: 'Graph' });
  await expect(graph).toContainText(/\d\d are drawn/);
  const drawn = async () => Number(/(\d+) are drawn/.exec(await graph.textContent())[1]);
  const atFirst = await drawn();
  expect(atFirst).toBeLessThanOrEqual(60);
  await expect(page.getByTestId('status')).toContainText('demand projection');
  await graph.locator('.state:has(.more)').first().press('Enter');
  await app.button('Draw more of its successors').click();
  await expect.poll(drawn).toBeGreaterThan(atFirst);
});
