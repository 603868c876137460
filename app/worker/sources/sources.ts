/** What the page can ask about files, and about the catalog that is read from them. */
import type { RowStep } from '../../engine/evaluate/matching/reach';
import type { Problem } from '../../engine/problem';
import type { Form } from '../../engine/query/form/form';
import { parseForm } from '../../engine/query/form/parse-form';
import { lower } from '../../engine/query/lower';
import { notationsOf } from '../../engine/query/notations';
import type { Query } from '../../engine/query/query';
import { decodeText } from '../../engine/read';
import { unzip } from '../../engine/read/archive';
import { printDtd } from '../../engine/schema/dtd/print-dtd';
import { printJsonSchema } from '../../engine/schema/json/json-schema';
import { Tally, type Distribution, type FieldView } from '../../engine/table/distribution';
import type { Source } from '../../engine/table/table';
import { Gone } from '../faults';
import type { Host } from '../host';
import { nodeSource } from '../results/node-source';
import type { OnProgress } from '../task';
import type { Catalog, CatalogReport } from './catalog';
import { loadCatalog } from './load-catalog';
import { bytesOf, GivenFiles, problemOf, type OpenFile } from './open-files';

const SUGGESTED_VALUES = 8;

export class Sources {
  private loaded?: Catalog;
  /** The field whose values were last counted. */
  private readonly fields = new WeakMap<Catalog, { readonly key: string; readonly tally: Tally }>();

  constructor(private readonly host: Host) {}

  identify(files: readonly OpenFile[], onProgress?: OnProgress) {
    return this.host.perform('identify', onProgress, async (task) => [
      ...(await new GivenFiles(files).identities(task)).values(),
    ]);
  }

  /** Thousands of blobs are slow to make, so the entries are slices of one. */
  unpack(archive: OpenFile) {
    const { files, problems } = unzip(bytesOf(archive));
    const all = new Blob(files.map(({ bytes }) => bytes as Uint8Array<ArrayBuffer>));
    let end = 0;
    return {
      problems,
      entries: files.map(({ path, bytes }) => ({ path, blob: all.slice(end, (end += bytes.length)) })),
    };
  }

  /** A DTD, or for JSON a JSON Schema. */
  inferredSchema(): string | undefined {
    const { inferred, shape } = this.host.catalog ?? {};
    return shape ? printJsonSchema(shape) : inferred && printDtd(inferred);
  }

  /** Nothing if the text is longer than `most`. */
  editableText(file: OpenFile, most: number): string | undefined {
    const text = file.blob.size <= most ? decodeText(bytesOf(file)) : undefined;
    return text !== undefined && text.length <= most ? text : undefined;
  }

  readForm(file: OpenFile): { form: Form } | { problem: Problem } {
    try {
      return { form: parseForm(decodeText(bytesOf(file)), file.path) };
    } catch (error) {
      return { problem: problemOf(error, file.path) };
    }
  }

  /** What is wrong with a query's text, if anything. */
  check(query: Query): Problem | undefined {
    try {
      lower(query, notationsOf(this.host.catalog?.documents.map(({ tree }) => tree) ?? []));
      return undefined;
    } catch (error) {
      return problemOf(error, 'query');
    }
  }

  /** Reads files without touching the catalog in use, so that bad input can be turned down. */
  load(files: readonly OpenFile[], onProgress: OnProgress): Promise<CatalogReport | undefined> {
    return this.host.perform(
      'load',
      onProgress,
      async (task) => (this.loaded = await loadCatalog(files, task)).report,
    );
  }

  /** Puts what was last loaded to use, or lets it go. */
  settleLoad(isWanted: boolean): void {
    if (isWanted) this.host.use(this.loaded);
    this.loaded = undefined;
  }

  node(catalogId: number, { catalog: other, document, node }: Source) {
    const catalog = this.host.others.get(other ?? '')?.catalog ?? this.host.catalog;
    if (!catalog || catalogId !== this.host.catalogId) throw new Gone();
    return nodeSource(catalog.documents[document], node);
  }

  /** The values of the field that these rows lead to. Those listed hold the `text`. */
  fieldValues(steps: readonly RowStep[], text: string, view?: FieldView): Promise<Distribution | undefined> {
    return this.host.perform('field', undefined, async (task) => {
      const { catalog } = this.host;
      if (!catalog) return undefined;
      const key = JSON.stringify([steps, view]);
      let field = this.fields.get(catalog);
      if (field?.key !== key) {
        const trees = catalog.documents.map(({ tree }) => tree);
        field = { key, tally: await task.finish('Counting values', Tally.ofField(trees, steps, view)) };
        this.fields.set(catalog, field);
      }
      return field.tally.distribution(SUGGESTED_VALUES, text);
    });
  }
}
