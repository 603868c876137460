/** The IDREF edges of a document. */
import { NodeKind } from './labels';
import { perTree } from './per-tree';
import type { Tree } from './tree';
import { nodeValue } from './values';

/** For each element that is referred to, the attributes that name it. Of equal IDs, the first counts. */
export const referrersOf = perTree((tree: Tree): ReadonlyMap<number, readonly number[]> => {
  const elements = new Map<string, number>();
  const references: number[] = [];
  let element = 0;
  for (let node = 1; node < tree.size; node++) {
    const kind = tree.kind(node);
    if (kind === NodeKind.element) element = node;
    if (kind !== NodeKind.attribute) continue;
    const name = tree.name(node);
    const role = name === 'xml:id' ? 'id' : tree.idRoles.get(tree.name(element))?.get(name);
    if (role === 'reference') references.push(node);
    if (role !== 'id') continue;
    const id = nodeValue(tree, node);
    if (!elements.has(id)) elements.set(id, element);
  }

  const referrers = new Map<number, number[]>();
  for (const attribute of references) {
    for (const id of nodeValue(tree, attribute).split(' ')) {
      const target = elements.get(id);
      if (target === undefined) continue;
      const known = referrers.get(target);
      if (known) known.push(attribute);
      else referrers.set(target, [attribute]);
    }
  }
  return referrers;
});
