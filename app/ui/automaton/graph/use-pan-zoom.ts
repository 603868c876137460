import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';
import { useCallback, useEffect, useRef, useState, type KeyboardEvent } from 'react';

export const MARGIN = 14;
const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/**
 * Pans and zooms the group `scene` inside `svg`. Fitting keeps between the two scales: a picture that would get
 * smaller is shown from its top left corner.
 */
export function usePanZoom(smallest = 0, largest = 1.5) {
  const svg = useRef<SVGSVGElement>(null);
  const scene = useRef<SVGGElement>(null);
  /** Until the user pans or zooms, the picture keeps fitting its pane. */
  const isFitted = useRef(true);
  const [zoomer] = useState(() => zoom<SVGSVGElement, unknown>().scaleExtent([0.05, 5]));
  const canvas = useCallback(() => select(svg.current as SVGSVGElement), []);

  const fit = useCallback(
    (least = smallest) => {
      const box = scene.current?.getBBox();
      const { clientWidth = 0, clientHeight = 0 } = svg.current ?? {};
      if (!box?.width || clientWidth <= 2 * MARGIN || clientHeight <= 2 * MARGIN) return;
      const whole = Math.min(
        (clientWidth - 2 * MARGIN) / box.width,
        (clientHeight - 2 * MARGIN) / box.height,
      );
      const scale = Math.max(least, Math.min(largest, whole));
      const inset = (room: number, size: number) => Math.max(MARGIN, (room - scale * size) / 2);
      const centred = zoomIdentity
        .translate(inset(clientWidth, box.width), inset(clientHeight, box.height))
        .scale(scale)
        .translate(-box.x, -box.y);
      zoomer.transform(canvas(), centred);
      isFitted.current = true;
    },
    [zoomer, canvas, smallest, largest],
  );

  useEffect(() => {
    zoomer.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      isFitted.current = false;
      scene.current?.setAttribute('transform', transform.toString());
    });
    canvas().call(zoomer);
    const resizing = new ResizeObserver(() => isFitted.current && fit());
    resizing.observe(svg.current as SVGSVGElement);
    return () => resizing.disconnect();
  }, [zoomer, canvas, fit]);

  const onKeyDown = (event: KeyboardEvent) => {
    if (!(event.key in PAN_KEYS)) return;
    const [x, y] = PAN_KEYS[event.key].map(
      (step) => (60 * step) / zoomTransform(svg.current as SVGSVGElement).k,
    );
    zoomer.translateBy(canvas(), x, y);
    event.preventDefault();
  };
  const zoomBy = (factor: number) => zoomer.scaleBy(canvas(), factor);

  return { svg, scene, isFitted, zoomer, canvas, fit, zoomBy, onKeyDown };
}
