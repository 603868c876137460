export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle around its centre. */
export type Box = Point & Size;

export const GROUP_PADDING = 8;
export const TITLE_HEIGHT = 18;

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

/** The area that two boxes share. */
export function overlap(a: Box, b: Box): number {
  const across = (a.width + b.width) / 2 - Math.abs(a.x - b.x);
  const down = (a.height + b.height) / 2 - Math.abs(a.y - b.y);
  return across > 0 && down > 0 ? across * down : 0;
}

/** Whether the segment from `a` to `b` passes through a box: no axis, nor the segment's normal, separates them. */
export function crosses(a: Point, b: Point, { x, y, width, height }: Box): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const [midX, midY] = [(a.x + b.x) / 2 - x, (a.y + b.y) / 2 - y];
  return (
    2 * Math.abs(midX) < width + Math.abs(dx) &&
    2 * Math.abs(midY) < height + Math.abs(dy) &&
    2 * Math.abs(midX * dy - midY * dx) <= width * Math.abs(dy) + height * Math.abs(dx)
  );
}
