/** Timing, judging against targets, and printing, for all the benchmarks. */

export const medians = (...works: (() => unknown)[]): Promise<number[]> => mediansOver(15, works);

/** The median time of each piece of work, in milliseconds. They take turns, so that noise hits all alike. */
export async function mediansOver(rounds: number, works: readonly (() => unknown)[]): Promise<number[]> {
  const taken = works.map((): number[] => []);
  for (let round = -Math.ceil(rounds / 5); round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const started = performance.now();
      await work();
      if (round >= 0) taken[index].push(performance.now() - started);
    }
  }
  return taken.map((each) => each.sort((a, b) => a - b)[rounds >> 1]);
}

export const geometricMean = (ratios: readonly number[]): number =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** How many times as fast, against a target. */
export const times = (ratio: number, least: number): string => judged(`${ratio.toFixed(1)}×`, ratio >= least);

/** Prints a Markdown table. */
export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}

/** The text, flagged if its target was missed; a miss also fails the run. */
export function judged(text: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return isMet ? text : `${text} MISSED`;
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
