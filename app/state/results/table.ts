/** How the table is shaped, sorted and charted. All but the chart belongs to the query, and is saved with it. */
import { create } from 'zustand';
import type { TableRequest } from '../../worker/results/table-view';
import type { DraftedForm } from '../form/draft';
import { activeQuery, activeQueryOf, updateQuery, useWorkspace, type NamedQuery } from '../workspace';

/** Shown in place of the lines. A chart has a bar for each line; a distribution counts the values of a column. */
interface Picture {
  readonly kind: 'chart' | 'distribution';
  readonly title: string;
}

export const useTablePicture = create<{ readonly picture?: Picture }>(() => ({}));

/** Another query has other columns, even where their titles are the same. */
export function followQuery(): void {
  useWorkspace.subscribe((now, before) => {
    if (activeQueryOf(now)?.id !== activeQueryOf(before)?.id) useTablePicture.setState({}, true);
  });
}

/** All the lines, as in the documents. That is all that a stream can give. */
export const shapeOf = (query: NamedQuery | undefined, ran: DraftedForm | undefined): TableRequest => ({
  record: ran?.places.get(query?.recordId ?? 0),
  isSpread: query?.isSpread ?? false,
});

export const requestOf = (query: NamedQuery | undefined, ran: DraftedForm | undefined): TableRequest => ({
  ...shapeOf(query, ran),
  sorting: query?.sorting,
  limit: query?.limit,
});

export function shapeTable(
  shape: Partial<Pick<NamedQuery, 'recordId' | 'isSpread' | 'sorting' | 'limit'>>,
): void {
  updateQuery(activeQuery()?.id, () => shape);
}

/** Rising, then falling, then as in the documents. */
export function cycleSorting(title: string): void {
  const { sorting } = activeQuery() ?? {};
  if (sorting?.title !== title) shapeTable({ sorting: { title, isDescending: false } });
  else shapeTable({ sorting: sorting.isDescending ? undefined : { title, isDescending: true } });
}

/** A chart of unsorted lines starts with the greatest. */
export function showPicture(picture: Picture | undefined): void {
  useTablePicture.setState({ picture });
  if (picture?.kind === 'chart' && !activeQuery()?.sorting)
    shapeTable({ sorting: { title: picture.title, isDescending: true } });
}
