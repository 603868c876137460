import { zoomTransform } from 'd3-zoom';
import { useEffect, useImperativeHandle, type Ref } from 'react';
import type { Graph } from '../../../worker/inspector/automaton-view';
import type { Frame } from '../../../worker/inspector/playback';
import type { Drawing } from './draw';
import { NotLaidOut } from './StillGraph';
import { useDrawing } from './use-drawing';
import { MARGIN, usePanZoom } from './use-pan-zoom';
import { ZoomTools } from './ZoomTools';

const SMALLEST_LEGIBLE = 0.55;
const FOLLOWING_SCALE = 0.9;

export interface GraphHandle {
  drawing(): Drawing | undefined;
}

interface GraphCanvasProps {
  readonly graph: Graph;
  readonly selected?: number;
  /** The states and rules of the current step of a run. */
  readonly active?: Pick<Frame, 'states' | 'edges'>;
  readonly onSelect?: (state: number) => void;
  readonly onExpand?: (state: number) => void;
  readonly ref?: Ref<GraphHandle>;
}

export function GraphCanvas({ graph, selected, active, onSelect, onExpand, ref }: GraphCanvasProps) {
  const { svg, scene, isFitted, zoomer, canvas, fit, zoomBy, onKeyDown } = usePanZoom();
  const { drawing, drawn } = useDrawing(graph, false, scene, { select: onSelect, expand: onExpand, fit });
  useImperativeHandle(ref, () => ({ drawing: () => drawing.current }), [drawing]);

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
  }, [active, drawing, drawn, zoomer, svg, isFitted, canvas]);

  return (
    <div className="graph" aria-busy={drawn !== graph}>
      <svg
        ref={svg}
        className={`drawing ${drawn === graph ? '' : 'stale'}`}
        role="group"
        aria-label="The automaton"
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <g ref={scene} display={drawn === 'failed' ? 'none' : undefined} />
      </svg>
      {drawn === 'failed' && <NotLaidOut />}
      <ZoomTools zoomBy={zoomBy} fit={fit} />
    </div>
  );
}
