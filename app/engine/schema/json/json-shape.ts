/**
 * The schema of JSON documents: for each path of keys, the types that stand there. Arrays are looked through, as the
 * form does. An object with a great many different keys is taken for a map, and those keys share one shape.
 */
import { cached } from '../../cached';
import { jsonTypeOf, type JsonType } from '../../tree/json';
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

/** Where the arrays around a value end, outermost first. */
const arrayEnds: number[] = [];

/** What some values of one tree have in common. Each is looked at once, when the object that holds it is. */
class Values {
  weight = 0;
  deepest = 0;
  private lastDepth = -1;
  /** These two are in order of first appearance. */
  readonly types: JsonType[] = [];
  readonly depths = new Set<number>();
  /** The objects among the values and their items. */
  readonly objects: number[] = [];

  constructor(readonly tree: Tree) {}

  add(value: number): void {
    const { tree, types, depths } = this;
    const { end } = tree;
    this.weight += end[value] - value;
    for (let node = value, depth = 0; node < end[value];) {
      while (depth > 0 && arrayEnds[depth - 1] <= node) depth--;
      const type = jsonTypeOf(tree, node);
      if (type === 'array') {
        arrayEnds[depth++] = end[node++];
        this.deepest = Math.max(this.deepest, depth);
        continue;
      }
      if (type !== types[0] && !types.includes(type)) types.push(type);
      if (depth !== this.lastDepth) depths.add((this.lastDepth = depth));
      if (type === 'object') this.objects.push(node);
      node = end[node];
    }
  }
}

/** The members of some objects that have one key. */
interface Key {
  readonly name: string;
  readonly members: Values[];
  holders: number;
  /** The last of those objects, by its place among all. */
  lastHolder: number;
}

const shapeOf = (all: readonly Values[], holders = 0): Shape => ({
  holders,
  objects: all.reduce((sum, { objects }) => sum + objects.length, 0),
  weight: all.reduce((sum, { weight }) => sum + weight, 0),
  types: new Set(all.flatMap(({ types }) => types)),
  depths: new Set(all.flatMap(({ depths }) => [...depths])),
  deepest: all.reduce((most, { deepest }) => Math.max(most, deepest), 0),
  members: new Map(),
});

function keysOf(all: readonly Values[]): Key[] {
  const keys = new Map<string, Key>();
  let holder = 0;
  for (const { tree, objects } of all) {
    const { label, end } = tree;
    const byLabel = new Map<number, { key: Key; values: Values }>();
    for (const object of objects) {
      holder++;
      for (let member = object + 1; member < end[object]; member = end[member]) {
        let found = byLabel.get(label[member]);
        if (!found) {
          const name = tree.name(member);
          const key = cached(keys, name, () => ({ name, members: [], holders: 0, lastHolder: 0 }));
          byLabel.set(label[member], (found = { key, values: new Values(tree) }));
          key.members.push(found.values);
        }
        found.values.add(member);
        if (found.key.lastHolder !== holder) found.key.holders++;
        found.key.lastHolder = holder;
      }
    }
  }
  return [...keys.values()];
}

/** The shape of the roots. Yields now and then. */
export function* inferShape(trees: readonly Tree[]): Generator<void, Shape> {
  const roots = trees.map((tree) => {
    const values = new Values(tree);
    tree.json?.roots.forEach((root) => values.add(root));
    return values;
  });
  const top = shapeOf(roots);
  const pending: [Shape, Values[], number][] = [[top, roots, 0]];
  for (const entry of pending) {
    const [shape, values, depth] = entry;
    entry[1] = [];
    yield;
    if (depth === DEEPEST) continue;
    const inside = (members: Values[], holders?: number) =>
      pending[pending.push([shapeOf(members, holders), members, depth + 1]) - 1][0];
    const keys = keysOf(values);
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
