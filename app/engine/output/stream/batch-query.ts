/** One query on the small trees of a stream, one after another. They are much alike, so one automaton serves many. */
import { compile, type Compiled } from '../../automata/compile/compile';
import { lowerQuery, type LoweredQuery } from '../../evaluate/lowered-query';
import { plan } from '../../evaluate/planner';
import type { Misreadings } from '../../evaluate/text/misreadings';
import { urisOf } from '../../query/subparts';
import { finished } from '../../slices';
import { missingLabels } from '../../tree/missing';
import { namePairs, type NamePairs } from '../../tree/name-pairs';
import type { Tree } from '../../tree/tree';
import { QueryOutcome, type RunOptions } from '../query-outcome';

/** A long-lived automaton is built again, so that the states which it gathers on the fly stay few. */
const MOST_STATES = 100_000;

/** Whether an automaton that was compiled for the `known` pairs may be trusted with these. */
function covers(
  known: NamePairs,
  { labels, inside, repeatedKeys }: NamePairs,
  byNamespace: boolean,
): boolean {
  const { kinds, names, roles, uris } = labels;
  const same = kinds.map((kind, label) => {
    const found = known.labels.find(kind, names[label], roles[label], uris[label]) ?? -1;
    return byNamespace && known.labels.uris[found] !== uris[label] ? -1 : found;
  });
  const repeated = known.repeatedKeys;
  return (
    !same.includes(-1) &&
    inside.every((own, outer) => [...own].every((inner) => known.inside[same[outer]].has(same[inner]))) &&
    (!repeated || (repeatedKeys !== undefined && [...repeatedKeys].every((key) => repeated.has(key))))
  );
}

export class BatchQuery {
  /** For trees in which nothing is missing. Its run need not stop at each value to test for that. */
  private complete?: LoweredQuery;
  private readonly last = new Map<
    LoweredQuery,
    { pairs: NamePairs; byNamespace: boolean; compiled: Compiled }
  >();
  compileMs = 0;

  constructor(
    private readonly query: LoweredQuery,
    private readonly options: Required<Pick<RunOptions, 'projection'>> & Pick<RunOptions, 'engine'>,
    private readonly misreadings: Misreadings,
  ) {}

  /** Runs it to the end. The rows of the outcome's form may be copies. */
  on(tree: Tree): QueryOutcome {
    const query = this.loweredFor(tree);
    const compiled = this.compiledFor(query, tree);
    const outcome = new QueryOutcome(query, [tree], this.options, [], this.misreadings, compiled);
    finished(outcome.evaluation.slices());
    outcome.noteValues();
    this.compileMs += outcome.evaluation.stats.compileMs;
    return outcome;
  }

  private loweredFor(tree: Tree): LoweredQuery {
    const { query } = this;
    if (query.language !== 'form' || query.form.version === 1 || missingLabels(tree).includes(1))
      return query;
    return (this.complete ??= lowerQuery(query, { ...query.notations, mayMiss: () => false }));
  }

  private compiledFor(query: LoweredQuery, tree: Tree): Compiled | undefined {
    const { projection, engine } = this.options;
    const last = this.last.get(query);
    if (!last && (projection !== 'demand' || plan(query.path, false, engine).engine !== 'automaton'))
      return undefined;
    const byNamespace = last ? last.byNamespace : urisOf(query.path).length > 0;
    const own = namePairs([tree], [], byNamespace);
    if (last && last.compiled.automaton.size < MOST_STATES && covers(last.pairs, own, byNamespace))
      return last.compiled;
    const started = performance.now();
    // Keys may be new without end. And the labels of a window go on growing, so the pairs are always copied.
    const further = last && last.pairs.labels.size <= 2 * own.labels.size ? last.pairs : own;
    const pairs = namePairs([tree], [further], byNamespace);
    const compiled = compile(query.path, pairs, true, projection);
    this.last.set(query, { pairs, byNamespace, compiled });
    this.compileMs += performance.now() - started;
    return compiled;
  }
}
