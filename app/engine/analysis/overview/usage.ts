/** How often documents use each element of a DTD, and each part of one declaration. */
import { cached } from '../../cached';
import { isInTag, NodeKind } from '../../tree/labels';
import { spellingsOf } from '../../tree/spellings';
import type { Tree } from '../../tree/tree';
import { isBlank } from '../../tree/values';
import type { Dtd, ElementDeclaration } from '../../schema/dtd/dtd';
import { Budget, unlessOverBudget } from '../../budget';
import { ContentAutomaton, type Point } from '../../schema/content/automaton';
import { namesIn, particleOf } from '../../schema/dtd/particles';
import { Offsets } from '../../schema/validate/offsets';

const NODES_IN_A_SLICE = 1 << 12;
const STEPS_FOR_A_MODEL = 5_000_000;

const add = <Key>(counts: Map<Key, number>, key: Key, amount = 1) =>
  counts.set(key, (counts.get(key) ?? 0) + amount);

export interface Census {
  readonly elements: ReadonlyMap<string, number>;
  /** By parent, then child. */
  readonly pairs: ReadonlyMap<string, ReadonlyMap<string, number>>;
}

export function* censusOf(trees: readonly Tree[]): Generator<number, Census> {
  const elements = new Map<string, number>();
  const pairs = new Map<string, Map<string, number>>();
  for (const [done, tree] of trees.entries()) {
    const { label, end, size, labels } = tree;
    const counts = new Map<number, number>();
    for (let node = 0; node < size; node++) {
      if (node % NODES_IN_A_SLICE === 0) yield (done + node / size) / trees.length;
      for (let child = node + 1; child < end[node]; child = end[child])
        if (labels.kinds[label[child]] === NodeKind.element)
          add(counts, label[node] * labels.size + label[child]);
    }
    for (const [pair, count] of counts) {
      const [parent, child] = [
        labels.names[Math.floor(pair / labels.size)],
        labels.names[pair % labels.size],
      ];
      add(elements, child, count);
      if (parent) pairs.set(parent, add(pairs.get(parent) ?? new Map<string, number>(), child, count));
    }
  }
  return { elements, pairs };
}

export interface AttributeUsage {
  /** How often it is written; a default that the reader fills in does not count. */
  count: number;
  /** For an enumeration, how often each value is written, allowed or not. */
  readonly values: Map<string, number>;
}

export interface ElementUsage {
  count: number;
  withText: number;
  /** Instances whose child elements break the model. They are not counted in `positions`. */
  misfits: number;
  /** For each mention of a name in the model, the children that took it. Absent if the model is too large. */
  positions?: number[];
  /** Also those that are not declared. */
  readonly attributes: Map<string, AttributeUsage>;
}

/** The positions that the children so far can have taken, the last first. */
interface Trail {
  readonly reader: Point;
  readonly before?: Trail;
}

/** Follows every reading of the children at once. Where a model allows several, the leftmost counts. */
function* countPositions(
  tree: Tree,
  node: number,
  automaton: ContentAutomaton,
  budget: Budget,
  usage: ElementUsage,
): Generator<void> {
  let trails = new Map<Point, Trail | undefined>([[automaton.entry, undefined]]);
  let work = 0;
  for (let child = node + 1; child < tree.end[node] && trails.size > 0; child = tree.end[child]) {
    if (tree.kind(child) !== NodeKind.element) continue;
    const next = new Map<Point, Trail>();
    for (const [point, before] of trails) {
      const readers = unlessOverBudget(() => automaton.readersAt(point, budget));
      if (!readers) return void (usage.positions = undefined);
      for (const reader of readers.get(tree.name(child)) ?? [])
        if (!next.has(reader.next[0])) next.set(reader.next[0], { reader, before });
      if (++work % NODES_IN_A_SLICE === 0) yield;
    }
    trails = next;
  }
  const reading = [...trails].find(([point]) => point.mayEnd);
  if (!reading) usage.misfits++;
  for (let trail = reading?.[1]; trail && usage.positions; trail = trail.before)
    usage.positions[automaton.positionOf(trail.reader)]++;
}

function countLeaves(tree: Tree, node: number, offsets: Offsets, dtd: Dtd, usage: ElementUsage): void {
  let hasText = false;
  for (let child = node + 1; child < tree.end[node] && !hasText; child = tree.end[child]) {
    const kind = tree.kind(child);
    if (kind === NodeKind.text) hasText = !isBlank(tree, child);
    if (!isInTag(kind)) continue;
    const name = tree.name(child);
    const { type, default: preset } = dtd.attributes.get(tree.name(node))?.get(name) ?? {};
    const mayBeDefault =
      preset && 'value' in preset && tree.start[child] < 0 && tree.leafText(child) === preset.value;
    if (mayBeDefault && offsets.attribute(node, child) === tree.start[node]) continue;
    const used = cached(usage.attributes, name, () => ({ count: 0, values: new Map<string, number>() }));
    used.count++;
    if (type && 'values' in type) add(used.values, tree.leafText(child));
  }
  if (hasText) usage.withText++;
}

export function* usageOf(
  { name, content }: ElementDeclaration,
  dtd: Dtd,
  trees: readonly Tree[],
): Generator<number, ElementUsage> {
  const particle = particleOf(content);
  const [automaton, budget] = [new ContentAutomaton(particle), new Budget(STEPS_FOR_A_MODEL)];
  const positions = content.kind === 'any' ? undefined : namesIn(particle).map(() => 0);
  const usage: ElementUsage = { count: 0, withText: 0, misfits: 0, positions, attributes: new Map() };
  for (const [done, tree] of trees.entries()) {
    const { labels, size } = tree;
    const label = spellingsOf(tree);
    const wanted = labels.find(NodeKind.element, name) ?? -1;
    const offsets = new Offsets(tree);
    yield done / trees.length;
    for (let node = label.indexOf(wanted); node >= 0; node = label.indexOf(wanted, node + 1)) {
      const share = (done + node / size) / trees.length;
      if (++usage.count % 256 === 0) yield share;
      countLeaves(tree, node, offsets, dtd, usage);
      if (!usage.positions) continue;
      for (const counting = countPositions(tree, node, automaton, budget, usage); !counting.next().done;)
        yield share;
    }
  }
  return usage;
}
