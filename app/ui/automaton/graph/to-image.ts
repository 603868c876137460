/** The drawing as an SVG file that needs no style sheet. */
import { svgText } from '../../kit/images';

const MARGIN = 12;
const PROPERTIES = [
  ...[
    'fill',
    'stroke',
    'stroke-width',
    'stroke-dasharray',
    'stroke-linecap',
    'stroke-linejoin',
    'paint-order',
  ],
  ...['font-family', 'font-size', 'font-weight', 'text-anchor', 'dominant-baseline'],
];

function styledCopy(original: Element): Element {
  const copy = original.cloneNode(true) as Element;
  const copies = [copy, ...copy.querySelectorAll('*')];
  [original, ...original.querySelectorAll('*')].forEach((element, index) => {
    for (const name of ['class', 'tabindex', 'role', 'aria-label']) copies[index].removeAttribute(name);
    if (!element.matches('path, rect, text')) return;
    const style = getComputedStyle(element);
    for (const name of PROPERTIES) {
      if (element.matches('text') || !/font|text|baseline/.test(name))
        copies[index].setAttribute(name, style.getPropertyValue(name));
    }
    const marker = /#[\w-]+/.exec(style.markerEnd)?.[0];
    if (marker) copies[index].setAttribute('marker-end', `url(${marker})`);
  });
  return copy;
}

export function svgOf(scene: SVGGElement): string {
  const create = (name: string, attributes: Record<string, string | number>) => {
    const element = document.createElementNS('http://www.w3.org/2000/svg', name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
    return element;
  };
  const box = scene.getBBox();
  const [x, y, width, height] = [
    box.x - MARGIN,
    box.y - MARGIN,
    box.width + 2 * MARGIN,
    box.height + 2 * MARGIN,
  ].map(Math.round);
  const svg = create('svg', { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  const picture = styledCopy(scene);
  picture.removeAttribute('transform');
  svg.append(
    ...[...document.querySelectorAll('.arrowheads marker')].map(styledCopy),
    create('rect', { x, y, width, height, fill: getComputedStyle(document.body).backgroundColor }),
    picture,
  );
  return svgText(svg);
}
