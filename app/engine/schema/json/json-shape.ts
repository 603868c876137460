/**
 * The schema of JSON documents: for each path of keys, the types that stand there. Arrays are looked through, as the
 * form does. An object with a great many different keys is taken for a map, and those keys share one shape.
 */
import { cached } from '../../cached';
import { jsonTypeOf, type JsonType } from '../../tree/json';
import { IntList } from '../../tree/int-list';
import type { Tree } from '../../tree/tree';
import { nodeValue } from '../../tree/values';
import { isSampled, SAMPLED_LENGTH } from '../value-kinds';

export interface Shape {
  /** For a member, how many objects have its key, once or more. */
  readonly holders: number;
  /** How many of the values, items counted singly, are objects. */
  objects: number;
  /** How many are not null, and a few of those that are no objects. */
  readonly count: number;
  readonly sample: readonly string[];
  /** The length of its arrays, if they all have the same. */
  readonly length?: number;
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
  /** If its members are few but look like the entries of a map, the shape that they share. */
  entries?: Shape;
  /** For an array of arrays: the depth and the number of the inner ones, and the shape at each of their positions. */
  inner?: { readonly depth: number; readonly count: number; readonly items: readonly Shape[] };
}

/** More keys than this make a map. */
const MOST_KEYS = 100;
/** Even so, up to this many that most of the objects have are members. */
const MOST_STEADY_KEYS = 500;
/** Beyond this many shapes, all objects are taken for maps. */
const MOST_SHAPES = 10_000;
const DEEPEST = 100;
const MOST_POSITIONS = 500;
const DEEPEST_INNER = 16;

/** Where the arrays around a value end, outermost first. */
const arrayEnds: number[] = [];

/** What some values of one tree have in common. Each is looked at once, when the object that holds it is. */
class Values {
  weight = 0;
  deepest = 0;
  count = 0;
  /** The fewest arrays that a value which is not null stands in. */
  shallowest = Infinity;
  readonly sample: string[] = [];
  /** The values that are arrays. */
  readonly arrays = new IntList();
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
        if (depth === 0) this.arrays.push(node);
        arrayEnds[depth++] = end[node++];
        this.deepest = Math.max(this.deepest, depth);
        continue;
      }
      if (type !== types[0] && !types.includes(type)) types.push(type);
      if (depth !== this.lastDepth) depths.add((this.lastDepth = depth));
      if (type === 'object') this.objects.push(node);
      if (type !== 'null') {
        this.shallowest = Math.min(this.shallowest, depth);
        if (isSampled(++this.count) && type !== 'object')
          this.sample.push(nodeValue(tree, node, SAMPLED_LENGTH));
      }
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

function commonLength(all: readonly Values[]): number | undefined {
  let common: number | undefined;
  for (const { tree, arrays } of all) {
    for (let at = 0; at < arrays.length; at++) {
      let length = 0;
      const array = arrays.items[at];
      for (let item = array + 1; item < tree.end[array]; item = tree.end[item]) length++;
      if ((common ??= length) !== length) return undefined;
    }
  }
  return common;
}

/** The arrays at some depth: their number, and their items by position. */
function innerArrays(all: readonly Values[], depth: number): { count: number; items: Values[][] } {
  const inner = { count: 0, items: [] as Values[][] };
  for (const { tree, arrays } of all) {
    const items: Values[] = [];
    const visit = (array: number, left: number) => {
      if (left === 1) inner.count++;
      for (let item = array + 1, at = 0; item < tree.end[array]; item = tree.end[item], at++) {
        if (left === 1 && at < MOST_POSITIONS) (items[at] ??= new Values(tree)).add(item);
        else if (left > 1 && jsonTypeOf(tree, item) === 'array') visit(item, left - 1);
      }
    };
    for (const array of arrays.toArray()) visit(array, depth);
    items.forEach((values, at) => (inner.items[at] ??= []).push(values));
  }
  return inner;
}

/** Whether keys are data: they hold objects that are alike, or each is in only a few of the objects. */
function areEntries(keys: readonly Key[], { objects, deepest }: Shape): boolean {
  const members = keys.flatMap((key) => key.members);
  const types = new Set(members.flatMap((values) => values.types).filter((type) => type !== 'null'));
  if (keys.length < 2 || types.size !== 1) return false;
  const isScattered = objects > 2 && keys.every(({ holders }) => 2 * holders <= objects);
  if (!types.has('object')) return isScattered && keys.length > 8 && deepest === 0;
  if (objects > 2 && !isScattered && keys.length <= 8) return false;
  const count = members.reduce((sum, values) => sum + values.objects.length, 0);
  return (
    members.every(({ deepest: depth }) => depth === 0) &&
    keysOf(members).some(({ holders }) => holders > 0.8 * count)
  );
}

const shapeOf = (all: readonly Values[], holders = 0): Shape => ({
  holders,
  count: all.reduce((sum, { count }) => sum + count, 0),
  sample: all.slice(0, SAMPLED_LENGTH).flatMap(({ sample }) => sample),
  length: commonLength(all),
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
  /** Values that get a second shape, as entries or as items, get no third. */
  const pending: [Shape, Values[], depth: number, isSecond: boolean][] = [[top, roots, 0, false]];
  for (const entry of pending) {
    const [shape, values, depth, isSecond] = entry;
    entry[1] = [];
    yield;
    if (depth === DEEPEST) continue;
    const inside = (members: Values[], holders?: number, isAgain = isSecond) =>
      pending[pending.push([shapeOf(members, holders), members, depth + 1, isAgain]) - 1][0];
    const keys = keysOf(values);
    const hasRoom = pending.length < MOST_SHAPES;
    const steady = keys.filter(({ holders }) => shape.objects > 2 && 2 * holders > shape.objects);
    const isSmallMap =
      keys.length <= MOST_KEYS && (depth > 0 || shape.objects === 1) && areEntries(keys, shape);
    const named = new Set(
      isSmallMap && isSecond
        ? []
        : hasRoom && keys.length <= MOST_KEYS
          ? keys
          : hasRoom && steady.length <= MOST_STEADY_KEYS
            ? steady
            : [],
    );
    for (const { name, members, holders } of named) shape.members.set(name, inside(members, holders));
    const others = keys.filter((each) => !named.has(each)).sort((a, b) => b.holders - a.holders);
    if (others.length > 0)
      shape.rest = {
        keys: others.map(({ name }) => name),
        shape: inside(others.flatMap(({ members }) => members)),
      };
    else if (isSmallMap)
      shape.entries = inside(
        keys.flatMap(({ members }) => members),
        0,
        true,
      );

    // A record of JSON Lines may be an array too.
    const least = depth === 0 && values.some(({ tree }) => tree.json?.numbers) ? 1 : 2;
    const arrayDepth = values.reduce((fewest, { shallowest }) => Math.min(fewest, shallowest), Infinity);
    if (
      arrayDepth < least ||
      arrayDepth > DEEPEST_INNER ||
      shape.objects === shape.count ||
      (isSecond && shape.objects > 0)
    )
      continue;
    const { count, items } = innerArrays(values, arrayDepth);
    shape.inner = { depth: arrayDepth, count, items: items.map((item) => inside(item, 0, true)) };
  }
  return top;
}
