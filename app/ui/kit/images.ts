/** A picture on the page as a file. */
const PNG_SCALE = 3;
const LONGEST_PNG_SIDE = 8000;
/** A key of JSON may hold characters that XML has no way to write. */
const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export const svgText = (svg: Element): string =>
  new XMLSerializer().serializeToString(svg).replace(NOT_XML, '\uFFFD');

export async function pngOf(text: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(width * scale, height * scale);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
