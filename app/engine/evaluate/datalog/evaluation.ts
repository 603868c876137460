/** Compiles a path query to one program, with the jumps that its trees allow, and runs it over them. */
import type { Path } from '../../query/path-query';
import { movesOf, seesArrays } from '../../query/subparts';
import { Tester, type TestWrapper } from '../text/tester';
import { countsOf, documentsRead, type Narrowing, type Stats } from '../run-stats';
import type { Dtd } from '../../schema/dtd/dtd';
import { finished } from '../../slices';
import { IntList } from '../../tree/int-list';
import type { Tree } from '../../tree/tree';
import { compileProgram } from './compile';
import type { Database, PathIndex } from './edges';
import { withNameJumps, withPathJumps } from './jumps';
import { indexOfName } from './name-index';
import { normalised, stepsOf } from './normal-form';
import { pathIndexOf, type Built, type ChosenPath } from './path-index';
import type { Program } from './program';
import { scopesOf, type Prepared, type Setting } from './scopes';
import { strataOf } from './strata';
import { Visits } from './visits';

export interface DatalogOptions {
  /** The names of the start nodes in an edge list. Without any, every node is one. */
  readonly start?: readonly string[];
  readonly jumps?: readonly ChosenPath[];
  /** Leaves the query as it is written. */
  readonly isPlain?: boolean;
}

export interface JumpReport {
  readonly text: string;
  readonly pairs?: number;
  /** Why it was not used, to follow "because". */
  readonly refusal?: string;
}

const SCOPES_A_SLICE = 256;
const OVERLAPPED = 'another index takes its steps';
const NOT_HELD = 'the query does not hold that path, or only where it takes a first node or another position';

function startNodes({ graph }: Tree, names: readonly string[]): number[] {
  const nodes = names.map((name) => graph?.nodes.get(name) ?? 0);
  if (nodes.includes(0))
    throw new Error(`The graph has no node ${JSON.stringify(names[nodes.indexOf(0)])} to start from`);
  return [...new Set(nodes)];
}

export class DatalogEvaluation {
  /** For each tree that has been run, its answers in document order. */
  readonly answers: Int32Array[] = [];
  readonly stats: Stats;
  readonly jumps: JumpReport[] = [];
  /** For each rule, in how many ways its body was found true. */
  fired = new Float64Array(0);
  private prepared?: Prepared;
  private readonly starts: readonly number[][];
  private readonly runs: (Setting & { visits?: Visits })[] = [];

  constructor(
    readonly query: Path,
    readonly trees: readonly Tree[],
    readonly options: DatalogOptions = {},
    readonly dtds: readonly Dtd[] = [],
    private readonly wrapper?: TestWrapper,
  ) {
    this.starts = trees.map((tree) => startNodes(tree, options.start ?? []));
    const total = (count: (visits: Visits) => number) =>
      this.runs.reduce((sum, _, index) => sum + count(this.visitsIn(index)), 0);
    this.stats = {
      engine: 'datalog',
      projection: 'none',
      states: 0,
      rules: 0,
      ...countsOf(trees),
      get elementsRead() {
        return total(({ elements }) => elements);
      },
      get bytesSkipped() {
        return total(({ bytesSkipped }) => bytesSkipped);
      },
      compileMs: 0,
      runMs: 0,
    };
  }

  /** Once a run has started. */
  get program(): Program {
    return (this.prepared as Prepared).program;
  }

  /** A run that was not observed is repeated for this. */
  visitsIn(index: number): Visits {
    const run = this.runs[index];
    if (!run.visits) {
      run.visits = new Visits(this.trees[index]);
      finished(this.answersIn(index, { ...run, observer: run.visits }));
    }
    return run.visits;
  }

  /** Runs in short slices, and yields the share that is done after each. The caller may stop at any of them. */
  *slices(visitsOf?: (document: number) => Visits, rootsOf?: Narrowing): Generator<number, void> {
    const { stats, trees } = this;
    const indexes = yield* this.timed('compileMs', 0, this.prepare());
    for (const [index, tree] of trees.entries()) {
      // An index of a path holds what it reaches in whole documents.
      const roots = indexes[index].some(Boolean) ? undefined : rootsOf?.(index);
      const run = { roots, indexes: indexes[index], visits: visitsOf?.(index) };
      const slices = this.answersIn(index, { ...run, observer: run.visits, fired: this.fired });
      const answers = yield* this.timed('runMs', index / trees.length, slices);
      this.runs.push(run);
      this.answers.push(answers);
      stats.answers += answers.length;
      stats.documentsRead += documentsRead(tree, roots);
    }
  }

  /** Runs to the end without a pause. */
  run(visitsOf?: (document: number) => Visits): this {
    finished(this.slices(visitsOf));
    return this;
  }

  private *timed<Result>(field: 'compileMs' | 'runMs', share: number, slices: Generator<void, Result>) {
    for (;;) {
      const resumed = performance.now();
      const step = slices.next();
      this.stats[field] += performance.now() - resumed;
      yield share;
      if (step.done) return step.value;
    }
  }

  /** Gives the user's indexes, by tree and jump. */
  private *prepare(): Generator<void, (PathIndex | undefined)[][]> {
    const { trees, options } = this;
    const withArrays = seesArrays(this.query);
    let query = normalised(this.query);
    const indexes = trees.map((): (PathIndex | undefined)[] => []);
    const jumps = options.isPlain ? [] : (options.jumps ?? []);
    const used: (Path | undefined)[] = [];
    for (const [place, { text, key, path: written }] of jumps.entries()) {
      const path = normalised(written);
      const standsAfter = (earlier: readonly (Path | undefined)[]) =>
        movesOf(withPathJumps(query, [...earlier, path])).some(
          (move) => move.to === 'indexed' && move.index === earlier.length,
        );
      const isInQuery = standsAfter(used);
      const all: Built[] = isInQuery ? [] : [{ refusal: standsAfter([]) ? OVERLAPPED : NOT_HELD }];
      for (const tree of isInQuery ? trees : [])
        all.push(yield* pathIndexOf({ text, key, path }, tree, withArrays));
      const built = all.filter((each) => 'index' in each);
      const refused = all.find((each) => 'refusal' in each);
      used.push(refused ? undefined : path);
      if (!refused) built.forEach(({ index }, tree) => (indexes[tree][place] = index));
      this.jumps.push({ text, ...(refused ?? { pairs: built.reduce((sum, { pairs }) => sum + pairs, 0) }) });
    }
    if (used.some(Boolean)) query = withPathJumps(query, used);
    if (!options.isPlain)
      query = withNameJumps(query, ({ way, test }) =>
        trees.every((tree) => indexOfName(tree, test).allows(way)),
      );
    const program = compileProgram(query);
    const tester = new Tester(program.tests, this.wrapper);
    this.prepared = { program, strata: strataOf(program, false), tester, seesArrays: withArrays };
    this.fired = new Float64Array((this.stats.rules = program.rules.length));
    return indexes;
  }

  private startsIn(index: number, database: Database): Iterable<number> {
    const { query } = this.program;
    if (this.starts[index].length > 0) return this.starts[index];
    return database.tree.graph && stepsOf(query)[0].kind !== 'goto' ? database.candidates(query) : [0];
  }

  private *answersIn(index: number, setting: Setting): Generator<void, Int32Array> {
    const answers = new IntList();
    let [scopes, hasDocument] = [0, false];
    answers.push(0);
    for (const evaluator of scopesOf(this.prepared as Prepared, this.trees[index], setting)) {
      const found = yield* evaluator.run(this.program, this.startsIn(index, evaluator.database));
      hasDocument ||= found[0] === 0;
      for (let at = 0; at < found.length; at++) if (found[at] > 0) answers.push(found[at]);
      if (++scopes % SCOPES_A_SLICE === 0) yield;
    }
    return answers.items.slice(hasDocument ? 0 : 1, answers.length);
  }
}
