import { Braces, Copy, FileCode2, Image, Sigma, Spline } from 'lucide-react';
import type { RefObject } from 'react';
import { engine } from '../../state/engine';
import { notify } from '../../state/notices';
import { download } from '../kit/download';
import { Menu, MenuItem, MenuLine } from '../kit/Menu';
import type { GraphHandle } from './graph/GraphCanvas';
import { pngOf } from '../kit/images';
import { svgOf } from './graph/to-image';
import { tikzOf } from './graph/to-tikz';
import type { InspectionView } from './use-inspection';

export function ExportMenu({
  view,
  canvas,
}: {
  readonly view: InspectionView;
  readonly canvas: RefObject<GraphHandle | null>;
}) {
  const drawing = () => {
    const drawn = canvas.current?.drawing();
    if (!drawn) throw new Error('There is no picture to export. Choose a stage that is drawn.');
    return drawn;
  };
  const whole = (format: 'dot' | 'json') =>
    engine.ask(({ inspector }) => inspector.export(view.subject, view.stage, format));
  const formats = [
    [Spline, 'SVG', 'svg', 'The picture as it stands', () => svgOf(drawing().scene)],
    [Image, 'PNG', 'png', 'The picture, large enough for a slide', () => pngOf(svgOf(drawing().scene))],
    [Sigma, 'TikZ', 'tex', 'The picture, for LaTeX', () => tikzOf(drawing())],
    [FileCode2, 'DOT', 'dot', 'Every state of this stage, for Graphviz', () => whole('dot')],
    [Braces, 'JSON', 'json', 'Every state and rule of this stage', () => whole('json')],
  ] as const;

  async function save(extension: string, content: () => Promise<Blob | string> | string) {
    try {
      download(`automaton.${extension}`, await content());
    } catch (error) {
      notify({ tone: 'error', text: (error as Error).message });
    }
  }

  async function copy() {
    try {
      await navigator.clipboard.write([new ClipboardItem({ 'image/png': pngOf(svgOf(drawing().scene)) })]);
      notify({ tone: 'info', topic: 'picture', text: 'The picture is on the clipboard.' });
    } catch (error) {
      const text = 'The picture could not be copied. Export it as a PNG instead.';
      notify({ tone: 'error', topic: 'picture', text, detail: (error as Error).message });
    }
  }

  return (
    <Menu label="Export" className="outlined">
      <MenuItem icon={Copy} onSelect={() => void copy()}>
        Copy the picture<small>To paste on a slide</small>
      </MenuItem>
      <MenuLine />
      {formats.map(([icon, name, extension, about, content]) => (
        <MenuItem key={name} icon={icon} onSelect={() => void save(extension, content)}>
          {name}
          <small>{about}</small>
        </MenuItem>
      ))}
    </Menu>
  );
}
