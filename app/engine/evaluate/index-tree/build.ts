/**
 * Builds the index tree of some units (Budiu et al., "Unified Query Processing for JSON Documents and Indexes",
 * Figure 5). The paper lays all the trees side by side and merges children. This goes down from the root with the list
 * of the nodes that each index node stands for, and so makes each merged node once.
 *
 * Children with the same label merge, and so do the items of an array. Where a node has children of more names than
 * the threshold, all but those that are nearly always there merge too. Values are held to the same threshold.
 */
import { IntList } from '../../tree/int-list';
import { jsonTypeOf } from '../../tree/json';
import { NodeKind, type Role } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { textOfBytes } from '../../tree/values';
import { compact, type CompactSet } from './compact-set';
import type { IndexNode, KnownValue, Segment } from './segment';
import { nodesBytes } from './stored';
import { precisionFor, summarise, summariseWords, type Values } from './summarise';

export interface Unit {
  readonly tree: Tree;
  /** 0 in XML. */
  readonly root: number;
}

/** Nodes, each with its unit, in the order of the units. */
class Occurrences {
  readonly units = new IntList();
  readonly nodes = new IntList();

  add(unit: number, node: number): void {
    this.units.push(unit);
    this.nodes.push(node);
  }
}

interface Group {
  readonly kind: NodeKind;
  readonly role?: Role;
  readonly name?: string;
  /** The group that takes its nodes. */
  merged?: Group;
  readonly found: Occurrences;
}

const DEEPEST = 64;
const LONGEST_KNOWN_VALUE = 256;
/** The share of the data that a segment aims to stay under, and what it may take in any case. */
const [SHARE, LEAST_ROOM] = [0.075, 32_000];
/** What a file needs beside the tree to find a unit again. */
const BYTES_A_UNIT = 1.6;

const encoder = new TextEncoder();

export const bytesOfUnit = ({ tree, root }: Unit): number => tree.stop[root] - tree.start[root];

function withoutRepeats({ items, length }: IntList): Int32Array {
  const distinct = new Int32Array(length);
  let count = 0;
  for (let at = 0; at < length; at++)
    if (at === 0 || items[at] !== items[at - 1]) distinct[count++] = items[at];
  return distinct.subarray(0, count);
}

const setOf = (units: IntList): CompactSet => compact(withoutRepeats(units));

class Builder {
  readonly nodes: IndexNode[] = [];
  readonly unindexed = new Set<number>();
  /** The summaries are made last, when it is known how much room they have. */
  readonly collapsed: {
    readonly node: IndexNode;
    readonly field: 'names' | 'summary';
    readonly values: Values;
  }[] = [];

  constructor(
    private readonly units: readonly Unit[],
    private readonly threshold: number,
  ) {}

  *build(): Generator<void> {
    const whole: Group = { kind: NodeKind.document, name: '', found: new Occurrences() };
    this.units.forEach((_, unit) => whole.found.add(unit, 0));
    const pending = [{ group: whole, parent: -1, parentUnits: this.units.length, depth: 0 }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { group, parent, parentUnits, depth } = next;
      const { kind, role, name, found } = group;
      const units = withoutRepeats(found.units);
      const node: IndexNode = {
        parent,
        kind,
        role,
        name,
        units: units.length < parentUnits ? compact(units) : undefined,
      };
      const number = this.nodes.push(node) - 1;
      if (name === undefined) this.collapsed.push({ node, field: 'names', values: this.namesOf(found) });
      if (kind > NodeKind.element) this.addValues(node, this.valuesOf(found));
      else if (depth === DEEPEST) for (const unit of units) this.unindexed.add(unit);
      else
        for (const inner of this.childrenOf(node, found, units.length).reverse())
          pending.push({ group: inner, parent: number, parentUnits: units.length, depth: depth + 1 });
      yield;
    }
  }

  /** Also notes where the node is composite. */
  private childrenOf(parent: IndexNode, { units, nodes }: Occurrences, unitCount: number): Group[] {
    const groups = new Map<string, Group>();
    const groupFor = (kind: NodeKind, role: Role | undefined, name: string | undefined) => {
      const key = `${kind}${role}${name === undefined ? '' : ` ${name}`}`;
      if (!groups.has(key)) groups.set(key, { kind, role, name, found: new Occurrences() });
      return groups.get(key) as Group;
    };
    const byLabels = new Map<object, Map<number, Group>>();
    const composite = new IntList();

    const eachChild = (
      visit: (group: Group, unit: number, child: number) => void,
      notesComposite: boolean,
    ) => {
      let [lastTree, byLabel]: [Tree | undefined, Map<number, Group>] = [undefined, new Map()];
      for (let at = 0; at < nodes.length; at++) {
        const [unit, node] = [units.items[at], nodes.items[at]];
        const { tree, root } = this.units[unit];
        const { labels, label, end } = tree;
        if (tree !== lastTree)
          byLabels.set(labels, (byLabel = byLabels.get(labels) ?? new Map<number, Group>()));
        lastTree = tree;
        // Above its root, a unit has only the way down to that.
        const first = node >= root ? node + 1 : node === 0 && labels.roles[label[root]] === 'item' ? 1 : root;
        let pieces = 0;
        for (let child = first; child < end[node >= root ? node : first]; child = end[child]) {
          const own = label[child];
          const kind = labels.kinds[own];
          if (kind === NodeKind.namespace) continue;
          pieces += kind === NodeKind.text ? 1 : kind <= NodeKind.element ? 2 : 0;
          let group = byLabel.get(own);
          if (!group) {
            const role = labels.roles[own];
            byLabel.set(
              own,
              (group = groupFor(kind, role, role === 'item' ? parent.name : labels.names[own])),
            );
          }
          visit(group, unit, child);
        }
        if (notesComposite && pieces !== 1) composite.push(unit);
      }
    };

    eachChild((group, unit, child) => group.found.add(unit, child), true);
    const distinct = withoutRepeats(composite);
    if (distinct.length < unitCount) parent.composite = compact(distinct);

    const named = [...groups.values()].filter(
      ({ kind, role }) => kind < NodeKind.text && role !== 'item' && role !== 'root',
    );
    if (named.length <= this.threshold) return [...groups.values()];
    const steady = named.filter(({ found }) => nodes.length > 2 && 2 * found.nodes.length > nodes.length);
    const kept = new Set(steady.slice(0, this.threshold));
    for (const group of named)
      if (!kept.has(group)) group.merged = groupFor(group.kind, group.role, undefined);
    eachChild((group, unit, child) => group.merged?.found.add(unit, child), false);
    return [...groups.values()].filter(({ merged }) => !merged);
  }

  private addValues(node: IndexNode, values: Values): void {
    const known = new Map<string, Omit<KnownValue, 'units'> & { readonly owners: IntList }>();
    let isTooMany = false;
    values.forEach((unit, type, bytes, from, to) => {
      isTooMany ||= to - from > LONGEST_KNOWN_VALUE;
      if (isTooMany) return;
      const text = textOfBytes(bytes, from, to);
      const key = type === 'string' ? `"${text}` : text;
      let value = known.get(key);
      if (!value) known.set(key, (value = { type, text, owners: new IntList() }));
      value.owners.push(unit);
      isTooMany = known.size > this.threshold;
    });
    if (isTooMany) this.collapsed.push({ node, field: 'summary', values });
    else
      node.values = [...known.values()].map(({ type, text, owners }) => ({
        type,
        text,
        units: setOf(owners),
      }));
  }

  private valuesOf({ units, nodes }: Occurrences): Values {
    return {
      count: nodes.length,
      forEach: (visit) => {
        for (let at = 0; at < nodes.length; at++) {
          const { tree } = this.units[units.items[at]];
          const leaf = nodes.items[at];
          const start = tree.start[leaf];
          const type = tree.json ? jsonTypeOf(tree, leaf) : 'string';
          visit(
            units.items[at],
            type,
            start < 0 ? tree.rewritten : tree.source,
            start < 0 ? ~start : start,
            tree.stop[leaf],
          );
        }
      },
    };
  }

  private namesOf({ units, nodes }: Occurrences): Values {
    return {
      count: nodes.length,
      forEach: (visit) => {
        for (let at = 0; at < nodes.length; at++) {
          const bytes = encoder.encode(this.units[units.items[at]].tree.name(nodes.items[at]));
          visit(units.items[at], 'string', bytes, 0, bytes.length);
        }
      },
    };
  }
}

/** Yields now and then, so that the caller can pause or give up. */
export function* buildSegment(
  units: readonly Unit[],
  first: number,
  threshold: number,
): Generator<void, Segment> {
  const builder = new Builder(units, threshold);
  yield* builder.build();
  const { nodes, collapsed } = builder;
  const bytes = units.reduce((sum, unit) => sum + bytesOfUnit(unit), 0);
  const roomLeft = () =>
    Math.max(LEAST_ROOM, SHARE * bytes) - BYTES_A_UNIT * units.length - nodesBytes(nodes);

  const precision = precisionFor(
    collapsed.reduce((sum, { values }) => sum + values.count, 0),
    roomLeft(),
  );
  for (const { node, field, values } of collapsed) {
    node[field] = summarise(values, units.length, precision);
    yield;
  }

  // What one node does not need of its share goes to the larger ones after it.
  const wordy = collapsed
    .filter(({ node, field }) => field === 'summary' && (node.summary?.texts?.mostWords ?? 0) > 1)
    .sort((a, b) => a.values.count - b.values.count);
  let room = roomLeft();
  for (const [index, { node, values }] of wordy.entries()) {
    const words = summariseWords(values, units.length, room / (wordy.length - index));
    if (node.summary) node.summary.words = words;
    room -= words?.entries.length ?? 0;
    yield;
  }

  const items = units.flatMap(({ tree, root }, unit) =>
    tree.labels.roles[tree.label[root]] === 'item' ? unit : [],
  );
  const unindexed = compact(Int32Array.from(builder.unindexed).sort());
  return { first, size: units.length, bytes, nodes, unindexed, items: compact(Int32Array.from(items)) };
}
