import { useEffect, useEffectEvent, useRef, useState, type RefObject } from 'react';
import type { Graph } from '../../../worker/inspector/automaton-view';
import { draw, type Drawing, type StateActions } from './draw';
import { figureOf, layoutRequest } from './figure';
import './graph.css';
import { requestLayout } from './layout/request';

/** Lays a graph out and draws it into `scene`. `drawn` is the graph that is there, or `failed` if the latest could not be placed. */
export function useDrawing(
  graph: Graph,
  isCompact: boolean,
  scene: RefObject<SVGGElement | null>,
  actions: Partial<StateActions> & { readonly fit: () => void },
) {
  const drawing = useRef<Drawing>(undefined);
  const [drawn, setDrawn] = useState<Graph | 'failed'>();
  const select = useEffectEvent((state: number) => actions.select?.(state));
  const expand = useEffectEvent((state: number) => actions.expand?.(state));
  const fit = useEffectEvent(() => actions.fit());
  useEffect(() => {
    const figure = figureOf(graph, isCompact);
    const svg = scene.current?.ownerSVGElement;
    const frame = { width: svg?.clientWidth || 2, height: svg?.clientHeight || 1 };
    return requestLayout(layoutRequest(figure, frame), (layout) => {
      if (layout && scene.current)
        drawing.current = draw(scene.current, figure, layout, {
          select: (state) => select(state),
          expand: (state) => expand(state),
        });
      setDrawn(layout ? graph : 'failed');
      fit();
    });
  }, [graph, isCompact, scene]);
  return { drawing, drawn };
}
