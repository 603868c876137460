/** How the table is shaped and pictured, which belongs to the query, and which part of it is on show, which does not. */
import { create } from 'zustand';
import type { DraftStep } from '../../engine/query/steps/steps';
import type { SteppedSummary, TableRequest } from '../../worker/tables/stepped-run';
import type { TableSummary } from '../../worker/tables/table-view';
import { chosenRecord } from '../form/columns';
import type { DraftedForm } from '../form/draft';
import { updateQuery } from '../form/query';
import { useView } from '../view';
import { activeCatalog, activeQuery, queryOf, useWorkspace, type NamedQuery } from '../workspace';

interface TableState {
  /** The table on show, while the Table tab is. */
  readonly table?: SteppedSummary;
  /** How many steps it has been through, if the user has picked one. It holds only for that query. */
  readonly picked?: { readonly queryId: number; readonly shown: number; readonly isEditing: boolean };
  /** The lines behind a total, those behind one of theirs, and so on. They hold only for that table. */
  readonly parts?: {
    readonly tableId: number;
    readonly trail: readonly { readonly label: string; readonly table: TableSummary }[];
  };
}

export const useTable = create<TableState>(() => ({}));

const NO_PARTS = [] as const;

export const partsOf = ({ table, parts }: TableState) =>
  parts && parts.tableId === table?.id ? parts.trail : NO_PARTS;

const NO_STEPS: readonly DraftStep[] = [];

export const stepsOf = (query: NamedQuery | undefined): readonly DraftStep[] =>
  (query && (queryOf(query).language === 'form' ? query.history.present.steps : query.textSteps)) ?? NO_STEPS;

/** For a query that has just been opened: only the table shows what steps make of the answers. */
export function showSteps(): void {
  if (useView.getState().resultPane === 'matches' && stepsOf(activeQuery()).length > 0)
    useView.setState({ resultPane: 'table' });
}

export const pickedIn = (query: NamedQuery | undefined, { picked } = useTable.getState()) =>
  picked?.queryId === query?.id && picked && picked.shown <= stepsOf(query).length ? picked : undefined;

/** How many steps the table on show has been through. A group that is being edited is shown in the order that follows it. */
export function shownOf(query: NamedQuery | undefined, picked = pickedIn(query)): number {
  const steps = stepsOf(query);
  if (!picked) return steps.length;
  const isOrdered =
    picked.isEditing && steps[picked.shown - 1]?.op === 'group' && steps[picked.shown]?.op === 'sort';
  return picked.shown + Number(isOrdered);
}

export function requestOf(query: NamedQuery | undefined, ran: DraftedForm | undefined): TableRequest {
  const { catalogs, activeId } = useWorkspace.getState();
  const steps = stepsOf(query);
  return {
    record: ran?.places.get((query && chosenRecord(query, activeCatalog()?.report.outline)) ?? 0),
    isSpread: query?.isSpread ?? false,
    steps,
    shown: useView.getState().resultPane === 'table' && pickedIn(query) ? shownOf(query) : undefined,
    catalogs: steps.some(({ op }) => op === 'join')
      ? catalogs.map(({ id, name, files }) => ({ name, files: id === activeId ? undefined : files }))
      : undefined,
  };
}

export function shapeTable(
  shape: Partial<Pick<NamedQuery, 'recordId' | 'isSpread' | 'picture' | 'hasTotals' | 'widths'>>,
): void {
  updateQuery(activeQuery()?.id, () => shape);
}

export function resizeColumn(title: string, width: number): void {
  shapeTable({ widths: [...new Map(activeQuery()?.widths).set(title, width)] });
}

/** `depth` is how many parts stay before the new one. Without a `part`, it goes back to there. */
export function showPart(
  depth: number,
  part?: { readonly label: string; readonly table?: TableSummary },
): void {
  const { table } = useTable.getState();
  const trail = partsOf(useTable.getState()).slice(0, depth);
  useTable.setState({
    parts: table && {
      tableId: table.id,
      trail: part?.table ? [...trail, { ...part, table: part.table }] : trail,
    },
  });
}
