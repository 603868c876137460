/** Markup, formulas and quotes in names, values and file names stay text, in the page and in every export. */
import { strFromU8, unzipSync } from 'fflate';
import { XmlDocument } from 'libxml2-wasm';
import Papa from 'papaparse';
import { expect, test, type App } from './app.js';

const NAME = '=<u>"k\'}%\\';
const VALUES = ['=1+1', '<u id="x">&amp;]]>', '@SUM("a";\'b\')'];
const FILE = '+<u>"f\',';

async function expectNoMarkup(app: App, tabs: string[]) {
  for (const tab of tabs) {
    await app.tab(tab);
    await expect(app.page.locator('.stale:visible, [aria-busy=true]:visible')).toHaveCount(0);
    await expect(app.page.locator('u'), tab).toHaveCount(0);
  }
}

async function expectTable(app: App, title: string) {
  const { data } = Papa.parse(String(await app.exported('The table as CSV')).trim());
  const guarded = (text: string) => text.replace(/^[=+@]/, "'$&");
  expect(data[0]).toEqual(['document', guarded(title)]);
  expect(data.slice(1).map(([, value]) => value)).toEqual(VALUES.map(guarded));
  expect(data.slice(1).every(([file]) => file.startsWith(guarded(FILE)))).toBe(true);
  const lines = JSON.parse(String(await app.exported('The table as JSON')));
  expect(lines.map((line) => line[title])).toEqual(VALUES);
  const { answers } = JSON.parse(String(await app.exported('The answers as JSON')));
  expect(answers.map(({ value }) => value)).toEqual(VALUES);
}

async function show(app: App, name: string) {
  await app.field('Find a field').fill(name);
  await app.page.keyboard.press('Enter');
  await app.field(`Show ${name}`).check();
  await expect(app.answers).toHaveText(VALUES);
}

test('in JSON, whose keys may be anything', async ({ app, page }) => {
  const text = VALUES.map((value) => JSON.stringify({ [NAME]: value })).join('\n');
  await app.drop({ name: `${FILE}.jsonl`, text });
  await expect(app.sources).toContainText(FILE);
  await show(app, NAME);
  await app.answers.nth(1).click();
  await expectNoMarkup(app, ['Matches', 'Table', 'Document', 'Index']);
  await expectTable(app, NAME);
  const [result] = Object.values(unzipSync(await app.exported('The result documents')));
  expect(
    strFromU8(result)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)[NAME]),
  ).toEqual(VALUES);
  expect(JSON.parse(String(await app.exported('The form'))).root.children[0].name).toBe(NAME);

  await expectNoMarkup(app, ['Automaton']);
  await expect(page.locator('svg:visible text').filter({ hasText: '<u>' }).first()).toBeVisible();
  const svg = XmlDocument.fromBuffer(await app.exported('SVG'));
  expect([svg.eval('count(//*[local-name() = "u"])'), svg.eval('contains(/, "<u>")')]).toEqual([0, true]);
  const dot = String(await app.exported('DOT'));
  expect(dot).toContain('<u>');
  expect(dot.replace(/"(?:[^"\\]|\\.)*"/g, '')).not.toMatch(/["<]/);
  expect(String(await app.exported('TikZ'))).toContain(
    '\\textless{}u\\textgreater{}"k\'\\}\\%\\textbackslash{}',
  );
  expect(JSON.parse(String(await app.exported('JSON'))).rules.flatMap(({ names = [] }) => names)).toContain(
    NAME,
  );
});

test('in XML and its DTD, and through a link', async ({ app, page }) => {
  const escaped = (text: string) => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const dtd = `<!ELEMENT r (t)><!-- <u>about</u> --><!ELEMENT t (#PCDATA)><!ATTLIST t k CDATA "${escaped(VALUES[1])}">`;
  await app.drop(
    ...VALUES.map((value, at) => ({
      name: `${FILE}${at}.xml`,
      text: `<!DOCTYPE r [${dtd}]><r><t>${escaped(value)}</t></r>`,
    })),
  );
  await expect(app.sources).toContainText(FILE);
  await show(app, 't');
  await expectNoMarkup(app, [
    'Table',
    'Document',
    'Result DTD',
    'Schema',
    'Lint',
    'Documents',
    'Query',
    'Matches',
  ]);
  await expectTable(app, 't');
  const { 'result.dtd': resultDtd, ...results } = unzipSync(await app.exported('The result documents'));
  const read = Object.values(results).map((bytes) =>
    XmlDocument.fromString(
      strFromU8(bytes).replace(/<!DOCTYPE[^>]*>/, () => `<!DOCTYPE r [${strFromU8(resultDtd)}]>`),
    ),
  );
  expect(read.map((each) => [each.eval('string(//t)'), each.eval('string(//@k)')])).toEqual(
    VALUES.map((value) => [value, VALUES[1]]),
  );

  await app.button('Share').click();
  await expect(app.field('Link')).toHaveValue(/#share=[\w.-]+$/);
  const other = await page.context().browser().newPage();
  await other.goto(await app.field('Link').inputValue());
  await expect(other.locator('.line.answer .line-preview')).toHaveText(VALUES);
  await expect(other.locator('u')).toHaveCount(0);
});

test('in a picture, when a key has a character that XML has no way to write', async ({ app, page }) => {
  await app.drop({ name: 'bells.json', text: JSON.stringify({ 'bell\u0007': 1 }) });
  await expect(app.sources).toContainText('bells.json');
  await app.field('Find a field').fill('bell');
  await page.keyboard.press('Enter');
  await page.getByLabel(/^Show bell/).check();
  await expect(app.answers).toHaveText(['1']);
  await expectNoMarkup(app, ['Automaton']);
  expect(XmlDocument.fromBuffer(await app.exported('SVG')).eval('contains(/, "bell\uFFFD")')).toBe(true);
  expect(String((await app.exported('PNG')).subarray(1, 4))).toBe('PNG');
});
