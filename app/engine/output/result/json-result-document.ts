/** The result document of JSON: the answers, and the objects and arrays above them with nothing else in them. */
import { jsonTypeOf, recordOf } from '../../tree/json';
import { parentsOf } from '../../tree/paths';
import type { Tree } from '../../tree/tree';
import { jsonPruner } from '../../evaluate/pruned-json';
import type { ResultOptions } from './result-document';

/** The aggregates as a member, by the object that holds them. A group that is a scalar uses the object above it. */
function aggregatesByObject(tree: Tree, { aggregates }: ResultOptions): Map<number, string> {
  const lists = new Map<number, object[]>();
  for (const { node, aggregate, value } of aggregates?.values ?? []) {
    let holder = node;
    while (holder > 0 && jsonTypeOf(tree, holder) !== 'object') holder = parentsOf(tree)[holder];
    const item = { function: aggregate.function, of: aggregate.row.name, value };
    if (holder > 0 && !lists.get(holder)?.push(item)) lists.set(holder, [item]);
  }
  const members = [...lists].map(
    ([holder, list]) => [holder, `"${aggregates?.name}":${JSON.stringify(list)}`] as const,
  );
  return new Map(members.sort((a, b) => a[0] - b[0]));
}

/** A line for each record that has answers. Only a file of one value is indented. */
export function* jsonResultPieces(
  tree: Tree,
  answers: Int32Array,
  options: ResultOptions,
): Generator<string> {
  const indent = options.indent && !tree.json?.numbers;
  const piecesOf = jsonPruner(tree, { kept: answers, added: aggregatesByObject(tree, options), indent });
  let done = 0;
  for (const answer of answers) {
    if (answer < done) continue;
    const root = tree.json?.roots[recordOf(tree, answer)] ?? 1;
    yield* piecesOf(root);
    yield '\n';
    done = tree.end[root];
  }
}
