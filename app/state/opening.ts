/** What becomes of files that are dropped, picked or pasted. */
import { formatProblem, type Problem } from '../engine/problem';
import type { Identity } from '../engine/read/identify';
import type { OpenFile } from '../worker/open-files';
import { activate, addCatalog, adopt, errorsIn, inTurn, load, putFiles, turnDown } from './catalogs';
import { engine } from './engine';
import { setForm } from './form';
import { dismiss, notify } from './notices';
import { showSource } from './view';
import { activeCatalog, textFile, useWorkspace, type Catalog } from './workspace';

type Sorted = OpenFile & Identity;

const PASTED_EXTENSIONS = { document: 'xml', dtd: 'dtd', form: 'json', part: 'xml', other: 'xml' };

function catalogName(files: readonly Sorted[]): string {
  const [folder] = files[0].path.split('/');
  if (files.every(({ path }) => path.startsWith(`${folder}/`))) return folder;
  const documents = files.filter(({ kind }) => kind === 'document');
  const { path } = documents[0] ?? files.find(({ kind }) => kind === 'dtd') ?? files[0];
  const name = path.slice(path.lastIndexOf('/') + 1).replace(/(\.[^.]+)?(\.gz)?$/, '');
  return documents.length > 1 ? `${name} +${documents.length - 1}` : name;
}

/** Files join the user's active catalog when they complete it, or are more documents of the same kind. */
function belongsTo({ isExample, report }: Catalog, files: readonly Sorted[]): boolean {
  if (isExample) return false;
  const roots = files.flatMap((file) => (file.kind === 'document' ? (file.root ?? '') : []));
  const isKnown = ({ path }: OpenFile) => report.files.some((file) => file.path === path);
  if (roots.length > 0) {
    const fits = (root: string) =>
      report.documents > 0 ? report.outline.roots.includes(root) : report.outline.elements.has(root);
    return roots.every(fits) || files.every(isKnown);
  }
  const lacksDtd = report.missing.length > 0 || !report.hasDtd || errorsIn(report).length > 0;
  return lacksDtd || files.some(isKnown) || files.every(({ kind }) => kind !== 'dtd');
}

function tellOf(problems: readonly Problem[], catalogId: number, consequence: string): void {
  if (problems.length === 0) return;
  const [first] = problems;
  const run = async () => {
    if (catalogId !== useWorkspace.getState().activeId) await activate(catalogId);
    showSource({ path: first.file, line: first.line, column: first.column });
  };
  notify({
    tone: 'error',
    text: `${problems.length > 1 ? `${problems.length} files` : first.file} could not be read. ${consequence}`,
    detail: formatProblem(first),
    action: { label: 'Fix in the editor', run: () => void run() },
  });
}

async function openSources(files: readonly Sorted[]): Promise<void> {
  const active = activeCatalog();
  if (active && belongsTo(active, files)) {
    return tellOf(await putFiles(active, files), active.id, 'All else is as it was.');
  }
  const report = await load(files);
  if (!report) return;
  const { id } = addCatalog({ name: catalogName(files), isExample: false, files, report });
  const hasDocuments = files.some(({ kind }) => kind === 'document');
  if (hasDocuments ? report.documents > 0 : errorsIn(report).length === 0) {
    await adopt(id, { report });
    tellOf(errorsIn(report), id, 'The others are open.');
  } else {
    await turnDown();
    tellOf(errorsIn(report), id, 'Your open files and your query are as they were.');
  }
}

async function openForm(file: OpenFile): Promise<void> {
  const read = await engine.ask((service) => service.readForm(file));
  if ('form' in read) setForm(read.form);
  else
    notify({
      tone: 'error',
      text: `${file.path} is not a form that can be opened. Your query is as it was.`,
      detail: formatProblem(read.problem),
    });
}

export function openFiles(files: readonly OpenFile[]): Promise<void> {
  return inTurn(async () => {
    if (files.length === 0) return;
    dismiss();
    const identities = await engine.ask((service) => service.identify(files));
    const sorted = files.map((file, index): Sorted => ({ ...file, ...identities[index] }));
    const isLoose = ({ path }: OpenFile) => !path.includes('/');
    const isForm = (file: Sorted) =>
      isLoose(file) && (file.kind === 'form' || (file.kind === 'other' && file.path.endsWith('.json')));
    const sources = sorted.filter((file) => !isForm(file));
    const isWanted = ({ kind, path }: Sorted) =>
      kind !== 'other' || activeCatalog()?.report.missing.includes(path);

    if (sources.some(isWanted)) await openSources(sources);
    else if (sources.length > 0) {
      const what =
        sources.length > 1 ? `None of these ${sources.length} files is` : `${sources[0].path} is not`;
      notify({
        tone: 'error',
        text: `${what} an XML document, a DTD or a form. Your open files and your query are as they were.`,
      });
    }
    for (const file of sorted.filter(isForm)) await openForm(file);
  });
}

let pastes = 0;

export async function openText(text: string): Promise<void> {
  const [{ kind }] = await engine.ask((service) => service.identify([textFile('pasted', text)]));
  const extension = text.trimStart().startsWith('{') ? 'json' : PASTED_EXTENSIONS[kind];
  await openFiles([textFile(`pasted-${++pastes}.${extension}`, text)]);
}
