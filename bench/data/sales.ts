/** Seeded JSON Lines of a chain of 40 shops, with about 200 bytes in a record, and XML with 900 fields in one. */
import { Dice, wordOf } from './dice';

const SHOPS = 40;
const LINES_IN_PIECE = 10_000;

export function* sales(count: number): Generator<string> {
  const dice = new Dice(2);
  const words = (least: number, most: number) => dice.some(least, most, () => wordOf(dice.skewed(5000)));
  const saleOf = (id: number) => ({
    id,
    time: new Date(Date.UTC(2026, 0, 1) + 30_000 * id).toISOString(),
    shop: wordOf(100 * dice.below(SHOPS)),
    customer: { id: `c${dice.below(200_000)}`, isMember: dice.below(3) === 0 },
    amount: (1 + dice.below(50_000)) / 100,
    quantity: 1 + dice.skewed(20),
    tags: words(0, 3),
    note: words(2, 7).join(' '),
  });
  for (let from = 0; from < count; from += LINES_IN_PIECE) {
    const length = Math.min(LINES_IN_PIECE, count - from);
    yield Array.from({ length }, (_, at) => `${JSON.stringify(saleOf(from + at))}\n`).join('');
  }
}

export const WIDE_FIELDS = Array.from({ length: 900 }, (_, at) => `q${at + 1}`);

/** The answers to a long survey. One in ten is left out. */
export function* survey(count: number): Generator<string> {
  const dice = new Dice(3);
  const fieldOf = (name: string) => (dice.below(10) > 0 ? `<${name}>${dice.skewed(1000)}</${name}>` : '');
  yield '<survey>\n';
  for (let line = 0; line < count; line++) yield `<reply>${WIDE_FIELDS.map(fieldOf).join('')}</reply>\n`;
  yield '</survey>\n';
}
