/** The IDs of a document, and its IDREF edges in both directions. Of equal IDs, the first counts. */
import { bitsOf, hasBit, nextBit, setBit } from '../bits';
import { cached, remembered } from '../cached';
import { IntList } from './int-list';
import { isInTag, NodeKind } from './labels';
import { censusOf } from './name-pairs';
import { TokenSet } from './token-set';
import { Tree, type IdRoles } from './tree';
import { nodeValue } from './values';

type Edges = ReadonlyMap<number, readonly number[]>;

const SPACE = 0x20;
const encoder = new TextEncoder();

/** IDs are compared as bytes: making a string of each would take longer than reading the file. */
class Ids {
  /** The IDREF and IDREFS attributes. */
  readonly references: number[] = [];
  private readonly tokens = new TokenSet();
  private readonly elements = new IntList();

  constructor(
    private readonly tree: Tree,
    roles: IdRoles,
  ) {
    const { label, size, start, stop } = tree;
    const { kinds, names } = tree.labels;
    for (let node = 1, element = 0; node < size; node++) {
      const kind = kinds[label[node]];
      if (kind === NodeKind.element) element = node;
      if (kind !== NodeKind.attribute) continue;
      const name = names[label[node]];
      const role = name === 'xml:id' ? 'id' : roles.get(names[label[element]])?.get(name);
      if (role === 'reference') this.references.push(node);
      if (role !== 'id') continue;
      const bytes = start[node] < 0 ? tree.rewritten : tree.source;
      let [from, to] = [start[node] < 0 ? ~start[node] : start[node], stop[node]];
      while (from < to && bytes[from] <= SPACE) from++;
      while (from < to && bytes[to - 1] <= SPACE) to--;
      if (this.tokens.add(bytes, from, to) === this.elements.length) this.elements.push(element);
    }
  }

  get size(): number {
    return this.tokens.size;
  }

  /** The elements that a list of IDs names, each once. */
  named(list: string): number[] {
    const bytes = encoder.encode(list);
    return this.namedIn(bytes, 0, bytes.length);
  }

  namedBy(attribute: number): number[] {
    const { source, rewritten, start, stop } = this.tree;
    const from = start[attribute];
    return this.namedIn(from < 0 ? rewritten : source, from < 0 ? ~from : from, stop[attribute]);
  }

  private namedIn(bytes: Uint8Array, from: number, to: number): number[] {
    const found: number[] = [];
    for (let at = from; at < to; from = ++at) {
      while (at < to && bytes[at] > SPACE) at++;
      const id = at > from ? this.tokens.indexOf(bytes, from, at) : -1;
      if (id >= 0) found.push(this.elements.items[id]);
    }
    return found.length > 1 ? [...new Set(found)] : found;
  }
}

/** Inferred IDs count too. */
export const idsOf = remembered((tree: Tree) => new Ids(tree, tree.idRoles));

export const declaredIdsOf = remembered((tree: Tree) =>
  tree.hasInferredIds ? new Ids(tree, new Map()) : idsOf(tree),
);

/** The names in a node's value that are the ID of no element. */
export const danglingIn = (tree: Tree, node: number): string[] =>
  nodeValue(tree, node)
    .split(' ')
    .filter((id) => id !== '' && idsOf(tree).named(id).length === 0);

/** For each IDREF or IDREFS attribute, the elements that it names. */
export const referentsOf = remembered((tree: Tree): Edges => {
  const ids = idsOf(tree);
  return new Map(ids.references.map((node) => [node, ids.namedBy(node)]));
});

/** For each element that is referred to, the attributes that name it. */
export const referrersOf = remembered((tree: Tree): Edges => {
  const referrers = new Map<number, number[]>();
  for (const [attribute, targets] of referentsOf(tree))
    for (const target of targets)
      if (!referrers.get(target)?.push(attribute)) referrers.set(target, [attribute]);
  return referrers;
});

/**
 * A result document may lack the targets of its references, so its DTD cannot declare them as such. A processing
 * instruction at its end then names them, each as its element and its attribute.
 */
const NOTE = 'hedgerow-references';

export function referenceNote({ idRoles }: Tree): string {
  const pairs = [...idRoles].flatMap(([element, roles]) =>
    [...roles].flatMap(([attribute, role]) => (role === 'reference' ? `${element}/${attribute}` : [])),
  );
  return pairs.length > 0 ? `<?${NOTE} ${pairs.join(' ')}?>\n` : '';
}

export function withNotedReferences(tree: Tree): Tree {
  const last = tree.size - 1;
  if (tree.kind(last) !== NodeKind.instruction || tree.name(last) !== NOTE) return tree;
  const idRoles = new Map([...tree.idRoles].map(([element, roles]) => [element, new Map(roles)]));
  for (const [element, attribute] of nodeValue(tree, last)
    .split(' ')
    .map((pair) => pair.split('/')))
    cached(idRoles, element, () => new Map()).set(attribute, 'reference');
  return new Tree({ ...tree, idRoles, census: censusOf(tree) });
}

/** The answers, and the IDs of those of their ancestors that something in the answers refers to. */
export function withReferredIds(tree: Tree, answers: Int32Array): Int32Array {
  const isKept = bitsOf(tree.size);
  let done = 0;
  for (const answer of answers)
    for (done = Math.max(done, answer); done < tree.end[answer]; done++) setBit(isKept, done);
  const ids = new Set<number>();
  for (const reference of idsOf(tree).references.filter((node) => hasBit(isKept, node))) {
    for (const target of idsOf(tree).namedBy(reference)) {
      if (hasBit(isKept, target) || nextBit(isKept, target, tree.end[target]) === tree.end[target]) continue;
      const roles = tree.idRoles.get(tree.name(target));
      for (let node = target + 1; isInTag(tree.kind(node)); node++)
        if ((roles?.get(tree.name(node)) === 'id' || tree.name(node) === 'xml:id') && !hasBit(isKept, node))
          ids.add(node);
    }
  }
  return Int32Array.from([...answers, ...ids]).sort();
}
