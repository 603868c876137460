/**
 * One index tree (Budiu et al., "Unified Query Processing for JSON Documents and Indexes", Section 4.1), over a run of
 * units. A unit is a document, or an item of a top-level array. Every node of a unit has a node here with its label,
 * under the node of its parent, and the unit is in that node's inverted index.
 */
import type { JsonType } from '../../tree/json';
import type { NodeKind, Role } from '../../tree/labels';
import type { CompactSet } from './compact-set';
import type { Summary } from './summary';

export interface KnownValue {
  /** All text in XML is a string. */
  readonly type: JsonType;
  readonly text: string;
  readonly units: CompactSet;
}

export interface IndexNode {
  /** -1 for the root, which stands for the document. */
  readonly parent: number;
  readonly kind: NodeKind;
  readonly role?: Role;
  /** Absent where many names were merged: the paper's `*`. */
  readonly name?: string;
  /** The inverted index. Absent if it is the parent's. */
  readonly units?: CompactSet;
  /** Stands for the merged names. */
  names?: Summary;
  /** For what is no leaf, the units in which its value may be more than its one text. Absent if that is all of them. */
  composite?: CompactSet;
  /** A leaf has its values, each with an inverted index of its own, or if they are too many a summary. */
  values?: readonly KnownValue[];
  summary?: Summary;
}

export interface Segment {
  /** The number of its first unit in the whole index. In its sets, units count from 0. */
  readonly first: number;
  readonly size: number;
  /** The bytes that its units take in their files. */
  readonly bytes: number;
  /** A parent comes before its children. */
  readonly nodes: readonly IndexNode[];
  /** The units that nest too deep to be in the tree in full, so that no query rules them out. */
  readonly unindexed: CompactSet;
  /** The units that are items of an array. */
  readonly items: CompactSet;
}
