/** Files to feed the reader, and plain forms of what it gives, for comparing. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { formatProblem, InputError } from '../../problem';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { checkFile, filesInMemory, OmittedEntityError, readXml, XmlReader } from '../index';
import type { Check, CheckOptions, Files, ReadOptions, SourceFile, XmlFile } from '../index';

export const fileOf = (path: string, text: string): SourceFile => ({
  path,
  bytes: new TextEncoder().encode(text),
});

export const filesOf = (texts: Record<string, string>): Files =>
  filesInMemory(Object.entries(texts).map(([path, text]) => fileOf(path, text)));

export const fileOnDisk = (path: string): SourceFile => ({ path, bytes: readFileSync(path) });

export const filesOnDisk = (): Files => ({
  read: (path) => (existsSync(path) && statSync(path).isFile() ? fileOnDisk(path) : undefined),
  named: () => [],
});

/** Reads a text as `a.xml`, among other files. */
export const read = (text: string, others: Record<string, string> = {}): XmlFile =>
  readXml(fileOf('a.xml', text), { files: filesOf(others) });

/** Writes chunks of the given sizes in turn, through one buffer that is overwritten after each. */
export function readInChunks(file: SourceFile, sizes: readonly number[], options?: ReadOptions): XmlFile {
  const reader = new XmlReader({ path: file.path, encoding: file.encoding }, options);
  const buffer = Buffer.alloc(Math.max(...sizes));
  for (let at = 0, turn = 0; at < file.bytes.length; turn++) {
    const chunk = file.bytes.subarray(at, (at += sizes[turn % sizes.length]));
    buffer.set(chunk);
    reader.write(buffer.subarray(0, chunk.length));
    buffer.fill(0x3c, 0, chunk.length);
  }
  return reader.end();
}

/** The result of some reading, or its `InputError` as text. Any other error is a failure of the test. */
export function attempt<Result extends object>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return formatProblem(error.problem);
    throw error;
  }
}

/** The verdict on a file, also where reading it fails. */
export function checked(file: SourceFile, reading?: ReadOptions, options?: CheckOptions): Check {
  try {
    return checkFile(readXml(file, reading), file.path, options);
  } catch (error) {
    if (error instanceof OmittedEntityError) return checkFile(error.file, file.path, options);
    if (error instanceof InputError)
      return { verdict: 'not-well-formed', problems: [error.problem], total: 1 };
    throw error;
  }
}

const escape = (text: string) =>
  text.replace(/[&<>"\t\n\r]/g, (sign) => {
    const name = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[sign];
    return `&${name ?? `#${sign.charCodeAt(0)}`};`;
  });

/** James Clark's canonical XML, which the conformance suite uses, with comments if they are asked for. */
export function canonical(tree: Tree, withComments = true, node = 0): string {
  const children = [...tree.children(node)];
  const isInTag = (child: number) =>
    tree.kind(child) === NodeKind.attribute || tree.kind(child) === NodeKind.namespace;
  const content = () =>
    children
      .filter((child) => !isInTag(child))
      .map((child) => canonical(tree, withComments, child))
      .join('');
  switch (tree.kind(node)) {
    case NodeKind.document:
      return content();
    case NodeKind.element: {
      const attributes = children
        .filter(isInTag)
        .sort((a, b) => (tree.name(a) < tree.name(b) ? -1 : 1))
        .map((child) => ` ${tree.name(child)}="${escape(tree.leafText(child))}"`);
      return `<${tree.name(node)}${attributes.join('')}>${content()}</${tree.name(node)}>`;
    }
    case NodeKind.comment:
      return withComments ? `<!--${tree.leafText(node)}-->` : '';
    case NodeKind.instruction:
      return `<?${tree.name(node)} ${tree.leafText(node)}?>`;
    default:
      return escape(tree.leafText(node));
  }
}

/** The documents of a file in canonical form, one a line. */
export const shown = (file: XmlFile) => file.documents.map(({ tree }) => canonical(tree)).join('\n');
