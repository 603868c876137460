/** What the Schema tab is looking at, and which two DTDs it compares. */
import { create } from 'zustand';
import { useView } from '../view';

interface SchemaView {
  readonly panel: 'elements' | 'lint' | 'documents' | 'queries' | 'compare';
  /** By name, so that each falls back to the first where the catalog does not have it. */
  readonly schema?: string;
  readonly root?: string;
  readonly element?: string;
}

export const useSchemaView = create<SchemaView>(() => ({ panel: 'elements' }));

export function showInSchemaTab(view: Partial<SchemaView>): void {
  useSchemaView.setState(view);
  useView.setState({ tab: 'schema' });
}

export interface DtdSource {
  readonly catalogId: number;
  readonly path: string;
}

/** `chosen` is the DTD that the Schema tab is looking at. */
export type Side = DtdSource | 'chosen';

interface Comparing {
  readonly before: Side;
  readonly after?: Side;
  /** The file in the editor, in the catalog of the new DTD. */
  readonly edited?: string;
}

export const useComparing = create<Comparing>(() => ({ before: 'chosen' }));

/** Going to a catalog that has neither DTD starts afresh, with its own. */
export function leaveComparison(catalogId: number): void {
  const { before, after } = useComparing.getState();
  if (![before, after].some((side) => typeof side === 'object' && side.catalogId === catalogId))
    useComparing.setState({ before: 'chosen' }, true);
}
