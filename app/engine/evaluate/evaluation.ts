/** Compiles a path query to one automaton, and runs it over any number of trees. */
import type { Path } from '../query/path-query';
import { urisOf } from '../query/subparts';
import { Tester, type TestWrapper } from './text/tester';
import { countsOf, documentsRead, type Narrowing, type Stats } from './run-stats';
import { declaredPairs } from '../schema/dtd/declared-pairs';
import type { Dtd } from '../schema/dtd/dtd';
import { finished } from '../slices';
import { namePairs } from '../tree/name-pairs';
import type { Tree } from '../tree/tree';
import { compile, type Compiled, type ProjectionChoice } from '../automata/compile/compile';
import { Run, type Recorder } from '../automata/run/run';
import { Action, StepCache } from '../automata/run/step-cache';

export const SCHEMAS = ['observed', 'dtd', 'none'] as const;

export interface EvaluationOptions {
  /** The answers never depend on it. */
  readonly projection?: ProjectionChoice;
  /** What projection may assume about which names lie inside which. */
  readonly schema?: (typeof SCHEMAS)[number];
}

/** Compiles for these trees. A DTD's pairs are added to theirs, so it is never trusted where they break it. */
export function compileFor(
  query: Path,
  trees: readonly Tree[],
  dtds: readonly Dtd[],
  { projection = 'auto', schema = 'observed' }: EvaluationOptions,
): Compiled {
  const uris = urisOf(query);
  const declared = schema === 'dtd' ? dtds.map((dtd) => declaredPairs(dtd, uris)) : [];
  const trustsPairs = schema === 'dtd' ? dtds.length > 0 : schema === 'observed' && trees.length > 0;
  return compile(query, namePairs(trees, declared, uris.length > 0), trustsPairs, projection);
}

export interface DocumentRecorder extends Recorder {
  /** A text test has read these nodes. */
  readonly scanned?: (from: number, to: number) => void;
}

export class Evaluation {
  readonly compiled: Compiled;
  readonly tester: Tester;
  /** For each tree that has been run, its answers in document order. */
  readonly answers: Int32Array[] = [];
  readonly stats: Stats;
  /** The runs whose skipped bytes are not in `counted` yet. */
  private readonly uncounted: [Tree, Int32Array | undefined][] = [];
  private counted = 0;

  constructor(
    readonly query: Path,
    readonly trees: readonly Tree[],
    options: EvaluationOptions = {},
    readonly dtds: readonly Dtd[] = [],
    wrapper?: TestWrapper,
    /** The query, if it has been compiled for name pairs that include those of the trees. */
    compiled?: Compiled,
  ) {
    const counts = countsOf(trees);
    const started = performance.now();
    this.compiled = compiled ?? compileFor(query, trees, dtds, options);
    this.tester = new Tester(this.compiled.alphabet.tests, wrapper);
    const bytesSkipped = () => this.bytesSkipped();
    this.stats = {
      engine: 'automaton',
      projection: this.compiled.projection,
      states: this.compiled.automaton.size,
      ...counts,
      get bytesSkipped() {
        return bytesSkipped();
      },
      compileMs: performance.now() - started,
      runMs: 0,
    };
  }

  /** Runs in short slices, and yields the share that is done after each. The caller may stop at any of them. */
  *slices(recorderOf?: (document: number) => DocumentRecorder, rootsOf?: Narrowing): Generator<number, void> {
    const { stats, trees, compiled } = this;
    const cache = new StepCache(compiled.automaton, compiled.alphabet.tests.length);
    for (const [index, tree] of trees.entries()) {
      let resumed = performance.now();
      const roots = rootsOf?.(index);
      const recorder = recorderOf?.(index);
      const run = new Run(cache, tree, this.tester.on(tree, recorder?.scanned), recorder);
      const slices = run.slices(roots);
      let slice;
      while (!(slice = slices.next()).done) {
        stats.runMs += performance.now() - resumed;
        yield (index + slice.value) / trees.length;
        resumed = performance.now();
      }
      this.answers.push(slice.value);
      this.uncounted.push([tree, roots]);
      stats.answers += slice.value.length;
      stats.documentsRead += documentsRead(tree, roots);
      stats.elementsRead += run.elementsRead;
      stats.states = compiled.automaton.size;
      stats.runMs += performance.now() - resumed;
      yield (index + 1) / trees.length;
    }
  }

  /** Runs to the end without a pause. */
  run(recorderOf?: (document: number) => DocumentRecorder): this {
    finished(this.slices(recorderOf));
    return this;
  }

  /** The source bytes jumped over, less those of nodes whose text was tested. */
  private bytesSkipped(): number {
    const { automaton, alphabet } = this.compiled;
    const cache = new StepCache(automaton, alphabet.tests.length);
    for (const [tree, roots] of this.uncounted.splice(0)) {
      const { start, stop, end } = tree;
      let testedUntil = 0;
      const tests = this.tester.on(tree).map((passes) => (node: number) => {
        testedUntil = Math.max(testedUntil, end[node]);
        return passes(node);
      });
      const closed = (_: unknown, parent: number, from: number) => {
        let first = from;
        while (first < end[parent] && start[first] < 0) first++;
        if (from >= testedUntil && first < end[parent]) this.counted += stop[parent] - start[first];
      };
      const opened: Recorder['opened'] = ({ action, closing }, node) =>
        action === Action.passOver && closed(closing, node, node + 1);
      finished(new Run(cache, tree, tests, { opened, closed }).slices(roots));
    }
    return this.counted;
  }
}
