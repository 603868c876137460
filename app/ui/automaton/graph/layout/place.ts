/**
 * Places a grouped graph so that it fills a frame. dagre lays out each group alone, top to bottom; the groups
 * are packed into columns; edges between groups go round the states. One layered layout of the whole graph is
 * as long as the query is deep and mostly empty, and its text ends up too small to read.
 */
import dagre from '@dagrejs/dagre';
import { apart, detour, labelSpot } from './detour';
import { GROUP_PADDING, TITLE_HEIGHT, type Box, type Point, type Size } from './geometry';

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly label: Size;
}

export interface LayoutRequest {
  readonly frame: Size;
  readonly gap: number;
  /** Whether groups run from left to right instead. */
  readonly isSideways?: boolean;
  /** The width of each group's title. */
  readonly titles: readonly number[];
  readonly boxes: readonly (Size & { readonly group: number })[];
  readonly links: readonly Link[];
}

export interface Route {
  readonly bends: readonly Point[];
  readonly label: Point;
}

export interface Layout {
  readonly centres: readonly Point[];
  readonly routes: readonly Route[];
}

function layOutGroup({ boxes, links, gap, titles, isSideways }: LayoutRequest, group: number) {
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({
    rankdir: isSideways ? 'LR' : 'TB',
    nodesep: gap,
    edgesep: gap,
    ranksep: (isSideways ? 3.4 : 1.4) * gap,
    marginx: GROUP_PADDING,
    marginy: GROUP_PADDING,
  });
  boxes.forEach(
    ({ width, height, group: own }, index) => own === group && graph.setNode(`${index}`, { width, height }),
  );
  links.forEach(({ from, to, label }, index) => {
    if (boxes[from].group === group && boxes[to].group === group)
      graph.setEdge(`${from}`, `${to}`, { ...label, labelpos: 'c' }, `${index}`);
  });
  dagre.layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return { graph, width: Math.max(width, titles[group]), height: height + TITLE_HEIGHT };
}

/** The top left corners of boxes that fill columns in order, with the column height that suits the frame best. */
function pack(sizes: readonly Size[], frame: Size, gap: number): Point[] {
  const packWithin = (limit: number) => {
    const corners: Point[] = [];
    let [left, top, right, bottom] = [0, 0, 0, 0];
    for (const { width, height } of sizes) {
      if (top > 0 && top + height > limit) [left, top] = [right + 2 * gap, 0];
      corners.push({ x: left, y: top });
      [right, bottom] = [Math.max(right, left + width), Math.max(bottom, top + height)];
      top += height + gap;
    }
    return { corners, scale: Math.min(frame.width / right, frame.height / bottom) };
  };
  const total = sizes.reduce((sum, { height }) => sum + height + gap, 0);
  const trials = Array.from({ length: 100 }, (_, step) => packWithin((total * (step + 1)) / 100));
  return trials.reduce((a, b) => (b.scale > a.scale ? b : a)).corners;
}

export function place(request: LayoutRequest): Layout {
  const { boxes, links, titles, frame, gap } = request;
  const groups = titles.map((_, group) => layOutGroup(request, group));
  const corners = pack(groups, frame, 1.3 * gap);
  const shifted = ({ x = 0, y = 0 }: Partial<Point>, group: number) => ({
    x: x + corners[group].x,
    y: y + corners[group].y + TITLE_HEIGHT,
  });

  const placed = boxes.map((box, index): Box => ({
    ...box,
    ...shifted(groups[box.group].graph.node(`${index}`), box.group),
  }));
  const inner = links.map(({ from, to }, index): Route | undefined => {
    const { group } = boxes[from];
    if (group !== boxes[to].group) return undefined;
    const { points = [], x, y } = groups[group].graph.edge(`${from}`, `${to}`, `${index}`);
    const label = x === undefined ? points[points.length >> 1] : { x, y };
    return {
      bends: points.slice(1, -1).map((point: Point) => shifted(point, group)),
      label: shifted(label, group),
    };
  });

  const fixed: Box[] = [
    ...placed,
    ...titles.map((width, group) => ({
      x: corners[group].x + width / 2,
      y: corners[group].y + TITLE_HEIGHT / 2,
      width,
      height: 8,
    })),
    ...inner.flatMap((route, index) =>
      route && links[index].label.width > 0 ? { ...route.label, ...links[index].label } : [],
    ),
  ];
  const labels: Box[] = [];
  const routes = links.map(({ from, to, label }, index) => {
    if (inner[index]) return inner[index];
    let bends = detour(
      placed[from],
      placed[to],
      fixed.filter((_, box) => box !== from && box !== to),
    );
    // Edges between the same two states would take the same way; each bears a little to its own right.
    if (links.some((other) => other.from === to && other.to === from))
      bends = apart([placed[from], ...bends, placed[to]]);
    const spot = labelSpot([placed[from], ...bends, placed[to]], label, [...fixed, ...labels]);
    labels.push({ ...spot, ...label });
    return { bends, label: spot };
  });
  return { centres: placed.map(({ x, y }) => ({ x, y })), routes };
}
