/** The geometry of states and rules. A state is drawn around the origin. */
import type { StateView } from '../../../worker/inspector/automaton-view';
import { between, distance, type Box, type Point, type Size } from './layout/geometry';

/** Projection states have corners, so that colour is never the only sign; all others are round. */
export function outline(
  { isProjection }: Pick<StateView, 'isProjection'>,
  { width, height }: Size,
  margin = 0,
): string {
  const [x, y] = [width / 2 + margin, height / 2 + margin];
  if (isProjection) {
    const cut = Math.min(0.55 * y, 10 + margin / 2);
    return `M${-x} 0L${cut - x} ${-y}H${x - cut}L${x} 0L${x - cut} ${y}H${cut - x}Z`;
  }
  const radius = Math.min(x, y, 14 + margin);
  const corner = (toX: number, toY: number) => `A${radius} ${radius} 0 0 1 ${toX} ${toY}`;
  return `M${radius - x} ${-y}H${x - radius}${corner(x, radius - y)}V${y - radius}${corner(x - radius, y)}H${radius - x}${corner(-x, y - radius)}V${radius - y}${corner(radius - x, -y)}Z`;
}

/** Where the line from a box's centre to a point leaves it. A superellipse is near enough to every outline. */
function border(box: Box, toward: Point): Point {
  const [dx, dy] = [toward.x - box.x, toward.y - box.y];
  const power = box.width === box.height ? 2 : 6;
  const reach =
    (Math.abs(dx / (box.width / 2 + 2)) ** power + Math.abs(dy / (box.height / 2 + 2)) ** power) **
      (1 / power) || 1;
  return { x: box.x + dx / reach, y: box.y + dy / reach };
}

const ROUNDING = 22;

/** A line through the bends, with each rounded off. */
export function route(from: Box, bends: readonly Point[], to: Box): string {
  const points = [border(from, bends[0] ?? to), ...bends, border(to, bends.at(-1) ?? from)];
  const at = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const toward = (bend: Point, other: Point) =>
    between(bend, other, Math.min(0.5, ROUNDING / distance(bend, other)));
  const turns = bends.map(
    (bend, index) => `L${at(toward(bend, points[index]))}Q${at(bend)} ${at(toward(bend, points[index + 2]))}`,
  );
  return `M${at(points[0])}${turns.join('')}L${at(points[points.length - 1])}`;
}

export const LOOP = 17;

/** The height at which a state's loop of this index stands. It has at most one of each kind. */
export const loopLevel = (index: number, count: number): number => 20 * (index - (count - 1) / 2);

/** A rule from a state to itself, on its right. */
export function loop({ width }: Size, y: number): string {
  const x = width / 2 - Math.abs(y) / 4;
  return `M${x - 2} ${y / 2 - 5}C${x + LOOP + 4} ${y - 14} ${x + LOOP + 4} ${y + 14} ${x} ${y / 2 + 5}`;
}
