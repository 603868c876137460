import { query, type QueryOptions, type XmlDocument } from '../engine';
import type { XmlFile } from '../engine/read';
import { checkFile } from '../engine/read/check';
import { declaresElements } from '../engine/schema/infer/fill-in';
import { DiskReader, type LookupFlags } from './files';
import { FORMATS } from './formats';
import { print } from './output';
import { queryOf, type QueryText } from './query-flags';
import { note, report, showProgress, warn } from './report';

interface QueryFlags extends LookupFlags, QueryText, Pick<QueryOptions, 'projection' | 'schema'> {
  readonly format: keyof typeof FORMATS;
  readonly indent?: boolean;
  readonly record?: string;
  readonly spread?: boolean;
  readonly stats?: boolean;
  readonly validate: boolean;
}

const PROBLEMS_LISTED = 3;

const milliseconds = (time: number) => Math.round(time * 1000) / 1000;

function warnIfInvalid(file: XmlFile, path: string): void {
  if (file.missing.length > 0 || !file.documents.some(({ dtd }) => declaresElements(dtd))) return;
  const { problems, total } = checkFile({ ...file, nearMisses: [] }, path, {
    most: PROBLEMS_LISTED,
    namespaces: false,
  });
  problems.forEach(warn);
  if (total > problems.length)
    note(
      `${path}: warning: ${total - problems.length} more; hedgerow validate lists them. The answers are right all the same.`,
    );
}

export async function queryCommand(inputs: string[], flags: QueryFlags): Promise<void> {
  const asked = queryOf(flags);
  if ((flags.spread || flags.record !== undefined) && flags.format !== 'csv')
    throw new Error('--record and --spread shape a table; add --format csv');
  const started = performance.now();
  const reader = new DiskReader(flags);
  const paths = reader.documentPaths(inputs);
  const documents: XmlDocument[] = [];
  const names: string[] = [];
  const files = new Map<string, XmlFile>();
  for (const path of paths) {
    try {
      const file = await reader.readXml(path);
      file.warnings.forEach(warn);
      files.set(path, file);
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

  const { projection, schema, indent, record, spread } = flags;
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
      record,
      spread,
      isBatch: inputs.length > 1 || paths.length > 1 || documents.length > 1,
    }),
  );

  if (flags.validate) files.forEach(warnIfInvalid);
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
