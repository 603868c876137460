import { useRef } from 'react';
import type { Graph } from '../../../worker/inspector/automaton-view';
import { Empty } from '../../kit/controls';
import { useDrawing } from './use-drawing';

const MARGIN = 14;
/** A small graph is not blown up to fill the pane. */
const LEAST_WIDTH = 420;

export const NotLaidOut = () => (
  <Empty title="This graph could not be laid out">The rule table on the Automaton tab is complete.</Empty>
);

/** The whole graph, small. It does not pan or zoom, so that the first screen needs no code for that. */
export function StillGraph({ graph }: { readonly graph: Graph }) {
  const scene = useRef<SVGGElement>(null);
  const fit = () => {
    const { x, y, width, height } = scene.current?.getBBox() ?? new DOMRect();
    const side = Math.max(MARGIN, (LEAST_WIDTH - width) / 2);
    const box = [x - side, y - MARGIN, width + 2 * side, height + 2 * MARGIN];
    if (width > 0) scene.current?.ownerSVGElement?.setAttribute('viewBox', box.join(' '));
  };
  const { drawn } = useDrawing(graph, true, scene, { fit });
  // A graph that was drawn while its pane was hidden has no size yet.
  const watch = (svg: SVGSVGElement) => {
    const resizing = new ResizeObserver(fit);
    resizing.observe(svg);
    return () => resizing.disconnect();
  };
  return (
    <div className="graph" aria-busy={drawn !== graph}>
      <svg
        ref={watch}
        className={`drawing still ${drawn === graph ? '' : 'stale'}`}
        role="img"
        aria-label="The automaton"
      >
        <g ref={scene} display={drawn === 'failed' ? 'none' : undefined} />
      </svg>
      {drawn === 'failed' && <NotLaidOut />}
    </div>
  );
}
