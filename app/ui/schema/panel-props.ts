import type { Catalog } from '../../state/workspace';
import type { SchemaChoice, SchemaListing } from '../../worker/schema/choice';

export interface PanelProps {
  readonly catalog: Catalog;
  readonly listing: SchemaListing;
  /** A new object whenever the worker's DTD or the chosen root changes, so it serves as the key of a question. */
  readonly choice: SchemaChoice;
}
