/** The tables that joins need: those of other forms, over this catalog or another. Each is kept while it is asked for. */
import { cached } from '../../engine/cached';
import { stepWarnings } from '../../engine/output/explain/step-warnings';
import type { Form } from '../../engine/query/form/form';
import { parseForm } from '../../engine/query/form/parse-form';
import type { Step } from '../../engine/query/steps/steps';
import { Pipeline } from '../../engine/table/steps/pipeline';
import { StepError } from '../../engine/table/steps/stage';
import type { Table } from '../../engine/table/table';
import type { Host } from '../host';
import { QueryRun } from '../results/query-run';
import type { Catalog } from '../sources/catalog';
import { loadCatalog } from '../sources/load-catalog';
import type { OpenFile } from '../sources/open-files';
import { Cancelled, type Task } from '../task';
import { streamedTable } from './streamed-files';

/** By their names. The one in use has no files here. */
export type CatalogFiles = readonly { readonly name: string; readonly files?: readonly OpenFile[] }[];

export interface OtherTable {
  readonly table: Table;
  readonly warnings: readonly string[];
}

const MOST_KEPT = 8;

/** The key of a map that is the newest comes last. */
function keep<Value>(map: Map<string, Value>, key: string, value: Value): Value {
  map.delete(key);
  if (map.set(key, value).size > MOST_KEPT) map.delete(map.keys().next().value as string);
  return value;
}

export class OtherTables {
  private readonly tables = new WeakMap<Catalog, Map<string, OtherTable>>();

  constructor(private readonly host: Host) {}

  /** With `isWhole`, the files of a sample are streamed. Those of another catalog always are. */
  async of(
    step: { readonly with: Form | string; readonly catalog?: string },
    own: Catalog,
    all: CatalogFiles,
    task: Task,
    isWhole = false,
  ): Promise<OtherTable> {
    try {
      const catalog = await this.catalogOf(step.catalog, own, all, task);
      const known = cached(this.tables, catalog, () => new Map());
      const ids = all.map(({ files }) => files?.map(({ id }) => id));
      const key =
        typeof step.with === 'string' &&
        JSON.stringify([step.with, isWhole, step.with.includes('"catalog"') && ids]);
      const form = typeof step.with === 'string' ? parseForm(step.with) : step.with;
      const made =
        (key && known.get(key)) ||
        (await this.make(form, catalog, all, task, isWhole || catalog !== this.host.catalog));
      return key ? keep(known, key, made) : made;
    } catch (error) {
      throw error instanceof Cancelled
        ? error
        : new StepError(`in the other query, ${(error as Error).message}`);
    }
  }

  private async catalogOf(
    name: string | undefined,
    own: Catalog,
    all: CatalogFiles,
    task: Task,
  ): Promise<Catalog> {
    if (name === undefined) return own;
    const named = all.find((each) => each.name === name);
    if (!named || named.files?.length === 0)
      throw new Error(`the files of “${name}” are not open. Open them, and choose the query again`);
    if (!named.files) return this.host.catalog as Catalog;
    const key = named.files.map(({ id }) => id).join();
    const known = this.host.others.get(name);
    const catalog = known?.key === key ? known.catalog : await loadCatalog(named.files, task);
    this.host.others.set(name, { key, catalog });
    return catalog;
  }

  private async make(
    form: Form,
    catalog: Catalog,
    all: CatalogFiles,
    task: Task,
    isWhole: boolean,
  ): Promise<OtherTable> {
    const [steps, warnings] = [[] as Step<Table>[], [] as string[]];
    for (const step of form.table?.steps ?? []) {
      const other = step.op === 'join' ? await this.of(step, catalog, all, task, isWhole) : undefined;
      warnings.push(...(other?.warnings ?? []));
      steps.push((other ? { ...step, with: other.table } : step) as Step<Table>);
    }
    const pipeline = new Pipeline(steps);
    const query = { language: 'form', form } as const;
    if (isWhole && catalog.wholeFiles) {
      const table = await streamedTable(catalog, query, pipeline, task, warnings);
      return { table, warnings: [...warnings, ...stepWarnings(pipeline.findings)] };
    }
    const run = await QueryRun.start(catalog, query, {}, task);
    const table = await task.finish('Joining', pipeline.whole(await run.table({}, task)));
    return { table, warnings: [...warnings, ...run.outcome.warnings, ...stepWarnings(pipeline.findings)] };
  }
}
