/**
 * The schema of JSON documents: for each path of keys, the types that stand there. Arrays are looked through, as the
 * form does. An object with a great many different keys is taken for a map, and those keys share one shape.
 */
import { IntList } from '../../tree/int-list';
import { jsonTypeOf, type JsonType } from '../../tree/json';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';

export interface Shape {
  /** For a member, how many objects have its key, once or more. */
  readonly holders: number;
  /** How many of the values, items counted singly, are objects. */
  objects: number;
  /** The number of nodes at and below it. */
  weight: number;
  /** Never `array`. */
  readonly types: Set<JsonType>;
  /** In how many arrays its values stand. */
  readonly depths: Set<number>;
  /** The same for the deepest array, which may be empty. */
  deepest: number;
  readonly members: Map<string, Shape>;
  /** In a map, the keys that are not among the members, the most common first, and their shape. */
  rest?: { readonly keys: readonly string[]; readonly shape: Shape };
}

/** More keys than this make a map. */
const MOST_KEYS = 100;
/** Even so, up to this many that most of the objects have are members. */
const MOST_STEADY_KEYS = 500;
/** Beyond this many shapes, all objects are taken for maps. */
const MOST_SHAPES = 10_000;
const DEEPEST = 100;

/** For each tree that has any, some of its nodes. */
type Nodes = readonly (readonly [Tree, IntList])[];

/** The members of some objects that have one key. */
interface Key {
  readonly name: string;
  readonly members: [Tree, IntList][];
  holders: number;
  /** The last of those objects, by its place among all. */
  lastHolder: number;
}

const newShape = (holders = 0): Shape => ({
  holders,
  objects: 0,
  weight: 0,
  types: new Set(),
  depths: new Set(),
  deepest: 0,
  members: new Map(),
});

/** Notes the types of the nodes, and returns the objects among them and their items. */
function surveyed(shape: Shape, nodes: Nodes): Nodes {
  return nodes.map(([tree, list]) => {
    const objects = new IntList();
    const arrayEnds: number[] = [];
    let [lastType, lastDepth] = ['', -1];
    for (const member of list.items.subarray(0, list.length)) {
      shape.weight += tree.end[member] - member;
      for (let node = member; node < tree.end[member];) {
        while (arrayEnds.length > 0 && arrayEnds[arrayEnds.length - 1] <= node) arrayEnds.pop();
        if (tree.kind(node) === NodeKind.array) {
          shape.deepest = Math.max(shape.deepest, arrayEnds.push(tree.end[node++]));
          continue;
        }
        const type = jsonTypeOf(tree, node);
        if (type !== lastType) shape.types.add((lastType = type));
        if (arrayEnds.length !== lastDepth) shape.depths.add((lastDepth = arrayEnds.length));
        if (type === 'object') objects.push(node);
        node = tree.end[node];
      }
      arrayEnds.length = 0;
    }
    shape.objects += objects.length;
    return [tree, objects];
  });
}

function keysOf(objects: Nodes): Key[] {
  const keys = new Map<string, Key>();
  let holder = 0;
  for (const [tree, list] of objects) {
    const byLabel = new Map<number, { key: Key; nodes: IntList }>();
    for (const object of list.items.subarray(0, list.length)) {
      holder++;
      for (let member = object + 1; member < tree.end[object]; member = tree.end[member]) {
        let found = byLabel.get(tree.label[member]);
        if (!found) {
          const name = tree.name(member);
          const key = keys.get(name) ?? { name, members: [], holders: 0, lastHolder: 0 };
          keys.set(name, key);
          byLabel.set(tree.label[member], (found = { key, nodes: new IntList() }));
          key.members.push([tree, found.nodes]);
        }
        found.nodes.push(member);
        if (found.key.lastHolder !== holder) found.key.holders++;
        found.key.lastHolder = holder;
      }
    }
  }
  return [...keys.values()];
}

/** The shape of the roots. Yields now and then. */
export function* inferShape(trees: readonly Tree[]): Generator<void, Shape> {
  const top = newShape();
  const roots = trees.map((tree) => {
    const list = new IntList();
    for (const root of tree.json?.roots ?? []) list.push(root);
    return [tree, list] as const;
  });
  const pending: [Shape, Nodes, number][] = [[top, roots, 0]];
  for (const entry of pending) {
    const [shape, nodes, depth] = entry;
    entry[1] = [];
    yield;
    const objects = surveyed(shape, nodes);
    if (depth === DEEPEST) continue;
    const inside = (members: Nodes, holders?: number) =>
      pending[pending.push([newShape(holders), members, depth + 1]) - 1][0];
    const keys = keysOf(objects);
    const hasRoom = pending.length < MOST_SHAPES;
    const steady = keys.filter(({ holders }) => shape.objects > 2 && 2 * holders > shape.objects);
    const named = new Set(
      hasRoom && keys.length <= MOST_KEYS ? keys : hasRoom && steady.length <= MOST_STEADY_KEYS ? steady : [],
    );
    for (const { name, members, holders } of named) shape.members.set(name, inside(members, holders));
    const others = keys.filter((each) => !named.has(each)).sort((a, b) => b.holders - a.holders);
    if (others.length > 0)
      shape.rest = {
        keys: others.map(({ name }) => name),
        shape: inside(others.flatMap(({ members }) => members)),
      };
  }
  return top;
}
