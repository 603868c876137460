/** Reads each of the given files, and pairs documents with DTDs. A file that cannot be read does not stop the others. */
import { isPart } from '../../engine/read/parts';
import type { Problem } from '../../engine/problem';
import { JsonReader, OmittedEntityError, readDtd, XmlReader } from '../../engine/read';
import type { JsonFile, ReadOptions, XmlFile } from '../../engine/read';
import { checkDtd, type Check } from '../../engine/read/check';
import { HEAD_BYTES, isJsonDocument, type Identity } from '../../engine/read/identify';
import type { Dtd } from '../../engine/schema/dtd/dtd';
import { declaresElements } from '../../engine/schema/infer/fill-in';
import { chunksOf } from './chunks';
import { problemOf, type GivenFiles, type OpenFile } from './open-files';
import { Cancelled, type Task } from '../task';

/** What came of reading one file; a DTD file has `dtd` and no documents. */
export type Reading = XmlFile & {
  readonly dtd?: Dtd;
  readonly check?: Check;
  readonly error?: Problem;
  /** Those with which a document was read. */
  readonly options?: ReadOptions;
} & Partial<Pick<JsonFile, 'badLines' | 'badLineCount'>>;

export const NOTHING: Reading = { documents: [], warnings: [], nearMisses: [], missing: [] };

async function attempt(file: OpenFile, read: () => Promise<Reading> | Reading): Promise<Reading> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    // An entity that is not declared usually means that a DTD is missing, and the user needs its name.
    const missing = error instanceof OmittedEntityError ? error.file.missing : [];
    return { ...NOTHING, missing, error: problemOf(error, file.path) };
  }
}

export async function readAll(
  given: GivenFiles,
  identities: ReadonlyMap<OpenFile, Identity>,
  task: Task,
): Promise<Map<OpenFile, Reading>> {
  const options: ReadOptions = { files: given };
  const ofKind = (kind: Identity['kind']) =>
    [...identities].flatMap(([file, identity]) => (identity.kind === kind ? file : []));
  const readings = new Map<OpenFile, Reading>();
  const total = ofKind('document').reduce((sum, { blob }) => sum + blob.size, 1);
  let done = 0;

  const readDocument = (file: OpenFile, readOptions: ReadOptions) =>
    attempt(file, async () => {
      const facts = { path: file.path, encoding: file.encoding, size: file.blob.size };
      const reader = isJsonDocument(identities.get(file))
        ? new JsonReader(facts)
        : new XmlReader(facts, readOptions);
      for await (const chunk of file.blob.size <= HEAD_BYTES ? [given.bytesOf(file).bytes] : chunksOf(file)) {
        await task.checkpoint(`Reading ${file.path}`, Math.min(1, (done += chunk.length) / total));
        reader.write(chunk);
      }
      if (reader instanceof XmlReader) return { ...reader.end(), options: readOptions };
      return { ...NOTHING, ...(await task.finish(`Reading ${file.path}`, reader.end())) };
    });

  for (const file of ofKind('document')) readings.set(file, await readDocument(file, options));

  // A file that a document took in as an entity is a part of that one, and no document itself.
  for (const [file, { documents }] of readings)
    if (given.used.has(file.path) && isPart(file.path, () => documents.at(0)?.tree)) readings.delete(file);

  const dtdReadings = new Map<OpenFile, Reading>();
  async function readAlone(file: OpenFile): Promise<Reading> {
    await task.checkpoint(`Reading ${file.path}`, 1);
    const reading =
      dtdReadings.get(file) ??
      (await attempt(file, () => {
        const read = readDtd(given.bytesOf(file), options);
        return { ...NOTHING, ...read, check: checkDtd(read) };
      }));
    dtdReadings.set(file, reading);
    return reading;
  }

  // DTDs that no document named are read for themselves, unless they turn out to be modules of each other.
  const unnamed = ofKind('dtd').filter(({ path }) => !given.used.has(path));
  for (const file of unnamed) await readAlone(file);
  for (const file of unnamed) if (!given.used.has(file.path)) readings.set(file, await readAlone(file));

  // A document that found no declarations takes a given DTD that declares its root.
  const attached = new Map<string, ReadOptions | undefined>();
  async function optionsFor(root: string): Promise<ReadOptions | undefined> {
    for (const file of new Set([...unnamed, ...ofKind('dtd')])) {
      if ((await readAlone(file)).dtd?.elements.has(root)) return { ...options, dtd: given.bytesOf(file) };
    }
    return undefined;
  }
  for (const [file, identity] of identities) {
    const [first] = readings.get(file)?.documents ?? [];
    if (identity.kind !== 'document' || !readings.has(file) || declaresElements(first?.dtd)) continue;
    // A fault in its own DTD is to be shown, not hidden by taking another.
    if ((readings.get(file)?.error?.file ?? file.path) !== file.path) continue;
    const root = first?.tree.name(first.tree.root) ?? identity.root ?? '';
    if (!attached.has(root)) attached.set(root, await optionsFor(root));
    const fitting = attached.get(root);
    if (fitting) readings.set(file, await readDocument(file, fitting));
  }
  return readings;
}
