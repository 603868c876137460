/** JSON with only some of its nodes: those that are kept, all that is inside them, and the way down to them. */
import { firstIndex } from '../tree/int-list';
import { isContainer, jsonText, jsonTypeOf, valueNodeOf } from '../tree/json';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { lineAt } from '../tree/indent';

export interface Pruning {
  /** In document order. */
  readonly kept: Int32Array;
  /** By object, in document order, a further member as JSON. The object is there for it even if nothing in it is kept. */
  readonly added?: ReadonlyMap<number, string>;
  /** Whether an array that loses items becomes an object with the indices as keys, as in JPath's cut. */
  readonly keepsIndices?: boolean;
  /** Puts the members of what is not kept whole on lines of their own. */
  readonly indent?: boolean;
}

interface Open {
  readonly node: number;
  readonly isWhole: boolean;
  readonly isList: boolean;
  next: number;
  index: number;
  isEmpty: boolean;
}

const PIECE = 1 << 16;

/** Returns a writer for the value at any node, which gives it in pieces. */
export function jsonPruner(tree: Tree, { added, keepsIndices, indent, ...pruning }: Pruning) {
  const { end } = tree;
  const kept = pruning.kept.map((node) => valueNodeOf(tree, node));
  const holders = Int32Array.from(added?.keys() ?? []);
  const nextOf = (nodes: Int32Array, from: number) =>
    nodes[firstIndex(nodes.length, (at) => nodes[at] >= from)] ?? Infinity;
  const holds = (nodes: Int32Array, node: number) => nextOf(nodes, node) < end[node];
  const isNeeded = (node: number) => holds(kept, node) || holds(holders, node);

  function losesItems(array: number): boolean {
    for (const item of tree.children(array)) if (!isNeeded(item)) return true;
    return false;
  }

  return function* pieces(root: number): Generator<string> {
    const open: Open[] = [];
    const newLine = ({ isWhole }: Open, depth: number) => lineAt(depth, indent && !isWhole);
    const memberStart = (parent: Open) => {
      const comma = parent.isEmpty ? '' : ',';
      parent.isEmpty = false;
      return comma + newLine(parent, open.length);
    };
    const valueStart = (node: number, isInWhole: boolean) => {
      const isWhole = isInWhole || nextOf(kept, node) === node;
      if (!isContainer(jsonTypeOf(tree, node)) || (isWhole && !holds(holders, node)))
        return jsonText(tree, node);
      const isList = tree.kind(node) === NodeKind.array && (isWhole || !keepsIndices || !losesItems(node));
      open.push({ node, isWhole, isList, next: node + 1, index: -1, isEmpty: true });
      return isList ? '[' : '{';
    };

    let json = valueStart(root, false);
    for (let parent = open.at(-1); parent; parent = open.at(-1)) {
      const child = parent.next;
      if (child >= end[parent.node]) {
        const member = added?.get(parent.node);
        if (member) json += memberStart(parent) + member;
        open.pop();
        json += (parent.isEmpty ? '' : newLine(parent, open.length)) + (parent.isList ? ']' : '}');
        continue;
      }
      parent.next = end[child];
      parent.index++;
      if (!parent.isWhole && !isNeeded(child)) continue;
      const key = tree.kind(parent.node) === NodeKind.array ? String(parent.index) : tree.name(child);
      json +=
        memberStart(parent) + (parent.isList ? '' : `${JSON.stringify(key)}:${newLine(parent, 0) && ' '}`);
      json += valueStart(child, parent.isWhole);
      if (json.length < PIECE) continue;
      yield json;
      json = '';
    }
    yield json;
  };
}
