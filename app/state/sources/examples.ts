/** The examples that ship with the app, in `public/examples/`. */
import { formatProblem } from '../../engine/problem';
import { activate, addCatalog, adopt, load } from './catalogs';
import { queryOfFile } from '../form/form-file';
import { engine, inTurn } from '../engine';
import { startHistory } from '../form/history';
import { useView } from '../view';
import { openFile } from './files';
import { useWorkspace, type NamedQuery } from '../workspace';

interface Example {
  readonly name: string;
  readonly folder: string;
  readonly about: string;
  /** The files beside the form, unless they are a DTD and a document named after the folder. */
  readonly files?: readonly string[];
  readonly tab?: 'schema' | 'query';
  /** In place of a form. */
  readonly query?: Pick<NamedQuery, 'texts' | 'language' | 'start'>;
}

export const EXAMPLES: readonly Example[] = [
  { name: 'Movies', folder: 'movies', about: 'Words, “has no”, and following a reference to an actor' },
  { name: 'Flora', folder: 'flora', about: 'Recursive groups and mixed content, searched at any depth' },
  { name: 'Atlas', folder: 'atlas', about: 'Countries, cities and rivers that refer to each other' },
  {
    name: 'Nursery',
    folder: 'nursery',
    about: 'Sales joined with their customers, and totalled by month',
    files: ['nursery.xml'],
    tab: 'query',
  },
  {
    name: 'Sightings',
    folder: 'sightings',
    about: 'JSON Lines with lists and maps, for JPath and the index',
    files: ['sightings.jsonl'],
  },
  {
    name: 'Metro',
    folder: 'metro',
    about: 'An edge list with a cycle, for NRPQ and Datalog',
    files: ['links.csv', 'stops.csv'],
    query: {
      language: 'nrpq',
      texts: { nrpq: 'edge_red+/edge_ring*[sight and not [edge_blue]]' },
      start: 'Harbour',
    },
  },
  {
    name: 'Broken library',
    folder: 'library',
    about: 'A faulty DTD and an invalid document, for the Schema tab',
    files: ['library.dtd', 'library.xml', 'library-v2.dtd'],
    tab: 'schema',
  },
];

async function fetchFile(folder: string, name: string) {
  const response = await fetch(`examples/${folder}/${name}`);
  if (!response.ok) throw new Error(`The example file ${name} could not be fetched (${response.status}).`);
  return openFile(name, await response.blob());
}

async function fetchDraft(folder: string) {
  const file = await fetchFile(folder, 'form.json');
  const read = await engine.ask((service) => service.sources.readForm(file));
  if ('problem' in read) throw new Error(formatProblem(read.problem));
  return queryOfFile(read.form).draft;
}

export function openExample({
  name,
  folder,
  files: names = [`${folder}.dtd`, `${folder}.xml`],
  tab,
  query,
}: Example): Promise<void> {
  if (tab) useView.setState({ tab });
  const known = useWorkspace
    .getState()
    .catalogs.find((catalog) => catalog.isExample && catalog.name === name);
  if (known) return activate(known.id);
  return inTurn(async () => {
    const files = await Promise.all(names.map((file) => fetchFile(folder, file)));
    const first = query ?? { history: startHistory(await fetchDraft(folder)) };
    const report = await load(files);
    if (report) await adopt(addCatalog({ name, isExample: true, files, report }, first).id, files, report);
  });
}
