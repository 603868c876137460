/** The schema analyses on JATS. Target: each takes about as long as a few loads of that DTD. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { filesInMemory, printDtd, readDtd, readXml, type Dtd, type Query } from '../app/engine';
import { tagged } from '../app/engine/query/query';
import { finished } from '../app/engine/slices';
import { lintDtd } from '../app/engine/analysis/lint/lint';
import { compareDtds } from '../app/engine/analysis/compare/compare-dtds';
import { sampleDocument } from '../app/engine/analysis/witness/questions';
import { formOf } from './forms';
import { judged, medians, oneByOne, printTable } from './measure';

const MOST_LOADS = 5;
const DOCUMENT = 'example-jats-1-1.xml';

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

export async function schemas(folder: string): Promise<void> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => ({ path, bytes: readFileSync(join(folder, path)) }));
  const doctype = /<!DOCTYPE[^>]*>/.exec(readFileSync(join(folder, DOCUMENT), 'utf8'))?.[0];
  const bytes = new TextEncoder().encode(`${doctype}<article/>`);
  // A DTD is parsed once for each set of files, so each load gets a new set.
  const load = () =>
    readXml({ path: DOCUMENT, bytes }, { files: filesInMemory(files) }).documents[0].dtd as Dtd;
  const loaded = load();

  const sample = (query?: Query) => (dtd: Dtd) =>
    finished(sampleDocument({ dtd, roots: ['article'] }, query && tagged(query))).verdict;
  const compareWith = (edit: (text: string) => string) => {
    const { dtd: edited } = readDtd({
      path: 'new.dtd',
      bytes: new TextEncoder().encode(edit(printDtd(loaded))),
    });
    return (dtd: Dtd) =>
      `${compareDtds(dtd, { ...edited }, 'article').forward.differences.length} differences`;
  };
  const analyses: Record<string, (dtd: Dtd) => string> = {
    Lint: (dtd) => `${finished(lintDtd(dtd, ['article'])).findings.length} findings`,
    'Compare: unchanged': compareWith((text) => text),
    'Compare: `sub` taken out of every model': compareWith((text) => text.replaceAll(' | sub |', ' |')),
    'Compare: every `ID` made an `NMTOKEN`': compareWith((text) => text.replaceAll(' ID #', ' NMTOKEN #')),
    'Sample: any document': sample(),
    'Sample: `//sec[title]//table-wrap[not(caption)]//td/italic`': sample({
      xpath: '//sec[title]//table-wrap[not(caption)]//td/italic',
    }),
    'Sample: `//xref[@rid]`, which needs an ID': sample({ xpath: '//xref[@rid]' }),
    'Sample: a form of seven rows and three tests': sample(formOf(FORM)),
    'Sample: `//front//body`, which has none': sample({ xpath: '//front//body' }),
    'Sample: `//name[not(*)]`, which has none': sample({ xpath: '//name[not(*)]' }),
  };
  const rows = await oneByOne(Object.entries(analyses), async ([title, analyse]) => {
    // What is worked out about a DTD is kept with it, so each round gets a copy of the object.
    const [ms, loadMs] = await medians(() => analyse({ ...loaded }), load);
    return [
      title,
      analyse(loaded),
      ms.toFixed(0),
      judged((ms / loadMs).toFixed(1), ms <= MOST_LOADS * loadMs),
    ];
  });
  printTable(
    `Analyses of JATS, with ${loaded.elements.size} element types`,
    ['Analysis', 'Outcome', 'ms', 'Loads'],
    rows,
  );
}
