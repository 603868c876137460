/** Seeded JSON Lines that look like the logs of a shop: seven kinds of record, with nesting, lists, maps and prose. */
import { sized } from '../settings';
import { Dice, wordOf } from './dice';

const BYTES = sized(200_000_000);

const SERVICES = ['gateway', 'search', 'basket', 'checkout', 'accounts', 'stock', 'mailer', 'media'];
const COUNTRIES = ['DE', 'FR', 'BR', 'JP', 'US', 'IN', 'NG', 'PL', 'MX', 'SE'];

/** The page that three records in ten thousand have. */
export const RARE_PAGE = '/account/history';

function recordOf(dice: Dice, time: number): object {
  const words = (least: number, most: number) =>
    dice.some(least, most, () => wordOf(dice.skewed(5000))).join(' ');
  const product = () => ({
    sku: `P-${dice.skewed(200_000)}`,
    title: words(2, 6),
    price: dice.skewed(50_000) / 100,
  });
  const place = () => ({ country: dice.pick(COUNTRIES), city: wordOf(dice.skewed(2000)) });
  const isRare = dice.below(10_000) < 3;
  const bodies: Record<string, () => object> = {
    request: () => ({
      http: {
        method: dice.pick(['GET', 'GET', 'GET', 'POST', 'PUT']),
        status: dice.pick([200, 200, 200, 200, 204, 302, 404, 500]),
        bytes: dice.skewed(2_000_000),
        agent: `Mozilla/5.0 (${dice.pick(['X11; Linux x86_64', 'Windows NT 10.0', 'Macintosh'])}) Browser/${100 + dice.below(20)}.0`,
      },
    }),
    search: () => ({
      query: words(1, 4),
      results: dice.some(0, 12, () => ({ ...product(), score: dice.below(1000) / 1000 })),
    }),
    order: () => ({
      order: {
        id: dice.hex(12),
        lines: dice.some(1, 6, () => ({ ...product(), quantity: 1 + dice.skewed(20) })),
        address: { ...place(), street: `${words(1, 2)} ${dice.below(200)}` },
        isGift: dice.below(10) === 0,
      },
    }),
    error: () => ({
      error: {
        message: `cannot read "${words(1, 2)}": ${words(3, 10)}`,
        stack: dice.some(3, 15, () => ({
          file: `src/${wordOf(dice.skewed(400))}.ts`,
          line: dice.below(900),
          call: wordOf(dice.skewed(900)),
        })),
      },
    }),
    metrics: () => ({
      counters: Object.fromEntries(
        dice.some(2, 12, () => [`${wordOf(dice.skewed(3000))}_total`, dice.skewed(100_000)]),
      ),
    }),
    login: () => ({
      method: dice.pick(['password', 'passkey', 'link']),
      from: place(),
      failure: dice.below(8) === 0 ? words(2, 4) : null,
    }),
    review: () => ({
      product: product(),
      stars: 1 + dice.below(5),
      text: words(10, 80),
      tags: dice.some(0, 4, () => words(1, 1)),
    }),
  };
  const type = dice.pick(['request', 'request', 'request', ...Object.keys(bodies)]);
  return {
    time: new Date(time).toISOString(),
    level: type === 'error' ? 'error' : dice.pick(['info', 'info', 'info', 'debug', 'warning']),
    service: dice.pick(SERVICES),
    type,
    trace: dice.hex(32),
    client: { id: `c${dice.below(2_000_000)}`, session: dice.hex(16), isMember: dice.below(3) === 0 },
    page: isRare ? RARE_PAGE : `/${wordOf(dice.skewed(50))}/${wordOf(dice.skewed(20_000))}`,
    milliseconds: dice.skewed(30_000),
    ...bodies[type](),
  };
}

export function logs(): Buffer {
  const dice = new Dice(1);
  const bytes = Buffer.allocUnsafe(BYTES + 100_000);
  let written = 0;
  for (let time = Date.UTC(2026, 0, 1); written < BYTES; time += dice.below(200)) {
    written += bytes.write(`${JSON.stringify(recordOf(dice, time))}\n`, written);
  }
  return bytes.subarray(0, written);
}
