/** Can this query ever match, and does one query find all that another does? */
import { printForm } from '../../query/form/print-form';
import { exists, not, sequence, where, type Path } from '../../query/path-query';
import { languageOf, textOf } from '../../query/text-query';
import { lower, type Query } from '../../query/query';
import { forwardOnly } from '../../query/subparts';
import { QueryOutcome } from '../../output/query-outcome';
import { Sizes } from '../instances/sizes';
import { printContent } from '../../schema/dtd/print-dtd';
import { NodeKind } from '../../tree/labels';
import { pathOf } from '../../tree/paths';
import type { Tree } from '../../tree/tree';
import { anyDocument } from './any-document';
import { missingName } from './missing-name';
import type { Universe } from './node-types';
import { opaque, Rewriter, soughtLabels } from './rewrite';
import { whyNeverHolds } from './row-marks';
import { whyInvalid } from './why-invalid';
import { decide, type Verdict } from './witness';

const MOST_DECLARATIONS = 4;
const LONGEST_MODEL = 200;
const THE_ROOT: Query = { xpath: '/*' };
const MARKED = opaque(0);

const answersTo = (query: Query, tree: Tree) =>
  new QueryOutcome(query, [tree], { projection: 'demand' }, []).evaluation.run().answers[0];

function* whyNoAnswer(query: Query, path: Path, universe: Universe): Generator<void, string> {
  const { dtd, roots } = universe;
  if (roots.every((root) => Sizes.of(dtd).of(root) === Infinity)) return whyInvalid(roots[0], dtd);
  const reason =
    missingName(path, universe) ??
    ('root' in query ? yield* whyNeverHolds([query.root], universe) : undefined);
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
export function sampleDocument(universe: Universe, query: Query = THE_ROOT): Generator<void, Verdict> {
  const path = forwardOnly(lower(query));
  return decide({
    query: new Rewriter().rewrite(path),
    universe,
    confirm: (tree) => [...answersTo(query, tree)].map((node) => pathOf(tree, node)),
    whyNone: () => whyNoAnswer(query, path, universe),
  });
}

const keyOf = (query: Query) =>
  'root' in query ? printForm(query) : `${languageOf(query)} ${textOf(query).trim()}`;

/** A document on which the first query has an answer that the second lacks. If there is none, the first is contained in the second. */
export function* distinguish(first: Query, second: Query, universe?: Universe): Generator<void, Verdict> {
  const reason = 'Every answer of the one is an answer of the other.';
  const rewriter = new Rewriter();
  const [selects, others] = [first, second].map((query) =>
    sequence(rewriter.rewrite(forwardOnly(lower(query))), where(MARKED)),
  );
  if (keyOf(first) === keyOf(second)) return { verdict: 'none', reason };
  // Any set of nodes may be marked: the first query is to select one of them, and the second none.
  const query = sequence(where(not(exists(others))), selects);
  return yield* decide({
    query,
    universe: universe ?? anyDocument(query),
    confirm(tree) {
      const shared = new Set(answersTo(second, tree));
      return [...answersTo(first, tree)]
        .filter((node) => !shared.has(node))
        .map((node) => pathOf(tree, node));
    },
    *whyNone() {
      yield;
      return reason;
    },
  });
}
