import { strToU8, zipSync } from 'fflate';
import { expect, test } from './app.js';

const DTD = '<!ELEMENT note (to, body)><!ELEMENT to (#PCDATA)><!ELEMENT body (#PCDATA)>';
const note = (content: string) => `<!DOCTYPE note SYSTEM "note.dtd">\n<note>${content}</note>`;

test('a zip of thousands of documents opens, each with its verdict', async ({ app, page }) => {
  const notes = Array.from({ length: 2000 }, (_, n) => [`notes/${n}.xml`, note(`<to>t${n}</to><body/>`)]);
  const entries = [
    ...notes,
    ['dtds/note.dtd', DTD],
    ['notes/stray.xml', note('<body><to>stray</to></body>')],
    ['notes/cut.xml', '<note>'],
    ['__MACOSX/._0.xml', '<'],
  ];
  const buffer = Buffer.from(
    zipSync(Object.fromEntries(entries.map(([path, text]) => [path, strToU8(text)]))),
  );
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'notes.zip', mimeType: 'application/zip', buffer });

  const sources = page.getByRole('region', { name: 'Sources' });
  await expect(sources).toContainText('2,000 valid, 1 invalid, 1 unreadable');
  await expect(sources.locator('.file').first()).toContainText('cut.xml');
  await page.getByRole('combobox', { name: 'Find a field' }).fill('to');
  await page.getByRole('option', { name: 'to at any depth' }).click();
  await app.field('Test on to').fill('stray');
  await app.field('Show to').check();
  await expect(app.count).toHaveText('1 answer in 1 of 2,001 documents');

  await app.field('Filter the files').fill('stray');
  await sources.getByRole('button', { name: /^stray\.xml/ }).click();
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText(/2:7 .*<to>.*<body>/);
  await expect(page.locator('.squiggly-warning').first()).toBeVisible();
});

test('a damaged zip is refused, and nothing changes', async ({ app, page }) => {
  await app.drop({ name: 'bad.zip', text: 'PK\u0003\u0004 and no more' });
  await expect(page.getByRole('alert')).toContainText('bad.zip could not be unpacked');
  await expect(app.count).toContainText('5 answers');
});

test('a document with no DTD gets an inferred one, with references that can be followed', async ({
  app,
  page,
}) => {
  const people = ['ada', 'bo', 'cy', 'di'].map(
    (id, n) => `<person id="${id}"><name>Name${n}</name></person>`,
  );
  const books = ['ada', 'bo', 'ada', 'cy', 'di'].map(
    (id, n) => `<book author="${id}"><title>Title${n}</title>${n % 2 ? '<year/>' : ''}</book>`,
  );
  await app.drop({ name: 'shelf.xml', text: `<shelf>${books.join('')}${people.join('')}</shelf>` });
  await app.add('book', 'shelf');
  await app.add('title', 'book');
  await app.field('Show title').check();
  await app.add('@author', 'book');
  await app.field('Test on @author').fill('name0');
  await expect(app.answers).toHaveText(['Title0', 'Title2']);

  await app.button('inferred DTD').click();
  expect(await app.download('Save')).toContain(
    '<!ELEMENT book (title, year?)>\n<!ATTLIST book\n  author IDREF #REQUIRED>',
  );
  await app.tab('Result DTD');
  await expect(page.locator('[data-element=book] pre').last()).toHaveText('<!ELEMENT book (title?)>');
});

test('a missing module is named, and taken when it is dropped', async ({ app, page }) => {
  const main = '<!ELEMENT note (to, body)><!ENTITY % parts SYSTEM "modules/parts.mod">%parts;';
  await app.drop({ name: 'n.xml', text: note('<to>you</to><body/>') }, { name: 'note.dtd', text: main });
  const sources = page.getByRole('region', { name: 'Sources' });
  await expect(sources).toContainText('Missing: parts.mod');
  await app.add('to', 'note');
  await app.field('Show to').check();
  await expect(app.answers).toHaveText(['you']);
  await app.drop({ name: 'parts.mod', text: '<!ELEMENT to (#PCDATA)><!ELEMENT body EMPTY>' });
  await expect(sources.getByRole('img', { name: 'valid', exact: true })).toBeVisible();
  await expect(app.answers).toHaveText(['you']);
});

test('a document that cannot be read without its DTD waits for it', async ({ app, page }) => {
  await app.drop({ name: 'a.xml', text: '<!DOCTYPE by SYSTEM "bib.dtd"><by>&press;</by>' });
  await expect(page.getByRole('alert')).toContainText('bib.dtd');
  await expect(app.count).toContainText('5 answers');
  await app.drop({ name: 'bib.dtd', text: '<!ENTITY press "The Press">' });
  await expect(app.answers).toHaveText(['The Press']);
});

test('entity files join the document that asks for them, and are not documents themselves', async ({
  app,
  page,
}) => {
  await app.drop({ name: 'book.xml', text: '<!DOCTYPE b [<!ENTITY one SYSTEM "c1.xml">]><b>&one;</b>' });
  await expect(page.getByRole('region', { name: 'Sources' })).toContainText('Missing: c1.xml');
  await app.drop({ name: 'c1.xml', text: '<c>chapter</c>' });
  await expect(page.locator('.line.inAnswer')).toHaveText(['cchapter']);
  await expect(app.count).toHaveText('1 answer in 1 of 1 document');
});

test('a second file of the same name says that it replaced the first, and both can be kept', async ({
  app,
}) => {
  await app.drop({ name: 'export.xml', text: '<r>January</r>' });
  await app.drop({ name: 'export.xml', text: '<r>February</r>' });
  await expect(app.answers).toHaveText(['February']);
  await app.button('Keep both').click();
  await expect(app.answers).toHaveText(['February', 'January']);
});

test('one choice of encoding serves all the files that declare none', async ({ app, page }) => {
  const files = ['é', 'ü'].map((text, n) => ({
    name: `${n}.xml`,
    mimeType: 'text/xml',
    buffer: Buffer.from(`<t>${text}</t>`, 'latin1'),
  }));
  await page.locator('input[type=file]').first().setInputFiles(files);
  await app.button('Fix in the editor').click();
  await app.field('Encoding').selectOption('windows-1252');
  await expect(app.answers).toHaveText(['é', 'ü']);
});

test('a faulty query never stands beside the results of another catalog', async ({ app, page }) => {
  await app.tab('Text');
  await app.retype('count(');
  await expect(page.getByTestId('results')).toHaveClass(/stale/);
  await app.drop({ name: 'other.xml', text: '<other><a/><a/></other>' });
  await expect(page.getByTestId('status')).toContainText('of 3 elements');
  await app.button('Movies').click();
  await expect(page.getByText('No results yet')).toBeVisible();
  await expect(page.getByTestId('status')).toBeEmpty();
});
