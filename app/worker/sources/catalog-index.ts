/** The index tree of a catalog, and what it did for one run. */
import { ByteWriter } from '../../engine/evaluate/index-tree/bytes';
import { IndexTree, unitsOf } from '../../engine/evaluate/index-tree/index-tree';
import type { SegmentOutcome, UnitRange } from '../../engine/evaluate/index-tree/index-tree';
import { candidatesIn, pathForIndex, rootsToRun } from '../../engine/evaluate/index-tree/narrowing';
import type { LoweredQuery } from '../../engine/evaluate/lowered-query';
import type { Path } from '../../engine/query/path-query';
import { firstIndex } from '../../engine/tree/int-list';
import { documentName, recordNumberOf } from '../../engine/tree/json';
import type { Tree } from '../../engine/tree/tree';
import type { LoadedDocument } from './catalog';
import { indexLines, type IndexLines } from '../results/index-lines';
import type { NodeAddress } from '../results/run-record';
import type { Task } from '../task';

export interface IndexReport {
  /** What the units are called. */
  readonly noun: 'document' | 'item';
  readonly units: number;
  readonly candidates: number;
  /** The candidates that have an answer. The others are false positives. */
  readonly answered: number;
  readonly segments: readonly UnitRange[];
  readonly nodes: number;
  readonly bytes: number;
  readonly dataBytes: number;
}

export interface CandidatePage {
  readonly candidates: readonly (NodeAddress & { readonly name: string; readonly hasAnswer: boolean })[];
  readonly next?: number;
}

const PAGE = 50;

const holdsAny = (tree: Tree, root: number, nodes: Int32Array) =>
  nodes[firstIndex(nodes.length, (at) => nodes[at] >= root)] < tree.end[root];

/** How many of the roots have one of the nodes at or below them. */
export const countHolding = (tree: Tree, roots: Int32Array, nodes: Int32Array): number =>
  roots.reduce((count, root) => count + Number(holdsAny(tree, root, nodes)), 0);

const isItem = ({ labels, label }: Tree, node: number) => labels.roles[label[node]] === 'item';

export class CatalogIndex {
  readonly tree: IndexTree;
  /** By document. */
  readonly ranges: UnitRange[] = [];
  bytes = 0;
  private readonly slices = this.building();

  constructor(
    readonly documents: readonly LoadedDocument[],
    readonly threshold: number,
  ) {
    this.tree = new IndexTree(threshold);
  }

  /** A build that is cancelled, as by every edit of the query, goes on from where it was. */
  build(task: Task): Promise<void> {
    return task.finish('Building the index', this.slices);
  }

  narrow(query: LoweredQuery): IndexedRun {
    return new IndexedRun(this, pathForIndex(query));
  }

  private *building(): Generator<unknown, void> {
    for (const { tree } of this.documents) {
      this.ranges.push(yield* this.tree.insert(tree));
      yield this.ranges.length / this.documents.length;
    }
    yield* this.tree.seal();
    const out = new ByteWriter();
    this.tree.write(out);
    this.bytes = out.length;
  }
}

export class IndexedRun {
  /** By document: the nodes to run on, or nothing for all of it. */
  readonly roots: (Int32Array | undefined)[];
  private readonly outcomes: readonly SegmentOutcome[];

  constructor(
    private readonly index: CatalogIndex,
    private readonly path: Path,
  ) {
    this.outcomes = [...index.tree.outcomes(path)];
    const candidates = Int32Array.from(this.outcomes.flatMap((outcome) => [...outcome.candidates]));
    this.roots = index.documents.map(({ tree }, at) =>
      rootsToRun(tree, candidatesIn(candidates, index.ranges[at]), path),
    );
  }

  report(answers: readonly Int32Array[]): IndexReport {
    const { documents, bytes } = this.index;
    const total = (count: (outcome: SegmentOutcome) => number) =>
      this.outcomes.reduce((sum, each) => sum + count(each), 0);
    return {
      noun: documents.some(({ tree }) => isItem(tree, unitsOf(tree)[0])) ? 'item' : 'document',
      units: total(({ segment }) => segment.size),
      candidates: total(({ candidates }) => candidates.length),
      answered: documents.reduce(
        (sum, { tree }, at) => sum + countHolding(tree, unitsOf(tree), answers[at]),
        0,
      ),
      segments: this.outcomes.map(({ segment }) => ({ first: segment.first, count: segment.size })),
      nodes: total(({ segment }) => segment.nodes.length),
      bytes,
      dataBytes: total(({ segment }) => segment.bytes),
    };
  }

  lines(segment: number, onlyTouched: boolean): IndexLines | undefined {
    return segment < this.outcomes.length ? indexLines(this.outcomes[segment], onlyTouched) : undefined;
  }

  page(from: number, answers: readonly Int32Array[]): CandidatePage {
    const { documents, ranges, tree: index } = this.index;
    const { units, next } = index.page(this.path, from, PAGE);
    const candidates = Array.from(units, (unit) => {
      const document = firstIndex(ranges.length, (at) => ranges[at].first > unit) - 1;
      const { tree, name } = documents[document];
      const place = unit - ranges[document].first;
      const root = unitsOf(tree)[place];
      return {
        document,
        node: root || tree.root,
        name: isItem(tree, root) ? `${name} /${place}` : documentName(name, recordNumberOf(tree, root)),
        hasAnswer: holdsAny(tree, root, answers[document]),
      };
    });
    return { candidates, next };
  }
}
