import type { QueryOptions } from '../engine';
import { checkFit } from '../engine/query/query';
import type { XmlFile } from '../engine/read';
import { checkFile } from '../engine/read/check';
import { queryWithin } from '../engine/results/query-result';
import { declaresElements } from '../engine/schema/infer/fill-in';
import { DiskReader, type LookupFlags } from './files';
import { FORMATS } from './formats';
import { IndexedSources } from './indexed-sources';
import { loadAll } from './load';
import { print } from './output';
import { queryOf, type QueryText } from './query-flags';
import { note, showProgress, warn } from './report';

interface QueryFlags extends LookupFlags, QueryText, Pick<QueryOptions, 'projection' | 'schema'> {
  readonly format: keyof typeof FORMATS;
  readonly index?: string;
  readonly threshold?: number;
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
  if (flags.threshold !== undefined && flags.index === undefined)
    throw new Error('--threshold shapes an index; add --index');
  const started = performance.now();
  const reader = new DiskReader(flags);
  const paths = reader.documentPaths(inputs, 'rpe' in asked || 'jpath' in asked);
  const { documents, files, totals, notations } =
    flags.index === undefined
      ? await loadAll(paths, reader)
      : await (await IndexedSources.open(flags.index, paths, reader, flags)).load(asked);
  if (totals.documents === 0) return;
  checkFit(asked, notations);
  if (flags.format === 'xml' && notations.hasJson)
    throw new Error('the result document of JSON is JSON; ask for it with --format document');
  const loadMs = performance.now() - started;

  const { projection, schema, indent, record, spread } = flags;
  const onProgress = (share: number) => showProgress('Querying', share);
  const result = queryWithin(
    documents,
    asked,
    { projection, schema, onProgress },
    (index) => documents[index].roots,
  );
  await print(
    FORMATS[flags.format]({
      ...result,
      names: documents.map(({ name }) => name),
      indent,
      record,
      spread,
      isBatch: inputs.length > 1 || paths.length > 1 || totals.hasSeveral,
    }),
  );

  if (flags.validate) files.forEach(warnIfInvalid);
  if (!flags.stats) return;
  const { compileMs, runMs, ...counts } = result.stats;
  note(
    JSON.stringify({
      ...counts,
      documents: totals.documents,
      elements: totals.elements,
      bytes: totals.bytes,
      bytesSkipped: counts.bytesSkipped + Math.max(0, totals.bytes - counts.bytes),
      loadMs: milliseconds(loadMs),
      compileMs: milliseconds(compileMs),
      runMs: milliseconds(runMs),
    }),
  );
}
