/** Tells the documents among the given files from those that are only there for another's sake. */
import type { Tree } from '../tree/tree';
import { catalogEntries } from './dtd/catalog';
import { baseName } from './source/files';

/**
 * Whether a file that a reader asked for is an entity or an XML catalog. Readers look into every `catalog.xml`,
 * and plenty of data is called so too, so that one is judged by what it holds.
 */
export function isPart(path: string, treeOf: () => Tree | undefined): boolean {
  if (baseName(path) !== 'catalog.xml') return true;
  const tree = treeOf();
  return tree !== undefined && catalogEntries(tree, path).length > 0;
}
