/**
 * Whether every document of one DTD is valid under another. `instances/documents.ts` finds the smallest document around each
 * element, `content.ts` the children and `spellings.ts` the attribute values that only one DTD allows, and `differences.ts`
 * puts them together. Here each counter-example is written, read under both DTDs and validated before anyone sees it.
 */
import { BudgetError, type Problem } from '../../problem';
import { readXml } from '../../read';
import { checkContent } from '../../read/check';
import { finished } from '../../slices';
import type { Candidate, DifferenceKind, Undecided } from './difference-search';
import { findDifferences } from './differences';
import type { Setting } from '../instances/documents';
import { remarksOn } from './remarks';
import { writePlan } from '../instances/write-placement';
import type { Dtd } from '../../schema/dtd/dtd';
import { printDtd } from '../../schema/dtd/print-dtd';
import { tag } from '../../schema/validate/wording';

export interface CounterExample {
  /** A document with no DOCTYPE. */
  readonly xml: string;
  readonly elements: number;
  /** False if a smaller one could not be ruled out. */
  readonly isSmallest: boolean;
  /** What the validator has against it under the DTD that refuses it. */
  readonly problems: readonly { readonly line: number; readonly column: number; readonly message: string }[];
}

export interface Difference {
  readonly kind: DifferenceKind;
  readonly element: string;
  readonly attribute?: string;
  readonly message: string;
  /** The number of elements that it takes to show it. */
  readonly size: number;
  /** Written and validated on first use. A string says why there is none to show. */
  example(): CounterExample | string;
}

export interface Inclusion {
  readonly verdict: 'included' | 'not included' | 'gave up';
  /** There is one exactly if the verdict is `not included`. */
  readonly example?: CounterExample;
  /** Smallest first. */
  readonly differences: readonly Difference[];
  /** What could not be decided. */
  readonly undecided: readonly string[];
  /** Whether the first DTD has any document with this root. If not, it is included in anything. */
  readonly hasDocuments: boolean;
}

export interface DtdComparison {
  /** Whether every old document is a new one. */
  readonly forward: Inclusion;
  /** Whether every new document is an old one. */
  readonly backward: Inclusion;
  readonly remarks: readonly string[];
}

export interface ComparisonOptions {
  /** True unless told. */
  readonly namespaces?: boolean;
  /** Files that either DTD wants and that were not found. With any, the verdict is never `included`. */
  readonly missing?: readonly string[];
  /** For each DTD, the validity errors that only its reader saw, such as an element that is declared twice. */
  readonly breaches?: readonly [before: readonly Problem[], after: readonly Problem[]];
}

/** Differences that a missing module may undo, by declaring what is lacking. */
const ABSENCES: readonly DifferenceKind[] = ['element', 'attribute', 'dangling-reference', 'prefix'];
const MOST_PLANS = 8;
const MOST_PROBLEMS = 20;
const encoder = new TextEncoder();

/** The reader needs a DTD only for defaults and normalisation, so it gets the attribute lists of these elements alone. */
function problemsOf(xml: string, dtd: Dtd, namespaces: boolean): CounterExample['problems'] {
  const names = new Set(xml.match(/(?<=<)[^\s/>?]+/g));
  const attributes = new Map([...names].map((name) => [name, dtd.attributes.get(name) ?? new Map()]));
  const lists = printDtd({ elements: new Map(), attributes, entities: new Map(), notations: new Map() });
  const file = readXml(
    { path: 'example.xml', bytes: encoder.encode(xml) },
    { dtd: { path: 'example.dtd', bytes: encoder.encode(lists) } },
  );
  return checkContent(file.documents[0].tree, dtd, { namespaces, most: MOST_PROBLEMS }).map(
    ({ line, column, message }) => ({ line, column, message }),
  );
}

function exampleOf({ kind, plans, clause }: Candidate, setting: Setting, to: Dtd): CounterExample | string {
  try {
    for (const plan of plans.slice(0, MOST_PLANS)) {
      const xml = writePlan(plan, setting);
      if (problemsOf(xml, setting.dtd, setting.namespaces).length > 0) continue;
      const problems =
        kind === 'faulty-dtd'
          ? [{ line: 1, column: 1, message: `The DTD ${clause}.` }]
          : problemsOf(xml, to, setting.namespaces);
      const elements = plan.placement.size;
      if (problems.length > 0)
        return { xml, elements, isSmallest: elements === plans[0].placement.size, problems };
    }
    return 'no document was found that shows it, and none could be ruled out';
  } catch (error) {
    if (error instanceof BudgetError) return error.message;
    throw error;
  }
}

function* inclusionOf(
  setting: Setting,
  to: Dtd,
  toName: string,
  missing: readonly string[],
  breaches: readonly string[],
): Generator<unknown, [Inclusion, occurring: ReadonlySet<string>]> {
  const search = yield* findDifferences(setting, to, breaches);
  const explain = ({ element, reason }: Undecided) => `Gave up on ${tag(element)}: ${reason}.`;
  const undecided = [
    ...missing.map((name) => `The file ${name} was not found, so what it declares was not compared.`),
    // A caller need not list the missing files.
    ...(missing.length > 0 ? [] : (to.source?.missing ?? []).map(({ message }) => `${message}.`)),
    ...search.undecided.map(explain),
  ];
  const differences: Difference[] = [];
  let best: CounterExample | undefined;
  // The size of the smallest document that could not be ruled out.
  let least = search.undecided.length > 0 ? 1 : Infinity;
  const sizeOf = ({ plans }: Candidate) => plans[0].placement.size;
  for (const candidate of search.candidates.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    const { kind, element, attribute, clause, isDoubtful } = candidate;
    const size = sizeOf(candidate);
    let known: CounterExample | string | undefined;
    const example = () => (known ??= exampleOf(candidate, setting, to));
    least = Math.min(least, size);
    if (to.source?.missing.length && ABSENCES.includes(kind)) continue;
    if (isDoubtful || !best || size < best.elements) {
      yield;
      const shown = example();
      if (typeof shown === 'string') {
        undecided.push(`Gave up where ${toName} ${clause}: ${shown}.`);
        continue;
      }
      if (!best || shown.elements < best.elements) best = shown;
    }
    const message = `${toName[0].toUpperCase()}${toName.slice(1)} ${clause}.`;
    differences.push({ kind, element, attribute, message, size, example });
  }
  const inclusion: Inclusion = {
    verdict: best ? 'not included' : undecided.length > 0 ? 'gave up' : 'included',
    example: best && { ...best, isSmallest: best.elements === least },
    differences,
    undecided,
    hasDocuments: search.occurring.size > 0 || undecided.length > 0,
  };
  return [inclusion, search.occurring];
}

/** A fault that both have may be on another line in each. */
function unshared(problems: readonly Problem[], others: readonly Problem[]): string[] {
  const gist = ({ message, reason }: Problem) =>
    reason?.code === 'declared-twice' ? reason.subject : message;
  const shared = new Set(others.map(gist));
  return problems.flatMap((problem) => (shared.has(gist(problem)) ? [] : problem.message));
}

/** As `compareDtds`, in slices. */
export function* comparingDtds(
  before: Dtd,
  after: Dtd,
  root: string,
  { namespaces = true, missing = [], breaches: [ofOld, ofNew] = [[], []] }: ComparisonOptions = {},
): Generator<unknown, DtdComparison> {
  const [forward, occurring] = yield* inclusionOf(
    { dtd: before, root, namespaces },
    after,
    'the new DTD',
    missing,
    unshared(ofNew, ofOld),
  );
  const [backward] = yield* inclusionOf(
    { dtd: after, root, namespaces },
    before,
    'the old DTD',
    missing,
    unshared(ofOld, ofNew),
  );
  return { forward, backward, remarks: remarksOn(before, after, occurring) };
}

/** Compares the documents that have this root, in both directions. */
export const compareDtds = (
  before: Dtd,
  after: Dtd,
  root: string,
  options?: ComparisonOptions,
): DtdComparison => finished(comparingDtds(before, after, root, options));
