import type { Tree } from '../tree/tree';

/** What the documents are written in. A few things in a query mean one thing for XML and another for JSON. */
export interface Notations {
  readonly hasXml: boolean;
  readonly hasJson: boolean;
}

export const ONLY_XML: Notations = { hasXml: true, hasJson: false };

export const notationsOf = (trees: readonly Tree[]): Notations => ({
  hasXml: trees.some(({ json }) => !json),
  hasJson: trees.some(({ json }) => json),
});
