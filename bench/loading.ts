/** `readXml()` against a parse by libxml2-wasm, and the memory that a document holds. */
import { query } from '../app/engine';
import { dictionary, givenSpecimen, largeXMark, load, sheet, xmark, type Specimen } from './data/specimens';
import { LIBXML2, loadPeer } from './libxml2';
import { agreed, medians, oneByOne } from './measure';
import { atLeast, atMost, ms, table, times, whole, type Report } from './report';
import { given } from './settings';

/** Buffers are freed some time after a collection. */
async function memoryInUse(): Promise<number> {
  for (let round = 0; round < 3; round++) await new Promise((done) => setTimeout(done, 50, gc?.()));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function measure(specimen: Specimen) {
  const { name, bytes } = specimen;
  const [own, other] = await medians(bytes.length > 50e6 ? 5 : 15, [
    () => load(specimen),
    () => loadPeer(specimen).dispose(),
  ]);
  const before = await memoryInUse();
  const documents = load({ ...specimen, bytes: Buffer.from(bytes) });
  const memory = ((await memoryInUse()) - before) / bytes.length;
  const peer = loadPeer(specimen);
  const elements = agreed(name, query(documents, { xpath: '//*' }).stats.answers, peer.eval('count(//*)'));
  peer.dispose();
  return {
    speed: other / own,
    memory,
    cells: [name, whole(elements), ms(own), ms(other), times(other / own), times(memory)],
  };
}

export async function loading(): Promise<Report> {
  const specimens = given.document
    ? [givenSpecimen(given.document, [])]
    : [xmark(), largeXMark(), sheet(), dictionary()];
  const results = await oneByOne(specimens, measure);
  return {
    targets: given.document
      ? []
      : [
          atLeast('The slowest load', Math.min(...results.map(({ speed }) => speed)), 3),
          atMost(
            'The most memory, against the size of the file',
            Math.max(...results.map(({ memory }) => memory)),
            2,
          ),
        ],
    tables: [
      table(
        ['Document', 'Elements', 'ms', 'libxml2, ms', 'Speed', 'Memory ÷ file'],
        results.map(({ cells }) => cells),
      ),
    ],
    programs: [LIBXML2],
  };
}
