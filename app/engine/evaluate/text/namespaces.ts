/** The namespace of each element and attribute, found in one pass when a query first asks for one. */
import { XML_NAMESPACE } from '../../schema/dtd/attributes';
import { isInTag, NodeKind } from '../../tree/labels';
import { perTree } from '../../tree/per-tree';
import type { Tree, NodeTest } from '../../tree/tree';

/** A declaration, which holds up to the end of its element. */
interface Binding {
  readonly namespace: number;
  readonly end: number;
}

const survey = perTree((tree: Tree) => {
  const { kinds, names } = tree.labels;
  const ids = new Map([
    ['', 0],
    [XML_NAMESPACE, 1],
  ]);
  const stacks = new Map<string, Binding[]>([['xmlns:xml', [{ namespace: 1, end: tree.size }]]]);
  // For each label, the declarations that it makes or that decide its namespace, the innermost last.
  const bindings = names.map((name, label) => {
    const colon = name.indexOf(':');
    const kind = kinds[label];
    const isBound = kind === NodeKind.element || (kind === NodeKind.attribute && colon >= 0);
    if (!isBound && kind !== NodeKind.namespace) return undefined;
    const declaration = !isBound ? name : colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`;
    if (!stacks.has(declaration)) stacks.set(declaration, []);
    return stacks.get(declaration);
  });

  const namespaces = new Int32Array(tree.size);

  for (let node = 1; node < tree.size; node++) {
    const end = tree.end[node];
    for (let inner = node + 1; inner < end && isInTag(tree.kind(inner)); inner++) {
      if (tree.kind(inner) !== NodeKind.namespace) continue;
      const uri = tree.leafText(inner);
      const namespace = ids.get(uri) ?? ids.size;
      ids.set(uri, namespace);
      bindings[tree.label[inner]]?.push({ namespace, end });
    }
    const stack = bindings[tree.label[node]] ?? [];
    while (stack.length > 0 && stack[stack.length - 1].end <= node) stack.pop();
    namespaces[node] = stack.at(-1)?.namespace ?? 0;
  }
  return { ids, namespaces };
});

/** The URI '' is that of the nodes that have no namespace. */
export function inNamespace(tree: Tree, uri: string): NodeTest {
  return (node) => {
    const { ids, namespaces } = survey(tree);
    return namespaces[node] === ids.get(uri);
  };
}
