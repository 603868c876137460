import { query, type QueryOptions, type XmlDocument } from '../engine';
import { DiskReader, type LookupFlags } from './files';
import { FORMATS } from './formats';
import { print } from './output';
import { queryOf, type QueryText } from './query-flags';
import { note, report, showProgress, warn } from './report';

interface QueryFlags extends LookupFlags, QueryText, Pick<QueryOptions, 'projection' | 'schema'> {
  readonly format: keyof typeof FORMATS;
  readonly indent?: boolean;
  readonly stats?: boolean;
}

const milliseconds = (time: number) => Math.round(time * 1000) / 1000;

export async function queryCommand(inputs: string[], flags: QueryFlags): Promise<void> {
  const asked = queryOf(flags);
  const started = performance.now();
  const reader = new DiskReader(flags);
  const paths = reader.documentPaths(inputs);
  const documents: XmlDocument[] = [];
  const names: string[] = [];
  for (const path of paths) {
    try {
      const file = await reader.readXml(path);
      file.warnings.forEach(warn);
      for (const [index, document] of file.documents.entries()) {
        documents.push(document);
        names.push(file.documents.length > 1 ? `${path}#${index + 1}` : path);
      }
    } catch (error) {
      // One bad file does not lose the others.
      report(error);
    }
  }
  if (documents.length === 0) return;
  const loadMs = performance.now() - started;

  const { projection, schema, indent } = flags;
  const result = query(documents, asked, {
    projection,
    schema,
    onProgress: (share) => showProgress('Querying', share),
  });
  await print(
    FORMATS[flags.format]({
      ...result,
      names,
      indent,
      isBatch: inputs.length > 1 || paths.length > 1 || documents.length > 1,
    }),
  );

  if (!flags.stats) return;
  const { compileMs, runMs, ...counts } = result.stats;
  note(
    JSON.stringify({
      ...counts,
      loadMs: milliseconds(loadMs),
      compileMs: milliseconds(compileMs),
      runMs: milliseconds(runMs),
    }),
  );
}
