/** Saved catalogs as the stores hold them. Their files are read only when they are opened. */
import { cached } from '../../engine/cached';
import type { DraftStep } from '../../engine/query/steps/steps';
import type { OpenFile } from '../../worker/sources/open-files';
import { keepFormText } from '../form/form-text';
import { startHistory } from '../form/history';
import { baseName, openFile } from '../sources/files';
import { newId, UNREAD, type Catalog, type NamedQuery } from '../workspace';
import type { SavedCatalog, SavedFile, SavedQuery, SavedVersion, Work } from './format';
import { contentKeyOf, keyOf, newKey } from './keys';
import { draftRows } from './rows';

/**
 * Stored work `keepsKeys`, so that changes go back to the same records. Work from outside gets new keys, and so
 * can never take the place of the user's own. Returns the catalogs, and the id of the one that was open.
 */
export function revive({ items, contents, open }: Work, { keepsKeys }: { keepsKeys: boolean }) {
  const ids = new Map<string, number>();
  /** A query's key is only unique within its catalog: a forked catalog repeats them. */
  function idOf(...keys: [catalog: string] | [catalog: string, query: string]): number {
    const id = cached(ids, keys.join(' '), newId);
    if (keepsKeys) keyOf(id, keys.at(-1));
    return id;
  }

  function fileOf(path: string, version: SavedVersion | undefined): OpenFile | undefined {
    const bytes = version && contents.get(version.content);
    if (!version || bytes?.size !== version.size) return undefined;
    const { content, encoding, isTyped, modified } = version;
    // Its date tells the file from another of the same name, when it is dropped again.
    const blob =
      modified === undefined ? bytes : new File([bytes], baseName(path), { lastModified: modified });
    if (keepsKeys) contentKeyOf(blob, content);
    return { ...openFile(path, blob, encoding), isTyped };
  }

  function queryOf(catalog: string, saved: SavedQuery): NamedQuery {
    const { key, rows: savedRows, record, formText, sorting, limit, ...asTheyAre } = saved;
    const steps: DraftStep[] = [
      ...(sorting
        ? [
            {
              op: 'sort' as const,
              by: [{ column: sorting.title, descending: sorting.isDescending, natural: true }],
            },
          ]
        : []),
      ...(limit ? [{ op: 'limit' as const, count: limit }] : []),
    ];
    const isText = Boolean(saved.language && saved.texts[saved.language]?.trim());
    if (isText && steps.length > 0) asTheyAre.textSteps = steps;
    const rows = draftRows(
      !isText && steps.length > 0 ? savedRows.with(0, { ...savedRows[0], steps }) : savedRows,
    );
    if (formText !== undefined) keepFormText(rows[0], formText);
    const recordId = record === undefined ? undefined : rows[record].id;
    return { ...asTheyAre, id: idOf(catalog, key), history: startHistory(rows[0]), recordId };
  }

  function catalogOf(saved: SavedCatalog): Catalog {
    const { key, name, isExample, ontology, origin } = saved;
    const [files, pending, absent]: [OpenFile[], OpenFile[], SavedFile[]] = [[], [], []];
    for (const { path, ...versions } of saved.files) {
      const lacking: SavedFile = { path };
      for (const [role, list] of [
        ['used', files],
        ['pending', pending],
      ] as const) {
        const file = fileOf(path, versions[role]);
        const version = versions[role];
        if (file) list.push(file);
        else if (version) lacking[role] = keepsKeys ? version : { ...version, content: newKey() };
      }
      if (lacking.used || lacking.pending) absent.push(lacking);
    }
    const wanted = [key === open.catalog ? open.query : undefined, saved.openQuery, saved.queries[0].key];
    const openKey = wanted.find((each) => saved.queries.some((query) => query.key === each)) as string;
    return {
      id: idOf(key),
      name,
      isExample,
      files,
      pending: pending.map((file) => ({ file })),
      absent,
      report: UNREAD,
      queries: saved.queries.map((query) => queryOf(key, query)),
      queryId: idOf(key, openKey),
      ontology,
      origin: origin && { catalogId: idOf(origin.catalog), queryId: idOf(origin.catalog, origin.query) },
    };
  }

  const catalogs = items.flatMap((item) => (item.kind === 'catalog' ? catalogOf(item) : []));
  const openId = ids.get(open.catalog ?? '');
  return { catalogs, openId: (catalogs.find(({ id }) => id === openId) ?? catalogs.at(-1))?.id };
}
