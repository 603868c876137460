/** The IDs of a document, and its IDREF edges in both directions. Of equal IDs, the first counts. */
import { NodeKind } from './labels';
import { perTree } from './per-tree';
import type { IdRoles, Tree } from './tree';
import { nodeValue } from './values';

type Edges = ReadonlyMap<number, readonly number[]>;

const idsIn = (list: string): string[] => list.match(/[^ \t\r\n]+/g) ?? [];

function survey(tree: Tree, roles: IdRoles) {
  const elements = new Map<string, number>();
  const references: number[] = [];
  let element = 0;
  for (let node = 1; node < tree.size; node++) {
    const kind = tree.kind(node);
    if (kind === NodeKind.element) element = node;
    if (kind !== NodeKind.attribute) continue;
    const name = tree.name(node);
    const role = name === 'xml:id' ? 'id' : roles.get(tree.name(element))?.get(name);
    if (role === 'reference') references.push(node);
    if (role !== 'id') continue;
    const id = nodeValue(tree, node);
    if (!elements.has(id)) elements.set(id, element);
  }
  return { elements, references };
}

const surveyOf = perTree((tree) => survey(tree, tree.idRoles));

/** The elements by those IDs that are declared, and not merely inferred. */
export const declaredIdsOf = perTree(
  (tree): ReadonlyMap<string, number> =>
    (tree.hasInferredIds ? survey(tree, new Map()) : surveyOf(tree)).elements,
);

/** The elements by their IDs, inferred ones too. */
export const idsOf = (tree: Tree): ReadonlyMap<string, number> => surveyOf(tree).elements;

/** The names in a node's value that are the ID of no element. */
export const danglingIn = (tree: Tree, node: number): string[] =>
  idsIn(nodeValue(tree, node)).filter((id) => !idsOf(tree).has(id));

/** The elements that a list of IDs names, each once. */
export function elementsNamed(elements: ReadonlyMap<string, number>, list: string): number[] {
  return [...new Set(idsIn(list).flatMap((id) => elements.get(id) ?? []))];
}

/** For each IDREF or IDREFS attribute, the elements that it names. */
export const referentsOf = perTree((tree): Edges => {
  const { elements, references } = surveyOf(tree);
  return new Map(references.map((node) => [node, elementsNamed(elements, nodeValue(tree, node))]));
});

/** For each element that is referred to, the attributes that name it. */
export const referrersOf = perTree((tree): Edges => {
  const referrers = new Map<number, number[]>();
  for (const [attribute, targets] of referentsOf(tree))
    for (const target of targets)
      if (!referrers.get(target)?.push(attribute)) referrers.set(target, [attribute]);
  return referrers;
});
