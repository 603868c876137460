/** Target: ten times the input, in any of its dimensions, costs at most 20 times as much at each stage. */
import { query, readXml, type SourceFile } from '../app/engine';
import { checkFile, filesInMemory, type XmlFile } from '../app/engine/read';
import { inferDtd } from '../app/engine/schema/infer/infer-dtd';
import { judged, medians, oneByOne, printTable } from './measure';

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

/** Each round loads afresh for the stages after it, so that none of them finds its work in a cache. */
function stagesOf(dimension: Dimension, count: number): (() => unknown)[] {
  const dtd = fileOf('r.dtd', dimension.dtd(count));
  const sources = dimension
    .documents(count)
    .map((text, index) => fileOf(`${index}.xml`, `<!DOCTYPE r SYSTEM "r.dtd">${text}`));
  let loaded: XmlFile[] = [];
  const documents = () => loaded.flatMap((file) => file.documents);
  return [
    () => {
      const options = { files: filesInMemory([dtd]) };
      loaded = sources.map((source) => readXml(source, options));
    },
    () => {
      for (const [index, file] of loaded.entries()) {
        const { verdict, problems } = checkFile(file, sources[index].path);
        if (verdict !== 'valid') throw new Error(`${dimension.title}: ${problems[0].message}`);
      }
    },
    () => inferDtd(documents().map(({ tree }) => tree)),
    () => query(documents(), { xpath: '//a' }),
  ];
}

export async function scaling(): Promise<void> {
  const rows = await oneByOne(DIMENSIONS, async (dimension) => {
    const { title, small } = dimension;
    const times = await medians(...stagesOf(dimension, small), ...stagesOf(dimension, FACTOR * small));
    const larger = times.splice(times.length / 2);
    const cells = larger.map((time, stage) => {
      const ratio = time / times[stage];
      return judged(`${ratio.toFixed(1)}× (${time.toFixed(0)} ms)`, ratio <= MOST_RATIO);
    });
    return [title, (FACTOR * small).toLocaleString('en'), ...cells];
  });
  printTable(
    `The cost of an input over that of one a tenth as large (target: at most ${MOST_RATIO}×)`,
    ['Dimension', 'Larger input', 'Load', 'Check', 'Infer', 'Query'],
    rows,
  );
}
