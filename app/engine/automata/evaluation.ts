/** Compiles a path query to one automaton, and runs it over any number of trees. */
import type { Path } from '../query/path-query';
import { Tester } from '../query/text/tester';
import { elementCount, namePairs } from '../tree/name-pairs';
import type { Tree } from '../tree/tree';
import { Alphabet } from './alphabet';
import { DownwardAutomaton } from './downward-automaton';
import { DemandConstruction } from './projection/demand';
import { Run, type RunObserver } from './run';
import { subqueriesOf } from './subqueries';

export const PROJECTIONS = ['auto', 'none', 'demand'] as const;
export const SCHEMAS = ['observed', 'none'] as const;

export interface EvaluationOptions {
  /** The answers never depend on it. */
  readonly projection?: (typeof PROJECTIONS)[number];
  /** What projection may assume: the name pairs of the documents, or nothing. */
  readonly schema?: (typeof SCHEMAS)[number];
}

export interface Stats {
  engine: 'automaton';
  projection: Exclude<(typeof PROJECTIONS)[number], 'auto'>;
  states: number;
  answers: number;
  documents: number;
  documentsRead: number;
  elements: number;
  elementsRead: number;
  bytes: number;
  bytesSkipped: number;
  compileMs: number;
  runMs: number;
}

const SLICE = 1 << 13;

export class Evaluation {
  readonly automaton: DownwardAutomaton;
  readonly tester: Tester;
  /** For each tree that has been run, its answers in document order. */
  readonly answers: Int32Array[] = [];
  readonly stats: Stats;

  constructor(
    query: Path,
    readonly trees: readonly Tree[],
    { projection = 'auto', schema = 'observed' }: EvaluationOptions = {},
  ) {
    const elements = trees.reduce((sum, tree) => sum + elementCount(tree), 0);
    const started = performance.now();
    const projects = projection !== 'none';
    const alphabet = new Alphabet(
      subqueriesOf(query),
      projects && schema === 'observed' ? namePairs(trees) : undefined,
    );
    this.automaton = new DownwardAutomaton(alphabet, new DemandConstruction(alphabet, projects));
    this.tester = new Tester(alphabet.tests);
    this.stats = {
      engine: 'automaton',
      projection: projects ? 'demand' : 'none',
      states: this.automaton.size,
      answers: 0,
      documents: trees.length,
      documentsRead: 0,
      elements,
      elementsRead: 0,
      bytes: trees.reduce((sum, { start, stop }) => sum + stop[0] - start[0], 0),
      bytesSkipped: 0,
      compileMs: performance.now() - started,
      runMs: 0,
    };
  }

  /** Runs in short slices, and yields the share that is done after each. The caller may stop at any of them. */
  *slices(observerOf?: (document: number) => RunObserver): Generator<number, void> {
    const { stats, trees } = this;
    for (const [index, tree] of trees.entries()) {
      let resumed = performance.now();
      const run = new Run(this.automaton, tree, this.tester.on(tree), observerOf?.(index));
      let answers;
      do {
        answers = run.advance(SLICE);
        stats.runMs += performance.now() - resumed;
        yield (index + run.position / tree.size) / trees.length;
        resumed = performance.now();
      } while (!answers);
      this.answers.push(answers);
      stats.answers += answers.length;
      stats.documentsRead++;
      stats.elementsRead += run.elementsRead;
      stats.bytesSkipped += run.bytesSkipped;
      stats.states = this.automaton.size;
    }
  }

  /** Runs to the end without a pause. */
  run(): this {
    for (const slices = this.slices(); !slices.next().done;);
    return this;
  }
}
