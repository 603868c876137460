import { zoomTransform } from 'd3-zoom';
import { useEffect, useEffectEvent, useImperativeHandle, useRef, useState, type Ref } from 'react';
import type { Graph } from '../../../worker/inspector/automaton-view';
import type { Frame } from '../../../worker/inspector/playback';
import { Empty } from '../../kit/controls';
import { draw, type Drawing } from './draw';
import { figureOf, layoutRequest } from './figure';
import './graph.css';
import { requestLayout } from './layout/request';
import { MARGIN, usePanZoom } from './use-pan-zoom';
import { ZoomTools } from './ZoomTools';

const SMALLEST_LEGIBLE = 0.55;
const FOLLOWING_SCALE = 0.9;

export interface GraphHandle {
  drawing(): Drawing | undefined;
}

interface GraphCanvasProps {
  readonly graph: Graph;
  readonly isCompact?: boolean;
  readonly selected?: number;
  /** The states and rules of the current step of a run. */
  readonly active?: Pick<Frame, 'states' | 'edges'>;
  readonly onSelect?: (state: number) => void;
  readonly onExpand?: (state: number) => void;
  readonly ref?: Ref<GraphHandle>;
}

export function GraphCanvas({
  graph,
  isCompact = false,
  selected,
  active,
  onSelect,
  onExpand,
  ref,
}: GraphCanvasProps) {
  const drawing = useRef<Drawing>(undefined);
  useImperativeHandle(ref, () => ({ drawing: () => drawing.current }), []);
  const selectState = useEffectEvent((state: number) => onSelect?.(state));
  const expandState = useEffectEvent((state: number) => onExpand?.(state));
  const { svg, scene, isFitted, zoomer, canvas, fit, zoomBy, onKeyDown } = usePanZoom();
  /** The graph that is on the canvas; `failed` if the latest could not be placed. */
  const [drawn, setDrawn] = useState<Graph | 'failed'>();

  useEffect(() => {
    const figure = figureOf(graph, isCompact);
    const frame = { width: svg.current?.clientWidth || 2, height: svg.current?.clientHeight || 1 };
    return requestLayout(layoutRequest(figure, frame), (layout) => {
      if (layout && scene.current)
        drawing.current = draw(scene.current, figure, layout, {
          select: (state) => selectState(state),
          expand: (state) => expandState(state),
        });
      setDrawn(layout ? graph : 'failed');
      fit();
    });
  }, [graph, isCompact, fit, svg, scene]);

  useEffect(() => {
    const taken = new Set(active?.edges.map(({ kind, from, to }) => `${kind} ${from} ${to}`));
    for (const node of scene.current?.querySelectorAll<SVGElement>('.state, [data-rule]') ?? []) {
      const { state, rule } = node.dataset;
      node.classList.toggle('selected', state === String(selected));
      node.classList.toggle(
        'active',
        Boolean(rule ? taken.has(rule) : active?.states.includes(Number(state))),
      );
    }
  }, [selected, active, drawn, scene]);

  // A run is followed closely enough to read it: a picture that is too small is enlarged, and pans with the run.
  useEffect(() => {
    const current = drawing.current?.states.find(({ state }) => state.id === active?.states[0]);
    if (!current || !svg.current) return;
    if (isFitted.current && zoomTransform(svg.current).k < SMALLEST_LEGIBLE)
      zoomer.scaleTo(canvas(), FOLLOWING_SCALE);
    const [x, y] = zoomTransform(svg.current).apply([current.x, current.y]);
    const isInView = Math.min(x, y, svg.current.clientWidth - x, svg.current.clientHeight - y) > MARGIN;
    if (!isInView) zoomer.translateTo(canvas(), current.x, current.y);
  }, [active, drawn, zoomer, svg, isFitted, canvas]);

  return (
    <div className="graph" aria-busy={drawn !== graph}>
      <svg
        ref={svg}
        className={`drawing ${drawn === graph ? '' : 'stale'}`}
        role={isCompact ? 'img' : 'group'}
        aria-label="The automaton"
        tabIndex={isCompact ? undefined : 0}
        onKeyDown={onKeyDown}
      >
        <g ref={scene} display={drawn === 'failed' ? 'none' : undefined} />
      </svg>
      {drawn === 'failed' && (
        <Empty title="This graph could not be laid out">
          The rule table on the Automaton tab is complete.
        </Empty>
      )}
      {!isCompact && <ZoomTools zoomBy={zoomBy} fit={fit} />}
    </div>
  );
}

/** The arrowheads that every drawing on the page refers to. */
export function Arrowheads() {
  return (
    <svg className="arrowheads" aria-hidden>
      {['letter', 'apply', 'opening'].map((kind) => (
        <marker
          key={kind}
          id={`arrow-${kind}`}
          className={kind}
          viewBox="-1 -1 12 12"
          refX="9"
          refY="5"
          markerWidth="10"
          markerHeight="10"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d={kind === 'opening' ? 'M2 1 9 5 2 9' : 'M0 1 10 5 0 9Z'} />
        </marker>
      ))}
    </svg>
  );
}
