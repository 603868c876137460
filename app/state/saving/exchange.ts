/** Work that leaves or enters as a link or a workspace file. What enters is added, and replaces nothing. */
import type { OpenFile } from '../../worker/sources/open-files';
import { addAutomatonTexts } from '../automaton/automaton-texts';
import { inTurn } from '../engine';
import { settle } from '../sources/catalogs';
import { unusedName } from '../names';
import { dismissTopic, notify } from '../notices';
import { useView } from '../view';
import { openQueryOf, useWorkspace, type Catalog } from '../workspace';
import { readStored } from './database';
import { SavedWorkError, type Work } from './format';
import { contentKeyOf } from './keys';
import { isLink, readLink, writeLink } from './link';
import { inspectorOnShow, showInspector } from './linked-inspector';
import { revive } from './revive';
import { contentsOf, currentItems, currentOpen, filesOf, savedCatalog } from './snapshot';
import { readWorkspace, writeWorkspace } from './workspace-file';

/** Longer links are cut by mail and chat programs. */
const LONGEST_LINK = 32_000;
const MOST_LINKED_BYTES = 1e6;
const MOST_NAMED_FILES = 50;
const NOTICEABLE_MS = 200;

/** Returns the id of the catalog that was open in that work. */
function addWork(work: Work): number | undefined {
  const { catalogs: added, openId } = revive(work, { keepsKeys: false });
  const catalogs = [...useWorkspace.getState().catalogs];
  for (const catalog of added) {
    const name = unusedName(catalog.name, catalogs);
    catalogs.push({ ...catalog, name, isExample: catalog.isExample && name === catalog.name });
  }
  useWorkspace.setState({ catalogs });
  useView.setState({ tab: 'query' });
  return openId;
}

async function orRefusal<Read extends Work>(what: string, reading: Promise<Read>): Promise<Read | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof SavedWorkError)) throw error;
    const text = `${what} ${error.verdict}, and was not opened. Your own work is as it was.`;
    notify({ tone: 'error', text, detail: error.message });
    return undefined;
  }
}

export interface Link {
  readonly url: string;
  readonly hasFiles: boolean;
  /** Whether the files are small enough to go in a link. */
  readonly filesFit: boolean;
  /** Whether it opens on the Automaton tab, and whether it holds what is typed there. */
  readonly inspects: boolean;
  readonly hasTexts: boolean;
}

/** A link to the open query of a catalog. */
export async function linkTo(catalog: Catalog, wantsFiles: boolean): Promise<Link> {
  const alone = { ...catalog, isExample: false, origin: undefined, queries: [openQueryOf(catalog)] };
  const item = savedCatalog(alone);
  const inspector = inspectorOnShow();
  const about = { inspects: inspector !== undefined, hasTexts: inspector?.typed !== undefined };
  const [page] = location.href.split('#');
  const size = filesOf([alone]).reduce((sum, { blob }) => sum + blob.size, 0);
  const whole =
    size <= MOST_LINKED_BYTES ? page + (await writeLink(item, contentsOf([alone]), inspector)) : undefined;
  const filesFit = whole !== undefined && whole.length <= LONGEST_LINK;
  if (filesFit && wantsFiles) return { url: whole, hasFiles: true, filesFit, ...about };
  const named = { ...item, files: item.files.slice(0, MOST_NAMED_FILES) };
  return { url: page + (await writeLink(named, new Map(), inspector)), hasFiles: false, filesFit, ...about };
}

/** Opens the link in the address bar, if there is one. */
export function openLink(): Promise<void> {
  return inTurn(async () => {
    const work = isLink(location.hash) && (await orRefusal('This link', readLink(location.hash)));
    if (!work) return;
    const id = addWork(work);
    if (work.inspector) showInspector(work.inspector);
    // It is the user's own work from here on, and a reload must not add it again.
    history.replaceState(null, '', location.href.split('#')[0]);
    await settle(id);
  });
}

const isReadable = (blob: Blob) =>
  blob
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );

/** A file that has changed on disk can no longer be read. Its stored copy stands in, or else it is left out. */
async function readableContents(catalogs: readonly Catalog[]) {
  const stored = await readStored().catch(() => undefined);
  const contents = new Map<string, Blob>();
  const leftOut = catalogs.flatMap(({ absent = [] }) => absent.map(({ path }) => path));
  for (const { path, blob } of filesOf(catalogs)) {
    const key = contentKeyOf(blob);
    const bytes = stored?.contents.get(key) ?? ((await isReadable(blob)) ? blob : undefined);
    if (bytes) contents.set(key, bytes);
    else leftOut.push(path);
  }
  return { contents, leftOut };
}

/** The status line shows only the latest work, and queries may run meanwhile, so packing has a notice of its own. */
function packingProgress(): (share: number) => boolean {
  const started = Date.now();
  let isWanted = true;
  let shown = '';
  const action = { label: 'Cancel', run: () => (isWanted = false) };
  return (share) => {
    const text = `Packing the workspace: ${10 * Math.floor(10 * share)}%`;
    if (isWanted && text !== shown && Date.now() - started > NOTICEABLE_MS)
      notify({ tone: 'info', topic: 'packing', text: (shown = text), action });
    return isWanted;
  };
}

/** Nothing if it was cancelled or failed, which is then told. */
export async function exportWorkspace(): Promise<{ name: string; blob: Blob } | undefined> {
  const [items, open] = [currentItems(), currentOpen()];
  try {
    const { contents, leftOut } = await readableContents(useWorkspace.getState().catalogs);
    const blob = await writeWorkspace({ items, contents, open }, packingProgress()).finally(() =>
      dismissTopic('packing'),
    );
    if (blob && leftOut.length > 0)
      notify({
        tone: 'info',
        text: 'The workspace file names these files, but does not hold them, as they could not be read:',
        detail: leftOut.slice(0, 10).join(', ') + (leftOut.length > 10 ? ', …' : ''),
      });
    return blob && { name: `hedgerow-${new Date().toLocaleDateString('sv')}.zip`, blob };
  } catch (error) {
    notify({ tone: 'error', text: 'The workspace could not be exported.', detail: (error as Error).message });
    return undefined;
  }
}

/** To be called in turn, with the entries of an unpacked workspace file. */
export async function importWorkspace(index: OpenFile, entries: readonly OpenFile[]): Promise<void> {
  const work = await orRefusal('This workspace', readWorkspace(index, entries));
  if (!work) return;
  const id = addWork(work);
  const areTextsAside = addAutomatonTexts(work);
  const count = work.items.filter(({ kind }) => kind === 'catalog').length;
  notify({
    tone: 'info',
    text:
      `Added ${count} ${count === 1 ? 'catalog' : 'catalogs'} to your work.` +
      (areTextsAside ? ' The text for the Automaton tab is in the Workspace menu.' : ''),
  });
  await settle(id);
}
