/** libxml2 as the judge of what a document holds and of whether it is well formed and valid. */
import {
  ParseOption,
  xmlCleanupInputProvider,
  XmlBufferInputProvider,
  XmlDocument,
  XmlParseError,
  xmlRegisterInputProvider,
} from 'libxml2-wasm';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';

const OPTIONS =
  ParseOption.XML_PARSE_NOENT |
  ParseOption.XML_PARSE_DTDLOAD |
  ParseOption.XML_PARSE_DTDATTR |
  ParseOption.XML_PARSE_NOCDATA |
  ParseOption.XML_PARSE_HUGE;

/** A document in W3C Canonical XML with comments, or libxml2's reason for refusing it. */
export function judge(bytes: Uint8Array, url?: string): { canonical: string } | { refusal: string } {
  let document: XmlDocument;
  try {
    document = XmlDocument.fromBuffer(bytes, { option: OPTIONS, url });
  } catch (error) {
    if (error instanceof XmlParseError) return { refusal: error.message };
    throw error;
  }
  try {
    return { canonical: document.canonicalizeToString({ withComments: true }) };
  } finally {
    document.dispose();
  }
}

const FATAL = 3;

/** The verdict of libxml2 on a document among other files. */
export function judgeVerdict(bytes: Uint8Array, others: Record<string, string> = {}): string {
  const buffers = Object.entries(others).map(([path, text]) => [path, Buffer.from(text)]);
  xmlRegisterInputProvider(new XmlBufferInputProvider(Object.fromEntries(buffers)));
  try {
    const option =
      ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_DTDLOAD | ParseOption.XML_PARSE_DTDATTR;
    XmlDocument.fromBuffer(bytes, { option: option | ParseOption.XML_PARSE_DTDVALID }).dispose();
    return 'valid';
  } catch (error) {
    if (!(error instanceof XmlParseError)) throw error;
    // It counts an undeclared prefix as an error that it can go on from.
    const isFatal = error.details.some(
      ({ level, message }) => level === FATAL || /^Namespace prefix/.test(message),
    );
    return isFatal ? 'not-well-formed' : 'invalid';
  } finally {
    xmlCleanupInputProvider();
  }
}

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};
const escape = (text: string, signs: RegExp) => text.replace(signs, (sign) => ESCAPES[sign]);
const byKey = ([a]: string[], [b]: string[]) => Buffer.compare(Buffer.from(a), Buffer.from(b));

function printElement(tree: Tree, node: number, outer: Readonly<Record<string, string>>): string {
  const children = [...tree.children(node)];
  const ofKind = (kind: NodeKind) =>
    children
      .filter((child) => tree.kind(child) === kind)
      .map((child) => [tree.name(child), tree.leafText(child)]);
  const declared = ofKind(NodeKind.namespace).filter(([name, uri]) => uri !== (outer[name] ?? ''));
  const scope = { ...outer, ...Object.fromEntries(declared) };
  const attributes = ofKind(NodeKind.attribute)
    .map(([name, value]) => [
      name.replace(/^(?:(.*):)?/, (_, prefix) => `${scope[`xmlns:${prefix}`] ?? ''} `),
      name,
      value,
    ])
    .sort(byKey)
    .map((attribute) => attribute.slice(1));
  const tag = [...declared.sort(byKey), ...attributes].map(
    ([name, value]) => ` ${name}="${escape(value, /[&<"\t\n\r]/g)}"`,
  );
  const content = children.map((child) => print(tree, child, scope));
  return `<${tree.name(node)}${tag.join('')}>${content.join('')}</${tree.name(node)}>`;
}

function print(tree: Tree, node: number, scope: Readonly<Record<string, string>>): string {
  switch (tree.kind(node)) {
    case NodeKind.element:
      return printElement(tree, node, scope);
    case NodeKind.text:
      return escape(tree.leafText(node), /[&<>\r]/g);
    case NodeKind.comment:
      return `<!--${tree.leafText(node)}-->`;
    case NodeKind.instruction:
      return `<?${tree.name(node)}${tree.leafText(node) && ' '}${tree.leafText(node)}?>`;
    default:
      return '';
  }
}

/** A tree in the form that `judge` gives. */
export function asJudged(tree: Tree): string {
  const scope = { 'xmlns:xml': 'http://www.w3.org/XML/1998/namespace' };
  return [...tree.children(0)].map((child) => print(tree, child, scope)).join('\n');
}
