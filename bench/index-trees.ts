/** Whole processes of `hedgerow query` on JSON Lines, with an index that is built already and without one. */
import { statSync } from 'node:fs';
import { printForm, type QueryResult } from '../app/engine';
import { hedgerow, scratchFile, scratchPath } from './command';
import { formOf } from './data/forms';
import { logs, RARE_PAGE } from './data/logs';
import { agreed, medians, oneByOne, timed } from './measure';
import { atLeast, atMost, megabytes, ms, percent, table, times, whole, type Report } from './report';

function formWith(name: string, test: object): string[] {
  const form = formOf({ name: '*', children: [{ name, tests: [test], show: true }] });
  return ['--form', scratchFile(`${name}.json`, [printForm(form)])];
}

export async function indexTrees(): Promise<Report> {
  const [data, stored] = [scratchFile('logs.jsonl', [logs()]), scratchPath('logs.index')];
  const queries = Object.entries({
    'A rare value': formWith('page', { op: '=', value: RARE_PAGE }),
    'A rare key of a map': ['--rpe', '/counters/nomika_total'],
    'The greatest numbers': formWith('milliseconds', { op: '>', value: 29_900 }),
    'A rare word in prose': formWith('text', { op: 'words', value: 'lokavida' }),
    'A field of every record': ['--jpath', '/"client"/"id"/'],
  });
  const ask = (...parts: string[]) => hedgerow(['query', data, '--format=count', ...parts]);
  const building = await timed(() => ask(...queries[0][1], '--index', stored));

  const results = await oneByOne(queries, async ([title, asked]) => {
    const { stderr } = ask(...asked, '--index', stored, '--stats');
    const stats = JSON.parse(stderr.trim().split('\n').at(-1) ?? '') as QueryResult['stats'];
    const plain = () => agreed(title, stats.answers, Number(ask(...asked).stdout));
    const [within, without] = await medians(3, [() => ask(...asked, '--index', stored), plain], 0);
    const [speed, read] = [without / within, percent(stats.documentsRead / stats.documents)];
    return {
      speed,
      within,
      without,
      cells: [title, whole(stats.answers), read, ms(within), ms(without), times(speed)],
    };
  });
  const [rare, every] = [results[0], results[results.length - 1]];
  const [size, share] = [megabytes(statSync(data).size), statSync(stored).size / statSync(data).size];
  return {
    targets: [
      atMost('The size of the index, against the data', share, 0.08, percent),
      atLeast('A rare value', rare.speed, 100),
      atMost('A field of every record, time against no index', 1 / every.speed, 1.1),
    ],
    tables: [
      table(
        [`Query on ${size}`, 'Answers', 'Records read', 'With the index, ms', 'Without, ms', 'Speed'],
        results.map(({ cells }) => cells),
      ),
      `The first command, which builds the index, takes ${(building / 1000).toFixed(1)} s.`,
    ],
    headline: `On ${size} of JSON Lines, an index of ${percent(share)} of the data lets the command find a rare value at ${times(rare.speed)} the speed of a full read, and a field of every record at ${times(every.speed)}.`,
  };
}
