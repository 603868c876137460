/** Pictures of which element may hold which: a small DTD whole, or one element between its parents and children. */
import type { ElementGraph, Link } from '../../../engine/analysis/overview/element-graph';
import { mostUsedFirst, parentsIn } from '../../../state/schema/element-lookup';
import type { Point } from '../../automaton/graph/layout/geometry';
import { compact, counted } from '../../kit/amounts';
import { NODE_HEIGHT, sized } from '../../automaton/graph/picture';
import type { Picture, PictureEdge, PictureNode } from '../../automaton/graph/picture';

export type Side = 'parents' | 'children';

/** No name starts with a space, so these ids are free. */
export const MORE: Record<Side, string> = { parents: ' parents', children: ' children' };

const MOST_NODES = 45;
const MOST_EDGES = 80;
const IN_A_COLUMN = 18;
const ROW = NODE_HEIGHT + 6;
const GAP = 56;

export const fitsWhole = (graph: ElementGraph): boolean =>
  graph.size <= MOST_NODES &&
  [...graph.values()].reduce((sum, { children }) => sum + children.length, 0) <= MOST_EDGES;

function nodeOf(graph: ElementGraph, { name, uses }: Link, hasLoop = false): PictureNode {
  const isDeclared = graph.get(name)?.isDeclared;
  return sized({
    id: name,
    label: name,
    note: uses > 0 ? compact(uses) : undefined,
    spoken: `${name}, ${isDeclared ? counted(uses, 'use') : 'not declared'}`,
    className: isDeclared ? (uses > 0 ? 'used' : '') : 'undeclared',
    loop: hasLoop ? '' : undefined,
  });
}

const edgeOf = (parent: string, { name, uses }: Link, from: number, to: number): PictureEdge => ({
  from,
  to,
  spoken: `${parent} may hold ${name}: ${counted(uses, 'use')}`,
  className: uses > 0 ? '' : 'unused',
});

export function wholePicture(graph: ElementGraph): Picture {
  const elements = [...graph.values()];
  const names = [...graph.keys()];
  return {
    isSideways: true,
    nodes: elements.map((element) =>
      nodeOf(
        graph,
        element,
        element.children.some(({ name }) => name === element.name),
      ),
    ),
    edges: elements.flatMap(({ name, children }, from) =>
      children.flatMap((child) =>
        child.name === name ? [] : edgeOf(name, child, from, names.indexOf(child.name)),
      ),
    ),
  };
}

/** A long side is shown a page at a time, the most used first; the count of `turns` goes round. */
export function neighbourhoodPicture(
  graph: ElementGraph,
  name: string,
  turns: Record<Side, number>,
): Picture {
  const element = graph.get(name) ?? { name, uses: 0, children: [] };
  const centre = nodeOf(graph, element);
  const nodes = [centre];
  const centres: Point[] = [{ x: 0, y: 0 }];
  const edges: PictureEdge[] = [];
  const bends: Point[][] = [];

  for (const side of ['parents', 'children'] as const) {
    const links = side === 'parents' ? parentsIn(graph, name) : mostUsedFirst(element.children);
    const isPaged = links.length > IN_A_COLUMN + 1;
    const first = isPaged ? IN_A_COLUMN * (turns[side] % Math.ceil(links.length / IN_A_COLUMN)) : 0;
    const page = isPaged ? links.slice(first, first + IN_A_COLUMN) : links;
    const sign = side === 'parents' ? -1 : 1;
    const top = (-ROW * (isPaged ? IN_A_COLUMN : page.length - 1)) / 2;
    const add = (node: PictureNode, row: number) => {
      centres.push({ x: sign * (centre.width / 2 + GAP + node.width / 2), y: top + ROW * row });
      return nodes.push(node) - 1;
    };
    page.forEach((link, row) => {
      const index = add(nodeOf(graph, link), row);
      const x = sign * (centre.width / 2 + GAP / 2);
      const way = centres[index].y === 0 ? [] : [0, centres[index].y].map((y) => ({ x, y }));
      edges.push(
        side === 'parents' ? edgeOf(link.name, { ...link, name }, index, 0) : edgeOf(name, link, 0, index),
      );
      bends.push(side === 'parents' ? way.reverse() : way);
    });
    if (!isPaged) continue;
    const label = `${first + 1}–${first + page.length} of ${links.length}`;
    add(
      sized({
        id: MORE[side],
        label,
        note: 'next',
        spoken: `More ${side}; showing ${label}`,
        className: 'pager',
      }),
      IN_A_COLUMN,
    );
  }
  const routes = bends.map((way) => ({ bends: way, label: centres[0] }));
  return { nodes, edges, isSideways: true, layout: { centres, routes } };
}
