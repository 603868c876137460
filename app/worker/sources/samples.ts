/** Documents that are too large to load together are loaded as samples, and streamed when all their answers are wanted. */
import { isJsonDocument, type Identity } from '../../engine/read/identify';
import { Sampler } from '../../engine/read/sample';
import { UndecodableError } from '../../engine/read/source/encoding';
import { isGzip } from '../../engine/read/source/gzip';
import { InputError } from '../../engine/problem';
import type { GivenFiles, OpenFile } from './open-files';
import type { Task } from '../task';

const MOST_LOADED = 2 ** 30;
/** The files share this, but each gets at least one piece. */
const SAMPLE_BYTES = 1 << 22;
const PIECE = 1 << 16;
/** No gzip file holds more than about this many times its size. */
const MOST_EXPANSION = 1000;

/** Nothing if it has no more than that, or cannot be read; loading it will then say why. */
function startOf(file: OpenFile, given: GivenFiles, length: number): Sampler | undefined {
  const sampler = new Sampler(file);
  try {
    for (let at = 0; at + PIECE < file.blob.size; at += PIECE) {
      sampler.write(given.bytesOf(file, at, at + PIECE).bytes);
      if (sampler.length >= length) return sampler;
    }
  } catch (error) {
    if (!(error instanceof UndecodableError || error instanceof InputError)) throw error;
  }
  return undefined;
}

export interface Samples {
  /** For each document that has one, the sample that takes its place. */
  readonly samples: ReadonlyMap<OpenFile, OpenFile>;
  /** If there are any, about how many bytes of text all the documents have. */
  readonly text: number;
}

export async function samplesOf(
  identities: ReadonlyMap<OpenFile, Identity>,
  given: GivenFiles,
  task: Task,
): Promise<Samples> {
  const documents = [...identities].flatMap(([file, { kind }]) => (kind === 'document' ? file : []));
  const samples = new Map<OpenFile, OpenFile>();
  if (MOST_EXPANSION * documents.reduce((sum, { blob }) => sum + blob.size, 0) <= MOST_LOADED)
    return { samples, text: 0 };

  let text = 0;
  for (const file of documents) {
    await task.checkpoint('Looking at the files', 1);
    const start = isGzip(given.headOf(file)) ? startOf(file, given, 16 * PIECE) : undefined;
    text += file.blob.size * (start?.expansion ?? 1);
  }
  for (const file of text > MOST_LOADED ? documents : []) {
    await task.checkpoint(`Taking a sample of ${file.path}`, samples.size / documents.length);
    const start = startOf(file, given, SAMPLE_BYTES / documents.length);
    if (!start) continue;
    const { path, encoding, bytes } = start.sample(isJsonDocument(identities.get(file)));
    samples.set(file, { id: -file.id, path, encoding, blob: new Blob([bytes as Uint8Array<ArrayBuffer>]) });
  }
  return { samples, text };
}
