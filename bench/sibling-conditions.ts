/** `query()` with a form of 60 sibling conditions against one of 6, on the same document. */
import { query, readXml } from '../app/engine';
import { formOf } from './data/forms';
import { medians, oneByOne } from './measure';
import { atMost, ms, table, times, whole, type Report } from './report';
import { sized } from './settings';

const RECORDS = sized(4000);
const FIELDS = Array.from({ length: 60 }, (_, index) => index);
const MOST_RATIO = 20;

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

const mostOf = (fields: number[]) => fields.filter(() => random() < 0.97);

function shuffled(fields: number[]): number[] {
  const keys = fields.map(random);
  return [...fields.keys()].sort((a, b) => keys[a] - keys[b]).map((index) => fields[index]);
}

const named = (fields: number[]) =>
  fields.map((field) => `<f${field}>${Math.floor(100 * random())}</f${field}>`).join('');
const atLeast = (value: number) => [{ op: '>=', value }];

interface Shape {
  readonly title: string;
  readonly record: () => string;
  readonly row: (field: number) => object;
  readonly match?: 'any';
}

const SHAPES: Shape[] = [
  {
    title: 'Required fields, in order, a few missing',
    record: () => named(mostOf(FIELDS)),
    row: (field) => ({ name: `f${field}` }),
  },
  {
    title: 'Required fields, shuffled',
    record: () => named(shuffled(FIELDS)),
    row: (field) => ({ name: `f${field}` }),
  },
  {
    title: 'Tested fields, shuffled',
    record: () => named(shuffled(FIELDS)),
    row: (field) => ({ name: `f${field}`, tests: atLeast(1) }),
  },
  {
    title: 'Any of the tested fields',
    record: () => named(shuffled(FIELDS)),
    row: (field) => ({ name: `f${field}`, tests: atLeast(99) }),
    match: 'any',
  },
  {
    title: 'Mixed quantifiers',
    record: () => named(shuffled(FIELDS)),
    row: (field) => ({
      name: `f${field}`,
      quantifier: ['some', 'every', 'none', 'notEvery'][field % 4],
      tests: atLeast(field % 4 < 2 ? 1 : 99),
    }),
  },
  {
    title: 'Descendant rows, shuffled',
    record: () => `<box>${named(shuffled(FIELDS))}</box>`,
    row: (field) => ({ name: `f${field}`, axis: 'descendant' }),
  },
  {
    title: 'One name, a different word each',
    record: () =>
      shuffled(FIELDS)
        .map((field) => `<tag>w${field}</tag>`)
        .join(''),
    row: (field) => ({ name: 'tag', tests: [{ op: 'words', value: `w${field}` }] }),
  },
];

export async function siblingConditions(): Promise<Report> {
  const results = await oneByOne(SHAPES, async ({ title, record, row, match }) => {
    const xml = `<r>${Array.from({ length: RECORDS }, () => `<rec>${record()}</rec>`).join('')}</r>`;
    const { documents } = readXml({ path: 'records.xml', bytes: Buffer.from(xml) });
    const runs = [6, 60].map((width) => {
      const children = FIELDS.slice(0, width).map(row);
      const form = formOf({ name: 'r', children: [{ name: 'rec', show: true, match, children }] });
      return () => query(documents, structuredClone(form));
    });
    const [six, sixty] = await medians(5, runs);
    return { ratio: sixty / six, cells: [title, ms(six), ms(sixty), times(sixty / six)] };
  });
  const worst = Math.max(...results.map(({ ratio }) => ratio));
  return {
    targets: [atMost('Ten times the conditions, time of the worst form', worst, MOST_RATIO)],
    tables: [
      table(
        [`Form, on ${whole(RECORDS)} records`, '6 rows, ms', '60 rows, ms', 'Ratio'],
        results.map(({ cells }) => cells),
      ),
    ],
  };
}
