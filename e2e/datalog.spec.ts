import { expect, test } from './app.js';

const G0 = { name: 'g0.csv', text: 'source,label,target\n0,a,1\n0,a,4\n0,a,6\n1,b,2\n4,b,2\n5,b,2\n2,c,3\n' };

test('a reference opens into its element, which is shown, counted and explained', async ({ app, page }) => {
  await app.openExample('Atlas');
  await app.button('Clear the form').click();
  await app.add('river', 'atlas');
  await app.add('name', 'river');
  await app.field('Show name').check();
  await app.add('@through', 'river');
  await app.button('Follow @through to country').click();
  await app.add('name', 'country');
  await page.keyboard.type('Slovenia');
  await expect(app.answers).toHaveText(['Drava', 'Sava']);
  await expect(app.readBack).toContainText('refers to a country');
  await expect(page.getByRole('region', { name: 'Automaton preview' })).toContainText(
    'because the query follows references',
  );
  await app.answers.first().click();
  await expect(page.getByRole('region', { name: 'Selected node' })).toContainText(
    'refers to a country that meets its conditions',
  );
  await app.field('Show name').last().check();
  await app.tab('Table');
  await expect(page.getByRole('row').nth(1)).toHaveText(/Drava.*Slovenia/);
  await app.tab('Result DTD');
  await expect(page.getByTestId('results')).toContainText('country');
  await app.saved();
  await page.reload();
  await expect(app.count).toContainText('3 answers');
});

test('an edge list is queried from a start node, and the inspector shows what that needed', async ({
  app,
  page,
}) => {
  await app.drop(G0);
  await expect(app.count).toHaveText('7 answers in a graph of 7 nodes');
  await app.retype('edge_a/[edge_b/edge_c]?');
  await app.field('Start nodes, one a line').fill('0');
  await expect(page.locator('.line.answer .line-name')).toHaveText(['1', '4']);
  await expect(page.getByTestId('status')).toContainText('datalog · 4 rules · read 86% of 7 nodes');
  await expect(page.locator('.line .rest')).toHaveText(['1 node: skipped', '4 nodes: read']);
  await app.drop({ name: 'labels.csv', text: 'node,label\n4,best' });
  await expect(app.answers).toHaveText(['', 'best']);
  await app.expectAccessible();

  await app.tab('Automaton');
  const inspector = page.locator('.page:visible');
  await expect(inspector.getByRole('button', { name: '5: never visited' })).toBeVisible();
  await inspector.locator('.view-line', { hasText: 'edge_c' }).click();
  await expect(inspector.locator('mark')).toHaveText('edge_c');
  await expect(inspector.locator('.view-line', { hasText: 'edge_c' })).toContainText(/%\s1×/);
  await inspector.locator('.compiled-query').getByText('edge_a').click();
  await expect(inspector.locator('.marked-line')).toHaveCount(1);
  await page.getByLabel('Paths to index').fill('edge_b/edge_c\nedge_(');
  await expect(inspector.locator('.compiled-query')).toHaveText('edge_a/[index_1]?');
  await expect(page.getByTestId('visited')).toHaveText(/With indexes5.*Without6/);
  await expect(page.getByRole('region', { name: 'Indexes' })).toContainText('cannot be read at column 6');
  await app.expectAccessible();

  await app.saved();
  await page.reload();
  await app.tab('Query');
  await expect(page.getByTestId('status')).toContainText('read 71% of 7 nodes');
  await app.field('Language').selectOption('rpe');
  await app.retype('_+/c');
  await expect(page.locator('.line.answer .line-name')).toHaveText(['3']);
  await app.field('Start nodes, one a line').fill('9');
  await expect(page.getByRole('alert').filter({ hasText: 'no node "9"' })).toBeVisible();
});

test('the engine follows the query, and can be forced', async ({ app, page }) => {
  await app.openExample('Atlas');
  await app.tab('Text');
  await app.retype('//river/name');
  await expect(app.count).toContainText('15 answers');
  await app.tab('Automaton');
  await app.field('Engine').selectOption('datalog');
  await expect(page.locator('.compiled-query')).toHaveText('top_river+/child_name');
  await app.field('Engine').selectOption('automaton');
  await app.tab('Query');
  await app.retype('//length/..');
  await expect(
    page.getByRole('alert').filter({ hasText: 'because it goes up to a parent' }).first(),
  ).toBeVisible();
  await app.button('Let Hedgerow choose the engine').click();
  await expect(page.getByTestId('status')).toContainText('datalog');
  await app.tab('Schema');
  await app.tab('Queries');
  await expect(page.locator('.page:visible')).toContainText('the query has none, because it goes up');
});

test('a table that is no edge list is refused, and the example has answers', async ({ app, page }) => {
  await app.drop({ name: 'sales.csv', text: 'year,title,price,stock\n1,2,3,4' });
  await expect(page.getByRole('alert')).toContainText('sales.csv:1:1: This is no edge list');
  await app.openExample('Metro');
  await expect(page.locator('.line.answer .line-name')).toHaveText(['Old Town', 'Museum']);
  await app.retype('edge_Red');
  await expect(page.getByTestId('results')).toContainText('No edge has the label “Red”. Did you mean “red”?');
  await app.openExample('Flora');
  await expect(app.readBack).toBeVisible();
});

test('the lesson on graphs runs the paper’s example, and judges its exercise', async ({ app, page }) => {
  await app.tab('Learn');
  await app.field('Choose a lesson').selectOption('8');
  await expect(page.getByTestId('example-outcome')).toHaveText('Answers: 1, 4. It visited 6 of 7 nodes.');
  await app.field('NRPQ').fill('goto([edge_b/edge_c])');
  await expect(page.getByTestId('example-outcome')).toHaveText('Answers: 1, 4, 5. It visited 5 of 7 nodes.');
  await app.field('Your answer').fill('edge_a/edge_b/edge_b^-1');
  await app.button('Check').click();
  await expect(page.locator('.exercise')).toContainText('Yours finds 1, 4, 5, but should find 5');
  await app.field('Your answer').fill(await page.locator('.exercise details code').textContent());
  await app.button('Check').click();
  await expect(page.locator('.exercise')).toContainText('Right');
  await app.expectAccessible();
});

test('with no DTD, references that resolve are followed, and one that dangles is named', async ({
  app,
  page,
}) => {
  await app.drop({
    name: 'p.xml',
    text: '<r><p id="p1" ref="p2"><n>A</n></p><p id="p2" ref="p9"><n>B</n></p></r>',
  });
  await app.add('p', 'r');
  await app.add('@ref', 'p');
  await app.button('Follow @ref to p').click();
  await app.field('Show p').last().check();
  await expect(app.answers).toHaveText(['B']);
  await expect(page.getByTestId('results')).toContainText('none has the ID “p9”');
});

test('a query that is too much for an automaton is offered to Datalog', async ({ app }) => {
  await app.drop({ name: 'pair.xml', text: '<a><b/></a>' });
  await expect(app.readBack).toContainText('each a');
  await app.tab('Text');
  await app.field('Language').selectOption('rpe');
  await app.retype(Array(30).fill('(a*|b*)').join('/'));
  await app.button('Run it by Datalog').click();
  await expect(app.count).toContainText('3 answers');
});
