/** Which catalogs are queried through an index. It is built again when it is wanted, so nothing here is saved. */
import { create } from 'zustand';
import { useWorkspace } from '../workspace';

/** The threshold of each, by its id. */
export const useIndexing = create<Partial<Record<number, number>>>(() => ({}));

export const activeThreshold = (): number | undefined =>
  useIndexing.getState()[useWorkspace.getState().activeId ?? 0];

/** Without a threshold, the active catalog has no index. */
export function setThreshold(threshold: number | undefined): void {
  useIndexing.setState({ [useWorkspace.getState().activeId ?? 0]: threshold });
}
