/** The saved queries that a join can take its columns from. A join keeps a copy of the form, so that its file stands alone. */
import { hasColumns } from '../../engine/query/form/form';
import type { DraftStep } from '../../engine/query/steps/steps';
import { savedForm } from '../form/form-text';
import { activeCatalog, queryOf, useWorkspace } from '../workspace';

export type JoinStep = Extract<DraftStep, { op: 'join' }>;

export interface Partner {
  readonly label: string;
  readonly query: string;
  readonly catalog?: string;
  readonly text: () => string;
}

export function partners(): Partner[] {
  const active = activeCatalog();
  return useWorkspace
    .getState()
    .catalogs.toSorted(
      (a, b) => Number(b === active) - Number(a === active) || Number(a.isExample) - Number(b.isExample),
    )
    .flatMap((catalog) =>
      catalog.queries.flatMap((query) => {
        const asked = queryOf(query);
        if (query.id === active?.queryId || asked.language !== 'form' || !hasColumns(asked.form)) return [];
        const own = { query: query.name, catalog: catalog === active ? undefined : catalog.name };
        return { ...own, label: partnerLabel(own) as string, text: () => savedForm(catalog, query) };
      }),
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
