/** The files that the user gave, as the readers want them. Nothing else can be read. */
import { InputError, type Problem } from '../engine/problem';
import type { Files, SourceFile } from '../engine/read';
import { HEAD_BYTES, identify, type Identity } from '../engine/read/identify';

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

export function identityOf(file: OpenFile): Identity {
  try {
    return identify(bytesOf(file, 0, HEAD_BYTES));
  } catch {
    // Reading it as a document will say what is wrong.
    return { kind: 'document' };
  }
}

export function problemOf(error: unknown, file: string): Problem {
  if (error instanceof InputError) return error.problem;
  return { file, line: 1, column: 1, message: error instanceof Error ? error.message : String(error) };
}

export class GivenFiles implements Files {
  /** The paths that a reader has asked for and got. */
  readonly used = new Set<string>();
  private readonly byPath: Map<string, OpenFile>;

  constructor(files: readonly OpenFile[]) {
    this.byPath = new Map(files.map((file) => [file.path, file]));
  }

  read(path: string): SourceFile | undefined {
    const file = this.byPath.get(path);
    if (file) this.used.add(path);
    return file && bytesOf(file);
  }

  named(baseName: string): string[] {
    return [...this.byPath.keys()].filter((path) => path === baseName || path.endsWith(`/${baseName}`));
  }
}
