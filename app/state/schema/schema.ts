/** What the Schema tab is looking at. */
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
