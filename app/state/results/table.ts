/** How the table is shaped, sorted and charted. All of that belongs to the query. */
import { create } from 'zustand';
import type { TableRequest } from '../../worker/results/table-view';
import type { DraftedForm } from '../form/draft';
import { chosenRecord } from '../form/columns';
import { updateQuery } from '../form/query';
import { activeCatalog, activeQuery, type NamedQuery } from '../workspace';
import { dropStream } from './streaming';

/** How many lines the table on show has. */
export const useTableLength = create<{ readonly lines?: number }>(() => ({}));

export const requestOf = (query: NamedQuery | undefined, ran: DraftedForm | undefined): TableRequest => ({
  record: ran?.places.get((query && chosenRecord(query, activeCatalog()?.report.outline)) ?? 0),
  isSpread: query?.isSpread ?? false,
  sorting: query?.sorting,
  limit: query?.limit,
});

export function shapeTable(
  shape: Partial<Pick<NamedQuery, 'recordId' | 'isSpread' | 'sorting' | 'limit' | 'picture'>>,
): void {
  if ('recordId' in shape || 'isSpread' in shape) dropStream();
  updateQuery(activeQuery()?.id, () => shape);
}

/** Rising, then falling, then as in the documents. */
export function cycleSorting(title: string): void {
  const { sorting } = activeQuery() ?? {};
  if (sorting?.title !== title) shapeTable({ sorting: { title, isDescending: false } });
  else shapeTable({ sorting: sorting.isDescending ? undefined : { title, isDescending: true } });
}

/** A chart of unsorted lines starts with the greatest. */
export function showPicture(picture: NamedQuery['picture']): void {
  shapeTable({ picture });
  if (picture?.kind === 'chart' && !activeQuery()?.sorting)
    shapeTable({ sorting: { title: picture.title, isDescending: true } });
}
