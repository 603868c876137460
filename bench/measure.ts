const WARM_UP = 3;
const ROUNDS = 15;

/** The median time of each piece of work, in milliseconds. They take turns, so that noise hits all alike. */
export function medians(...works: (() => unknown)[]): number[] {
  const times = works.map((): number[] => []);
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    works.forEach((work, index) => {
      const started = performance.now();
      work();
      if (round >= 0) times[index].push(performance.now() - started);
    });
  }
  return times.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]);
}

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
