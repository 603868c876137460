/** The saved queries and the lists of records that a join can take its columns from. It keeps a copy of the form, so that its file stands alone. */
import { hasColumns } from '../../engine/query/form/form';
import type { DraftStep } from '../../engine/query/steps/steps';
import { savedForm } from '../form/form-text';
import { blankQuery } from '../form/named-queries';
import { recordLists, withList } from '../form/record-lists';
import { activeCatalog, newQuery, queryOf, useWorkspace, type Catalog } from '../workspace';

export type JoinStep = Extract<DraftStep, { op: 'join' }>;

export interface Partner {
  readonly label: string;
  readonly query: string;
  readonly catalog?: string;
  readonly text: () => string;
}

const MOST_LISTS = 6;

const savedOf = (catalog: Catalog) =>
  catalog.queries.flatMap((query) => {
    const asked = queryOf(query);
    const isOffered =
      query.id !== activeCatalog()?.queryId && asked.language === 'form' && hasColumns(asked.form);
    return isOffered ? [{ query: query.name, text: () => savedForm(catalog, query) }] : [];
  });

const listsOf = (catalog: Catalog) =>
  recordLists(catalog.report.outline)
    .filter(({ isMixed }) => !isMixed)
    .slice(0, MOST_LISTS)
    .map((list) => ({
      query: `the list “${list.name}” ${list.where}`.trim(),
      text() {
        const blank = blankQuery(catalog);
        const { draft, recordId } = withList(blank.history.present, list);
        return savedForm(catalog, { ...newQuery(blank.name, draft), recordId });
      },
    }));

export function partners(): Partner[] {
  const active = activeCatalog();
  return useWorkspace
    .getState()
    .catalogs.toSorted(
      (a, b) => Number(b === active) - Number(a === active) || Number(a.isExample) - Number(b.isExample),
    )
    .flatMap((catalog) =>
      [...savedOf(catalog), ...(catalog === active || !catalog.isExample ? listsOf(catalog) : [])].map(
        ({ query, text }) => {
          const own = { query, catalog: catalog === active ? undefined : catalog.name };
          return { ...own, label: partnerLabel(own) as string, text };
        },
      ),
    );
}

export const partnerLabel = ({ query, catalog }: Pick<JoinStep, 'query' | 'catalog'>): string | undefined =>
  catalog === undefined ? query : `${query ?? 'a query'} of ${catalog}`;

export const partnerOf = (step: JoinStep): Partner | undefined =>
  partners().find(({ query, catalog }) => query === step.query && catalog === step.catalog);

/** The namespaces that are written down depend on whether the catalog has been read, and so do not count. */
const essenceOf = (text: string) => text.replace(/^ *"namespaces".*\n/m, '');

/** The partner's form as it is now, if it has changed since it was copied. */
export function newerForm(step: JoinStep): string | undefined {
  const text = partnerOf(step)?.text();
  return text !== undefined && essenceOf(text) !== essenceOf(step.with) ? text : undefined;
}
