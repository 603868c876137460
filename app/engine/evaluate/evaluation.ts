/** Compiles a path query to one automaton, and runs it over any number of trees. */
import type { Path } from '../query/path-query';
import type { TestMemo } from './text/test-memo';
import { Tester } from './text/tester';
import { countsOf, documentsRead, type Narrowing, type Stats } from './run-stats';
import { declaredPairs } from '../schema/dtd/declared-pairs';
import type { Dtd } from '../schema/dtd/dtd';
import { finished } from '../slices';
import { namePairs } from '../tree/name-pairs';
import type { Tree } from '../tree/tree';
import { compile, type Compiled, type ProjectionChoice } from '../automata/compile/compile';
import { QuickRun } from '../automata/run/quick-run';
import { Run } from '../automata/run/run';
import type { RunObserver } from '../automata/run/threads';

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
  const declared = schema === 'dtd' ? dtds.map(declaredPairs) : [];
  const trustsPairs = schema === 'dtd' ? dtds.length > 0 : schema === 'observed' && trees.length > 0;
  return compile(query, namePairs(trees, declared), trustsPairs, projection);
}

const IDLE_OBSERVER: RunObserver = { rule() {}, skip() {} };

const SLICE = 1 << 13;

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
    memo?: TestMemo,
  ) {
    const counts = countsOf(trees);
    const started = performance.now();
    this.compiled = compileFor(query, trees, dtds, options);
    this.tester = new Tester(this.compiled.alphabet.tests, memo);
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
  *slices(observerOf?: (document: number) => RunObserver, rootsOf?: Narrowing): Generator<number, void> {
    const { stats, trees } = this;
    for (const [index, tree] of trees.entries()) {
      let resumed = performance.now();
      const roots = rootsOf?.(index);
      const { automaton } = this.compiled;
      const tests = this.tester.on(tree);
      const run = observerOf
        ? new Run(automaton, tree, tests, observerOf(index), roots)
        : new QuickRun(automaton, tree, tests, roots);
      let answers;
      do {
        answers = run.advance(SLICE);
        stats.runMs += performance.now() - resumed;
        yield (index + run.position / tree.size) / trees.length;
        resumed = performance.now();
      } while (!answers);
      this.answers.push(answers);
      stats.answers += answers.length;
      stats.documentsRead += documentsRead(tree, roots);
      stats.elementsRead += run.elementsRead;
      if (observerOf) this.counted += run.bytesSkipped;
      else this.uncounted.push([tree, roots]);
      stats.states = this.compiled.automaton.size;
    }
  }

  /** Runs to the end without a pause. */
  run(observerOf?: (document: number) => RunObserver): this {
    finished(this.slices(observerOf));
    return this;
  }

  private bytesSkipped(): number {
    for (const [tree, roots] of this.uncounted.splice(0)) {
      const run = new Run(this.compiled.automaton, tree, this.tester.on(tree), IDLE_OBSERVER, roots);
      run.advance(Infinity);
      this.counted += run.bytesSkipped;
    }
    return this.counted;
  }
}
