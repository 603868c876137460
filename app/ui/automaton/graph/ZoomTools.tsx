import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { IconButton } from '../../kit/controls';
import type { usePanZoom } from './use-pan-zoom';

export function ZoomTools({ zoomBy, fit }: Pick<ReturnType<typeof usePanZoom>, 'zoomBy' | 'fit'>) {
  return (
    <div className="graph-tools">
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoomBy(1.4)} />
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoomBy(1 / 1.4)} />
      <IconButton icon={Maximize} label="Fit the graph" onClick={() => fit(0)} />
    </div>
  );
}
