/** The meaning of a path query, straight from its definition: sets of nodes, one step at a time. */
import type { Filter, LabelTest, Path } from '../query/path-query';
import { Tester } from '../evaluate/text/tester';
import { NodeKind } from '../tree/labels';
import { parentsOf } from '../tree/paths';
import type { Tree } from '../tree/tree';

export function naivePathAnswers(tree: Tree, query: Path): number[] {
  const childrenOf = (node: number) =>
    node < 0 ? [] : [...tree.children(node)].filter((child) => tree.kind(child) !== NodeKind.namespace);

  function reached(path: Path, nodes: number[]): number[] {
    if (nodes.length === 0) return nodes;
    switch (path.kind) {
      case 'child':
        return nodes.flatMap(childrenOf);
      case 'firstChild':
        return nodes.flatMap((node) => childrenOf(node).slice(0, 1));
      case 'nextSibling':
        return nodes.flatMap((node) => childrenOf(parentsOf(tree)[node]).find((other) => other > node) ?? []);
      case 'filter':
        return nodes.filter((node) => holds(path.filter, node));
      case 'sequence':
        return path.paths.reduce((from, step) => reached(step, from), nodes);
      case 'union':
        return [...new Set(path.paths.flatMap((branch) => reached(branch, nodes)))];
      case 'intersection':
        return nodes.flatMap((node) =>
          path.paths
            .map((part) => reached(part, [node]))
            .reduce((a, b) => a.filter((each) => b.includes(each))),
        );
      case 'star': {
        const all = new Set(nodes);
        for (const node of all) for (const next of reached(path.path, [node])) all.add(next);
        return [...all];
      }
    }
  }

  function hasLabel({ nodeKind, name, prefix, localName, uri }: LabelTest, node: number): boolean {
    const written = tree.name(node);
    return (
      tree.kind(node) === nodeKind &&
      (name === undefined || written === name) &&
      (uri === undefined || tree.labels.uris[tree.label[node]] === uri) &&
      (prefix === undefined || written.startsWith(`${prefix}:`)) &&
      (localName === undefined || written.slice(written.indexOf(':') + 1) === localName)
    );
  }

  function decide(filter: Filter, node: number): boolean {
    switch (filter.kind) {
      case 'label':
        return hasLabel(filter, node);
      case 'text':
        return new Tester([filter.test]).on(tree)[0](node);
      case 'exists':
        return reached(filter.path, [node]).length > 0;
      case 'and':
        return filter.filters.every((part) => holds(part, node));
      case 'or':
        return filter.filters.some((part) => holds(part, node));
      case 'not':
        return !holds(filter.filter, node);
    }
  }

  // A shared filter is decided once a node; written out, a query can be exponentially larger.
  const decided = new Map<Filter, boolean[]>();
  function holds(filter: Filter, node: number): boolean {
    const known = decided.get(filter) ?? [];
    decided.set(filter, known);
    return (known[node] ??= decide(filter, node));
  }

  return reached(query, [0]).sort((a, b) => a - b);
}
