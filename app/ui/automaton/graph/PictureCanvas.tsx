import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import './graph.css';
import type { Layout } from './layout/place';
import { requestLayout } from './layout/request';
import { loop, LOOP, outline, route } from './shapes';
import { usePanZoom } from './use-pan-zoom';
import { ZoomTools } from './ZoomTools';
import { Empty } from '../../kit/controls';
import { columnRoutes } from './column-routes';
import { loopRoom, PADDING, requestFor, type Picture, type PictureNode } from './picture';

/** A graph of elements is worth seeing whole; an automaton is read from its start. */
const SMALLEST_FIT = { sideways: 0.75, upright: 0.95 };
const LARGEST_FIT = 1.2;
const ROUND = { isProjection: false };

function NodeShape({ node }: { readonly node: PictureNode }) {
  const { width, label, note, spoken, isFinal, isStart } = node;
  return (
    <>
      <title>{spoken}</title>
      {isStart && (
        <g className="rule entry">
          <path d={`M${-width / 2 - 24} 0h${isFinal ? 19 : 22}`} />
        </g>
      )}
      {node.loop !== undefined && (
        <g className="rule">
          <path d={loop(node, 0)} />
          <text x={(width + LOOP + loopRoom(node)) / 2 + 2}>{node.loop}</text>
        </g>
      )}
      {isFinal && <path d={outline(ROUND, node, 3.5)} />}
      <path className="body" d={outline(ROUND, node)} />
      <text className="mono" x={note ? PADDING - width / 2 : 0} textAnchor={note ? 'start' : 'middle'}>
        {label}
      </text>
      {note && (
        <text className="note" x={width / 2 - PADDING} textAnchor="end">
          {note}
        </text>
      )}
    </>
  );
}

interface PictureCanvasProps {
  readonly label: string;
  readonly picture: Picture;
  readonly selected?: string;
  readonly onSelect: (id: string) => void;
  readonly smallestFit?: number;
}

export function PictureCanvas({ label, picture, selected, onSelect, smallestFit }: PictureCanvasProps) {
  const { svg, scene, zoomer, canvas, fit, zoomBy, onKeyDown } = usePanZoom(
    smallestFit ?? (picture.isSideways ? SMALLEST_FIT.sideways : SMALLEST_FIT.upright),
    LARGEST_FIT,
  );
  const [placed, setPlaced] = useState<{ picture: Picture; layout?: Layout }>();
  useEffect(() => {
    if (picture.layout) return undefined;
    return requestLayout(requestFor(picture), (layout) => setPlaced({ picture, layout }));
  }, [picture]);
  const layout = picture.layout ?? (placed?.picture === picture ? placed.layout : undefined);
  const isBusy = !picture.layout && placed?.picture !== picture;
  useLayoutEffect(() => fit(), [layout, fit]);
  /** A choice by keyboard may redraw the picture, and the focus must then find its node again. */
  const chosen = useRef<string>(undefined);
  useEffect(() => {
    const index = picture.nodes.findIndex(({ id }) => id === chosen.current);
    scene.current?.querySelectorAll<SVGElement>('.state')[index]?.focus();
    chosen.current = undefined;
  }, [picture, selected, scene]);

  const { nodes, edges } = picture;
  const boxOf = (index: number) => ({ ...nodes[index], ...(layout as Layout).centres[index] });
  const pathOf =
    layout && picture.isSideways && !picture.isSparse && !picture.layout
      ? columnRoutes(nodes.map((_, index) => boxOf(index)))
      : route;
  /** The keyboard can reach a node that is out of view. */
  const bringIntoView = (target: Element, index: number) => {
    const [inner, outer] = [target, svg.current as Element].map((each) => each.getBoundingClientRect());
    if (
      inner.top >= outer.top &&
      inner.bottom <= outer.bottom &&
      inner.left >= outer.left &&
      inner.right <= outer.right
    )
      return;
    if (target.matches(':focus-visible')) zoomer.translateTo(canvas(), boxOf(index).x, boxOf(index).y);
  };

  return (
    <div className="graph" aria-busy={isBusy}>
      <svg
        ref={svg}
        className="drawing picture"
        role="group"
        aria-label={label}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <g ref={scene}>
          {layout &&
            edges.map(({ from, to, label, spoken, className = '' }, index) => {
              const isLit = selected !== undefined && [nodes[from].id, nodes[to].id].includes(selected);
              return (
                <g key={index} className={`rule ${className} ${isLit ? 'lit' : ''}`}>
                  <title>{spoken}</title>
                  <path d={pathOf(boxOf(from), layout.routes[index].bends, boxOf(to))} />
                  {label && <text {...layout.routes[index].label}>{label}</text>}
                </g>
              );
            })}
          {layout &&
            nodes.map((node, index) => (
              <g
                key={index}
                className={`state ${node.className ?? ''} ${node.id === selected ? 'selected' : ''}`}
                transform={`translate(${layout.centres[index].x} ${layout.centres[index].y})`}
                role="button"
                tabIndex={0}
                aria-label={node.spoken}
                onClick={() => onSelect(node.id)}
                onFocus={({ currentTarget }) => bringIntoView(currentTarget, index)}
                onKeyDown={(event) => {
                  if (event.key !== 'Enter' && event.key !== ' ') return;
                  event.preventDefault();
                  if (node.id !== selected) chosen.current = node.id;
                  onSelect(node.id);
                }}
              >
                <NodeShape node={node} />
              </g>
            ))}
        </g>
      </svg>
      {!layout && !isBusy && <Empty title="This graph could not be laid out" />}
      <ZoomTools zoomBy={zoomBy} fit={fit} />
    </div>
  );
}
