/**
 * Nested regular path queries on a list of edges, straight from Figures 4 and 6 of Azimov, Niehren, Salvati, "Jumping
 * Evaluation of Nested Regular Path Queries". Queries are arrays, such as `['/', ['edge', 'a'], ['?', ['label', 'p']]]`.
 */
import type { Random } from './random';

/** As a set of start nodes it is all of them, but only the facts that exist are needed from it. */
export const TOP = null;

export function randomGraph(random: Random) {
  const nodes = Array.from({ length: 1 + random.int(9) }, (_, node) => `n${node}`);
  const edge = () => [random.pick(nodes), random.pick([...'aabc']), random.pick(nodes)];
  const edges = [edge(), ...random.times(14, edge)];
  const labels = new Map(nodes.map((node) => [node, random.pick([...'pqr'])]));
  const csv = ['source,label,target', ...edges, 'node,label', ...labels].join('\n');
  return { nodes, edges, labels, csv };
}

export function randomNrpq(random: Random, depth = 4) {
  const [path, filter] = [() => randomNrpq(random, depth - 1), () => randomFilter(random, depth - 1)];
  if (depth <= 0 || random.oneIn(6))
    return [random.oneIn(4) ? 'inverse' : 'edge', random.pick(['a', 'a', 'b', 'c', 'none', undefined])];
  const kind = random.pick([...'///||+*??', 'goto']);
  return '/|'.includes(kind) ? [kind, path(), path()] : [kind, '+*'.includes(kind) ? path() : filter()];
}

function randomFilter(random: Random, depth: number) {
  const filter = () => randomFilter(random, depth - 1);
  if (depth <= 0 || random.oneIn(4)) return random.oneIn(6) ? ['true'] : ['label', random.pick([...'pqr'])];
  const kind = random.pick(['[]', '[]', '[]', 'not', 'and', 'or']);
  if (kind === '[]') return [kind, randomNrpq(random, depth)];
  const first = filter();
  // `not not F` is read as `F`.
  return kind !== 'not' ? [kind, first, filter()] : first[0] === 'not' ? first : [kind, first];
}

export function nrpqText([kind, a, b]): string {
  const edge = a === undefined ? 'edge' : `edge_${a}`;
  const leaf = { edge, inverse: `${edge}^-1`, true: 'true', label: a }[kind];
  if (leaf) return leaf;
  if (b) return `(${nrpqText(a)} ${kind} ${nrpqText(b)})`;
  return (
    { goto: `goto(${nrpqText(a)})`, '[]': `[${nrpqText(a)}]`, not: `(not ${nrpqText(a)})` }[kind] ??
    `(${nrpqText(a)})${kind}`
  );
}

export function naiveGraph({ nodes, edges, labels }) {
  const unique = (list) => [...new Set(list)];
  const taken = (kind, label, from) =>
    edges
      .filter(([, own]) => label === undefined || own === label)
      .map(([source, , target]) => (kind === 'edge' ? [source, target] : [target, source]))
      .filter(([start]) => from === TOP || from.includes(start));

  function reached([kind, a, b], from) {
    switch (kind) {
      case 'edge':
      case 'inverse':
        return unique(taken(kind, a, from).map(([, end]) => end));
      case '/':
        return reached(b, reached(a, from));
      case '|':
        return unique([...reached(a, from), ...reached(b, from)]);
      case '+': {
        const all = new Set(reached(a, from));
        for (const node of all) for (const next of reached(a, [node])) all.add(next);
        return [...all];
      }
      case '*':
        return reached(['|', ['+', a], ['?', ['true']]], from);
      case '?':
        return (from ?? nodes).filter((node) => holds(a, node));
      default:
        return from?.length === 0 ? [] : nodes.filter((node) => holds(a, node));
    }
  }

  function holds([kind, a, b], node) {
    if (kind === 'and') return holds(a, node) && holds(b, node);
    if (kind === 'or') return holds(a, node) || holds(b, node);
    if (kind === '[]') return reached(a, [node]).length > 0;
    return kind === 'not' ? !holds(a, node) : kind === 'true' || labels.get(node) === a;
  }

  /** The nodes by name, and the edges as `from to`, in the direction in which they are followed. */
  function needed([kind, a, b], from) {
    const where = (filter) => reached(['?', filter], from);
    // These two rules ask `node(x)` to be safe, which with no start nodes is every node.
    const safe = from === TOP ? nodes : [];
    switch (kind) {
      case 'edge':
      case 'inverse':
        return [
          ...(from ?? []),
          ...taken(kind, a, from).flatMap(([start, end]) => [start, end, `${start} ${end}`]),
        ];
      case '/':
        return [...needed(a, from), ...needed(b, reached(a, from))];
      case '|':
        return [...needed(a, from), ...needed(b, from)];
      case '+':
        return [...needed(a, from), ...needed(a, reached([kind, a], from))];
      case '*':
        return needed(['|', ['+', a], ['?', ['true']]], from);
      case 'goto':
        return from?.length === 0 ? [] : [...safe, ...needed(a, TOP)];
      case 'label':
        return from ?? where([kind, a]);
      case 'true':
        return from ?? nodes;
      case 'not':
        return [...(from ?? nodes), ...needed(a, from)];
      case 'and':
        return [...needed(a, from), ...needed(b, where(a))];
      case 'or':
        return [...safe, ...needed(a, from), ...needed(b, where(['not', a]))];
      default:
        return needed(a, from);
    }
  }

  return { reached, needed: (query, from) => unique(needed(query, from)).sort() };
}
