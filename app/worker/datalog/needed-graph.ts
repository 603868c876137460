/** The data as a small graph, with the part that a run needed marked on it. Of large data, it is a sample. */
import { relationOf } from '../../engine/evaluate/datalog/notation';
import { placeOf } from '../../engine/tree/int-list';
import { JSON_ROOT, NodeKind } from '../../engine/tree/labels';
import { lastStepOf, pathOf } from '../../engine/tree/paths';
import { referentsOf } from '../../engine/tree/references';
import type { Tree } from '../../engine/tree/tree';
import type { DatalogRecord } from './datalog-record';
import { isDrawn, MOST_SAMPLED, type Followed } from './edge-sample';

export interface NeededNode {
  readonly node: number;
  readonly name: string;
  /** In an edge list. */
  readonly label?: string;
  readonly path: string;
  readonly role: 'answer' | 'needed' | 'unneeded';
  readonly isStart: boolean;
}

export interface NeededEdge {
  /** Places among the nodes. */
  readonly from: number;
  readonly to: number;
  readonly label: string;
  readonly role: 'needed' | 'unneeded' | 'jump';
}

export interface NeededGraph {
  readonly document: number;
  readonly isWhole: boolean;
  readonly nodes: readonly NeededNode[];
  readonly edges: readonly NeededEdge[];
}

type DataEdge = readonly [from: number, label: string, to: number];

/** A hub is not gone through to its end. */
const MOST_NEIGHBOURS = 200;
const MOST_UNNEEDED = 3;

function* edgesFrom(tree: Tree, node: number): Generator<DataEdge> {
  const { graph } = tree;
  if (graph) {
    const { first, labels, ends } = graph.leaving;
    for (let at = first[node]; at < Math.min(first[node + 1], first[node] + MOST_NEIGHBOURS); at++)
      yield [node, graph.labelNames[labels[at]], ends[at]];
    return;
  }
  let count = 0;
  for (const child of tree.childrenThroughArrays(node))
    if (count++ < MOST_NEIGHBOURS) yield [node, '', child];
    else break;
  if (tree.kind(node) === NodeKind.attribute)
    for (const target of referentsOf(tree).get(node) ?? []) yield [node, 'ref', target];
}

/** The edges of the data that a step followed. Sideways steps and jumps have none, and are drawn under their own names. */
function edgesOf(tree: Tree, { from, to, edge }: Followed): { edges: DataEdge[]; isJump: boolean } {
  if (edge.to === 'ranked' || edge.to === 'nowhere' || edge.to === 'anywhere')
    return { edges: [[from, 'nth', to]], isJump: true };
  const [name, isInverse] = relationOf(edge);
  const [source, target] = isInverse ? [to, from] : [from, to];
  if (edge.to === 'neighbour') {
    const fits = (label: string) =>
      edge.label === undefined || (label === edge.label) !== (edge.except ?? false);
    const edges = [...edgesFrom(tree, source)].filter(([, label, end]) => end === target && fits(label));
    return {
      edges: edges.length > 0 ? edges : [[source, edge.except ? '' : (edge.label ?? ''), target]],
      isJump: false,
    };
  }
  const label = name.replace(/^edge_((first-)?child$)?/, '');
  return { edges: [[source, label, target]], isJump: !name.startsWith('edge_') };
}

function nameOf(tree: Tree, node: number): string {
  if (tree.graph) return tree.graph.names[node];
  if (node === 0) return '/';
  if (!tree.json || tree.labels.roles[tree.label[node]] === 'item') return lastStepOf(tree, node);
  return tree.name(node) === JSON_ROOT ? 'record' : tree.written(node) || '""';
}

export function neededGraph({ evaluation, sample }: DatalogRecord): NeededGraph | undefined {
  if (!sample) return undefined;
  const { document, isWhole } = sample;
  const [tree, answers] = [evaluation.trees[document], evaluation.answers[document]];
  const { marks } = evaluation.visitsIn(document);
  const sampled = sample.edges(answers);
  const starts = (evaluation.options.start ?? []).flatMap((name) => tree.graph?.nodes.get(name) ?? []);

  const shown = new Set<number>();
  const show = (node: number, most = Infinity) => shown.size < most && isDrawn(tree, node) && shown.add(node);
  if (isWhole) for (let node = 0; node < tree.size; node++) show(node);
  for (const { from, to } of sampled) for (const node of [from, to]) show(node);
  for (const node of [...starts, ...(sampled.length > 0 ? [] : answers.subarray(0, MOST_SAMPLED))])
    show(node, MOST_SAMPLED);
  // What lies beside the needed nodes shows what was spared.
  const most = shown.size + MOST_UNNEEDED;
  for (const node of [...shown]) {
    const spared = [...edgesFrom(tree, node)].find(([, , to]) => marks[to] === 0 && isDrawn(tree, to));
    if (spared) show(spared[2], most);
  }

  const places = new Map([...shown].map((node, place) => [node, place]));
  const edges = new Map<string, NeededEdge>();
  const add = ([source, label, target]: DataEdge, role: NeededEdge['role']) => {
    const [from, to] = [places.get(source), places.get(target)];
    if (from !== undefined && to !== undefined)
      edges.set(`${from} ${to} ${label}`, { from, to, label, role });
  };
  // In a sample, an edge between two needed nodes may have been followed without being noted.
  for (const node of shown)
    for (const edge of edgesFrom(tree, node))
      if (isWhole || marks[edge[2]] === 0 || marks[node] === 0) add(edge, 'unneeded');
  for (const followed of sampled) {
    const { edges: taken, isJump } = edgesOf(tree, followed);
    for (const edge of taken) add(edge, isJump ? 'jump' : 'needed');
  }
  return {
    document,
    isWhole,
    edges: [...edges.values()],
    nodes: [...shown].map((node) => ({
      node,
      name: nameOf(tree, node),
      label: tree.graph && tree.name(node),
      path: pathOf(tree, node),
      role: answers[placeOf(answers, node)] === node ? 'answer' : marks[node] > 0 ? 'needed' : 'unneeded',
      isStart: starts.includes(node),
    })),
  };
}
