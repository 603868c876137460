/** How the table is shaped, sorted and charted. */
import { create } from 'zustand';
import type { TableRequest } from '../../worker/results/table-view';
import type { Compiled } from '../form/draft';
import { activeQuery, activeQueryOf, updateQuery, useWorkspace, type NamedQuery } from '../workspace';

interface TableState extends Pick<TableRequest, 'sorting' | 'limit'> {
  /** Shown in place of the lines. A chart has a bar for each line; a distribution counts the values of a column. */
  readonly picture?: { readonly kind: 'chart' | 'distribution'; readonly title: string };
}

export const useTable = create<TableState>(() => ({}));

/** Another query has other columns, even where their titles are the same. */
export function followQuery(): void {
  useWorkspace.subscribe((now, before) => {
    if (activeQueryOf(now)?.id !== activeQueryOf(before)?.id) useTable.setState({}, true);
  });
}

export function requestOf(
  query: NamedQuery | undefined,
  ran: Compiled | undefined,
  { sorting, limit }: TableState,
): TableRequest {
  return {
    record: ran?.places.get(query?.recordId ?? 0),
    isSpread: query?.isSpread ?? false,
    sorting,
    limit,
  };
}

export function shapeTable(shape: Partial<Pick<NamedQuery, 'recordId' | 'isSpread'>>): void {
  updateQuery(activeQuery()?.id, () => shape);
}

/** Rising, then falling, then as in the documents. */
export function cycleSorting(title: string): void {
  useTable.setState(({ sorting }) => ({
    sorting:
      sorting?.title !== title
        ? { title, isDescending: false }
        : sorting.isDescending
          ? undefined
          : { title, isDescending: true },
  }));
}

/** A chart of unsorted lines starts with the greatest. */
export function showPicture(picture: TableState['picture']): void {
  useTable.setState(({ sorting }) => ({
    picture,
    sorting:
      sorting ?? (picture?.kind === 'chart' ? { title: picture.title, isDescending: true } : undefined),
  }));
}
