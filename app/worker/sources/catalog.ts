/** A catalog: the documents of a set of files, their DTDs, and a report on each file. */
import type { Problem } from '../../engine/problem';
import type { ReadOptions, XmlDocument } from '../../engine/read';
import type { Identity } from '../../engine/read/identify';
import type { Dtd } from '../../engine/schema/dtd/dtd';
import type { Shape } from '../../engine/schema/json/json-shape';
import type { Outline } from '../../engine/schema/outline';
import type { OpenFile } from './open-files';

export interface FileReport {
  readonly path: string;
  readonly kind: Identity['kind'];
  /** Absent for a file that is only read on behalf of others. `well-formed` is for documents with no DTD to obey. */
  readonly verdict?: 'sampled' | 'valid' | 'well-formed' | 'invalid' | 'unreadable';
  readonly elements: number;
  /** Why it could not be read. The place may be in another file, such as its DTD. */
  readonly error?: Problem;
  /** The first of its warnings and of the ways in which it is invalid, and how many there are in all. */
  readonly problems: readonly Problem[];
  readonly problemCount: number;
  /** In JSON Lines, the records that were left out. */
  readonly badLineCount?: number;
}

export interface CatalogReport {
  readonly files: readonly FileReport[];
  readonly documents: number;
  /** A catalog has either JSON or XML. */
  readonly isJson: boolean;
  /** Whether any element is declared in a DTD that was given. */
  readonly hasDtd: boolean;
  /** Whether some documents have none, and use one that was inferred. */
  readonly isInferred: boolean;
  /** Whether the documents have different roots, or DTDs that declare different elements. */
  readonly isMixed: boolean;
  /** The paths of the JSON files that hold each kind of record, if they hold several. */
  readonly kinds?: readonly (readonly string[])[];
  /** DTDs and modules that were wanted and not given. */
  readonly missing: readonly string[];
  readonly outline: Outline;
  /** If the documents are too large to load: how much text was loaded, of about how much. */
  readonly sample?: { readonly bytes: number; readonly of: number };
}

export interface LoadedDocument extends XmlDocument {
  readonly path: string;
  /** The path, with `#N` if the file holds several documents. */
  readonly name: string;
  /** The place of its DTD among the catalog's schemas; -1 for JSON. */
  readonly schema: number;
}

export interface Schema {
  /** Says whose DTD it is. */
  readonly name: string;
  readonly dtd: Dtd;
  readonly roots: Set<string>;
}

export interface WholeFile {
  readonly file: OpenFile;
  readonly options?: ReadOptions;
}

export interface Catalog {
  readonly documents: readonly LoadedDocument[];
  readonly schemas: readonly Schema[];
  readonly inferred?: Dtd;
  /** What was inferred of JSON. */
  readonly shape?: Shape;
  /** By path, the DTD files that were read for themselves, because no document names them. */
  readonly dtdFiles: ReadonlyMap<string, Dtd>;
  /** If the documents are samples, the files to stream. */
  readonly wholeFiles?: readonly WholeFile[];
  readonly report: CatalogReport;
}
