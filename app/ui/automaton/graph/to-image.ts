/** The drawing as an SVG file that needs no style sheet, and as a PNG. */

const MARGIN = 12;
const PNG_SCALE = 3;
const LONGEST_PNG_SIDE = 8000;
/** A key of JSON may hold characters that XML has no way to write. */
const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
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

export function svgOf(scene: SVGGElement): { text: string; width: number; height: number } {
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
  return { text: new XMLSerializer().serializeToString(svg).replace(NOT_XML, '\uFFFD'), width, height };
}

export async function pngOf(scene: SVGGElement): Promise<Blob> {
  const { text, width, height } = svgOf(scene);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(width * scale, height * scale);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
