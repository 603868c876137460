/**
 * Builds the parts of one path query, simplified and shared: parts that are written alike are one object,
 * and so one subquery of the automaton. Conditions that plainly cannot hold come out as `never`.
 */
import { cached } from '../../cached';
import { BudgetError } from '../../problem';
import { always, child, conjunctsOf, descendant, firstChild, nextSibling, stay } from '../path-query';
import type { Filter, LabelTest, Path } from '../path-query';
import { testKey, type TextTest } from '../text/text-test';

export const never: Filter = { kind: 'or', filters: [] };
export const nowhere: Path = { kind: 'union', paths: [] };

/** How many parts may be looked at for one query: a fraction of a second's work. */
const BUDGET = 2_000_000;

/** Whether no node passes both. */
const exclude = (a: LabelTest, b: LabelTest) =>
  a.nodeKind !== b.nodeKind || (a.name !== undefined && b.name !== undefined && a.name !== b.name);

/** Whether every node that passes `a` passes `b`. */
const entails = (a: LabelTest, b: LabelTest) =>
  a.nodeKind === b.nodeKind &&
  (['name', 'prefix', 'localName', 'uri'] as const).every(
    (part) => b[part] === undefined || b[part] === a[part],
  );

/** Like `flatMap`, which is several times slower. */
function flattened<Part>(given: readonly Part[], partsOf: (part: Part) => readonly Part[]): Part[] {
  const all: Part[] = [];
  for (const part of given) for (const inner of partsOf(part)) all.push(inner);
  return all;
}

export class Parts {
  private readonly ids = new Map<Path | Filter, number>();
  private readonly paths = new Map<string, Path>();
  private readonly filters = new Map<string, Filter>();
  private work = 0;

  /** `remarks` takes sentences for the user, about parts that surely do not mean what was meant. */
  constructor(readonly remarks = new Set<string>()) {
    if (descendant.kind === 'sequence') {
      this.shared(this.paths, 'star', [child], descendant.paths[1]);
      this.shared(this.paths, 'sequence', descendant.paths, descendant);
    }
  }

  spend(work: number): void {
    this.work += work;
    if (this.work > BUDGET) throw new BudgetError('The path query is too large');
  }

  label(test: Omit<LabelTest, 'kind'>): Filter {
    const key = JSON.stringify([test.nodeKind, test.name, test.prefix, test.localName, test.uri]);
    return this.shared(this.filters, key, [], { kind: 'label', ...test });
  }

  text(test: TextTest): Filter {
    return this.shared(this.filters, `text ${testKey(test)}`, [], { kind: 'text', test });
  }

  exists(path: Path): Filter {
    if (path === stay) return always;
    if (path === nowhere) return never;
    if (path.kind === 'filter') return path.filter;
    return this.shared(this.filters, 'exists', [path], { kind: 'exists', path });
  }

  not(filter: Filter): Filter {
    if (filter === always) return never;
    if (filter === never) return always;
    if (filter.kind === 'not') return filter.filter;
    return this.shared(this.filters, 'not', [filter], { kind: 'not', filter });
  }

  and(...given: Filter[]): Filter {
    const all = new Set(flattened(given, conjunctsOf));
    const labels = [...all].filter((filter) => filter.kind === 'label');
    this.spend(all.size * (labels.length + 1));
    const holds = (filter: Filter) =>
      all.has(filter) || (filter.kind === 'label' && labels.some((label) => entails(label, filter)));
    const fails = (filter: Filter) =>
      filter === never || (filter.kind === 'label' && labels.some((label) => exclude(label, filter)));

    const filters: Filter[] = [];
    for (const filter of all) {
      const denied = filter.kind === 'not' ? conjunctsOf(filter.filter) : undefined;
      if (fails(filter) || denied?.every(holds)) return never;
      if (!denied?.some(fails)) filters.push(filter);
    }
    if (filters.length <= 1) return filters.at(0) ?? always;
    return this.shared(this.filters, 'and', filters, { kind: 'and', filters });
  }

  or(...given: Filter[]): Filter {
    const all = new Set(flattened(given, (filter) => (filter.kind === 'or' ? filter.filters : [filter])));
    const filters = [...all];
    if (all.has(always) || filters.some((one) => one.kind === 'not' && all.has(one.filter))) return always;
    if (filters.length <= 1) return filters.at(0) ?? never;
    return this.shared(this.filters, 'or', filters, { kind: 'or', filters });
  }

  where(filter: Filter): Path {
    if (filter === always) return stay;
    if (filter === never) return nowhere;
    return this.shared(this.paths, 'filter', [filter], { kind: 'filter', filter });
  }

  /** Flat, except that `descendant` stays whole. */
  sequence(...given: Path[]): Path {
    const paths: Path[] = [];
    for (const step of flattened(given, (path) => (path.kind === 'sequence' ? path.paths : [path]))) {
      const joined = paths.length > 0 ? this.joined(paths[paths.length - 1], step) : undefined;
      if (joined) paths.pop();
      paths.push(joined ?? step);
    }
    if (paths.includes(nowhere)) return nowhere;
    if (paths.length <= 1) return paths.at(0) ?? stay;
    return this.shared(this.paths, 'sequence', paths, { kind: 'sequence', paths });
  }

  union(...given: Path[]): Path {
    const all = new Set(flattened(given, (path) => (path.kind === 'union' ? path.paths : [path])));
    const paths = [...all].sort((a, b) => this.idOf(a) - this.idOf(b));
    if (paths.length <= 1) return paths.at(0) ?? nowhere;
    return this.shared(this.paths, 'union', paths, { kind: 'union', paths });
  }

  star(path: Path): Path {
    return path === nowhere ? stay : this.shared(this.paths, 'star', [path], { kind: 'star', path });
  }

  /** One step that does what two do, if there is one. */
  private joined(first: Path, second: Path): Path | undefined {
    if (first.kind === 'filter' && second.kind === 'filter') {
      return this.where(this.and(first.filter, second.filter));
    }
    if (second.kind === 'star') {
      if (first === firstChild && second.path === nextSibling) return child;
      if (first === child && second.path === child) return descendant;
    }
    return first.kind === 'star' && first.path === child && second === child ? descendant : undefined;
  }

  private idOf(part: Path | Filter): number {
    return cached(this.ids, part, () => this.ids.size);
  }

  private shared<Part>(
    known: Map<string, Part>,
    head: string,
    inner: readonly (Path | Filter)[],
    fresh: Part,
  ): Part {
    this.spend(inner.length + 1);
    let key = head;
    for (const part of inner) key += ` ${this.idOf(part)}`;
    const part = known.get(key);
    if (!part) known.set(key, fresh);
    return part ?? fresh;
  }
}
