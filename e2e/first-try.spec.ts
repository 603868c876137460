/** The first route that a newcomer takes gives the right table. */
import { expect, expectLines, test } from './app.js';
import { find, open, openList, show, type } from './asking.js';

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
  await find(app, 'land');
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

test('the lists of files with different roots open as one table', async ({ app }) => {
  await open(app, {
    'a.xml': '<users><row x="1" y="2"/><row x="3"/></users>',
    'b.xml': '<posts><row y="4"/><row x="5" y="6"/></posts>',
  });
  await openList(app, '4 row');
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
  await page.getByTitle('Sort by mag', { exact: true }).click();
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

test('one column that is a long list has a line for each value', async ({ app }) => {
  await open(app, { 'play.xml': PLAY.replace('<line>Two</line>', '<line>Two</line>'.repeat(5)) });
  await type(app, 'who', 'Ann');
  await show(app, 'line');
  await expectLines(app, ['line', 'One', ...Array(5).fill('Two')]);
});

test('a picked value is one of a list of references', async ({ app, page }) => {
  await open(app, { 'map.xml': LANDS });
  await show(app, 'title');
  await find(app, '@through');
  await page.keyboard.press('ArrowDown');
  await page.getByRole('option', { name: /^N\b/ }).click();
  await expect(app.readBack).toContainText('a @through that lists “N”');
  await expectLines(app, ['title', 'Ner', 'Both']);
});

test('a number with separators is a number, after a sign was chosen', async ({ app }) => {
  await open(app, { 'map.xml': LANDS });
  await openList(app, '3 city');
  await app.field('Kind of test on people').selectOption('>');
  await app.field('Test on people').fill('1,000');
  await expectLines(app, ['town|people', 'Ax|2000000']);
});

test('a count of 0 still finds its records once the counted row has a test', async ({ app }) => {
  await open(app, { 'map.xml': LANDS });
  await show(app, 'name');
  await find(app, 'border');
  await app.choose('Options of border', 'Count, sum');
  await app.field('Comparison of the aggregate on border').selectOption('=');
  await app.field('Bound of the aggregate on border').fill('0');
  await type(app, '@km', '> 500');
  await expectLines(app, ['name|count(border)', 'Sorland|0']);
});

test('null is not counted, and is missing to "has no" and to the chart', async ({ app, page }) => {
  await open(app, { 'quakes.json': `{"all":${QUAKES}}` });
  await openList(app, '2 all');
  await app.choose('Column alert', 'Distribution');
  await expect(page.locator('.chart')).toContainText('missing in 1 of 2');
  await app.button('Back to the lines').click();
  await app.field('Quantifier of alert').selectOption('none');
  await expect(app.count).toContainText('1 line');
  await app.button('Clear the form').click();
  await find(app, 'alert');
  await app.choose('Options of alert', 'Count, sum');
  await expectLines(app, ['count(alert)', '1']);
});

test('a sort whose column is gone says so, and its first lines are not kept', async ({ app, page }) => {
  await open(app, { 'map.xml': LANDS });
  await openList(app, '3 city');
  await app.choose('Column people', 'Sort falling');
  await app.choose('Add a step', 'Keep the first');
  await app.field('Lines to keep').fill('1');
  await app.button('Done').click();
  await expectLines(app, ['town|people', 'Ax|2000000']);
  await app.field('Show people').uncheck();
  await expect(page.getByRole('alert')).toContainText('there is no column “people”');
  await expectLines(app, ['town', 'Ax', 'Bo', 'Cy']);
  await app.button('Clear the form').click();
  await openList(app, '3 city');
  await expect(app.count).toContainText('3 lines');
});

test('the sort holds when a new column changes the title of the sorted one', async ({ app }) => {
  await open(app, { 'r.xml': '<r><a><n>1</n><b><n>y</n></b></a><a><n>2</n><b><n>x</n></b></a></r>' });
  await show(app, 'n');
  await app.choose('Column n', 'Sort falling');
  await app.add('b', 'a');
  await app.add('n', 'b');
  await app.field('Show n').last().check();
  await expectLines(app, ['a/n|b/n', '2|x', '1|y']);
});

test('the keys of a small map are a column, and can be tested', async ({ app }) => {
  await open(app, {
    'lock.json': '{"packages":{"left":{"version":"1"},"right":{"version":"2","uses":"left"}}}',
  });
  await show(app, 'version');
  await expectLines(app, ['key|version', 'left|1', 'right|2']);
  await app.field('Test on *').last().fill('lef');
  await expectLines(app, ['key|version', 'left|1']);
});

test('arrays of arrays and coordinates get a column for each position', async ({ app }) => {
  await open(app, { 'a.json': '{"rows":[["x",1,null],["y",null,5]]}' });
  await openList(app, '2 rows');
  await expectLines(app, ['rows[1]|rows[2]|rows[3]', 'x|1|', 'y||5']);
  await app.field('Test on [3]').fill('> 4');
  await expectLines(app, ['rows[1]|rows[2]|rows[3]', 'y||5']);
  await open(app, { 'b.json': '[{"time":1700000000,"at":[9.5,47]},{"time":1600000000,"at":[-3,40]}]' });
  await openList(app, '2 record');
  await expectLines(app, ['time|at[1]|at[2]', '2023-11-14T22:13:20Z|9.5|47', '2020-09-13T12:26:40Z|-3|40']);
  await app.field('Test on time').fill('2020');
  await expectLines(app, ['time|at[1]|at[2]', '2020-09-13T12:26:40Z|-3|40']);
});

const ORDERS = JSON.stringify([
  {
    id: 1,
    state: 'paid',
    total: '2.500,00',
    mail: '',
    tags: ['gift', 'rush'],
    items: [{ sku: 'A' }, { sku: 'B' }],
  },
  {
    id: 2,
    state: 'not paid',
    total: '15.000,00',
    mail: 'a@b',
    tags: ['rush'],
    note: 'x',
    items: [{ sku: 'B' }],
  },
  { id: 3, state: 'open', total: '999,50', tags: [], note: 'y' },
]);

for (const [name, ask, mend, ids] of [
  ['a value of a list that is denied', ['tags', '!=', 'gift'], 'All must pass', ['2', '3']],
  ['a denied field that some records lack', ['note', '!=', 'x'], 'Keep those too', ['1', '3']],
  ['"has no" inside a list', ['sku', '=', 'A', 'none'], 'All must pass', ['2', '3']],
  ['a word that is in other values too', ['state', 'words', 'paid'], 'Only “paid”', ['1']],
  ['empty text under "has no"', ['mail', 'words', '', 'none'], 'Take empty for missing', ['1', '3']],
] as const)
  test(`${name} is warned of, and one click mends it`, async ({ app }) => {
    const [field, op, text, quantifier] = ask;
    await open(app, { 'orders.json': ORDERS });
    await show(app, 'id');
    await find(app, field);
    await app.field(`Kind of test on ${field}`).selectOption(op);
    await app.field(`Test on ${field}`).fill(text);
    if (quantifier) await app.field(`Quantifier of ${field}`).selectOption(quantifier);
    await app.button(mend).click();
    await expectLines(app, ['id', ...ids]);
  });

test('numbers that are written with a comma are sorted by size', async ({ app }) => {
  await open(app, { 'orders.json': ORDERS });
  await show(app, 'total');
  await app.choose('Column total', 'Sort falling');
  await expectLines(app, ['total', '15000', '2500', '999.5']);
});

test('a warning leads to the values that cannot be read', async ({ app, page }) => {
  await open(app, { 'r.xml': '<r><p>5</p><p>n/a</p></r>' });
  await type(app, 'p', '> 1');
  await page.getByText('Show where').click();
  await app.button('n/a').click();
  await expect(page.locator('.node-path code')).toHaveText('/r[1]/p[2]');
});

test('rows that only lead somewhere share a line, and fields are offered once', async ({ app, page }) => {
  const entry = (name: string) => `<e><sum>1</sum><to><who><nm>${name}</nm></who></to></e>`;
  await open(app, { 'bank.xml': `<doc><all><st>${entry('x')}${entry('y')}</st></all></doc>` });
  await show(app, 'sum', 'nm');
  await expectLines(app, ['sum|nm', '1|x', '1|y']);
  await expect(page.locator('.form .row-name')).toHaveText(['doc', 'e', 'sum', 'nm']);
  await expect(page.locator('.offers')).toHaveCount(1);
  await app.button('Give st its own line').click();
  await expect(page.locator('.form .row-name')).toHaveText(['doc', 'st', 'e', 'sum', 'nm']);
  await app.expectAccessible();
});

test('results that are queried again keep the references between them', async ({ app }) => {
  await open(app, { 'map.xml': LANDS });
  await show(app, 'name', 'title', '@through');
  await app.button('Query these results').click();
  await expect(app.button('Results 1')).toHaveAttribute('aria-expanded', 'true');
  await expect(app.sources.getByRole('img', { name: 'valid', exact: true })).toBeVisible();
  await show(app, 'title');
  await type(app, '@through', 'Sorland');
  await expectLines(app, ['title', 'Both', 'Sor']);
});

test('undo leaves a form that is not in view, and its file keeps the muted rows', async ({ app, page }) => {
  await app.choose('Options of character', 'Mute');
  await app.tab('Schema');
  await expect(app.button('Undo')).toBeDisabled();
  await app.tab('Query');
  await app.tab('Text');
  await expect(app.button('Undo')).toBeDisabled();
  await app.field('Language').selectOption('form');
  await page.locator('.view-lines').click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(' ');
  await app.tab('Form');
  await expect(app.button('Unmute character')).toBeVisible();
});

test('lists of one name that hold different things are offered apart', async ({ app }) => {
  await open(app, {
    'a.xml': '<users><row id="1" name="n" place="p"/><row id="2"/></users>',
    'b.xml': '<posts><row id="7" title="t" score="3"/><row id="8"/><row id="9"/></posts>',
  });
  await openList(app, '3 row');
  await expectLines(app, ['document|id|title|score', 'b.xml|7|t|3', 'b.xml|8||', 'b.xml|9||']);
});

test('a field of the record is found before its namesake in a part, which its way can name', async ({
  app,
  page,
}) => {
  await open(app, {
    'rivers.xml': `<all><river land="N"><mouth land="S"/><mouth land="S"/></river>
      <river land="S"><mouth land="N"/></river></all>`,
  });
  await openList(app, '2 river');
  const first = page.getByRole('listbox', { name: 'Fields' }).getByRole('option').first();
  await app.field('Find a field').fill('land');
  await expect(first).not.toContainText('mouth');
  await app.field('Find a field').fill('mouth land');
  await expect(first).toContainText('in river › mouth');
});

test('a reference that is typed is told from its mention in what others refer to', async ({ app }) => {
  await open(app, { 'map.xml': LANDS });
  await show(app, 'title');
  await type(app, '@through', 'N');
  await app.button('Only “N”').click();
  await expectLines(app, ['title', 'Ner', 'Both']);
});

test('an element that is always empty is warned of when it is shown', async ({ app }) => {
  await open(app, { 't.xml': '<all><t n="1"><skipped/></t><t n="2"/></all>' });
  await show(app, '@n', 'skipped');
  await app.button('Show its name where it is').click();
  await expectLines(app, ['n|skipped', '1|skipped', '2|']);
});
