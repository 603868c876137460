/** Edges of a graph that stands in columns. They turn only between columns, so none runs behind a node. */
import type { Box, Point } from './layout/geometry';

export function columnRoutes(boxes: readonly Box[]): (from: Box, bends: readonly Point[], to: Box) => string {
  const reach = new Map<number, number>();
  for (const { x, width } of boxes) reach.set(x, Math.max(reach.get(x) ?? 0, width / 2));
  return (from, bends, to) => {
    const sign = Math.sign(to.x - from.x);
    const stops = [from, ...bends.filter(({ x }) => reach.has(x)), to];
    const turns = stops.slice(1).map((stop, index) => {
      const last = stops[index];
      const start = last.x + sign * (reach.get(last.x) ?? 0);
      const end = stop.x - sign * ((reach.get(stop.x) ?? 0) + 10);
      const middle = (start + end) / 2;
      return `H${start}C${middle} ${last.y} ${middle} ${stop.y} ${end} ${stop.y}`;
    });
    return `M${from.x + (sign * from.width) / 2} ${from.y}${turns.join('')}H${to.x - sign * (to.width / 2 + 2)}`;
  };
}
