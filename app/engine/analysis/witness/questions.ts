/** Can this query ever match, and does one query find all that another does? */
import { lowerQuery, type LoweredQuery } from '../../evaluate/lowered-query';
import { printForm } from '../../query/form/print-form';
import { exists, not, sequence, where, type Path } from '../../query/path-query';
import { ONLY_XML } from '../../query/notations';
import type { Query } from '../../query/query';
import { forwardOnly } from '../../query/subparts';
import { QueryOutcome } from '../../output/query-outcome';
import { Sizes } from '../instances/sizes';
import { printContent } from '../../schema/dtd/print-dtd';
import { NodeKind } from '../../tree/labels';
import { pathOf } from '../../tree/paths';
import type { Tree } from '../../tree/tree';
import { anyDocument } from './any-document';
import { missingName } from './missing-name';
import { notationsIn, type Universe } from './node-types';
import { opaque, Rewriter, soughtLabels } from './rewrite';
import { whyNeverHolds } from './row-marks';
import { whyInvalid } from '../instances/why-invalid';
import { decide, type Verdict } from './witness';

const MOST_DECLARATIONS = 4;
const LONGEST_MODEL = 200;
const THE_ROOT: Query = { language: 'xpath', text: '/*' };
const MARKED = opaque(0);

const answersTo = (query: LoweredQuery, tree: Tree) =>
  new QueryOutcome(query, [tree], { projection: 'demand' }, []).evaluation.run().answers[0];

function* whyNoAnswer(query: Query, path: Path, universe: Universe): Generator<void, string> {
  const { dtd, roots } = universe;
  if (roots.every((root) => Sizes.of(dtd).of(root) === Infinity)) return whyInvalid(roots[0], dtd);
  const reason =
    missingName(path, universe) ??
    (query.language === 'form'
      ? yield* whyNeverHolds([query.form.root], { ...universe, dialect: query.form })
      : undefined);
  if (reason) return reason;
  const models = [
    ...new Set(
      soughtLabels(path).flatMap(({ nodeKind, name }) => (nodeKind === NodeKind.element ? (name ?? []) : [])),
    ),
  ]
    .flatMap((name) => dtd.elements.get(name) ?? [])
    .map(({ name, content }) => `${name} holds ${printContent(content)}`)
    .filter((model) => model.length <= LONGEST_MODEL)
    .slice(0, MOST_DECLARATIONS);
  return `Each name can occur where it is sought, but no valid document meets all the conditions at once${models.length > 0 ? `: ${models.join('; ')}` : ''}.`;
}

/** A small valid document on which the query has an answer. Without a query, any small valid document. */
export function sampleDocument(universe: Universe, asked: Query = THE_ROOT): Generator<void, Verdict> {
  const query = lowerQuery(asked, notationsIn(universe));
  const path = forwardOnly(query.path);
  return decide({
    query: new Rewriter().rewrite(path),
    universe,
    confirm: (tree) => [...answersTo(query, tree)].map((node) => pathOf(tree, node)),
    whyNone: () => whyNoAnswer(query, path, universe),
  });
}

const keyOf = (query: Query) =>
  query.language === 'form' ? printForm(query.form) : `${query.language} ${query.text.trim()}`;

/** A document on which the first query has an answer that the second lacks. If there is none, the first is contained in the second. */
export function* distinguish(first: Query, second: Query, universe?: Universe): Generator<void, Verdict> {
  const reason = 'Every answer of the one is an answer of the other.';
  const rewriter = new Rewriter();
  const [one, other] = [first, second].map((query) => lowerQuery(query, ONLY_XML));
  const [selects, others] = [one, other].map(({ path }) =>
    sequence(rewriter.rewrite(forwardOnly(path)), where(MARKED)),
  );
  if (keyOf(first) === keyOf(second)) return { verdict: 'none', reason };
  // Any set of nodes may be marked: the first query is to select one of them, and the second none.
  const query = sequence(where(not(exists(others))), selects);
  return yield* decide({
    query,
    universe: universe ?? anyDocument(query),
    confirm(tree) {
      const shared = new Set(answersTo(other, tree));
      return [...answersTo(one, tree)].filter((node) => !shared.has(node)).map((node) => pathOf(tree, node));
    },
    *whyNone() {
      yield;
      return reason;
    },
  });
}
