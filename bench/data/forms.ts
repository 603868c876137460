import { parseForm, type Form } from '../../app/engine';

/** The form with this root row, which is given as in a form file. */
export const formOf = (root: object): Form => parseForm(JSON.stringify({ version: 1, root }));

/** A row for each name of the path, one inside the other; `//` before a name makes it a descendant. The last gets the fields. */
function rows(path: string, fields: object = {}): object {
  const [, deep, name, rest] = /^(\/\/)?\/?([^/]+)(.*)$/.exec(path) ?? [];
  return {
    name,
    ...(deep && { axis: 'descendant' }),
    ...(rest ? { children: [rows(rest, fields)] } : fields),
  };
}

const shown = (path: string) => rows(path, { show: true });
const either = (...names: string[]) => ({
  name: '*',
  axis: 'self',
  match: 'any',
  children: names.map((name) => rows(name)),
});
const formAt = (path: string, ...children: object[]) => formOf(rows(path, { children }));

const AUCTION = 'site/closed_auctions/closed_auction';
const PERSON = 'site/people/person';

/** The forms that have the answers of XPathMark's queries. */
export const XPATHMARK_FORMS: Readonly<Record<string, Form>> = {
  A1: formAt(AUCTION, shown('annotation/description/text/keyword')),
  A2: formAt('site//closed_auction', shown('//keyword')),
  A3: formAt(AUCTION, shown('//keyword')),
  A4: formAt(AUCTION, rows('annotation/description/text/keyword'), shown('date')),
  A5: formAt(AUCTION, rows('//keyword'), shown('date')),
  A6: formAt(PERSON, rows('profile/gender'), rows('profile/age'), shown('name')),
  A7: formAt(PERSON, either('phone', 'homepage'), shown('name')),
  A8: formAt(
    PERSON,
    rows('address'),
    either('phone', 'homepage'),
    either('creditcard', 'profile'),
    shown('name'),
  ),
};

/** A form whose table has a line for each of the `records`, and a column for each of the `fields`; both are XPaths. */
function tabular(title: string, path: string, fields: string[], filter: string, ...conditions: object[]) {
  const columns = fields.map((name) => ({ name, quantifier: 'optional', show: true }));
  return { title, fields, records: `/${path}${filter}`, form: formAt(path, ...columns, ...conditions) };
}

export const XMARK_TABLES = [
  tabular(
    'People by income',
    PERSON,
    ['name', 'emailaddress', 'creditcard'],
    '[profile/@income > 50000]',
    rows('profile/@income', { tests: [{ op: '>', value: 50_000 }] }),
  ),
  tabular('Sales with a keyword', AUCTION, ['date', 'price'], '[.//keyword]', rows('//keyword')),
  tabular(
    'Items whose description has a text',
    'site/regions/*/item',
    ['name', 'location'],
    "[contains(description, 'gold')]",
    rows('description', { tests: [{ op: 'contains', value: 'gold' }] }),
  ),
  tabular(
    'Auctions by every bid',
    'site/open_auctions/open_auction',
    ['@id', 'current'],
    '[initial < 100 and not(bidder[not(increase > 2)])]',
    rows('initial', { tests: [{ op: '<', value: 100 }] }),
    rows('bidder', { quantifier: 'every', children: [rows('increase', { tests: [{ op: '>', value: 2 }] })] }),
  ),
  tabular('All items, at any depth', 'site//item', ['@id', 'name', 'location', 'quantity'], ''),
];
