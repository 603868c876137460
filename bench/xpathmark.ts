/**
 * The 22 queries of "Complete Subhedge Projection for Stepwise Hedge Automata" on an XMark document. Targets: the
 * earliest congruence projection is built in full in less time than libxml2-wasm takes to parse the document; some
 * queries read at most a given share of the elements; and every event gain reaches the paper's.
 */
import { XmlDocument } from 'libxml2-wasm';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readXml } from '../app/engine';
import { Flag } from '../app/engine/automata/theory/downward-automaton';
import { compileFor, Evaluation } from '../app/engine/evaluate/evaluation';
import { lowerXPath } from '../app/engine/query/xpath/lower';
import { NodeKind } from '../app/engine/tree/labels';
import type { Tree } from '../app/engine/tree/tree';
import { judged, medians, oneByOne, printTable } from './measure';

const MOST_READ: Record<string, number> = { A1: 10, A4: 10, A5: 11, A8: 11, A2: 13, A3: 13, A1_2: 3 };

/** For each node, the letters of the nested word before it: two brackets and a name a node, and its characters. */
function eventsBefore(tree: Tree): Float64Array {
  const before = new Float64Array(tree.size + 1);
  for (let node = 1; node < tree.size; node++) {
    before[node + 1] =
      before[node] + 3 + (tree.kind(node) === NodeKind.element ? 0 : [...tree.leafText(node)].length);
  }
  return before;
}

/**
 * The share of those letters that a run does without. Text is read where a test looks at it, and a node that the
 * hedge leaves out still costs its brackets and its name, unless the run jumps over it.
 */
function eventGain(evaluation: Evaluation, tree: Tree, before: Float64Array): number {
  const isRead = new Uint8Array(tree.size).fill(1);
  const isTested = new Uint8Array(tree.size);
  evaluation.run(() => ({
    skip: (parent, from) => void isRead.fill(0, from, tree.end[parent]),
    rule(kind, from, _symbol, _to, node) {
      if (kind === 'letter' && evaluation.compiled.automaton.flags[from] & Flag.testing)
        isTested.fill(1, node, tree.end[node]);
    },
  }));
  let read = 0;
  for (let node = 1; node < tree.size; node++)
    read += isTested[node] ? before[node + 1] - before[node] : 3 * isRead[node];
  return 100 * (1 - read / before[tree.size]);
}

export async function xpathMark(documentPath: string, queriesPath: string): Promise<void> {
  const bytes = gunzipSync(readFileSync(documentPath));
  const [{ tree }] = readXml({ path: 'auction.xml', bytes }).documents;
  const before = eventsBefore(tree);
  const options = { projection: 'congruence' } as const;

  const lines = readFileSync(queriesPath, 'utf8').trim().split('\n').slice(1);
  const rows = await oneByOne(lines, async (line) => {
    const [id, xpath, answers, paperGain] = line.split('\t');
    const build = () => {
      const compiled = compileFor(lowerXPath(xpath), [tree], [], options);
      compiled.buildInFull();
      return compiled;
    };
    const [buildMs, parseMs] = await medians(build, () => XmlDocument.fromBuffer(bytes).dispose());
    const evaluation = new Evaluation(lowerXPath(xpath), [tree], options);
    const gain = eventGain(evaluation, tree, before).toFixed(1);
    const { stats } = evaluation;
    const read = (100 * stats.elementsRead) / stats.elements;
    return [
      id,
      judged(String(stats.answers), stats.answers === Number(answers)),
      build().machine.size,
      buildMs.toFixed(1),
      judged((buildMs / parseMs).toFixed(2), buildMs < parseMs),
      judged(`${read.toFixed(1)}%`, read <= (MOST_READ[id] ?? 100)),
      judged(`${gain}%`, Number(gain) >= Number(paperGain)),
      paperGain ? `${paperGain}%` : 'not built',
    ];
  });
  const head = [
    'Query',
    'Answers',
    'States',
    'Build, ms',
    'Build ÷ parse',
    'Elements read',
    'Event gain',
    'The paper’s',
  ];
  printTable('Earliest congruence projection on XMark', head, rows);
}
