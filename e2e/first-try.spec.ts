/** The first route that a newcomer takes gives the right table. */
import { expect, test, type App } from './app.js';

const PLAY = `<play><act><prologue><speech><who>Chorus</who><line>Hark</line></speech></prologue><scene>
  <speech><who>Ann</who><line>One</line><line>Two</line></speech>
  <speech><who>Bob</who><line>Three</line></speech></scene></act></play>`;

const LANDS = `<!DOCTYPE map [<!ELEMENT map (land*, river*)> <!ELEMENT land (name, city*, border*)>
  <!ELEMENT name (#PCDATA)> <!ELEMENT city (town, people?)> <!ELEMENT town (#PCDATA)> <!ELEMENT people (#PCDATA)>
  <!ELEMENT border EMPTY> <!ELEMENT river (title)> <!ELEMENT title (#PCDATA)> <!ATTLIST land id ID #REQUIRED>
  <!ATTLIST border to IDREF #REQUIRED km CDATA #REQUIRED> <!ATTLIST river through IDREFS #REQUIRED>]>
<map><land id="N"><name>Norland</name><city><town>Ax</town><people>2000000</people></city>
    <city><town>Bo</town><people>900</people></city><border to="S" km="700"/></land>
  <land id="S"><name>Sorland</name><city><town>Cy</town><people>30</people></city><border to="N" km="70"/></land>
  <river through="N"><title>Ner</title></river><river through="N S"><title>Both</title></river>
  <river through="S"><title>Sor</title></river></map>`;

const QUAKES = JSON.stringify([
  { place: 'a', mag: 6.4, alert: null, deep: false, kind: 'EventTypeTremor', day: '2021-05-02' },
  { place: 'b', mag: 2, alert: 'red', deep: true, kind: 'EventTypeBlast', day: '2020-11-30' },
]);

const expectLines = (app: App, lines: string[]) =>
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

async function open(app: App, files: Record<string, string>) {
  await app.drop(...Object.entries(files).map(([name, text]) => ({ name, text })));
  await expect(app.page.getByRole('region', { name: 'Lists of records' })).toBeVisible();
}

async function find(app: App, name: string) {
  await app.field('Find a field').fill(name);
  await app.page.keyboard.press('Enter');
  await expect(app.field(`Test on ${name}`)).toBeFocused();
}

async function show(app: App, ...names: string[]) {
  for (const name of names) {
    await find(app, name);
    await app.field(`Show ${name}`).check();
  }
  await app.tab('Table');
}

async function type(app: App, name: string, text: string) {
  await find(app, name);
  await app.page.keyboard.type(text);
  await app.field(`Test on ${name}`).blur();
}

test('a name in several places is found in all of them, and fields share their record', async ({ app }) => {
  await open(app, { 'play.xml': PLAY });
  await show(app, 'who');
  await expectLines(app, ['who', 'Chorus', 'Ann', 'Bob']);
  await app.field('Test on who').fill('Ann');
  await show(app, 'line');
  await expectLines(app, ['who|line', 'Ann|One; Two']);
});

test('a search in a reference goes one step', async ({ app }) => {
  await open(app, { 'map.xml': LANDS });
  await show(app, 'title');
  await type(app, '@through', 'Norland');
  await expectLines(app, ['title', 'Ner', 'Both']);
});

test('a line for each of a list repeats the other cells', async ({ app, page }) => {
  await open(app, { 'map.xml': LANDS });
  await show(app, 'name', 'town', 'people');
  await page.locator('.list-offers').getByRole('button', { name: 'city' }).click();
  await expectLines(app, ['name|town|people', 'Norland|Ax|2000000', 'Norland|Bo|900', 'Sorland|Cy|30']);
  await app.field('Test on people').fill('> 1,000');
  await expectLines(app, ['name|town|people', 'Norland|Ax|2000000']);
});

test('a field goes under the row that is there, though it says "has no"', async ({ app }) => {
  await open(app, { 'map.xml': LANDS });
  await show(app, 'name');
  await find(app, 'city');
  await app.field('Quantifier of city').selectOption('none');
  await type(app, 'people', '> 1000000');
  await expectLines(app, ['name', 'Sorland']);
});

test('the lists of files with different roots open as one table', async ({ app, page }) => {
  await open(app, {
    'a.xml': '<users><row x="1" y="2"/><row x="3"/></users>',
    'b.xml': '<posts><row y="4"/><row x="5" y="6"/></posts>',
  });
  await page.getByRole('region', { name: 'Lists of records' }).getByRole('button', { name: '4 row' }).click();
  await expectLines(app, ['document|x|y', 'a.xml|1|2', 'a.xml|3|', 'b.xml||4', 'b.xml|5|6']);
});

test('two prefixes of one namespace are one field', async ({ app, page }) => {
  const file = (prefix: string) =>
    `<r xmlns:${prefix}="urn:x"><i><${prefix}:v>${prefix}</${prefix}:v></i><i/></r>`;
  await open(app, { 'a.xml': file('p'), 'b.xml': file('q') });
  await page.getByRole('region', { name: 'Lists of records' }).getByRole('button').first().click();
  await expectLines(app, ['document|v', 'a.xml|p', 'a.xml|', 'b.xml|q', 'b.xml|']);
});

test('JSON keeps its types, and null is missing', async ({ app }) => {
  await open(app, { 'quakes.json': QUAKES });
  await show(app, 'mag', 'alert', 'deep');
  await expectLines(app, ['mag|alert|deep', '6.4||false', '2|red|true']);
  expect(JSON.parse(String(await app.exported('The table as JSON')))).toEqual([
    { mag: 6.4, alert: null, deep: false },
    { mag: 2, alert: 'red', deep: true },
  ]);
});

test('a part of a value is offered as "contains"', async ({ app }) => {
  await open(app, { 'quakes.json': QUAKES });
  await show(app, 'place');
  await type(app, 'kind', 'Tremor');
  await app.button('Use “contains”').click();
  await expectLines(app, ['place', 'a']);
});

test('the sort follows a column that is renamed', async ({ app, page }) => {
  await open(app, { 'quakes.json': QUAKES });
  await show(app, 'place', 'mag');
  await page.getByTitle('Sort by mag').click();
  await app.choose('Column mag', 'Rename');
  await app.field('Title of mag').fill('size');
  await page.keyboard.press('Enter');
  await expectLines(app, ['place|size', 'b|2', 'a|6.4']);
  await app.expectAccessible();
});

test('the least of some dates is the earliest', async ({ app, page }) => {
  await open(app, { 'quakes.json': QUAKES });
  await find(app, 'day');
  await app.choose('Options of day', 'Count, sum');
  await app.field('Function of the aggregate on day').selectOption('min');
  await app.tab('Table');
  await expect(page.getByRole('grid')).toContainText('2020-11-30');
});
