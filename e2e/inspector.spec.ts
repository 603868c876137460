import { expect, test } from './app.js';

test('XPath is typed with completion, shows its faults in place, and leaves the form as it was', async ({
  app,
  page,
}) => {
  await app.tab('Text');
  await page.locator('.view-lines').click();
  await page.keyboard.type('/movieInfo/');
  await expect(page.locator('.suggest-widget .label-name').first()).toHaveText('movie');
  await page.keyboard.press('Escape');
  await page.keyboard.insertText('movie[year < 1950][last()]/namespace::x');
  await expect(page.locator('.squiggly-error')).toBeVisible();
  await expect(page.locator('.hint.danger')).toContainText(/xpath:1:\d+: .*namespace/);
  await app.retype('//movie[year < 1950][last()]/title/text()');
  await expect(app.answers).toHaveText(['My Darling Clementine']);
  await app.tab('Form');
  await expect(app.count).toContainText('5 answers');
});

test('a state leads to those that it came from, stage by stage, and to its row', async ({ app, page }) => {
  await app.tab('Automaton');
  const stages = page.getByRole('navigation', { name: 'Stages' });
  await expect(stages.getByRole('button')).toHaveText([
    /^Query/,
    /^SHA\d+ states/,
    /^Deterministic\d+/,
    /^With schema\d+/,
    /^Minimal\d+/,
    /^Projected\d+/,
    /^Earliest\d+/,
  ]);
  await page
    .getByRole('button', { name: /a projection state. Inside title. This node may be an answer/ })
    .click();
  const panel = page.getByRole('region', { name: 'Selected state' });
  await expect(panel.getByRole('table')).toContainText('●');
  for (const stage of ['Minimal', 'With schema', 'Deterministic', 'SHA']) {
    await expect(panel).toContainText(`Made from (${stage})`);
    await panel.locator('.links .chip[title*=title]').last().click();
    await expect(stages.getByRole('button', { pressed: true })).toContainText(stage);
  }
  await panel.getByRole('button', { name: 'title', exact: true }).click();
  await expect(page.locator('.highlight-tag')).toHaveText('title matches 5 nodes');
});

test('a run is stepped, played and scrubbed, with the graph, the word, the tree and the stack in step', async ({
  app,
  page,
}) => {
  await app.tab('Automaton');
  await app.tab('Run');
  await app.field('Input').selectOption('a typed hedge');
  await app
    .field('Hedge')
    .fill('<movieInfo <movie <title wild west> <descr <em>>> <movie <character <@star Bronson>>>>');
  const sentence = page.locator('.step-sentence');
  await expect(page.locator('.word')).toContainText('⟨em⟩');

  await app.button('To the next jump').click();
  await expect(sentence).toContainText('The run jumps to the end of descr. The minimal automaton stays');
  await expect(page.locator('.token[aria-current=true]')).toHaveText('⟨em⟩');
  await expect(page.locator('.run-node.skipped')).toHaveText('emskipped');
  await expect(page.locator('.stack-level code')).toHaveText(['descr', 'movie', 'movieInfo', 'top level']);
  await expect(page.getByRole('region', { name: 'Candidates' })).toContainText('title[1]… waiting');
  const top = await page.locator('.stack-level .chip').first().textContent();
  await expect(page.locator(`.state.active.projection[data-state="${top}"]`).first()).toBeVisible();

  await app.button('To the next decision').click();
  await expect(sentence).toContainText(/^movie closes.*The candidate title is now selected/);
  await app.button('Step back').click();
  await expect(page.getByRole('region', { name: 'Candidates' })).toContainText('waiting');
  await app.field('Speed').selectOption('fast');
  await app.button('Play').click();
  await expect(sentence).toContainText('The input ends. 1 selected in all.');
  await app.field('Step').fill('2');
  await app.tab('Query');
  await app.tab('Automaton');
  await expect(sentence).toContainText('The run reads the name movieInfo.');
});

test('a typed automaton is tried on a list of hedges, and its faults name their line', async ({
  app,
  page,
}) => {
  await app.tab('Automaton');
  await app.field('What to inspect').selectOption('An automaton of my own');
  const verdicts = page.locator('.verdict small');
  await expect(verdicts).toHaveText([/accepted/, /rejected/, /rejected/, /outside the schema/]);
  const rules = page.getByRole('textbox', { name: 'Rules' });
  await rules.fill('initial 0\nfinal 1\n0 -a- 1');
  await expect(page.getByRole('alert')).toContainText('Line 3');
  await rules.fill('initial 0\nfinal 1\n0 -a-> 1');
  await page.getByRole('textbox', { name: 'Hedges to try' }).fill('a\na a\n<a>\n<a');
  await expect(verdicts).toHaveText([/accepted/, /rejected/, /rejected/, /clos/]);
});

test('a construction past its budget says so, and offers the automaton built on the fly', async ({
  app,
  page,
}) => {
  const names = Array.from({ length: 40 }, (_, index) => `f${index}`);
  const form = { version: 1, root: { name: 'r', children: names.map((name) => ({ name })) } };
  await app.drop(
    { name: 'wide.xml', text: `<r><${names.join('/><')}/></r>` },
    { name: 'form.json', text: JSON.stringify(form) },
  );
  await expect(app.field('Test on f39')).toBeAttached();
  await app.tab('Automaton');
  await page.getByRole('button', { name: 'Minimal too large' }).click();
  await app.button('See the automaton that is built on the fly').click();
  await expect(page.getByRole('button', { name: /^On demand/ })).toHaveAttribute('aria-pressed', 'true');
  await app.field('Projection').selectOption('Congruence projection');
  await app.button('Build it on the fly instead').click();
  await app.tab('Compare');
  await expect(page.getByRole('list', { name: 'Projections' }).getByRole('listitem')).toHaveText([
    /1 selected/,
    /gave up/,
    /gave up/,
    /1 selected/,
  ]);
});

test('every export holds the automaton, and what the user typed stays text', async ({ app, page }) => {
  await app.field('Test on title').fill('noon <b>&%_\\');
  await expect(app.count).toContainText('No answers');
  await app.tab('Automaton');
  await expect(page.locator('.page:visible .graph')).toContainText('<b>&%_');
  const exported = async (name: string) => {
    await app.button('Export').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: new RegExp(`^${name}`) }).click(),
    ]);
    return Buffer.concat(await (await download.createReadStream()).toArray());
  };

  const svg = String(await exported('SVG'));
  const parsed = await page.evaluate((text) => {
    const drawing = new DOMParser().parseFromString(text, 'image/svg+xml');
    return {
      faults: drawing.querySelectorAll('parsererror, b').length,
      states: drawing.querySelectorAll('[data-state]').length,
    };
  }, svg);
  expect(parsed).toEqual({
    faults: 0,
    states: await page.locator('.page:visible .graph [data-state]').count(),
  });
  expect(svg).toContain('fill="rgb(255, 227, 196)"');
  expect((await exported('PNG')).readUInt32BE(16)).toBe(3 * Number(/width="(\d+)"/.exec(svg)[1]));
  expect(String(await exported('TikZ'))).toContain('\\textless{}b\\textgreater{}\\&\\%\\_\\textbackslash{}');
  expect(String(await exported('DOT'))).toContain('<b>&amp;%_\\\\');
  const { states } = JSON.parse(String(await exported('JSON')));
  await expect(page.getByRole('button', { name: /^Earliest/ })).toContainText(`${states.length} states`);
});

test('a hedge outside the schema gets no verdict, and an explosive expression can still be run', async ({
  app,
  page,
}) => {
  await app.tab('Automaton');
  await app.field('What to inspect').selectOption('expression');
  await app.tab('Run');
  await app.field('Hedge').fill('<list <item> foo>');
  await expect(page.locator('.step-sentence')).toContainText('outside the schema');

  await app.field('Schema, if any').fill('');
  await app.field('Hedge').fill(`b a${' b'.repeat(24)}`);
  await app.field('Expression').fill(`any a${' _'.repeat(24)}`);
  await app.button('Go to the SHA, which can be run on the fly').click();
  await app.field('Step').press('End');
  await expect(page.locator('.step-sentence')).toContainText('The hedge is accepted');
  await expect(page.locator('.verdict small').first()).toContainText('rejected');
});
