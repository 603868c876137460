/** `readXml()` against a parse by libxml2-wasm, and the memory that a document holds. */
import { query } from '../app/engine';
import { run, scratchFile } from './command';
import { dictionary, givenSpecimen, largeXMark, load, sheet, xmark, type Specimen } from './data/specimens';
import { LIBXML2, loadPeer, PARSING } from './libxml2';
import { agreed, median, medians, oneByOne } from './measure';
import { atLeast, atMost, megabytes, ms, table, times, whole, type Report } from './report';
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

/** For each side, a module that defines `load`. */
const LOADERS = [
  `import { readXml } from './dist/node/index.js'; const load = (bytes) => readXml({ path: 'a.xml', bytes });`,
  `import { XmlDocument } from 'libxml2-wasm'; const load = (bytes) => XmlDocument.fromBuffer(bytes, { option: ${PARSING} });`,
];
const FIRST_LOAD = `
  const [before, started] = [process.memoryUsage.rss(), performance.now()];
  globalThis.held = load(fs.readFileSync(process.argv[1]));
  const time = performance.now() - started;
  for (let round = 0; round < 3; round++) await new Promise((done) => setTimeout(done, 50, gc()));
  console.log(time, process.memoryUsage.rss() - before);`;

/** A warm libxml2-wasm reuses its heap, which never shrinks. So its memory can only be seen in a new process. */
function firstLoadOf({ name, bytes }: Specimen) {
  const path = scratchFile('specimen.xml', [bytes]);
  const rounds = [1, 2, 3].map(() =>
    LOADERS.flatMap((loader) => {
      const script = `import fs from 'node:fs'; ${loader} ${FIRST_LOAD}`;
      return run(process.execPath, ['--expose-gc', '--input-type=module', '-e', script, path]).stdout.split(
        ' ',
      );
    }),
  );
  const [own, ownMemory, other, otherMemory] = [0, 1, 2, 3].map((at) =>
    median(rounds.map((round) => Number(round[at]))),
  );
  const memory = ownMemory / otherMemory;
  return {
    memory,
    cells: [
      name,
      ms(own),
      ms(other),
      times(other / own),
      megabytes(ownMemory),
      megabytes(otherMemory),
      times(memory),
    ],
  };
}

export async function loading(): Promise<Report> {
  const specimens = given.document
    ? [givenSpecimen(given.document, [])]
    : [xmark(), largeXMark(), sheet(), dictionary()];
  const results = await oneByOne(specimens, measure);
  const warm = table(
    ['Document', 'Elements', 'ms', 'libxml2, ms', 'Speed', 'Memory ÷ file'],
    results.map(({ cells }) => cells),
  );
  if (given.document) return { targets: [], tables: [warm] };

  const firsts = specimens.map(firstLoadOf);
  const mostMemory = (all: readonly { memory: number }[]) => Math.max(...all.map(({ memory }) => memory));
  return {
    targets: [
      atLeast('The slowest warm load', Math.min(...results.map(({ speed }) => speed)), 3),
      atMost('The most memory, against libxml2-wasm', mostMemory(firsts), 1),
      atMost('The most memory, against the size of the file', mostMemory(results), 2),
    ],
    tables: [
      warm,
      table(
        ['In a new process', 'ms', 'libxml2, ms', 'Speed', 'Memory', 'libxml2’s', 'Memory ÷ libxml2’s'],
        firsts.map(({ cells }) => cells),
      ),
    ],
    programs: [LIBXML2],
  };
}
