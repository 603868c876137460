/** The open catalogs, each with its files and its queries. All that the user has made is here, not in the worker. */
import { create } from 'zustand';
import type { Problem } from '../engine/problem';
import type { Language, Query } from '../engine/query/query';
import type { DraftStep } from '../engine/query/steps/steps';
import type { ChartChoice } from '../worker/tables/chart-data';
import type { CatalogReport } from '../worker/sources/catalog';
import type { OpenFile } from '../worker/sources/open-files';
import { compiled, type DraftRow } from './form/draft';
import { startHistory, type History } from './form/history';
import type { SavedFile } from './saving/format';

/** A version of a file that is not in use: it has not been read yet, or it has this problem. */
export interface PendingFile {
  readonly file: OpenFile;
  readonly problem?: Problem;
}

export interface NamedQuery {
  readonly id: number;
  readonly name: string;
  readonly history: History<DraftRow>;
  readonly texts: Partial<Record<Language, string>>;
  /** The language whose text is in force; absent if the form is. */
  readonly language?: Language;
  /** One a line: the nodes of an edge list to start from, and the paths for Datalog to index. */
  readonly start?: string;
  readonly jumps?: string;
  /** The draft row that gives the table its lines, if the user has chosen one. */
  readonly recordId?: number;
  /** Whether the table spreads repeated values over lines. */
  readonly isSpread: boolean;
  /** Those of the table of a text. The form's are in its draft. */
  readonly textSteps?: readonly DraftStep[];
  /** Of the columns that were resized, in pixels, each with its title. */
  readonly widths?: readonly (readonly [string, number])[];
  readonly hasTotals?: boolean;
  /** Shown in place of the lines. What a chart leaves open is proposed from the columns. */
  readonly picture?:
    | ({ readonly kind: 'chart' } & Partial<ChartChoice>)
    | { readonly kind: 'distribution'; readonly title: string };
}

/** Ontology mode: names are offered wherever they stand, and new rows look at any depth. */
export interface Ontology {
  readonly isOn: boolean;
  /** The names to offer, as the user typed them. Blank for all the names of the catalog. */
  readonly terms: string;
}

export interface Catalog {
  readonly id: number;
  readonly name: string;
  readonly isExample: boolean;
  readonly files: readonly OpenFile[];
  readonly pending: readonly PendingFile[];
  /** Files that saved work names but did not hold. They are asked for by name. */
  readonly absent?: readonly SavedFile[];
  readonly report: CatalogReport;
  /** Never empty. */
  readonly queries: readonly NamedQuery[];
  /** The one that is open. */
  readonly queryId: number;
  /** Absent until the user chooses; the mode then follows the documents. */
  readonly ontology?: Ontology;
  /** Present if it is queried through an index. That is built again when it is wanted, so this is not saved. */
  readonly threshold?: number;
  /** The query whose results these documents are. It may have been closed since. */
  readonly origin?: { readonly catalogId: number; readonly queryId: number };
}

/** The report of a catalog that came from saved work, until its files are read. */
export const UNREAD: CatalogReport = {
  files: [],
  documents: 0,
  isJson: false,
  hasDtd: false,
  isInferred: false,
  isMixed: false,
  missing: [],
  outline: { roots: [], elements: new Map() },
};

interface Workspace {
  readonly catalogs: readonly Catalog[];
  readonly activeId?: number;
  /** Whether the worker holds the active catalog. A new worker does not. */
  readonly isHeld: boolean;
  /** Rises whenever the worker takes up a catalog. */
  readonly loads: number;
}

export const useWorkspace = create<Workspace>(() => ({ catalogs: [], isHeld: false, loads: 0 }));

export const activeOf = ({ catalogs, activeId }: Workspace): Catalog | undefined =>
  catalogs.find(({ id }) => id === activeId);

export const activeCatalog = (): Catalog | undefined => activeOf(useWorkspace.getState());

export const catalogOf = (id: number | undefined): Catalog | undefined =>
  useWorkspace.getState().catalogs.find((catalog) => catalog.id === id);

export function updateCatalog(id: number | undefined, change: (catalog: Catalog) => Partial<Catalog>): void {
  useWorkspace.setState(({ catalogs }) => ({
    catalogs: catalogs.map((catalog) => (catalog.id === id ? { ...catalog, ...change(catalog) } : catalog)),
  }));
}

export const isGraph = (catalog: Pick<Catalog, 'report'> | undefined): boolean =>
  catalog?.report.outline.graph !== undefined;

export const openQueryOf = ({ queries, queryId }: Catalog): NamedQuery =>
  queries.find(({ id }) => id === queryId) ?? queries[0];

export function activeQueryOf(workspace: Workspace): NamedQuery | undefined {
  const catalog = activeOf(workspace);
  return catalog && openQueryOf(catalog);
}

export const activeQuery = (): NamedQuery | undefined => activeQueryOf(useWorkspace.getState());

/** The side that is in force: the text, unless that is blank. */
export function queryOf({ texts, language, history }: NamedQuery): Query {
  const text = (language && texts[language]) ?? '';
  return language && text.trim() !== ''
    ? { language, text }
    : { language: 'form', form: compiled(history.present).form };
}

let lastId = 0;

export const newId = (): number => ++lastId;

export const newQuery = (name: string, draft: DraftRow): NamedQuery => ({
  id: newId(),
  name,
  history: startHistory(draft),
  texts: {},
  isSpread: false,
});
