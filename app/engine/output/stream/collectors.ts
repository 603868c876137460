/** The three ways in which what a stream's automata select becomes results. `plan.ts` says which a query takes. */
import { cached, remembered } from '../../cached';
import type { Candidate } from '../../evaluate/stream/stream-run';
import type { Path } from '../../query/path-query';
import { rowAt } from '../../query/query';
import { isStrict } from '../../query/text/readings';
import { Picks } from '../../read/source/node-list';
import type { Window } from '../../read/source/window';
import { shownValue } from '../../tree/json';
import { NodeKind, type Labels } from '../../tree/labels';
import { cutValues } from '../../evaluate/cut';
import { termAt, Total } from '../../evaluate/matching/aggregate-values';
import { aggregatesAt, answersAt } from '../query-result';
import { BatchQuery } from './batch-query';
import { partOf, type OnPaired, type ResultPart } from './part';
import type { Totals, Units, Wanted } from '../../evaluate/stream/plan';
import type { ResultWriter } from './result-writer';
import { Watch, type Watching } from '../../evaluate/stream/watch';

export interface Collecting extends Watching {
  readonly wanted: Wanted;
  readonly isOrdered: boolean;
  readonly isSpread?: boolean;
  readonly onPaired: OnPaired;
  readonly writer: ResultWriter;
}

export interface Collector {
  readonly watches: readonly Watch[];
  /** What has become certain and complete since the last call. */
  collect(): ResultPart | undefined;
}

/** The first document cannot know that others follow, and has no number. */
const numberOf = ({ documents }: Window) => (documents > 1 ? documents : undefined);

/** A result document needs the root, which is no ancestor of the comments beside it. */
export function pickRoot({ window, wanted }: Collecting, picks: Picks): void {
  if (wanted !== 'document') return;
  const root = window.label.findIndex((label) => window.labels.kinds[label] === NodeKind.element);
  picks.add(root, false);
}

function extracted(collecting: Collecting, candidates: readonly Candidate[]) {
  const { window } = collecting;
  // Where attributes are looked for, the `xsi:nil` of an ancestor would be taken for one of them.
  const keepsNil = candidates.some(
    ({ node }) => window.labels.kinds[window.label[node]] !== NodeKind.attribute,
  );
  const picks = new Picks(window, keepsNil);
  pickRoot(collecting, picks);
  for (const { node, isWhole } of candidates) picks.add(node, isWhole);
  const { tree, moved, serials } = window.extract(picks, numberOf(window));
  return { tree, serials, nodes: new Int32Array(candidates.map(({ node }) => moved[node])) };
}

/** `kept` is that of a cut. */
export function answerCollector(path: Path, kept: Path | undefined, collecting: Collecting): Collector {
  const { window, wanted, isOrdered, writer } = collecting;
  const watch = new Watch(path, collecting, () => wanted !== 'count' && wanted !== 'paths');
  return {
    watches: [watch],
    collect() {
      const taken = watch.run.take(isOrdered && wanted !== 'count', false);
      if (taken.length === 0) return undefined;
      if (wanted === 'count') return { count: taken.length };
      const { tree, nodes, serials } = extracted(collecting, taken);
      if (wanted === 'document') return { count: nodes.length, text: writer.write(tree, serials, nodes, []) };
      const answers = answersAt(tree, nodes, kept ? cutValues(kept, [tree]) : shownValue, numberOf(window));
      return { count: nodes.length, answers, lines: linesOfAnswers(answers) };
    },
  };
}

function* linesOfAnswers(answers: NonNullable<ResultPart['answers']>) {
  for (const { record, path, value } of answers) yield { record, cells: [[path], [value]] };
}

export function unitCollector({ path, isWhole, rest, record }: Units, collecting: Collecting): Collector {
  const { window, wanted, isSpread, onPaired, notes, writer } = collecting;
  const verdictsIn = remembered<Labels, (boolean | undefined)[]>(() => []);
  const watch = new Watch(path, collecting, (node) => {
    const { labels, label } = window;
    return (verdictsIn(labels)[label[node]] ??= isWhole(labels.written(label[node])));
  });
  const batches = new BatchQuery(rest, { projection: 'demand' }, notes.misreadings);
  return {
    watches: [watch],
    collect() {
      const taken = watch.run.take(true, true);
      if (taken.length === 0) return undefined;
      const { tree, serials } = extracted(collecting, taken);
      const outcome = batches.on(tree);
      const [answers] = outcome.evaluation.answers;
      if (wanted === 'document')
        return { count: answers.length, text: writer.write(tree, serials, answers, outcome.groupValues(0)) };
      return partOf(outcome, { record: rowAt(outcome.query, record), isSpread }, onPaired, numberOf(window));
    },
  };
}

/** With `countsRoots`, the roots are the query's answers too. */
export function totalCollector(
  { roots, aggregates }: Totals,
  countsRoots: boolean,
  collecting: Collecting,
): Collector {
  const { window, notes } = collecting;
  const rootWatch = new Watch(roots, collecting, () => false);
  const watches = aggregates.map(
    ([{ function: kind }, path]) => new Watch(path, collecting, () => kind !== 'count'),
  );
  /** By the serial of a root. A JSON array has one for each item. */
  const totals = new Map<number, Total[]>();

  function totalsAbove(node: number): Total[] {
    const { parent, label, labels, serial } = window;
    let root = node;
    for (let above = node; above > 0; above = parent[above])
      if (labels.kinds[label[above]] === NodeKind.element) root = above;
    return cached(totals, serial[root], () => aggregates.map(() => new Total()));
  }

  return {
    watches: [rootWatch, ...watches],
    collect() {
      watches.forEach(({ run }, at) => {
        const { read } = aggregates[at][0].row;
        for (const { node, isWhole } of run.take(true, false)) {
          if (isWhole) notes.take({ kind: 'quantity', reading: isStrict(read) ? read : undefined }, node);
          totalsAbove(node)[at].add(isWhole ? termAt(window.tree, node, read) : undefined);
        }
      });
      const taken = rootWatch.run.take(true, true);
      if (taken.length === 0) return undefined;
      const { tree, nodes } = extracted(collecting, taken);
      const record = numberOf(window);
      const values = taken.map(({ node }) => {
        const own = totalsAbove(node).map((total, at) => total.result(aggregates[at][0].function));
        totals.delete(window.serial[node]);
        return own;
      });
      const groupValues = values.flatMap((own, root) =>
        own.map((value, at) => ({ node: nodes[root], aggregate: aggregates[at][0], value })),
      );
      return {
        count: countsRoots ? taken.length : 0,
        aggregates: aggregatesAt(tree, groupValues, record),
        lines: values.map((own) => ({ record, cells: own.map((value) => (value === null ? [] : [value])) })),
      };
    },
  };
}
