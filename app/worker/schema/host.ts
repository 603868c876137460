import type { Catalog, Schema } from '../sources/catalog';
import type { OnProgress, Task } from '../task';

/** What the analyses of the Schema tab need of the service. */
export interface Host {
  /** The catalog in use. */
  catalog(): Catalog | undefined;
  /** Newer work of the same kind cancels older. Gives nothing if the work was cancelled. */
  perform<T>(
    kind: string,
    onProgress: OnProgress | undefined,
    work: (task: Task) => Promise<T>,
  ): Promise<T | undefined>;
}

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
  host.catalog()?.schemas.at(schema);
