/** All that is wrong with a DTD. Each fault is told once, at its cause, and does not set off findings of other kinds. */
import { formatProblem } from '../../problem';
import type { Dtd } from '../../schema/dtd/dtd';
import { Sizes } from '../instances/sizes';
import { shortestAmbiguity } from '../../schema/content/ambiguity';
import { Budget, unlessOverBudget } from '../../budget';
import { deterministicRewrite } from '../../schema/content/rewrite';
import { ambiguityFinding } from './ambiguous';
import { declarationFindings } from './declarations';
import { endlessFindings } from './endless';
import type { Finding } from './finding';
import { repeatFindings, undeclaredElements, undeclaredFindings } from './names';
import { unreachableFindings } from './reach';
import { possibleRoots } from '../../schema/dtd/roots';
import { referenceFindings } from './references';

export interface LintReport {
  /** By file, in order of reading, and then by place. */
  readonly findings: readonly Finding[];
  /** What reachability was judged from. */
  readonly roots: readonly string[];
  readonly areRootsGuessed: boolean;
  /** The elements of which it gave up on telling whether their models are deterministic. */
  readonly undecided: readonly string[];
}

/** Each of these is spent within one slice. */
const STEPS_FOR_A_MODEL = 2_000_000;
const STEPS_FOR_A_REWRITE = 1_000_000;
const STEPS_FOR_ALL_REWRITES = 20_000_000;

/** The DTD as if every name were declared and no attribute stood in the way. */
function skeletonOf(dtd: Dtd): Dtd {
  const elements = new Map(dtd.elements);
  for (const name of undeclaredElements(dtd)) elements.set(name, { name, content: { kind: 'empty' } });
  return { ...dtd, elements, attributes: new Map() };
}

function inFileOrder(findings: readonly Finding[], dtd: Dtd): Finding[] {
  const ranks = new Map([...(dtd.source?.files ?? [])].map((file, rank) => [file, rank]));
  const rankOf = ({ file }: Finding) => ranks.get(file) ?? ranks.size;
  return [...new Map(findings.map((finding) => [formatProblem(finding), finding])).values()].sort(
    (a, b) => rankOf(a) - rankOf(b) || a.line - b.line || a.column - b.column,
  );
}

/** Yields the share that is done. With no `givenRoots` that are declared, every likely root counts as one. */
export function* lintDtd(dtd: Dtd, givenRoots: readonly string[] = []): Generator<number, LintReport> {
  const declaredRoots = givenRoots.filter((root) => dtd.elements.has(root));
  const areRootsGuessed = declaredRoots.length === 0;
  const roots = areRootsGuessed ? possibleRoots(dtd) : declaredRoots;
  const findings = (dtd.source?.missing ?? []).map((problem): Finding => ({
    ...problem,
    kind: 'missing',
    severity: 'error',
    message: `${problem.message}. Add that file; until then, what it might declare is not looked for.`,
  }));
  const checks = [repeatFindings(dtd)];
  yield 0;
  const sizes = Sizes.of(skeletonOf(dtd));
  checks.push(endlessFindings(sizes));
  if (findings.length === 0) {
    checks.push(
      declarationFindings(dtd),
      undeclaredFindings(dtd),
      unreachableFindings(dtd, roots, areRootsGuessed),
      referenceFindings(dtd, sizes, roots),
    );
  }
  for (const [done, check] of checks.entries()) {
    yield done / checks.length / 2;
    for (const finding of check) if (findings.push(finding) % 64 === 0) yield done / checks.length / 2;
  }

  const undecided: string[] = [];
  let stepsForRewrites = STEPS_FOR_ALL_REWRITES;
  for (const [done, element] of [...dtd.elements.values()].entries()) {
    if (element.content.kind !== 'children') continue;
    yield (1 + done / dtd.elements.size) / 2;
    const { particle } = element.content;
    const ambiguity = unlessOverBudget(
      () => shortestAmbiguity(particle, new Budget(STEPS_FOR_A_MODEL)) ?? 'none',
    );
    if (!ambiguity) undecided.push(element.name);
    if (!ambiguity || ambiguity === 'none') continue;
    const steps = Math.min(STEPS_FOR_A_REWRITE, stepsForRewrites);
    const budget = new Budget(steps);
    findings.push(ambiguityFinding(element, particle, ambiguity, deterministicRewrite(particle, budget)));
    stepsForRewrites -= Math.min(steps, budget.spent);
  }
  return { findings: inFileOrder(findings, dtd), roots, areRootsGuessed, undecided };
}
