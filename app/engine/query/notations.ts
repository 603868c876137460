import { JSON_ROOT, NodeKind, type Labels } from '../tree/labels';
import { missingLabels } from '../tree/missing';
import type { Tree } from '../tree/tree';
import { and, child, exists, named, not, sequence, union, where, type Path } from './path-query';

/** What the documents are written in. A few things in a query mean one thing for XML, and another for the others. */
export interface Notations {
  readonly hasXml: boolean;
  readonly hasJson: boolean;
  readonly hasGraph?: boolean;
  /** If the documents are known: whether a node is missing whose label is among those that `named` marks. */
  readonly mayMiss?: (named: (labels: Labels) => Uint8Array) => boolean;
}

export const ONLY_XML: Notations = { hasXml: true, hasJson: false };
export const ONLY_GRAPH: Notations = { hasXml: false, hasJson: false, hasGraph: true };

export const notationsOf = (trees: readonly Tree[]): Notations => ({
  hasXml: trees.some(({ json, graph }) => !json && !graph),
  hasJson: trees.some(({ json }) => json),
  hasGraph: trees.some(({ graph }) => graph),
  mayMiss: (named) =>
    trees.some((tree) => {
      const missing = missingLabels(tree);
      return missing.includes(1) && named(tree.labels).some((fits, label) => fits && missing[label]);
    }),
});

/**
 * The steps to where a path of RPE or NRPQ starts. In XML that is above the root element. In JSON it is the root, or
 * each item if that is an array.
 */
export function startOf({ hasXml, hasJson }: Notations): Path[] {
  if (!hasJson) return [];
  const jsonRoot = named(NodeKind.element, JSON_ROOT);
  const toRoot = sequence(child, where(jsonRoot));
  const toXmlRoot = sequence(child, where(and(named(NodeKind.element), not(jsonRoot))));
  return [hasXml ? union(toRoot, where(exists(toXmlRoot))) : toRoot];
}
