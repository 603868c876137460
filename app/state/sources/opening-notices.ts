/** Tells the user of files that could not be read or were replaced, and offers a way on. */
import { formatProblem, type Problem } from '../../engine/problem';
import type { CatalogReport } from '../../worker/sources/catalog';
import type { OpenFile } from '../../worker/sources/open-files';
import { activate, hold } from './catalogs';
import { pathsOf } from './homes';
import { firstFree } from '../names';
import { notify } from '../notices';
import { showPlace } from '../view';
import { activeCatalog, catalogOf } from '../workspace';

/** `catalogId` gives the catalog in which the first problem can be mended. */
export function tellOf(problems: readonly Problem[], consequence: string, catalogId: () => number): void {
  if (problems.length === 0) return;
  const [first] = problems;
  const run = async () => {
    const id = catalogId();
    if (id !== activeCatalog()?.id) await activate(id);
    showPlace(first);
  };
  const files = new Set(problems.map(({ file }) => file)).size;
  notify({
    tone: 'error',
    text: `${files > 1 ? `${files} files` : first.file} could not be read. ${consequence}`,
    detail: formatProblem(first),
    action: { label: 'Fix in the editor', run: () => void run() },
  });
}

export function tellOfBadLines(report: CatalogReport | undefined): void {
  const count = report?.files.reduce((sum, { badLineCount = 0 }) => sum + badLineCount, 0);
  const first = report?.files.find(({ badLineCount }) => badLineCount)?.problems.at(0);
  if (!first) return;
  notify({
    tone: 'error',
    text: `${count === 1 ? 'One record' : `${count} records`} could not be read. The others are open.`,
    detail: formatProblem(first),
    action: { label: 'Fix in the editor', run: () => showPlace(first) },
  });
}

/** Tells the user of versions that new files are about to replace, and offers a way back. */
export function tellOfReplaced(id: number, replaced: readonly OpenFile[]): void {
  const offer = (
    some: readonly OpenFile[],
    words: string,
    label: string,
    kept: (file: OpenFile) => OpenFile,
  ) => {
    const run = () => {
      hold(id, some.map(kept));
      void activate(id);
    };
    const what = some.length > 3 ? `${some.length} files` : some.map(({ path }) => path).join(', ');
    if (some.length > 0)
      notify({ tone: 'info', text: `This replaced ${words} ${what}.`, action: { label, run } });
  };
  offer(
    replaced.filter(({ isTyped }) => isTyped),
    'your edited',
    'Bring the edits back',
    (file) => file,
  );
  offer(
    replaced.filter(({ isTyped }) => !isTyped),
    'the earlier',
    'Keep both',
    (file) => {
      const catalog = catalogOf(id);
      const numbered = (number: number) => file.path.replace(/(\.[^./]*)?$/, ` (${number})$1`);
      return { ...file, path: firstFree(numbered, new Set(catalog && pathsOf(catalog)), 2) };
    },
  );
}
