import type { Dtd } from '../../engine';

/** `path` is the file that the DTD came from. */
export function checkRoot(root: string, dtd: Dtd, path: string): void {
  if (!dtd.elements.has(root)) throw new Error(`${path} does not declare the root element ${root}`);
}
