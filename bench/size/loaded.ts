/** Loading a document, holding it and querying it, against libxml2-wasm in the same process. */
import { ParseOption, XmlDocument, XmlXPath } from 'libxml2-wasm';
import { xmlRegisterFsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs';
import { parseForm, query, readXml } from '../../app/engine';
import { Evaluation } from '../../app/engine/automata/evaluation';
import { lowerXPath } from '../../app/engine/query/xpath/lower';
import { elementCount } from '../../app/engine/tree/name-pairs';
import { geometricMean, judged, mediansOver, oneByOne, printTable, timeOf, times } from '../measure';
import type { Specimen } from './specimens';

const LEAST = { load: 3, eachQuery: 3, meanQuery: 10, words: 3 };
const MOST_MEMORY = 2;
const NOWHERE = 'zeppelin';

const load = ({ bytes, source }: Specimen) =>
  readXml({ path: source?.path ?? 'specimen.xml', bytes }, source?.options).documents;

function loadPeer({ bytes, source }: Specimen): XmlDocument {
  const { XML_PARSE_HUGE, XML_PARSE_NOENT, XML_PARSE_NONET, XML_PARSE_DTDLOAD } = ParseOption;
  if (source) xmlRegisterFsInputProviders();
  const option = XML_PARSE_HUGE | XML_PARSE_NOENT | XML_PARSE_NONET | (source ? XML_PARSE_DTDLOAD : 0);
  return XmlDocument.fromBuffer(bytes, { option, url: source?.path });
}

const roundsFor = ({ bytes }: Specimen) => (bytes.length > 50_000_000 ? 5 : 15);

/** Buffers are freed some time after a collection. */
async function memoryInUse(): Promise<number> {
  for (let round = 0; round < 3; round++) await new Promise((done) => setTimeout(done, 50, gc?.()));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function loading(specimen: Specimen) {
  const { name, bytes } = specimen;
  const [own, other] = await mediansOver(roundsFor(specimen), [
    () => load(specimen),
    () => loadPeer(specimen).dispose(),
  ]);
  const before = await memoryInUse();
  const [{ tree }] = load({ ...specimen, bytes: Uint8Array.from(bytes) });
  const elements = elementCount(tree);
  const memory = ((await memoryInUse()) - before) / bytes.length;
  const peer = loadPeer(specimen);
  const isSame = peer.eval('count(//*)') === elements && tree.size > 0;
  peer.dispose();
  return [
    name,
    (bytes.length / 1e6).toFixed(1),
    judged(elements.toLocaleString('en'), isSame),
    own.toFixed(0),
    times(other / own, LEAST.load),
    judged(`${memory.toFixed(2)}×`, memory <= MOST_MEMORY),
  ];
}

/** Counting spares libxml2-wasm an object for each answer. */
async function against(specimen: Specimen, peer: XmlDocument, xpath: string, ours: () => number) {
  const counted = XmlXPath.compile(`count(${xpath})`);
  const theirs = () => peer.eval(counted);
  const [own, other] = await mediansOver(roundsFor(specimen), [ours, theirs]);
  const answers = judged(ours().toLocaleString('en'), ours() === theirs());
  counted.dispose();
  return { answers, ms: own.toFixed(2), ratio: other / own };
}

async function querying(specimen: Specimen): Promise<void> {
  const [documents, peer] = [load(specimen), loadPeer(specimen)];
  const trees = documents.map(({ tree }) => tree);
  const runs = specimen.queries.map((xpath) => {
    const evaluation = new Evaluation(lowerXPath(xpath), trees);
    return () => evaluation.run().answers.pop()?.length ?? 0;
  });
  await mediansOver(roundsFor(specimen), runs);
  const ratios: number[] = [];
  const rows = await oneByOne([...specimen.queries.entries()], async ([at, xpath]) => {
    const { answers, ms, ratio } = await against(specimen, peer, xpath, runs[at]);
    const compiling = timeOf(() => query(documents, { xpath }));
    ratios.push(ratio);
    const least = specimen.isXPathMark ? LEAST.eachQuery : 0;
    return [`\`${xpath}\``, answers, ms, times(ratio, least), compiling.toFixed(1)];
  });

  const [name, word] = specimen.search ?? [];
  const searches = [{ xpath: `/*[contains(., '${NOWHERE}')]`, root: { tests: [{ value: NOWHERE }] } }];
  const inner = { name, axis: 'descendant', show: true, tests: [{ value: word }] };
  const narrower = { xpath: `//${name}[contains(., '${word}')]`, root: { children: [inner] } };
  for (const { xpath, root } of name ? [...searches, narrower] : searches) {
    const form = parseForm(JSON.stringify({ version: 1, root: { name: '*', ...root } }), 'form');
    const { answers, ms, ratio } = await against(specimen, peer, xpath, () => query(documents, form).stats.answers);
    rows.push([`A form with \`words\`, against \`${xpath}\``, answers, '', times(ratio, LEAST.words), ms]);
  }
  peer.dispose();
  const mean = times(geometricMean(ratios), specimen.isXPathMark ? LEAST.meanQuery : 0);
  printTable(
    `${specimen.name}: XPath against libxml2-wasm, ${mean} in geometric mean`,
    ['Query', 'Answers', 'Run, ms', 'Against libxml2', 'With compiling, ms'],
    rows,
  );
}

export async function loaded(specimens: readonly Specimen[]): Promise<void> {
  printTable(
    'Loading, with all well-formedness checks',
    ['Document', 'MB', 'Elements', 'ms', 'Against libxml2', 'Memory ÷ file'],
    await oneByOne(specimens, loading),
  );
  await oneByOne(specimens, querying);
}
