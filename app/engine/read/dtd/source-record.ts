/** Notes how a DTD was written while it is parsed, for those who want to show or lint it. */
import type { Place, Problem } from '../../problem';
import type { DtdSource, Repeat, Written } from '../../schema/dtd/dtd';

/** Entities can multiply a fault without end. */
const MOST_NOTES = 10_000;

export class SourceRecord implements DtdSource {
  readonly files = new Set<string>();
  readonly elements = new Map<string, Written>();
  readonly parameters = new Map<string, Written>();
  readonly mentions = new Map<string, Place>();
  readonly repeats: Repeat[] = [];
  readonly unknownEntities: Problem[] = [];
  readonly misnested: Problem[] = [];
  missing: readonly Problem[] = [];
}

export function note<Item>(notes: Item[], item: Item): void {
  if (notes.length < MOST_NOTES) notes.push(item);
}
