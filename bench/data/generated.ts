/** Seeded XML documents of three kinds: an auction site with XMark's names, one that is nearly all tags, and one full of entities. */
import { Dice, wordOf } from './dice';

const tag = (name: string, ...content: string[]) => `<${name}>${content.join('')}</${name}>\n`;

function filled(bytes: number, record: (index: number) => string): string {
  const records = [];
  for (let length = 0; length < bytes; length += records[records.length - 1].length)
    records.push(record(records.length));
  return records.join('');
}

export function auctionSite(bytes: number): string {
  const dice = new Dice(1);
  const words = (most: number) => dice.some(1, most, () => wordOf(dice.skewed(9000))).join(' ');
  const maybe = (...content: Parameters<typeof tag>) => (dice.below(2) ? tag(...content) : '');
  const marked = () => `${words(40)} ${tag(dice.pick(['keyword', 'bold', 'emph']), words(5))}`;
  const text = () => tag('text', ...dice.some(0, 4, marked), words(60));
  const list = () => tag('parlist', ...dice.some(2, 4, () => tag('listitem', text())));
  const description = () => tag('description', dice.below(3) ? text() : list());
  const date = () => tag('date', `${1 + dice.below(12)}/${1 + dice.below(28)}/2001`);
  const someone = (name: string) => `<${name} person="person${dice.below(2000)}"/>\n`;
  const annotation = () => tag('annotation', someone('author'), description(), tag('happiness', '5'));

  const item = (id: number) =>
    `<item id="item${id}">${tag('location', words(2))}${tag('name', words(3))}${description()}` +
    `${tag('mailbox', ...dice.some(0, 2, () => tag('mail', tag('from', words(2)), date(), text())))}</item>\n`;
  const person = (id: number) =>
    `<person id="person${id}">${tag('name', words(2))}${maybe('phone', String(dice.below(1e9)))}` +
    `${maybe('address', tag('street', words(2)), tag('city', words(1)))}${maybe('homepage', words(1))}` +
    `${maybe('creditcard', dice.hex(16))}${maybe('profile', maybe('gender', 'x'), maybe('age', '40'))}</person>\n`;
  const bidder = () => tag('bidder', date(), someone('personref'), tag('increase', String(dice.below(50))));
  const open = () => tag('open_auction', ...dice.some(0, 9, bidder), someone('seller'), annotation());
  const closed = () => tag('closed_auction', someone('seller'), someone('buyer'), date(), annotation());
  return tag(
    'site',
    tag('regions', tag('europe', filled(0.5 * bytes, item))),
    tag('people', filled(0.05 * bytes, person)),
    tag('open_auctions', filled(0.3 * bytes, open)),
    tag('closed_auctions', filled(0.15 * bytes, closed)),
  );
}

/** As in a spreadsheet: short names, and a few digits in each cell. */
export function tagDense(bytes: number): string {
  const dice = new Dice(2);
  const cell = () => (dice.below(4) ? `<c><v>${dice.skewed(9999)}</v></c>` : `<c s="${dice.below(9)}"/>`);
  const row = (index: number) => `<row r="${index}">${dice.some(4, 20, cell).join('')}</row>`;
  return `<sheet><title>Totals</title><rows>${filled(bytes, row)}</rows></sheet>`;
}

/** As in a dictionary or a bibliography: a reference in every twenty bytes or so, to characters, words and markup. */
export function entityHeavy(bytes: number): string {
  const dice = new Dice(3);
  const entities = { ouml: '&#246;', eacute: '&#233;', n: 'noun (common)', v: 'verb', sic: '<i>sic</i>' };
  const declarations = Object.entries(entities).map(([name, text]) => `<!ENTITY ${name} "${text}">`);
  const word = () => wordOf(dice.skewed(9000)) + dice.pick(['', '&ouml;', '&eacute;', ' &amp;', '&#8217;s']);
  const gloss = () => tag('gloss', dice.some(2, 9, word).join(' '), dice.below(9) ? '' : '&sic;');
  const sense = () => tag('sense', tag('pos', dice.pick(['&n;', '&v;'])), gloss());
  const entry = () => tag('entry', tag('head', word()), ...dice.some(1, 3, sense));
  return `<!DOCTYPE dictionary [${declarations.join('\n')}]>\n${tag('dictionary', filled(bytes, entry))}`;
}
