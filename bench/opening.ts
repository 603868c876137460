/** From dropping a file on the app to its form, against libxml2-wasm reading and parsing the same `File` in a worker. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { inChromium, settled, type InTab, type Tab } from './browser/chromium';
import { scratchFile } from './command';
import { largeXMark, xmark, type Specimen } from './data/specimens';
import { median, oneByOne } from './measure';
import { atMost, ms, table, times, whole, type Report } from './report';
import { isQuick } from './settings';

const ROUNDS = isQuick ? 1 : 5;
const LONGEST_TASK_MS = 100;
const MOST_SCRIPT_BYTES = 250_000;

/** The status line must come to show the number of elements that the peer has counted. */
const drop = ({ inPage }: Tab, elements: number) =>
  inPage.evaluate((page, count) => page.drop('site', count), elements);

/** Each round of each side has a new profile, so both are as cold as for a user's first file. */
async function openingOf({ name, bytes }: Specimen, inTab: InTab) {
  const path = scratchFile('auction.xml', [bytes]);
  const rounds = await oneByOne([...Array(ROUNDS).keys()], async () => {
    const { other, elements } = await inTab('blank', path, async ({ inPage }) => {
      const peer = await inPage.evaluateHandle(({ startPeer }) => startPeer());
      return peer.evaluate(async ({ load, evaluate }) => ({
        other: await load(),
        elements: Number((await evaluate('count(/descendant::*)')).value),
      }));
    });
    return { other, elements, ...(await inTab('app', path, (tab) => drop(tab, elements))) };
  });
  const [form, run, other] = (['form', 'run', 'other'] as const).map((key) =>
    median(rounds.map((round) => round[key])),
  );
  const ratio = form / other;
  return {
    name,
    path,
    ratio,
    elements: rounds[0].elements,
    cells: [name, ms(form), ms(run), ms(other), times(ratio)],
  };
}

/** The longest task of the main thread in each step from the drop to a sorted table. */
async function longestTasks(tab: Tab, elements: number) {
  const { page, inPage } = tab;
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const steps: Record<string, () => Promise<unknown>> = {
    'Drop the file, which is then saved in the browser': () => drop(tab, elements),
    'Search all of it for a word': () => field('Test on site').fill('zeppelin'),
    async 'Show a field'() {
      await field('Test on site').fill('');
      await field('Find a field').fill('increase');
      await page.keyboard.press('Enter');
      await field('Show increase').check();
    },
    'Open the table': () => page.getByRole('tab', { name: 'Table' }).click(),
    'Sort it': () => page.getByTitle('Sort by increase', { exact: true }).click(),
  };
  const watcher = await inPage.evaluateHandle(({ watchTasks }) => watchTasks());
  return oneByOne(Object.entries(steps), async ([title, act]) => {
    await act();
    await settled(page);
    return { title, longest: await watcher.evaluate((longest) => longest()) };
  });
}

const gzippedSize = (paths: readonly string[]) =>
  paths.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/app${path}`)).length, 0);
const kilobytes = (bytes: number) => `${whole(bytes / 1000)} kB`;

export const opening = (): Promise<Report> =>
  inChromium(async (inTab) => {
    const [small, large] = await oneByOne([xmark(), largeXMark()], (specimen) => openingOf(specimen, inTab));
    const { scripts, tasks } = await inTab('app', large.path, async (tab) => ({
      scripts: [...tab.scripts],
      tasks: await longestTasks(tab, large.elements),
    }));
    const shown = (time: number) => (time === 0 ? 'under 50 ms' : `${ms(time)} ms`);
    return {
      targets: [
        atMost(`From the drop of ${large.name} to its form, time against libxml2-wasm`, large.ratio, 2),
        atMost(
          'The longest task of the page',
          Math.max(...tasks.map(({ longest }) => longest)),
          LONGEST_TASK_MS,
          shown,
        ),
        atMost(
          'The first screen’s gzipped script, without workers',
          gzippedSize(scripts.filter((path) => !path.includes('.worker-'))),
          MOST_SCRIPT_BYTES,
          kilobytes,
        ),
        atMost('The same with its workers', gzippedSize(scripts), MOST_SCRIPT_BYTES, kilobytes),
      ],
      tables: [
        table(
          ['File', 'To the form, ms', 'To its first run, ms', 'libxml2, ms', 'Time against libxml2'],
          [large.cells, small.cells],
        ),
        table(
          [`Step, with ${large.name}`, 'Longest task'],
          tasks.map(({ title, longest }) => [title, shown(longest)]),
        ),
      ],
      headline:
        `From the drop of ${large.name} to its form takes ${times(large.ratio)} the time that libxml2-wasm needs to read and parse the file, ` +
        `and for ${small.name} it takes ${times(small.ratio)}.`,
    };
  });
