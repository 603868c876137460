/** Each path of names that the documents have, with the number of its nodes: a DataGuide. */
import { cached } from '../cached';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';

export interface NamePlace {
  /** The place above it in the list, which comes before it; -1 for a root. */
  readonly parent: number;
  /** As a row writes it. */
  readonly name: string;
  count: number;
}

/** Recursive documents have paths without end. */
const MOST_PLACES = 10_000;
const BEYOND = -2;

/** Nothing if there are too many. */
export function placesOf(trees: readonly Tree[], rename: (name: string) => string): NamePlace[] | undefined {
  const places: NamePlace[] = [];
  const byName = new Map<string, number>();
  const placeOf = (parent: number, name: string) =>
    cached(byName, `${parent} ${name}`, () => places.push({ parent, name, count: 0 }) - 1);
  for (const { label, end, size, labels } of trees) {
    /** By the place above, plus one, and then by label. */
    const known: number[][] = [[]];
    const open: number[] = [];
    let [place, limit] = [-1, size];
    for (let node = 1; node < size; node++) {
      for (; node >= limit; place = open.pop() as number) limit = open.pop() as number;
      const own = ((known[place + 1] ??= [])[label[node]] ??=
        labels.kinds[label[node]] > NodeKind.attribute
          ? BEYOND
          : placeOf(place, rename(labels.written(label[node]))));
      if (own === BEYOND) continue;
      if (own >= MOST_PLACES) return undefined;
      places[own].count++;
      if (end[node] === node + 1) continue;
      open.push(place, limit);
      place = own;
      limit = end[node];
    }
  }
  return places;
}

/** The names from a root down to a place. */
export function namesTo(places: readonly NamePlace[], place: number): string[] {
  const names = [];
  for (let at = place; at >= 0; at = places[at].parent) names.push(places[at].name);
  return names.reverse();
}
