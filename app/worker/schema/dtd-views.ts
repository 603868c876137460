/** Shows, lints and flattens the DTDs of the catalog in use. Each method gives nothing if it was cancelled. */
import type { Dtd } from '../../engine/schema/dtd/dtd';
import { flattenDtd } from '../../engine/schema/dtd/flatten';
import type { Finding } from '../../engine/analysis/lint/finding';
import { lintDtd, type LintReport } from '../../engine/analysis/lint/lint';
import { elementFacts, type ElementFacts } from '../../engine/analysis/overview/element-facts';
import { elementGraph, type ElementGraph } from '../../engine/analysis/overview/element-graph';
import { censusOf } from '../../engine/analysis/overview/usage';
import { likelyRoots } from '../../engine/schema/dtd/roots';
import type { Host } from '../host';
import { blobOf } from '../results/blob-writer';
import type { OnProgress, Task } from '../task';
import { chosenSchema, type SchemaChoice, type SchemaListing } from './choice';

export interface LintView extends LintReport {
  /** The main file first. A DTD that was inferred has none. */
  readonly files: readonly string[];
}

export class DtdViews {
  private readonly graphs = new WeakMap<object, ElementGraph>();
  /** The last report on each DTD. The Lint panel and the editor ask for the same one. */
  private readonly reports = new WeakMap<Dtd, { readonly key: string; readonly report: LintReport }>();

  constructor(private readonly host: Host) {}

  list(): SchemaListing[] {
    const { schemas = [], inferred } = this.host.catalog ?? {};
    return schemas.map(({ name, dtd, roots }) => ({
      name,
      isInferred: dtd === inferred,
      roots: roots.size > 0 ? [...roots] : likelyRoots(dtd),
      elements: [...dtd.elements.keys()],
    }));
  }

  graph(choice: SchemaChoice, onProgress: OnProgress): Promise<ElementGraph | undefined> {
    return this.host.perform('dtd graph', onProgress, async (task) => {
      const schema = chosenSchema(this.host, choice);
      if (!schema) return undefined;
      const graph =
        this.graphs.get(schema) ??
        elementGraph(schema.dtd, await task.finish('Counting elements', censusOf(this.treesOf(choice))));
      this.graphs.set(schema, graph);
      return graph;
    });
  }

  /** There are no facts about a name that is not declared. */
  element(
    choice: SchemaChoice,
    name: string,
    onProgress: OnProgress,
  ): Promise<{ name: string; facts?: ElementFacts } | undefined> {
    return this.host.perform('dtd element', onProgress, async (task) => {
      const dtd = chosenSchema(this.host, choice)?.dtd;
      const element = dtd?.elements.get(name);
      if (!dtd || !element) return { name };
      const counting = elementFacts(element, dtd, this.treesOf(choice));
      return { name, facts: await task.finish(`Counting the uses of ${name}`, counting) };
    });
  }

  /** Unless the user has chosen another root, the roots are those of the DTD's documents. */
  lint(choice: SchemaChoice, isRootChosen: boolean, onProgress: OnProgress): Promise<LintView | undefined> {
    return this.host.perform('dtd lint', onProgress, async (task) => {
      const schema = chosenSchema(this.host, choice);
      if (!schema) return undefined;
      const roots = isRootChosen && !schema.roots.has(choice.root) ? [choice.root] : [...schema.roots];
      return {
        ...(await this.report(schema.dtd, roots, task)),
        files: [...(schema.dtd.source?.files ?? [])],
      };
    });
  }

  /** The findings in one file, as a part of the first DTD that reads it; and its name, if the Schema tab shows it. */
  findingsIn(path: string): Promise<{ findings: Finding[]; schema?: string } | undefined> {
    return this.host.perform('dtd marks', undefined, async (task) => {
      const { schemas = [], dtdFiles } = this.host.catalog ?? {};
      const alone = [...(dtdFiles?.values() ?? [])].map((dtd) => ({ dtd, roots: [], name: undefined }));
      const reader = [...schemas, ...alone].find(({ dtd }) => dtd.source?.files.has(path));
      const report = reader && (await this.report(reader.dtd, [...reader.roots], task));
      return { findings: report?.findings.filter(({ file }) => file === path) ?? [], schema: reader?.name };
    });
  }

  flatFile(choice: SchemaChoice, onProgress: OnProgress): Promise<{ name: string; blob: Blob } | undefined> {
    return this.host.perform('export', onProgress, async (task) => {
      const dtd = chosenSchema(this.host, choice)?.dtd;
      if (!dtd) return undefined;
      const [main = 'inferred'] = dtd.source?.files ?? [];
      return {
        name: `${main.replace(/^.*\/|\.[^./]*$/g, '')}-flat.dtd`,
        blob: await blobOf(flattenDtd(dtd), task),
      };
    });
  }

  private async report(dtd: Dtd, roots: readonly string[], task: Task): Promise<LintReport> {
    const key = roots.join(' ');
    const known = this.reports.get(dtd);
    const report =
      known?.key === key ? known.report : await task.finish('Linting the DTD', lintDtd(dtd, roots));
    this.reports.set(dtd, { key, report });
    return report;
  }

  private treesOf({ schema }: SchemaChoice) {
    return (this.host.catalog?.documents ?? []).flatMap((document) =>
      document.schema === schema ? document.tree : [],
    );
  }
}
