import type { Host } from '../host';
import type { Schema } from '../sources/catalog';

/** One of the catalog's DTDs, by its place among them, and the element that documents are taken to start with. */
export interface SchemaChoice {
  readonly schema: number;
  readonly root: string;
}

export interface SchemaListing {
  readonly name: string;
  readonly isInferred: boolean;
  /** The roots of its documents; without documents, the likely ones. */
  readonly roots: readonly string[];
  readonly elements: readonly string[];
}

export const chosenSchema = (host: Host, { schema }: SchemaChoice): Schema | undefined =>
  host.catalog?.schemas.at(schema);
