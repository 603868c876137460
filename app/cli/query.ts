import type { QueryOptions } from '../engine';
import { lowerQuery } from '../engine/evaluate/lowered-query';
import type { Query } from '../engine/query/query';
import type { XmlFile } from '../engine/read';
import { checkFile } from '../engine/read/check';
import { queryWithin } from '../engine/output/query-result';
import type { Stats } from '../engine/evaluate/run-stats';
import { declaresElements } from '../engine/schema/infer/fill-in';
import { FORMATS, TABLE_FORMATS } from './formats';
import { IndexedSources } from './indexing/indexed-sources';
import { identityOf } from './input/disk';
import { loadGraph } from './input/graph-files';
import { loadAll } from './input/load';
import { DiskReader, type InputFlags } from './input/reader';
import { print, printBytes } from './output';
import { isForJson, queryOf, type QueryText } from './query-flags';
import { note, showProgress, warn } from './report';
import { streamFiles } from './stream/command';

interface QueryFlags
  extends InputFlags, QueryText, Pick<QueryOptions, 'projection' | 'schema' | 'engine' | 'start'> {
  readonly jump?: readonly string[];
  readonly format: keyof typeof FORMATS;
  readonly index?: string;
  readonly threshold?: number;
  readonly indent?: boolean;
  readonly record?: string;
  readonly spread?: boolean;
  readonly formulaGuard: boolean;
  readonly stats?: boolean;
  readonly validate: boolean;
  readonly stream?: boolean;
  readonly unordered?: boolean;
  readonly jobs?: number;
}

const PROBLEMS_LISTED = 3;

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

async function load(inputs: readonly string[], asked: Query, flags: QueryFlags) {
  const graph = await loadGraph(inputs, flags);
  if (graph && flags.index !== undefined)
    throw new Error(
      '--index rules documents out, and an edge list is one graph; to index a path, use --jump',
    );
  if (graph) return { ...graph, isBatch: false };
  const reader = new DiskReader(flags);
  const paths = reader.documentPaths(inputs, { wantsJson: isForJson(asked) });
  const loaded =
    flags.index === undefined
      ? await loadAll(paths, reader)
      : await (await IndexedSources.open(flags.index, paths, reader, flags)).load(asked);
  return { ...loaded, isBatch: inputs.length > 1 || paths.length > 1 || loaded.totals.hasSeveral };
}

function noteStats({ compileMs, runMs, ...counts }: Stats, loadMs: number): void {
  const times = Object.entries({ loadMs, compileMs, runMs }).map(
    ([name, time]) => [name, Math.round(time * 1000) / 1000] as const,
  );
  note(JSON.stringify({ ...counts, ...Object.fromEntries(times) }));
}

async function stream(inputs: readonly string[], query: Query, flags: QueryFlags): Promise<void> {
  const { format, projection, engine, schema = 'none', unordered, record, spread, indent, encoding } = flags;
  if (format === 'table-json')
    throw new Error('a stream cannot know which columns are lists before it has ended; use --format csv');
  if (schema === 'observed')
    throw new Error('a stream has no names to observe in advance; give --schema dtd or none');
  for (const flag of ['index', 'start', 'jump'] as const)
    if (flags[flag] !== undefined)
      throw new Error(`--${flag} is for documents that are loaded; leave out --stream`);
  if (inputs.some((input) => identityOf(input).kind === 'edges'))
    throw new Error('an edge list cannot be streamed, because its edges may come in any order');
  const job = {
    query,
    format,
    projection,
    engine,
    schema,
    isUnordered: unordered,
    record,
    spread,
    formulaGuard: flags.formulaGuard,
    indent,
    encoding,
  };
  const stats = await streamFiles(inputs, job, flags);
  if (stats && flags.stats) noteStats(stats, 0);
}

export async function queryCommand(inputs: string[], flags: QueryFlags): Promise<void> {
  const asked = queryOf(flags);
  if ((flags.spread || flags.record !== undefined) && !TABLE_FORMATS.includes(flags.format))
    throw new Error('--record and --spread shape a table; add --format csv');
  if ((flags.format === 'xlsx' || flags.format === 'parquet') && process.stdout.isTTY)
    throw new Error(`that format is not text; add > table.${flags.format} to save it`);
  if (flags.threshold !== undefined && flags.index === undefined)
    throw new Error('--threshold shapes an index; add --index');
  if (flags.stream) return stream(inputs, asked, flags);
  if (flags.unordered || flags.jobs !== undefined)
    throw new Error('--unordered and --jobs are for streams; add --stream');
  const started = performance.now();
  const { documents, files, totals, notations, isBatch } = await load(inputs, asked, flags);
  if (totals.documents === 0) return;
  const query = lowerQuery(asked, notations);
  if (flags.format === 'xml' && notations.hasJson)
    throw new Error('the result document of JSON is JSON; ask for it with --format document');
  const loadMs = performance.now() - started;

  const { projection, schema, engine, start, jump: jumps, indent, record, spread, formulaGuard } = flags;
  const onProgress = (share: number) => showProgress('Querying', share);
  const result = queryWithin(
    documents,
    query,
    { projection, schema, engine, start, jumps, onProgress },
    (index) => documents[index].roots,
  );
  if (jumps && result.stats.engine === 'automaton')
    note('hedgerow: warning: --jump is for Datalog, and an automaton ran; add --engine datalog');
  for (const { text, refusal } of result.jumps)
    if (refusal) note(`hedgerow: warning: the index of ${text} is not used, because ${refusal}`);
  const names = documents.map(({ name }) => name);
  const output = await FORMATS[flags.format]({
    ...result,
    names,
    indent,
    record,
    spread,
    formulaGuard,
    isBatch,
  });
  await (output instanceof Uint8Array ? printBytes(output) : print(output));
  for (const warning of result.warnings) note(`hedgerow: warning: ${warning}`);

  if (flags.validate) files.forEach(warnIfInvalid);
  if (!flags.stats) return;
  const { stats } = result;
  const bytesSkipped = stats.bytesSkipped + Math.max(0, totals.bytes - stats.bytes);
  noteStats(
    { ...stats, documents: totals.documents, elements: totals.elements, bytes: totals.bytes, bytesSkipped },
    loadMs,
  );
}
