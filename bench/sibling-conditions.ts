/** Target: a form with 60 sibling conditions costs at most 20 times as much as one with 6, on the same document. */
import { query, readXml } from '../app/engine';
import { formOf } from './forms';
import { judged, medians, oneByOne, printTable } from './measure';

const RECORDS = 4000;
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

export async function siblingConditions(): Promise<void> {
  const rows = await oneByOne(SHAPES, async ({ title, record, row, match }) => {
    const xml = `<r>${Array.from({ length: RECORDS }, () => `<rec>${record()}</rec>`).join('')}</r>`;
    const { documents } = readXml({ path: 'records.xml', bytes: new TextEncoder().encode(xml) });
    const [narrow, wide] = [6, 60].map((width) => {
      const root = {
        name: 'r',
        children: [{ name: 'rec', show: true, match, children: FIELDS.slice(0, width).map(row) }],
      };
      const form = formOf(root);
      return () => query(documents, form);
    });
    const [six, sixty] = await medians(narrow, wide);
    const ratio = sixty / six;
    return [
      title,
      six.toFixed(1),
      sixty.toFixed(1),
      wide().stats.states,
      judged(`${ratio.toFixed(1)}×`, ratio <= MOST_RATIO),
    ];
  });
  printTable(
    `Compile and run on ${RECORDS} records of 60 fields`,
    ['Form', '6 rows, ms', '60 rows, ms', 'States at 60', 'Ratio'],
    rows,
  );
}
