/** Querying results again: they become a catalog that remembers where it came from. */
import { showSide } from '../form/query';
import { addCatalog, adopt, load } from './catalogs';
import { askWithProgress, inTurn } from '../engine';
import { useView } from '../view';
import { openFile } from './files';
import { activeCatalog, useWorkspace, type Catalog, type NamedQuery } from '../workspace';

export interface TrailStep {
  readonly catalog: Catalog;
  readonly query?: NamedQuery;
}

/** The catalogs and queries that led to this catalog, the first first. It starts after any that was closed. */
export function trailTo({ origin }: Catalog, catalogs: readonly Catalog[]): TrailStep[] {
  const catalog = catalogs.find(({ id }) => id === origin?.catalogId);
  if (!catalog) return [];
  const query = catalog.queries.find(({ id }) => id === origin?.queryId);
  return [
    ...trailTo(
      catalog,
      catalogs.filter((other) => other !== catalog),
    ),
    { catalog, query },
  ];
}

function freeName(): string {
  const numbers = useWorkspace
    .getState()
    .catalogs.map(({ name }) => Number(/^Results (\d+)$/.exec(name)?.[1] ?? 0));
  return `Results ${Math.max(0, ...numbers) + 1}`;
}

export function queryResults(runId: number): Promise<void> {
  const from = activeCatalog();
  return inTurn(async () => {
    // A second click waits for the first, which opens another catalog.
    if (!from || from.id !== activeCatalog()?.id) return;
    const written = await askWithProgress('Writing the results', (service, onProgress) =>
      service.files.documents(runId, onProgress),
    );
    if (!written?.length) return;
    const files = written.map(({ path, blob }) => openFile(path, blob));
    const report = await load(files);
    if (!report) return;
    const origin = { catalogId: from.id, queryId: from.queryId };
    await adopt(addCatalog({ name: freeName(), isExample: false, files, report, origin }).id, files, report);
    showSide({ queryPane: 'form' });
    useView.setState({ isResultsWide: false });
  });
}
