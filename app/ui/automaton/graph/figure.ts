/** What to draw for a graph, and how large each part is. */
import type { Graph, GraphEdge, GraphState } from '../../../worker/inspector/automaton-view';
import type { Size } from './layout/geometry';
import type { LayoutRequest } from './layout/place';
import { LOOP } from './shapes';

export interface StateFigure extends Size {
  readonly state: GraphState;
  readonly group: number;
  /** The words after its number; a compact figure has none. */
  readonly lines: readonly string[];
  readonly loops: readonly GraphEdge[];
  /** What the arrow from outside says, if it has one: nothing for the start, `⟨⟩` for the tree-initial state. */
  readonly entry?: string;
}

export interface Figure {
  readonly isCompact: boolean;
  /** The title of each group. */
  readonly groups: readonly string[];
  readonly states: readonly StateFigure[];
  /** `ends` are indexes into `states`. */
  readonly edges: readonly (GraphEdge & { readonly ends: readonly [number, number] })[];
}

export const LINE_HEIGHT = 15;
export const ENTRY = 22;
const LONGEST_LINE = 26;
const RING = 26;
const IDLE = 'not needed';

const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

export function textWidth(text: string, family = '--sans'): number {
  ruler.font = `12px ${getComputedStyle(document.body).getPropertyValue(family)}`;
  return ruler.measureText(text).width;
}

const shortened = (text: string) =>
  text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE - 1)}…` : text;

export function figureOf({ states, edges }: Graph, isCompact: boolean): Figure {
  const drawn = edges.map((edge) => ({
    ...edge,
    label: isCompact || edge.kind === 'opening' ? '' : shortened(edge.label),
  }));
  const byId = new Map(states.map((state) => [state.id, state]));
  // Where there are many states for nodes that are not needed, their shape alone says so.
  const isCrowded = states.filter(({ summary }) => summary === IDLE).length > 3;
  const places: string[] = [];
  const figures: StateFigure[] = [];

  function figureIn(place: string, state: GraphState): number {
    if (!places.includes(place)) places.push(place);
    const group = places.indexOf(place);
    const known = figures.findIndex((figure) => figure.state === state && figure.group === group);
    if (known >= 0) return known;
    const mark = state.isSelecting ? '✓ ' : state.isRejecting ? '✗ ' : '';
    const lines =
      isCompact || !state.summary || (isCrowded && state.summary === IDLE)
        ? []
        : `${mark}${state.summary}`.split(' · ').map(shortened);
    const numberWidth = textWidth(String(state.id));
    figures.push({
      state,
      group,
      lines,
      loops: drawn.filter(({ from, to }) => from === state.id && to === state.id),
      entry: state.isTreeInitial ? (state.isInitial ? 'start, ⟨⟩' : '⟨⟩') : state.isInitial ? '' : undefined,
      width:
        lines.length > 0
          ? Math.max(...lines.map((line) => textWidth(line))) + numberWidth + 31
          : Math.max(RING, numberWidth + 10),
      height: Math.max(RING, lines.length * LINE_HEIGHT + 8),
    });
    return figures.length - 1;
  }

  // A state that belongs nowhere and leads nowhere is drawn in each group that reaches it, to spare long edges.
  const hasPlaces = states.some(({ place }) => place);
  const isRepeated = ({ id, place }: GraphState) =>
    hasPlaces && !place && drawn.some(({ to }) => to === id) && !drawn.some(({ from }) => from === id);
  for (const state of states) if (!isRepeated(state)) figureIn(state.place ?? '', state);
  const linked = drawn
    .filter(({ from, to }) => from !== to)
    .map((edge) => {
      const [from, to] = [edge.from, edge.to].map((id) => byId.get(id) as GraphState);
      const ends = [
        figureIn(from.place ?? '', from),
        figureIn((isRepeated(to) ? from : to).place ?? '', to),
      ] as const;
      return { ...edge, ends };
    });
  return { isCompact, groups: places.map(shortened), states: figures, edges: linked };
}

/** The room that a state needs beside it: for its entry arrow on the left, and its loops on the right. */
export function margins(figure: StateFigure): [left: number, right: number] {
  const left = figure.entry === undefined ? 0 : ENTRY + textWidth(figure.entry);
  return [
    left,
    figure.loops.length === 0 ? 0 : LOOP + Math.max(...figure.loops.map(({ label }) => textWidth(label))),
  ];
}

export function layoutRequest({ states, edges, groups, isCompact }: Figure, frame: Size): LayoutRequest {
  return {
    frame,
    gap: isCompact ? 13 : 19,
    titles: groups.map((title) => textWidth(title, '--mono')),
    boxes: states.map((figure) => ({
      width: margins(figure).reduce((a, b) => a + b, figure.width),
      height: Math.max(figure.height, 20 * figure.loops.length),
      group: figure.group,
    })),
    links: edges.map(({ ends: [from, to], label }) => ({
      from,
      to,
      label: { width: textWidth(label), height: label ? 12 : 0 },
    })),
  };
}
