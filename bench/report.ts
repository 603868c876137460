/** What a section has found, and its text in Markdown. */

export interface Target {
  readonly title: string;
  readonly goal: string;
  readonly measured: string;
  readonly isMet: boolean;
}

export interface Report {
  readonly targets: readonly Target[];
  readonly tables: readonly string[];
  /** For the README. */
  readonly headline?: string;
  /** The versions of the programs that took part, other than Node. */
  readonly programs?: readonly string[];
}

export const whole = (count: number) => Math.round(count).toLocaleString('en');
export const ms = (time: number) => (time < 10 ? time.toFixed(1) : whole(time));
export const times = (ratio: number) => `${ratio < 100 ? ratio.toFixed(ratio < 10 ? 2 : 1) : whole(ratio)}×`;
export const percent = (share: number) => `${(100 * share).toFixed(share > 0 && share < 0.001 ? 2 : 1)}%`;
export const megabytes = (bytes: number) => `${Number((bytes / 1e6).toPrecision(3)).toLocaleString('en')} MB`;
export const range = (ratios: readonly number[]) =>
  `${times(Math.min(...ratios))} to ${times(Math.max(...ratios))}`;

/** A goal is a round number, and is shown as one. */
const round = (text: string) => text.replace(/\.0+(?!\d)|(?<=\.\d)0(?!\d)/, '');

export const atLeast = (title: string, value: number, least: number): Target => ({
  title,
  goal: `at least ${round(times(least))}`,
  measured: times(value),
  isMet: value >= least,
});

export const atMost = (title: string, value: number, most: number, show = times): Target => ({
  title,
  goal: `at most ${round(show(most))}`,
  measured: show(value),
  isMet: value <= most,
});

export const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

export function markdownOf({ targets, tables }: Report): string {
  const verdicts = targets.map(({ title, goal, measured, isMet }) => [
    title,
    goal,
    measured,
    isMet ? 'met' : '**missed**',
  ]);
  return [
    ...(verdicts.length > 0 ? [table(['Target', 'Goal', 'Measured', 'Verdict'], verdicts)] : []),
    ...tables,
  ].join('\n\n');
}
