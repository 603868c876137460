/** The `hedgerow dtd` commands on JATS, against the one that only reads that DTD and prints it. */
import { printForm } from '../app/engine';
import { hedgerow, scratchFile } from './command';
import { formOf } from './data/forms';
import { medians, oneByOne } from './measure';
import { atMost, ms, table, times, type Report } from './report';
import { inCorpus } from './settings';

const FORM = {
  name: 'article',
  children: [
    { name: 'article-title', axis: 'descendant', show: true, tests: [{ value: 'hedge automata' }] },
    {
      name: 'contrib',
      axis: 'descendant',
      children: [
        { name: '@contrib-type', tests: [{ op: '=', value: 'author' }] },
        { name: 'email', quantifier: 'none' },
      ],
    },
    {
      name: 'ref',
      axis: 'descendant',
      children: [{ name: 'year', axis: 'descendant', tests: [{ op: '>', value: 2000 }] }],
    },
  ],
};

export async function schemas(): Promise<Report> {
  const source = inCorpus('xml/jats/example-jats-1-1.xml');
  const flatten = () => hedgerow(['dtd', 'flatten', source]).stdout;
  const flat = flatten();
  const root = ['--root', 'article'];
  const compare = (name: string, text: string) => ['compare', source, scratchFile(name, [text]), ...root];
  const sample = (...asked: string[]) => ['sample', '--dtd', source, ...root, ...asked];
  const tableCell = '//sec[title]//table-wrap[not(caption)]//td/italic';
  /** Each with the exit code of its right answer. */
  const analyses: [title: string, parts: string[], status: number][] = [
    ['`lint`', ['lint', source, ...root], 1],
    ['`compare`, unchanged', compare('same.dtd', flat), 0],
    ['`compare`, `sub` taken out of every model', compare('sub.dtd', flat.replaceAll(' | sub |', ' |')), 1],
    ['`compare`, every `ID` made an `NMTOKEN`', compare('id.dtd', flat.replaceAll(' ID #', ' NMTOKEN #')), 1],
    [`\`sample\` for \`${tableCell}\``, sample('--xpath', tableCell), 0],
    [
      '`sample` for a form of seven rows',
      sample('--form', scratchFile('form.json', [printForm(formOf(FORM))])),
      0,
    ],
    ['`sample` for `//front//body`, which has none', sample('--xpath', '//front//body'), 1],
  ];
  let worst = 0;
  const rows = await oneByOne(analyses, async ([title, parts, status]) => {
    const [own, reading] = await medians(3, [() => hedgerow(['dtd', ...parts], status), flatten], 0);
    worst = Math.max(worst, own / reading);
    return [title, ms(own), times(own / reading)];
  });
  return {
    targets: [atMost('The slowest analysis, time against `dtd flatten`', worst, 5)],
    tables: [table(['`hedgerow dtd`', 'ms', 'Time against `flatten`'], rows)],
  };
}
