/** Why the catalog's documents are invalid: their problems by cause, and for one of them its story and mends. */
import { decodeText, type XmlDocument } from '../../engine/read';
import { surveyFile } from '../../engine/read/check';
import { Census, type Cause, type Instance } from '../../engine/schema/validate/census';
import { excerptAt, excerptOf, type Excerpt } from '../../engine/analysis/repair/excerpt';
import { diagnose, type Mend } from '../../engine/analysis/repair/mends';
import type { Stop } from '../../engine/analysis/repair/stop';
import { printElement } from '../../engine/schema/dtd/print-dtd';
import { pathOf } from '../../engine/tree/paths';
import { tryMend, type Trial } from '../../engine/analysis/repair/try-mend';
import type { Host } from '../host';
import type { Catalog, LoadedDocument } from '../sources/catalog';
import { GivenFiles, type OpenFile } from '../sources/open-files';
import type { OnProgress, Task } from '../task';

export interface Survey {
  readonly causes: readonly (Omit<Cause, 'instances'> & { readonly listed: number })[];
  readonly total: number;
  /** Files that hold documents; those with problems; and those with no DTD to obey. */
  readonly files: number;
  readonly faulty: number;
  readonly withoutDtd: number;
}

export interface MendView extends Omit<Mend, 'splices' | 'steps'> {
  /** The first few. */
  readonly steps: readonly string[];
  readonly stepCount: number;
  readonly preview?: Excerpt;
  /** The file with the mend, if that is safe. */
  readonly mended?: { readonly blob: Blob; readonly fewer: number; readonly left: number };
  readonly obstacle?: string;
}

export interface Story {
  /** The listed problems of the cause, and which of them this is. */
  readonly places: readonly string[];
  readonly index: number;
  readonly problem: Instance;
  readonly nodePath?: string;
  readonly excerpt?: Excerpt;
  readonly stop?: Stop;
  /** Of the element, where there is no stop to show on its model. */
  readonly declaration?: string;
  readonly mends: readonly MendView[];
}

interface Surveyed {
  readonly census: Census;
  readonly documents: ReadonlyMap<string, readonly XmlDocument[]>;
  readonly survey: Survey;
}

/** As for the editor, since the mended file is kept as text. */
const LARGEST_MENDED = 30e6;
const STEPS_SHOWN = 12;

export class DocumentDoctor {
  /** By catalog, so that nothing here keeps closed documents in memory. */
  private readonly known = new WeakMap<Catalog, Surveyed>();

  constructor(private readonly host: Host) {}

  survey(onProgress: OnProgress): Promise<Survey | undefined> {
    return this.host.perform('survey', onProgress, async (task) => (await this.surveyed(task))?.survey);
  }

  /** `companions` are the catalog's DTDs and entity files, with which a mended file is read again. */
  story(
    key: string,
    wanted: number,
    companions: readonly OpenFile[],
    onProgress: OnProgress,
  ): Promise<Story | undefined> {
    return this.host.perform('story', onProgress, async (task) => {
      const surveyed = await this.surveyed(task);
      const instances = surveyed?.census.causes.find((cause) => cause.key === key)?.instances ?? [];
      if (!surveyed || instances.length === 0) return undefined;
      const index = Math.min(wanted, instances.length - 1);
      const problem = instances[index];
      const { path, file, line, column, site } = problem;
      const documents = surveyed.documents.get(path) ?? [];
      const { tree, dtd } = documents.at(site?.document ?? 0) ?? {};
      const companion = companions.find((each) => each.path === file);
      const source =
        file === path ? tree?.source : companion && sourceOf(new GivenFiles(companions), companion);
      const story = {
        places: instances.map((each) => `${each.file}:${each.line}:${each.column}`),
        index,
        problem,
        excerpt: source && excerptAt(source, line, column),
        mends: [],
      };
      if (!site || !tree || !dtd) return story;

      const { stop, mends } = await task.finish('Looking for a mend', diagnose(tree, dtd, site));
      const views = [];
      for (const mend of mends) views.push(await viewOf(mend, documents, path, companions, task));
      const declaration = stop ? undefined : printElement(dtd, tree.name(site.element)) || undefined;
      return { ...story, nodePath: pathOf(tree, site.element), stop, declaration, mends: views };
    });
  }

  private async surveyed(task: Task): Promise<Surveyed | undefined> {
    const catalog = this.host.catalog;
    if (!catalog || this.known.has(catalog)) return catalog && this.known.get(catalog);
    const documents = new Map<string, XmlDocument[]>();
    const own = (document: LoadedDocument) =>
      document.dtd === catalog.inferred ? { ...document, dtd: undefined } : document;
    for (const document of catalog.documents)
      if (!documents.get(document.path)?.push(own(document))) documents.set(document.path, [own(document)]);

    const census = new Census();
    const reports = catalog.report.files.filter(({ kind }) => kind === 'document');
    let faulty = 0;
    for (const [done, { path, error, problemCount }] of reports.entries()) {
      await task.checkpoint('Checking the documents', done / reports.length);
      const inFile = documents.get(path);
      const entries = census.entries;
      if (error) census.addProblem(path, error);
      // Loading has checked each file already, so only those that it found fault with are looked at again.
      else if (inFile && problemCount > 0)
        await task.finish(`Checking ${path}`, surveyFile(inFile, path, census));
      if (census.entries > entries) faulty++;
    }
    const survey: Survey = {
      causes: census.causes.map(({ instances, ...cause }) => ({ ...cause, listed: instances.length })),
      total: census.total,
      files: reports.length,
      faulty,
      withoutDtd: reports.filter(({ verdict }) => verdict === 'well-formed').length,
    };
    this.known.set(catalog, { census, documents, survey });
    return this.known.get(catalog);
  }
}

/** As a tree would have it: UTF-8 with `\n` line ends. */
const sourceOf = (given: GivenFiles, file: OpenFile) =>
  new TextEncoder().encode(decodeText(given.bytesOf(file)).replace(/\r\n?/g, '\n'));

async function viewOf(
  { steps, scope, splices }: Mend,
  documents: readonly XmlDocument[],
  path: string,
  companions: readonly OpenFile[],
  task: Task,
): Promise<MendView> {
  const view = { steps: steps.slice(0, STEPS_SHOWN), stepCount: steps.length, scope };
  if (!splices)
    return { ...view, obstacle: 'This part of the document comes from an entity. Change it there.' };
  const { source } = documents[0].tree;
  const trial: Trial =
    source.length > LARGEST_MENDED
      ? { isSafe: false, reason: 'The file is too large to change in the page.' }
      : await task.finish('Trying the mend', tryMend(documents, path, splices, new GivenFiles(companions)));
  const preview = excerptOf(source, splices);
  if (!trial.isSafe) return { ...view, preview, obstacle: trial.reason };
  const blob = new Blob([trial.bytes as Uint8Array<ArrayBuffer>]);
  return { ...view, preview, mended: { blob, fewer: trial.mended, left: trial.left } };
}
