/** From a search to a verdict. A document counts only once it has been read back, validated and queried. */
import { BudgetError } from '../../problem';
import type { Path } from '../../query/path-query';
import { readXml } from '../../read';
import { checkContent } from '../../read/check';
import { idRolesOf, isReference } from '../../schema/dtd/attributes';
import { Documents } from '../instances/documents';
import { writePlan } from '../instances/write-placement';
import type { Dtd } from '../../schema/dtd/dtd';
import { declarationFaults } from '../../schema/validate/declarations';
import { validateTree } from '../../schema/validate/elements';
import { Tree } from '../../tree/tree';
import { subqueriesOf } from '../../automata/compile/subqueries';
import type { Universe } from './node-types';
import { search, type Found } from './search';
import { needingIds, needingPrefixes } from './whole-document';
import { writeFound } from './write-found';

export type Verdict =
  /** `paths` are those of the nodes that make it a witness. The `caveat` says why a validator may still refuse it. */
  | {
      readonly verdict: 'found';
      readonly xml: string;
      readonly paths: readonly string[];
      readonly caveat?: string;
    }
  | { readonly verdict: 'none'; readonly reason: string }
  /** The structure allows it, as `xml` shows, but no values were found for it. */
  | { readonly verdict: 'open'; readonly reason: string; readonly xml: string }
  | { readonly verdict: 'gave up'; readonly reason: string };

export interface Question {
  /** Has an answer on every witness. */
  readonly query: Path;
  readonly universe: Universe;
  /** Runs the real queries. Gives the paths of the nodes that make the document a witness. */
  confirm(tree: Tree): string[];
  /** Called if there is no witness. */
  whyNone(): Generator<void, string>;
}

const OPEN =
  'The structure allows it, but no values were found that meet the tests on text, aggregates and IDs together. There may be none.';

const treeOf = (xml: string) =>
  readXml({ path: 'sample.xml', bytes: new TextEncoder().encode(xml) }).documents[0].tree;

/** No paths if the document is not valid, namespaces aside, or is no witness. */
function judged(
  xml: string,
  { universe: { dtd, repeatable }, confirm }: Question,
): { xml: string; paths: string[] } {
  const tree = new Tree({ ...treeOf(xml), idRoles: idRolesOf(dtd) });
  const isValid =
    repeatable !== undefined ||
    validateTree(tree, dtd, { namespaces: false, most: 0 }).series.every(({ total }) => total === 0);
  return { xml, paths: isValid ? confirm(tree) : [] };
}

/** Indented if that makes no difference to the query. */
function written(found: Found, question: Question): { xml: string; paths: string[] } {
  const attempt = (indent: boolean) =>
    judged(writeFound(found, question.query, question.universe, indent), question);
  const indented = attempt(true);
  return indented.paths.length > 0 ? indented : attempt(false);
}

function* searched(question: Question): Generator<void, Verdict> {
  const { query, universe } = question;
  const hasTests = subqueriesOf(query).tests.some(({ kind }) => kind !== 'having');
  let unconfirmed = '';
  for (const isHopeful of hasTests ? [false, true] : [true]) {
    try {
      // Most witnesses get their IDs as they are written, which spares the search that condition.
      for (const wanted of [() => query, () => needingIds(query, universe.dtd)]) {
        const path = wanted();
        if (!path) break;
        const found = yield* search(path, universe, { isHopeful });
        if (!found && !isHopeful) break;
        if (!found) {
          const reason =
            path === query
              ? yield* question.whyNone()
              : 'Each such document would hold a reference, and no ID for it to point at.';
          return { verdict: 'none', reason };
        }
        const { xml, paths } = written(found, question);
        if (paths.length > 0) return { verdict: 'found', xml, paths };
        unconfirmed ||= xml;
      }
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      if (isHopeful)
        return {
          verdict: 'gave up',
          reason: `${error.reason?.replace(/./, (first) => first.toUpperCase()) ?? error.message}.`,
        };
    }
  }
  return { verdict: 'open', reason: OPEN, xml: unconfirmed };
}

/**
 * The search knows that references need some ID, but not how many. The comparison of DTDs does count them, so its
 * smallest document may serve, and if it has none there is none.
 */
function* byCountingIds(question: Question): Generator<void, Verdict | undefined> {
  const { dtd, roots } = question.universe;
  const hasFixedIds = [...dtd.attributes.values()].some((list) =>
    [...list.values()].some((attribute) => isReference(attribute) && attribute.default.kind === 'fixed'),
  );
  if (!hasFixedIds || roots.length > 1) return undefined;
  try {
    for (const namespaces of [true, false]) {
      const setting = { dtd, root: roots[0], namespaces };
      const placement = (yield* Documents.of(setting)).place(setting.root);
      if (!placement) continue;
      const { xml, paths } = judged(writePlan({ placement }, setting, { writesDefaults: true }), question);
      return paths.length > 0 ? { verdict: 'found', xml, paths } : undefined;
    }
    return { verdict: 'none', reason: 'No document can have all the IDs that its fixed references name.' };
  } catch (error) {
    if (error instanceof BudgetError) return undefined;
    throw error;
  }
}

const namespaceFault = (xml: string, dtd: Dtd) => checkContent(treeOf(xml), dtd, { most: 1 }).at(0)?.message;

const isFaulty = (dtd: Dtd) =>
  declarationFaults(dtd).length > 0 ||
  dtd.source?.repeats.some(({ kind }) => kind === 'element' || kind === 'notation');

/** A document that breaks only the rules for namespaces can still be queried, so it counts where there is no other. */
export function* decide(question: Question): Generator<void, Verdict> {
  const { dtd, repeatable } = question.universe;
  let outcome = yield* searched(question);
  if (repeatable) return outcome;
  if (outcome.verdict === 'open') outcome = (yield* byCountingIds(question)) ?? outcome;
  const missing = dtd.source?.missing.at(0)?.message;
  if (outcome.verdict === 'none' && missing)
    return { verdict: 'gave up', reason: `${missing}, and what it declares may allow such a document.` };
  if (outcome.verdict !== 'found') return outcome;

  const fault = namespaceFault(outcome.xml, dtd);
  if (fault) {
    const other = yield* searched({ ...question, query: needingPrefixes(question.query, dtd) });
    if (other.verdict !== 'found' || namespaceFault(other.xml, dtd))
      return { ...outcome, caveat: `It is valid only where namespaces are not checked. ${fault}` };
    outcome = other;
  }
  if (missing) return { ...outcome, caveat: `${missing}, and may ask for more than this document has.` };
  return isFaulty(dtd)
    ? { ...outcome, caveat: 'The DTD has faults of its own, which a validator will report. Lint lists them.' }
    : outcome;
}
