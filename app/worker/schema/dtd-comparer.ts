/** Compares two DTDs, which may lie in catalogs that the worker does not hold. */
import { InputError, type Problem } from '../../engine/problem';
import { readDtd, readXml, type XmlDocument } from '../../engine/read';
import { checkDtd } from '../../engine/read/check';
import { identify } from '../../engine/read/identify';
import type { Dtd } from '../../engine/schema/dtd/dtd';
import { likelyRoots } from '../../engine/schema/dtd/roots';
import { printDtd, printElement } from '../../engine/schema/dtd/print-dtd';
import {
  comparingDtds,
  type CounterExample,
  type Difference,
  type DtdComparison,
  type Inclusion,
} from '../../engine/analysis/compare/compare-dtds';
import { flatFile, tryChange, type Fate } from '../../engine/analysis/compare/try-change';
import type { Host } from '../host';
import { newResultId, Slot } from '../slot';
import type { Catalog } from '../sources/catalog';
import { sideBySide, type Sides } from '../results/dtd-changes';
import { GivenFiles, type OpenFile } from '../sources/open-files';
import type { OnProgress } from '../task';
import { chosenSchema, type SchemaChoice } from './choice';

/** A DTD file, or a document that has a DTD, with the files that it may refer to. */
export interface DtdFiles {
  readonly path: string;
  readonly files: readonly OpenFile[];
}

export type Direction = 'forward' | 'backward';

export interface InclusionView extends Omit<Inclusion, 'differences' | 'example'> {
  readonly differences: readonly Omit<Difference, 'example'>[];
}

export interface ComparisonView extends Record<Direction, InclusionView> {
  readonly id: number;
  /** The one that was asked for, if the old DTD declares it; else a likely one. */
  readonly root: string;
  /** Of the old DTD. */
  readonly elements: readonly string[];
  readonly remarks: readonly string[];
  /** Whether both have all their modules. */
  readonly isWhole: boolean;
  /** What is wrong with the new DTD by itself. */
  readonly warnings: readonly Problem[];
}

export interface DifferenceView {
  /** A string says why there is none. */
  readonly example: CounterExample | string;
  /** The element's declarations, in the old DTD and in the new. */
  readonly declarations: Sides;
}

/** What the change does to the documents of the catalog in use. */
export interface Fates {
  /** How many are valid under the old DTD, how many are not, and how many of the valid ones break. */
  readonly valid: number;
  readonly invalid: number;
  readonly broken: number;
  /** The first of those that break. */
  readonly examples: readonly Extract<Fate, { kind: 'breaks' }>[];
}

const MOST_EXAMPLES = 50;

interface Reading {
  readonly dtd: Dtd;
  readonly missing: readonly string[];
  readonly breaches: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** The paths of the modules and catalogs that it took. */
  readonly used: ReadonlySet<string>;
}

function read({ path, files }: DtdFiles): Reading {
  const given = new GivenFiles(files);
  const file = given.read(path);
  const fail = (message: string) => new InputError({ file: path, line: 1, column: 1, message });
  if (!file) throw fail('This file is not open. Open it again, or choose another.');
  if (identify(file).kind !== 'document') {
    const found = readDtd(file, { files: given });
    return {
      ...found,
      breaches: found.evidence.breaches.kept,
      warnings: checkDtd(found).problems,
      used: given.used,
    };
  }
  const { documents, missing } = readXml(file, { files: given });
  if (!documents[0].dtd) throw fail('This document has no DTD of its own. Choose another.');
  return {
    dtd: documents[0].dtd,
    missing,
    breaches: documents[0].evidence?.breaches.kept ?? [],
    warnings: [],
    used: given.used,
  };
}

function readingOf({ schemas, documents, report }: Catalog, { schema }: SchemaChoice): Reading | undefined {
  const chosen = schemas.at(schema);
  const document: XmlDocument | undefined = documents.find((each) => each.schema === schema);
  // Without documents, a DTD is named after its file, whose report has its breaches among other problems.
  const ofFile = report.files.find(({ path }) => path === chosen?.name)?.problems ?? [];
  const breaches =
    document?.evidence?.breaches.kept ?? ofFile.filter(({ reason }) => reason?.code === 'declared-twice');
  return chosen && { dtd: chosen.dtd, missing: report.missing, breaches, warnings: [], used: new Set() };
}

const viewOf = ({ verdict, differences, undecided, hasDocuments }: Inclusion): InclusionView => ({
  verdict,
  undecided,
  hasDocuments,
  differences: differences.map(({ kind, element, attribute, message, size }) => ({
    kind,
    element,
    attribute,
    message,
    size,
  })),
});

interface Compared extends DtdComparison {
  readonly id: number;
  readonly dtds: readonly Dtd[];
}

export class DtdComparer {
  /** The last two that were read, by the versions of their files: while one is edited, the other is not read again. */
  private readings = new Map<string, Reading>();
  private readonly comparisons = new Slot<object, Compared>(() => this);

  constructor(private readonly host: Host) {}

  /** A side without files is the chosen DTD of the catalog in use. */
  compare(
    choice: SchemaChoice,
    sides: readonly [before: DtdFiles | undefined, after: DtdFiles | undefined],
    onProgress: OnProgress,
  ): Promise<{ comparison?: ComparisonView; problem?: Problem } | undefined> {
    return this.host.perform('dtd-compare', onProgress, async (task) => {
      const catalog = this.host.catalog;
      const chosen = catalog && readingOf(catalog, choice);
      const fresh = new Map<string, Reading>();
      const readings: Reading[] = [];
      try {
        for (const side of sides) {
          await task.checkpoint('Reading the DTDs', 0);
          if (side) {
            const key = `${side.files.map(({ id }) => id).join()} ${side.path}`;
            const reading = this.readings.get(key) ?? read(side);
            fresh.set(key, reading);
            readings.push(reading);
          } else {
            if (!chosen) return undefined;
            readings.push(chosen);
          }
        }
      } catch (error) {
        if (error instanceof InputError) return { problem: error.problem };
        throw error;
      }
      this.readings = fresh;
      const [before, after] = readings.map(({ dtd }) => dtd);
      const hasRoot = before.elements.has(choice.root);
      const root = hasRoot ? choice.root : (likelyRoots(before).at(0) ?? choice.root);
      const missing = [...new Set(readings.flatMap((reading) => reading.missing))];
      const breaches = [readings[0].breaches, readings[1].breaches] as const;
      const comparison = await task.finish(
        'Comparing the DTDs',
        comparingDtds(before, after, root, { missing, breaches }),
      );
      const { id } = this.comparisons.put(this, { ...comparison, id: newResultId(), dtds: [before, after] });
      const view = {
        id,
        root,
        elements: [...before.elements.keys()].sort(),
        forward: viewOf(comparison.forward),
        backward: viewOf(comparison.backward),
        remarks: comparison.remarks,
        isWhole: missing.length === 0,
        warnings: readings[1].warnings,
      };
      return { comparison: view };
    });
  }

  difference(id: number, direction: Direction, index: number): DifferenceView | undefined {
    const comparison = this.comparisons.get(id);
    const difference = comparison[direction].differences.at(index);
    if (!difference) return undefined;
    const { element, attribute } = difference;
    // Only the part that the difference is about.
    const [original, result] = comparison.dtds.map((dtd) => {
      const list = [...(dtd.attributes.get(element) ?? [])].filter(([name]) => name === attribute);
      const elements = attribute === undefined ? dtd.elements : new Map();
      return printElement({ ...dtd, elements, attributes: new Map([[element, new Map(list)]]) }, element);
    });
    return { example: difference.example(), declarations: sideBySide(original, result) };
  }

  /** `companions` hold the external entities that the documents use. */
  fates(id: number, companions: readonly OpenFile[], onProgress: OnProgress): Promise<Fates | undefined> {
    return this.host.perform('dtd-fates', onProgress, async (task) => {
      const [before, after] = this.comparisons.get(id).dtds.map(flatFile);
      const files = new GivenFiles(companions);
      const fates: Fate[] = [];
      for (const { tree, path } of this.host.catalog?.documents ?? [])
        fates.push(await task.finish(`Checking ${path}`, tryChange(tree, path, before, after, files)));
      const broken = fates.filter((fate) => fate.kind === 'breaks');
      const invalid = fates.filter(({ kind }) => kind === 'invalid').length;
      return {
        valid: fates.length - invalid,
        invalid,
        broken: broken.length,
        examples: broken.slice(0, MOST_EXAMPLES),
      };
    });
  }

  /** The paths of the files that make up a DTD, its own among them. */
  partsOf(source: DtdFiles): string[] {
    try {
      return [...read(source).used];
    } catch (error) {
      if (error instanceof InputError) return source.files.map(({ path }) => path);
      throw error;
    }
  }

  /** The one of the `paths` that holds the chosen DTD. None does if it is inferred or has an internal subset, so it comes as text too. */
  originOf(
    choice: SchemaChoice,
    paths: readonly string[],
    files: readonly OpenFile[],
    onProgress: OnProgress,
  ): Promise<{ path?: string; text: string } | undefined> {
    return this.host.perform('dtd-origin', onProgress, async (task) => {
      const dtd = chosenSchema(this.host, choice)?.dtd;
      if (!dtd) return undefined;
      const text = printDtd(dtd);
      for (const [done, path] of paths.entries()) {
        await task.checkpoint('Looking for the file of the DTD', done / paths.length);
        try {
          if (printDtd(read({ path, files }).dtd) === text) return { path, text };
        } catch (error) {
          // A module need not be readable by itself.
          if (!(error instanceof InputError)) throw error;
        }
      }
      return { text };
    });
  }
}
