/** Loading a document, holding it and querying it, against libxml2-wasm in the same process. */
import { ParseOption, XmlDocument, XmlXPath } from 'libxml2-wasm';
import { xmlRegisterFsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs';
import { query, readXml, type Form, type Query } from '../../app/engine';
import { Evaluation } from '../../app/engine/evaluate/evaluation';
import { lowerForm } from '../../app/engine/query/form/lower';
import { QueryOutcome } from '../../app/engine/output/query-outcome';
import { loweredFor } from '../../app/engine/testing/queries';
import { elementCount } from '../../app/engine/tree/name-pairs';
import { formOf } from '../forms';
import { geometricMean, judged, mediansOver, oneByOne, printTable, times } from '../measure';
import type { Specimen } from './specimens';

const LEAST = { load: 3, eachQuery: 3, meanQuery: 10, words: 3 };
const MOST_MEMORY = 2;
const NOWHERE = 'zeppelin';

const load = ({ bytes, source }: Specimen) =>
  readXml({ path: source?.path ?? 'specimen.xml', bytes }, source?.options).documents;

function loadPeer({ bytes, source }: Specimen): XmlDocument {
  const { XML_PARSE_HUGE, XML_PARSE_NOENT, XML_PARSE_NONET, XML_PARSE_DTDLOAD } = ParseOption;
  const hasLocalDtd = source && !/<!DOCTYPE[^>[]*:\/\//.test(String(Buffer.from(bytes.subarray(0, 1000))));
  if (hasLocalDtd) xmlRegisterFsInputProviders();
  const option = XML_PARSE_HUGE | XML_PARSE_NOENT | XML_PARSE_NONET | (hasLocalDtd ? XML_PARSE_DTDLOAD : 0);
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

/** A form that searches all the text for a word, and one that searches each element of a name; each with its like in XPath. */
function searchesOf({ search }: Specimen): [xpath: string, Form][] {
  const whole: [string, Form] = [
    `/*[contains(., '${NOWHERE}')]`,
    formOf({ name: '*', tests: [{ value: NOWHERE }] }),
  ];
  if (!search) return [whole];
  const [name, value] = search;
  const row = { name, axis: 'descendant', show: true, tests: [{ value }] };
  return [whole, [`//${name}[contains(., '${value}')]`, formOf({ name: '*', children: [row] })]];
}

async function querying(specimen: Specimen): Promise<void> {
  const [documents, peer] = [load(specimen), loadPeer(specimen)];
  const trees = documents.map(({ tree }) => tree);
  const asked = [
    ...specimen.queries.map((xpath): [string, Query] => [xpath, { xpath }]),
    ...searchesOf(specimen),
  ];
  const runs = asked.map(([, own]) => {
    // The outcome of a form would remember its searches.
    const evaluation =
      'root' in own
        ? new Evaluation(lowerForm(own), trees)
        : new QueryOutcome(loweredFor(own, trees), trees, {}, []).evaluation;
    return () => evaluation.run().answers.pop()?.length ?? 0;
  });
  await mediansOver(roundsFor(specimen), runs);
  const ratios: number[] = [];
  const rows = await oneByOne([...asked.entries()], async ([at, [xpath, own]]) => {
    const { answers, ms, ratio } = await against(specimen, peer, xpath, runs[at]);
    const [compiling] = await mediansOver(3, [() => query(documents, own)]);
    const isForm = 'root' in own;
    if (!isForm) ratios.push(ratio);
    const least = !specimen.isXPathMark ? 0 : isForm ? LEAST.words : LEAST.eachQuery;
    const title = `${isForm ? '`words`, against ' : ''}\`${xpath}\``;
    return [title, answers, ms, times(ratio, least), compiling.toFixed(1)];
  });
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
