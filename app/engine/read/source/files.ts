/** The files that a reader may see, and arithmetic on their `/`-separated paths. */

export interface SourceFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Overrides detection and the declaration, but not a byte-order mark. */
  readonly encoding?: string;
}

export interface FileToRead {
  readonly path: string;
  readonly encoding?: string;
  /** A hint, by which memory is reserved. */
  readonly size?: number;
  /** All that will be written, if it is in memory and will not change. Trees then share it where they can. */
  readonly bytes?: Uint8Array;
}

/** DTDs are cached for each `Files` object, so make a new one when a file changes. */
export interface Files {
  /** The file at a normalised path, unless it is absent or not permitted. */
  read(path: string): SourceFile | undefined;
  /** The paths of given or neighbouring files with this base name. */
  named(baseName: string): readonly string[];
}

export interface ReadOptions {
  readonly files?: Files;
  /** Replaces the external subset, and applies to a document with no DOCTYPE too. */
  readonly dtd?: SourceFile;
  readonly catalog?: SourceFile;
}

export const baseName = (path: string) =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** The folder with its closing `/`, or '' for a bare name. */
export const folderOf = (path: string) => path.slice(0, path.length - baseName(path).length);

/** Removes `.`, doubled slashes and as many `..` as can be. */
export function normalisePath(path: string): string {
  const isAbsolute = /^[/\\]/.test(path);
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (!isAbsolute) segments.push(segment);
  }
  return (isAbsolute ? '/' : '') + segments.join('/');
}

export function filesInMemory(files: readonly SourceFile[]): Files {
  const byPath = new Map(files.map((file) => [normalisePath(file.path), file]));
  const byName = new Map<string, string[]>();
  for (const path of byPath.keys()) {
    const namesakes = byName.get(baseName(path));
    if (namesakes) namesakes.push(path);
    else byName.set(baseName(path), [path]);
  }
  return { read: (path) => byPath.get(path), named: (name) => byName.get(name) ?? [] };
}
