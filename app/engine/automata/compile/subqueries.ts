/**
 * Turns a forward path query into Boolean subqueries about single nodes.
 *
 * Selection becomes acceptance, as in "Complete Subhedge Projection for Stepwise Hedge Automata", Section
 * 10.1: the letter x marks one node, and the query is true of the document if the path reaches the mark.
 * Each subquery is a condition on a node's label, its text tests, its mark, and on which subqueries are true
 * of some child, of the first child and of the next sibling. A star becomes a subquery that mentions itself.
 */
import { cached } from '../../cached';
import { child, type Filter, type LabelTest, type Path } from '../../query/path-query';
import { forwardOnly } from '../../query/subparts';
import { testKey, type TextTest } from '../../query/text/text-test';
import { descentOf } from '../../query/descent';

/** True if a step of this kind leads to some node of which the subquery is true. */
export interface StepAtom {
  readonly kind: 'child' | 'firstChild' | 'nextSibling';
  readonly subquery: number;
}

export type Atom = { readonly kind: 'mark' } | { readonly kind: 'test'; readonly test: number } | StepAtom;

export type Term =
  | Atom
  | LabelTest
  | { readonly kind: 'and' | 'or'; readonly terms: readonly Term[] }
  | { readonly kind: 'not'; readonly term: Term }
  /** The least solution of an equation whose body refers back to this object. */
  | { readonly kind: 'loop'; body: Term };

export interface Subquery {
  readonly term: Term;
  /** Whether it is about the mark: true only where x stands at, below or after the node. */
  readonly binds: boolean;
}

export interface Subqueries {
  /** The last is the whole query, asked of the document. */
  readonly subqueries: readonly Subquery[];
  readonly tests: readonly TextTest[];
  readonly labelTests: readonly LabelTest[];
  /** Whether the order of siblings matters. */
  readonly isOrdered: boolean;
}

const TRUE: Term = { kind: 'and', terms: [] };

/** A recursive call that yields its own calls, and gets their results back. Queries nest deeper than a worker's stack. */
type Call = Generator<Call, Term, Term>;

function evaluated(first: Call): Term {
  const calls = [first];
  let result = TRUE;
  while (calls.length > 0) {
    const step = calls[calls.length - 1].next(result);
    if (step.done) {
      calls.pop();
      result = step.value;
    } else {
      calls.push(step.value);
    }
  }
  return result;
}

export function subqueriesOf(query: Path): Subqueries {
  const subqueries: Subquery[] = [];
  const tests: TextTest[] = [];
  const labelTests: LabelTest[] = [];
  const testAtoms = new Map<string, Term>();
  const subqueryOf = new Map<Term, number>();
  const reached = new Map<Path, Map<Term, Term>>();
  let isOrdered = false;
  const filterTerms = new Map<Filter, Term>();

  function shared<Key, Value>(values: Map<Key, Value>, key: Key, make: () => Value): Value {
    return cached(values, key, make);
  }

  /** True of a node from which the path reaches one where `goal` is true. */
  function* reaches(path: Path, goal: Term, binds: boolean): Call {
    const byGoal = shared(reached, path, () => new Map<Term, Term>());
    if (!byGoal.has(goal)) byGoal.set(goal, yield* unfold(path, goal, binds));
    return byGoal.get(goal) as Term;
  }

  function* unfold(path: Path, goal: Term, binds: boolean): Call {
    switch (path.kind) {
      case 'child':
      case 'firstChild':
      case 'nextSibling':
        isOrdered ||= path.kind !== 'child';
        return {
          kind: path.kind,
          subquery: shared(subqueryOf, goal, () => subqueries.push({ term: goal, binds }) - 1),
        };
      case 'filter':
        return { kind: 'and', terms: [yield holds(path.filter), goal] };
      case 'sequence': {
        let rest = goal;
        for (const step of path.paths.toReversed()) rest = yield reaches(step, rest, binds);
        return rest;
      }
      case 'union': {
        const terms = [];
        for (const branch of path.paths) terms.push(yield reaches(branch, goal, binds));
        return { kind: 'or', terms };
      }
      case 'intersection': {
        // One equation for each state of the product.
        const states = descentOf(path);
        const loops = states.map((): Term & { kind: 'loop' } => ({ kind: 'loop', body: goal }));
        for (const [state, { ending, moves }] of states.entries()) {
          const terms: Term[] = ending ? [{ kind: 'and', terms: [yield holds(ending), goal] }] : [];
          for (const [target, guard] of moves)
            terms.push({
              kind: 'and',
              terms: [yield holds(guard), yield reaches(child, loops[target], binds)],
            });
          loops[state].body = { kind: 'or', terms };
        }
        return loops[0];
      }
      case 'move':
      case 'goto':
        throw new Error('Only forward steps have subqueries');
      case 'star': {
        const loop: Term = { kind: 'loop', body: goal };
        loop.body = { kind: 'or', terms: [goal, yield reaches(path.path, loop, binds)] };
        return loop;
      }
    }
  }

  function* holds(filter: Filter): Call {
    if (!filterTerms.has(filter)) filterTerms.set(filter, yield* termOf(filter));
    return filterTerms.get(filter) as Term;
  }

  function* termOf(filter: Filter): Call {
    switch (filter.kind) {
      case 'label':
        labelTests.push(filter);
        return filter;
      case 'text':
        return shared(testAtoms, testKey(filter.test), () => ({
          kind: 'test',
          test: tests.push(filter.test) - 1,
        }));
      case 'exists':
        return yield reaches(filter.path, TRUE, false);
      case 'not':
        return { kind: 'not', term: yield holds(filter.filter) };
      default: {
        const terms = [];
        for (const part of filter.filters) terms.push(yield holds(part));
        return { kind: filter.kind, terms };
      }
    }
  }

  const whole = evaluated(reaches(forwardOnly(query), { kind: 'mark' }, true));
  subqueries.push({ term: whole, binds: true });
  return { subqueries, tests, labelTests, isOrdered };
}
