/** Edges between groups: a short way round the states, and a free spot on it for the label. */
import { between, crosses, distance, overlap, type Box, type Point, type Size } from './geometry';

const CLEARANCE = 9;
/** A bend costs as much as this length, so that a way is not crooked for a small gain. */
const BEND = 25;
/** Overrating the rest of the way finds a good one much sooner than the best. */
const HASTE = 1.3;

const cornersOf = ({ x, y, width, height }: Box): Point[] =>
  [-1, 1].flatMap((across) =>
    [-1, 1].map((down) => ({
      x: x + across * (width / 2 + CLEARANCE),
      y: y + down * (height / 2 + CLEARANCE),
    })),
  );

/** The bends of a way that touches no obstacle, by A* over their corners; none if there is no such way. */
export function detour(from: Point, to: Point, obstacles: readonly Box[]): Point[] {
  const padded = obstacles.map((box) => ({
    ...box,
    width: box.width + CLEARANCE,
    height: box.height + CLEARANCE,
  }));
  const stop = (point: Point, cost = Infinity) => ({ point, cost, way: [] as Point[] });
  const open = new Set([
    stop(from, 0),
    stop(to),
    ...obstacles.flatMap(cornersOf).map((corner) => stop(corner)),
  ]);
  const estimate = ({ cost, point }: ReturnType<typeof stop>) => cost + HASTE * distance(point, to);
  for (;;) {
    const best = [...open].reduce((a, b) => (estimate(b) < estimate(a) ? b : a));
    if (best.cost === Infinity || best.point === to) return best.way.slice(1);
    open.delete(best);
    for (const next of open) {
      const cost = best.cost + distance(best.point, next.point) + BEND;
      if (cost >= next.cost || padded.some((box) => crosses(best.point, next.point, box))) continue;
      next.cost = cost;
      next.way = [...best.way, best.point];
    }
  }
}

/** The bends of a way that runs a little to the right of this one. */
export function apart(way: readonly Point[]): Point[] {
  const [start, end] = [way[0], way[way.length - 1]];
  const scale = (way.length > 2 ? 5 : 14) / distance(start, end);
  const bends = way.length > 2 ? way.slice(1, -1) : [between(start, end, 0.5)];
  return bends.map(({ x, y }) => ({ x: x - scale * (end.y - start.y), y: y + scale * (end.x - start.x) }));
}

/** The spot on a way where a label covers least, and of those the nearest to its end. */
export function labelSpot(way: readonly Point[], label: Size, obstacles: readonly Box[]): Point {
  const spots = way.slice(1).flatMap((end, index) => {
    const steps = Math.ceil(distance(way[index], end) / 6);
    return Array.from({ length: steps }, (_, step) => between(way[index], end, step / steps));
  });
  const room = { width: label.width + 16, height: label.height + 14 };
  const covered = spots.map((spot) =>
    obstacles.reduce((sum, box) => sum + overlap({ ...spot, ...room }, box), 0),
  );
  return spots[covered.lastIndexOf(Math.min(...covered))] ?? way[0];
}
