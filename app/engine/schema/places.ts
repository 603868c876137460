/** Each path of names that the documents have, with the number of its nodes: a DataGuide. */
import { cached } from '../cached';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { isBlank, nodeValue } from '../tree/values';
import { isSampled, SAMPLED_LENGTH } from './value-kinds';

export interface NamePlace {
  /** The place above it in the list, which comes before it; -1 for a root. */
  readonly parent: number;
  /** As a row writes it. */
  readonly name: string;
  count: number;
  /** Whether some node above has several. */
  repeats: boolean;
  /** Whether some node here is a value, or has text of its own. */
  hasValue: boolean;
  readonly sample: string[];
}

/** Recursive documents have paths without end. Those beyond these bounds are not listed. */
const MOST_PLACES = 10_000;
const DEEPEST = 60;
const [NAMELESS, BEYOND] = [-2, -3];

export function placesOf(
  trees: readonly Tree[],
  rename: (name: string) => string,
): { places: NamePlace[]; hasAllPlaces: boolean } {
  const places: NamePlace[] = [];
  let hasAllPlaces = true;
  const byName = new Map<string, number>();
  const placeOf = (parent: number, name: string, depth: number) =>
    cached(byName, `${parent} ${name}`, () => {
      const hasRoom = places.length < MOST_PLACES && depth < DEEPEST;
      hasAllPlaces &&= hasRoom;
      return hasRoom
        ? places.push({ parent, name, count: 0, repeats: false, hasValue: false, sample: [] }) - 1
        : BEYOND;
    });
  /** By place, the node that held its latest, counted through all the trees. */
  const lastHolders = new Float64Array(MOST_PLACES).fill(-1);
  let before = 0;
  for (const tree of trees) {
    const { label, end, size, labels } = tree;
    /** By the place above, plus one, and then by label. */
    const known: number[][] = [[]];
    const open: number[] = [];
    let [place, holder] = [-1, 0];
    for (let node = 1; node < size; node++) {
      for (; node >= end[holder]; place = open.pop() as number) holder = open.pop() as number;
      const kind = labels.kinds[label[node]];
      const own = ((known[place + 1] ??= [])[label[node]] ??=
        kind > NodeKind.attribute
          ? NAMELESS
          : placeOf(place, rename(labels.written(label[node])), open.length / 2));
      if (own < 0) {
        if (own === BEYOND) node = end[node] - 1;
        else if (kind === NodeKind.text && !places[place].hasValue)
          places[place].hasValue = !isBlank(tree, node);
        continue;
      }
      const found = places[own];
      found.repeats ||= lastHolders[own] === before + holder;
      lastHolders[own] = before + holder;
      if (isSampled(++found.count) && end[node] - node < SAMPLED_LENGTH)
        found.sample.push(nodeValue(tree, node, SAMPLED_LENGTH));
      found.hasValue ||= kind === NodeKind.attribute;
      if (end[node] === node + 1) continue;
      open.push(place, holder);
      place = own;
      holder = node;
    }
    before += size;
  }
  return { places, hasAllPlaces };
}
