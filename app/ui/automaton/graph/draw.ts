/** Draws a figure into an SVG group with d3. States can be dragged; their edges and their group follow. */
import { drag } from 'd3-drag';
import { select } from 'd3-selection';
import type { GraphEdge, StateView } from '../../../worker/inspector/automaton-view';
import { ENTRY, LINE_HEIGHT, margins, textWidth, type Figure, type StateFigure } from './figure';
import { GROUP_PADDING, type Point } from './layout/geometry';
import type { Layout } from './layout/place';
import { loop, LOOP, loopLevel, outline, route } from './shapes';

interface Placed extends StateFigure {
  readonly home: Point;
  readonly margins: readonly [left: number, right: number];
  x: number;
  y: number;
}

/** What is on the canvas now, drags included. */
export interface Drawing {
  readonly scene: SVGGElement;
  readonly groups: readonly string[];
  readonly states: readonly Placed[];
  readonly edges: readonly (Pick<GraphEdge, 'kind' | 'label'> & {
    readonly ends: readonly [Placed, Placed];
    bends: Point[];
    spot: Point;
  })[];
}

export interface StateActions {
  select(state: number): void;
  expand(state: number): void;
}

export function stateClasses({ isProjection, isSelecting, isRejecting }: StateView): string {
  return `state${isProjection ? ' projection' : ''}${isSelecting ? ' selecting' : ''}${isRejecting ? ' rejecting' : ''}`;
}

const spoken = ({ id, details, isProjection }: StateView) =>
  `State ${id}${isProjection ? ', a projection state' : ''}. ${details.join(' ')}`;

function frameAround(members: readonly Placed[]) {
  const x = Math.min(...members.map((one) => one.x - one.width / 2 - one.margins[0])) - GROUP_PADDING;
  const y = Math.min(...members.map((one) => one.y - one.height / 2)) - GROUP_PADDING;
  const right = Math.max(...members.map((one) => one.x + one.width / 2 + one.margins[1])) + GROUP_PADDING;
  const bottom = Math.max(...members.map((one) => one.y + one.height / 2)) + GROUP_PADDING;
  return { x, y, width: right - x, height: bottom - y };
}

/** A point on an edge moves with its two ends, by how near it lies to each. */
function following(point: Point, share: number, from: Placed, to: Placed): Point {
  const moved = (axis: 'x' | 'y') =>
    point[axis] + (1 - share) * (from[axis] - from.home[axis]) + share * (to[axis] - to.home[axis]);
  return { x: moved('x'), y: moved('y') };
}

export function draw(target: SVGGElement, figure: Figure, layout: Layout, actions: StateActions): Drawing {
  const states = figure.states.map((state, index): Placed => {
    const { x, y } = layout.centres[index];
    const [left, right] = margins(state);
    const home = { x: x + (left - right) / 2, y };
    return { ...state, ...home, home, margins: [left, right] };
  });
  const edges = figure.edges.map((edge, index) => ({
    ...edge,
    route: layout.routes[index],
    bends: [] as Point[],
    spot: layout.routes[index].label,
    ends: [states[edge.ends[0]], states[edge.ends[1]]] as const,
  }));

  const root = select(target).html(null);
  const groups = root.append('g').selectAll('g').data(figure.groups).join('g').attr('class', 'place');
  groups
    .filter((title) => title !== '')
    .append('rect')
    .attr('rx', 9);
  groups.append('text').text((place) => place);

  const links = root
    .append('g')
    .selectAll('g')
    .data(edges)
    .join('g')
    .attr('class', ({ kind }) => `rule ${kind}`);
  links.attr('data-rule', ({ kind, from, to }) => `${kind} ${from} ${to}`);
  links.append('title').text(({ from, to, fullLabel }) => `${from} → ${to}: ${fullLabel}`);
  links.append('path');
  links.append('text').text(({ label }) => label);

  const nodes = root.append('g').selectAll<SVGGElement, Placed>('g').data(states).join('g');
  nodes
    .attr('class', ({ state }) => stateClasses(state))
    .attr('data-state', ({ state }) => state.id)
    .on('click', (_, { state }) => actions.select(state.id))
    .each(function (placed) {
      drawState(this, placed);
    });
  nodes.append('title').text(({ state }) => spoken(state));

  function position(): void {
    nodes.attr('transform', ({ x, y }) => `translate(${x} ${y})`);
    for (const edge of edges) {
      const { bends, label } = edge.route;
      edge.bends = bends.map((bend, index) =>
        following(bend, (index + 1) / (bends.length + 1), ...edge.ends),
      );
      edge.spot = following(label, 0.5, ...edge.ends);
    }
    links.select('path').attr('d', ({ ends: [from, to], bends }) => route(from, bends, to));
    links.select('text').attr('transform', ({ spot }) => `translate(${spot.x} ${spot.y})`);
    groups.each(function (_, index) {
      const { x, y, width, height } = frameAround(states.filter(({ group }) => group === index));
      const group = select(this).attr('transform', `translate(${x} ${y})`);
      group.select('rect').attr('width', width).attr('height', height);
      group.select('text').attr('x', 2).attr('y', -5);
    });
  }
  position();
  const drawing = { scene: target, groups: figure.groups, states, edges };
  if (figure.isCompact) return drawing;

  nodes
    .attr('tabindex', 0)
    .attr('role', 'button')
    .attr('aria-label', ({ state }) => spoken(state))
    .on('dblclick', (event: Event, { state }) => {
      event.stopPropagation();
      actions.expand(state.id);
    })
    .on('keydown', (event: KeyboardEvent, { state }) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      actions.select(state.id);
    })
    .call(
      drag<SVGGElement, Placed>()
        .clickDistance(3)
        .on('drag', ({ x, y }: Point, placed) => {
          Object.assign(placed, { x, y });
          position();
        }),
    );
  return drawing;
}

function drawState(target: SVGGElement, placed: Placed): void {
  const { state, lines, loops, entry, width, height } = placed;
  const node = select(target);

  if (entry !== undefined) {
    const arrow = node.append('g').attr('class', 'rule entry');
    arrow.append('path').attr('d', `M${-width / 2 - ENTRY} 0h${ENTRY - 2}`);
    arrow
      .append('text')
      .attr('x', -width / 2 - ENTRY - textWidth(entry) / 2)
      .text(entry);
  }
  loops.forEach(({ kind, label, fullLabel }, index) => {
    const y = loopLevel(index, loops.length);
    const rule = node
      .append('g')
      .attr('class', `rule ${kind}`)
      .attr('data-rule', `${kind} ${state.id} ${state.id}`);
    rule.append('title').text(fullLabel);
    rule.append('path').attr('d', loop(placed, y));
    rule
      .append('text')
      .attr('x', width / 2 + LOOP + textWidth(label) / 2)
      .attr('y', y)
      .text(label);
  });

  if (state.isFinal)
    node
      .append('path')
      .attr('class', 'ring')
      .attr('d', outline(state, placed, 3.5));
  node.append('path').attr('class', 'body').attr('d', outline(state, placed));
  const numberWidth = textWidth(String(state.id));
  const left = lines.length > 0 ? 12 - width / 2 : -numberWidth / 2;
  node.append('text').attr('class', 'number').attr('x', left).text(state.id);
  lines.forEach((text, index) => {
    node
      .append('text')
      .attr('x', left + numberWidth + 7)
      .attr('y', (index - (lines.length - 1) / 2) * LINE_HEIGHT)
      .text(text);
  });
  if (state.hidden > 0)
    node
      .append('text')
      .attr('class', 'more')
      .attr('x', width / 2 + 2)
      .attr('y', height / 2)
      .text(`+${state.hidden}`);
}
