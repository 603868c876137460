/** The files that the user gave, as the readers want them. Nothing else can be read. */
import { InputError, type Problem } from '../../engine/problem';
import type { Files, SourceFile } from '../../engine/read';
import { HEAD_BYTES, identify, type Identity } from '../../engine/read/identify';
import { baseName } from '../../engine/read/source/files';
import type { Task } from '../task';

export interface OpenFile {
  /** New for every version of a file. */
  readonly id: number;
  readonly path: string;
  readonly blob: Blob;
  readonly encoding?: string;
  /** Typed or pasted in the page, so that no other copy exists. */
  readonly isTyped?: boolean;
}

// Readers ask for modules in the middle of a parse, and cannot wait. Only workers have this class.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read is a round trip to the browser, so this many are under way at once. */
const AT_ONCE = 64;

export function bytesOf({ path, blob, encoding }: OpenFile, from = 0, to = blob.size): SourceFile {
  try {
    return {
      path,
      encoding,
      bytes: new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(from, to))),
    };
  } catch {
    const message = 'the file cannot be read; if it has changed or moved since it was opened, open it again';
    throw new InputError({ file: path, line: 1, column: 1, message });
  }
}

export function problemOf(error: unknown, file: string): Problem {
  if (error instanceof InputError) return error.problem;
  return { file, line: 1, column: 1, message: error instanceof Error ? error.message : String(error) };
}

/** The first bytes of the files that were last looked at, by id. For a small file that is all of it. */
let heads = new Map<number, Uint8Array>();

export class GivenFiles implements Files {
  /** The paths that a reader has asked for and got. */
  readonly used = new Set<string>();
  private readonly byPath: Map<string, OpenFile>;
  private readonly byName = new Map<string, string[]>();

  constructor(private readonly files: readonly OpenFile[]) {
    this.byPath = new Map(files.map((file) => [file.path, file]));
    for (const { path } of files)
      if (!this.byName.get(baseName(path))?.push(path)) this.byName.set(baseName(path), [path]);
  }

  async identities(task: Task): Promise<Map<OpenFile, Identity>> {
    const known = heads;
    const fresh = new Map<number, Uint8Array>();
    const fetchHead = async ({ id, blob }: OpenFile) =>
      fresh.set(
        id,
        known.get(id) ??
          new Uint8Array(await (blob.size > HEAD_BYTES ? blob.slice(0, HEAD_BYTES) : blob).arrayBuffer()),
      );
    for (let at = 0; at < this.files.length; at += AT_ONCE) {
      await task.checkpoint('Looking at the files', at / this.files.length);
      await Promise.allSettled(this.files.slice(at, at + AT_ONCE).map(fetchHead));
    }
    // A glance at a few files, such as a DTD that is about to join them, does not push a catalog's out.
    heads = fresh.size < AT_ONCE && known.size >= AT_ONCE ? new Map([...known, ...fresh]) : fresh;
    return new Map(
      this.files.map((file) => {
        const bytes = fresh.get(file.id);
        // Reading it as a document will say what is wrong.
        return [file, bytes ? identify({ ...file, bytes }) : { kind: 'document' }];
      }),
    );
  }

  /** Empty if it could not be read. */
  headOf({ id }: OpenFile): Uint8Array {
    return heads.get(id) ?? new Uint8Array(0);
  }

  bytesOf(file: OpenFile, from?: number, to?: number): SourceFile {
    const head = heads.get(file.id);
    return head?.length === file.blob.size
      ? { ...file, bytes: head.subarray(from, to) }
      : bytesOf(file, from, to);
  }

  read(path: string): SourceFile | undefined {
    const file = this.byPath.get(path);
    if (file) this.used.add(path);
    return file && this.bytesOf(file);
  }

  named(name: string): readonly string[] {
    return this.byName.get(name) ?? [];
  }
}
