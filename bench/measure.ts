/** Timing, for all the sections. */
import { isQuick } from './settings';

export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (ratios: readonly number[]): number =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** The median of what each side measures, after some rounds to warm up. They take turns, so that noise hits all alike. */
export async function inTurns(
  rounds: number,
  sides: readonly (() => Promise<number>)[],
  warming = Math.ceil(rounds / 5),
): Promise<number[]> {
  const taken = sides.map((): number[] => []);
  for (let round = -warming; round < (isQuick ? Math.ceil(rounds / 5) : rounds); round++) {
    for (const [index, side] of sides.entries()) {
      const value = await side();
      if (round >= 0) taken[index].push(value);
    }
  }
  return taken.map(median);
}

/** The median time of each piece of work, in milliseconds. */
export const medians = (rounds: number, works: readonly (() => unknown)[], warming?: number) =>
  inTurns(
    rounds,
    works.map((work) => () => timed(work)),
    warming,
  );

/** The number of answers. The speed of a wrong result is worth nothing, so a difference ends the section. */
export function agreed(title: string, own: number, other: unknown): number {
  if (own !== other) throw new Error(`${title}: ${own} answers, against ${String(other)}`);
  return own;
}

/** The two sides treat white space differently, so texts are compared without it. */
export const squeezed = (text: string) => text.replace(/\s+/g, '');

export function agreedTexts(title: string, own: readonly string[], other: readonly string[]): void {
  agreed(title, own.length, other.length);
  const at = own.findIndex((text, index) => squeezed(text) !== squeezed(other[index]));
  if (at >= 0) throw new Error(`${title}: "${own[at].slice(0, 80)}", against "${other[at].slice(0, 80)}"`);
}

/** Like `map`, but one item is finished before the next is begun. */
export async function oneByOne<Item, Result>(
  items: readonly Item[],
  measure: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}

/** The lines of two tables, in any order. The peers add up doubles, so numbers are compared to the cent. */
export function agreedLines(title: string, ...sides: (readonly (readonly string[])[])[]): void {
  const cellOf = (cell: string) => (/^-?[\d.]+$/.test(cell) ? Number(cell).toFixed(2) : cell);
  const [own, other] = sides.map((lines) => lines.map((cells) => cells.map(cellOf).join()).sort());
  agreedTexts(title, own, other);
}
