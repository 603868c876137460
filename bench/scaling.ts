/** What `readXml()` and a first `query()` cost when one dimension of the input grows tenfold. */
import { filesInMemory, query, readXml, type SourceFile, type XmlDocument } from '../app/engine';
import { medians, oneByOne } from './measure';
import { atMost, ms, table, times, whole, type Report } from './report';

const FACTOR = 10;
const MOST_RATIO = 20;

const many = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join('');

const RECORDS_DTD = `<!ELEMENT r (a*)><!ELEMENT a (t, u?)><!ELEMENT t (#PCDATA)><!ELEMENT u EMPTY>
<!ATTLIST a id ID #REQUIRED to IDREF #IMPLIED>`;
const records = (count: number) =>
  `<r>${many(count, (index) => `<a id="a${index}" to="a${index >> 1}"><t>Title ${index}</t>${index % 3 ? '' : '<u/>'}</a>\n`)}</r>`;

interface Dimension {
  readonly title: string;
  readonly small: number;
  readonly dtd: (count: number) => string;
  /** Valid documents, without their DOCTYPE. */
  readonly documents: (count: number) => string[];
}

const DIMENSIONS: Dimension[] = [
  { title: 'Records', small: 5000, dtd: () => RECORDS_DTD, documents: (count) => [records(count)] },
  {
    title: 'Depth',
    small: 30_000,
    dtd: () => '<!ELEMENT r (a)><!ELEMENT a (a?)>',
    documents: (count) => [`<r>${'<a>'.repeat(count)}${'</a>'.repeat(count)}</r>`],
  },
  {
    title: 'Attributes of one element',
    small: 1000,
    dtd: (count) =>
      `<!ELEMENT r (a*)><!ELEMENT a EMPTY><!ATTLIST a${many(count, (index) => ` b${index} CDATA #REQUIRED`)}>`,
    documents: (count) => [`<r>${`<a${many(count, (index) => ` b${index}="v${index}"`)}/>`.repeat(5)}</r>`],
  },
  {
    title: 'Files',
    small: 100,
    dtd: () => RECORDS_DTD,
    documents: (count) => new Array<string>(count).fill(records(10)),
  },
  {
    title: 'Element types in the DTD, all used',
    small: 400,
    dtd: (count) =>
      `<!ELEMENT r (a${many(count, (index) => ` | e${index}`)})*><!ELEMENT a EMPTY>` +
      many(count, (index) => `<!ELEMENT e${index} (a?)><!ATTLIST e${index} k CDATA "v">\n`),
    documents: (count) => [`<r>${many(count, (index) => `<e${index}><a/></e${index}>`)}</r>`],
  },
  {
    title: 'Optional items in one sequence',
    small: 100,
    dtd: (count) =>
      `<!ELEMENT r (a${many(count, (index) => `, e${index}?`)})><!ELEMENT a EMPTY>` +
      many(count, (index) => `<!ELEMENT e${index} EMPTY>\n`),
    documents: (count) => [`<r><a/>${many(count, (index) => `<e${index}/>`)}</r>`],
  },
];

const fileOf = (path: string, text: string): SourceFile => ({ path, bytes: new TextEncoder().encode(text) });

/** Each round loads afresh for the query, so that it does not find its work in a cache. */
function stagesOf(dimension: Dimension, count: number): (() => unknown)[] {
  const dtd = fileOf('r.dtd', dimension.dtd(count));
  const sources = dimension
    .documents(count)
    .map((text, index) => fileOf(`${index}.xml`, `<!DOCTYPE r SYSTEM "r.dtd">${text}`));
  let documents: XmlDocument[] = [];
  return [
    () => {
      const options = { files: filesInMemory([dtd]) };
      documents = sources.flatMap((source) => readXml(source, options).documents);
    },
    () => query(documents, { xpath: '//a' }),
  ];
}

export async function scaling(): Promise<Report> {
  let worst = 0;
  const rows = await oneByOne(DIMENSIONS, async (dimension) => {
    const { title, small } = dimension;
    const taken = await medians(15, [...stagesOf(dimension, small), ...stagesOf(dimension, FACTOR * small)]);
    const cells = taken.splice(taken.length / 2).flatMap((larger, stage) => {
      worst = Math.max(worst, larger / taken[stage]);
      return [ms(larger), times(larger / taken[stage])];
    });
    return [title, whole(FACTOR * small), ...cells];
  });
  return {
    targets: [atMost('Ten times the input, time of the worst case', worst, MOST_RATIO)],
    tables: [table(['Dimension', 'Larger input', 'Load, ms', 'Growth', 'Query, ms', 'Growth'], rows)],
  };
}
