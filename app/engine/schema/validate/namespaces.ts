/**
 * The constraints of Namespaces in XML 1.0 on a document: qualified names, declared prefixes, reserved prefixes
 * and namespaces, and attributes that are unique by namespace and local name.
 *
 * Names are judged once for each label, so a file that uses no namespaces needs no pass over its nodes.
 */
import { worded } from '../../problem';
import { isInTag, NodeKind, type Labels } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { textOfLeaf } from '../../tree/values';
import { XML_NAMESPACE } from '../dtd/attributes';
import type { FaultSink } from './faults';
import { isQualifiedName } from './names';
import { Offsets } from './offsets';
import { abridge, quoted, tag } from './wording';

const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

interface Name {
  /** The prefix that it uses or, in a declaration, the one that it binds. */
  readonly prefix: string;
  readonly local: string;
  /** Why it is wrong wherever it stands. */
  readonly fault: string | undefined;
  /** Whether another attribute name has its namespace and its local name. */
  hasRival: boolean;
}

export const undeclaredPrefix = (prefix: string) =>
  worded({ code: 'undeclared-prefix', prefix: abridge(prefix) });

export const unqualifiedNameMessage = (name: string) =>
  `With namespaces, a name may hold one colon, between a prefix and a local name, which ${abridge(name)} does not.`;

export const colonMessage = (what: string, name: string) =>
  `With namespaces, the name of ${what} may not hold a colon, as ${abridge(name)} does.`;

function nameFault(kind: NodeKind, name: string): string | undefined {
  if (kind === NodeKind.instruction) return colonMessage('an instruction', name);
  if (!isQualifiedName(name)) return unqualifiedNameMessage(name);
  const isReserved = kind === NodeKind.element && name.startsWith('xmlns:');
  return isReserved
    ? `The prefix xmlns is only for declarations, not for the element ${tag(name)}.`
    : undefined;
}

/** By label. Names that cannot be at fault are left out. */
function namesOf({ kinds, names, uris }: Labels): (Name | undefined)[] {
  const attributes = new Map<string, Name>();
  return names.map((written, label) => {
    const kind = kinds[label];
    const colon = written.indexOf(':');
    if (colon < 0 && kind !== NodeKind.namespace) return undefined;
    const local = colon < 0 ? '' : written.slice(colon + 1);
    const prefix = kind === NodeKind.namespace ? local : written.slice(0, colon);
    const fault = nameFault(kind, written);
    if (prefix === 'xml' && kind !== NodeKind.namespace && fault === undefined) return undefined;
    const name = { prefix, local, fault, hasRival: false };
    if (kind === NodeKind.attribute) {
      const expanded = `${local} ${uris[label]}`;
      const rival = attributes.get(expanded);
      if (rival) rival.hasRival = name.hasRival = true;
      attributes.set(expanded, name);
    }
    return name;
  });
}

function bindingFault(prefix: string, uri: string): string | undefined {
  if (prefix === 'xmlns') return 'The prefix xmlns may not be declared. Remove this declaration.';
  if (prefix === 'xml')
    return uri === XML_NAMESPACE ? undefined : `The prefix xml may stand only for ${XML_NAMESPACE}.`;
  if (uri === XML_NAMESPACE) return `Only the prefix xml may stand for ${XML_NAMESPACE}.`;
  if (uri === XMLNS_NAMESPACE) return `The namespace ${XMLNS_NAMESPACE} may not be declared.`;
  if (uri !== '' || prefix === '') return undefined;
  return `Expected a namespace for the prefix ${abridge(prefix)}, not ${quoted('')}. Only xmlns itself may be empty.`;
}

/** Checks the trees of one file, which share their labels. */
export class NamespaceChecker {
  private readonly names: readonly (Name | undefined)[];
  private readonly isNeeded: boolean;

  /** `mayLackDefaults` says that a missing part of the DTD might declare the prefixes that seem undeclared. */
  constructor(
    labels: Labels,
    private readonly mayLackDefaults: boolean,
    private readonly faults: FaultSink,
  ) {
    this.names = namesOf(labels);
    this.isNeeded = this.names.some(Boolean);
  }

  check(tree: Tree): void {
    if (!this.isNeeded) return;
    const { label, end, size } = tree;
    const { kinds } = tree.labels;
    const offsets = new Offsets(tree);
    for (let node = 1; node < size; node++) {
      const kind = kinds[label[node]];
      let isPlain = this.names[label[node]] === undefined;
      if (kind === NodeKind.element) {
        const element = node;
        while (node + 1 < end[element] && isInTag(kinds[label[node + 1]])) {
          if (this.names[label[++node]]) isPlain = false;
        }
        if (!isPlain) this.checkTag(tree, element, node + 1, offsets);
      } else if (!isPlain) {
        this.report(tree, node, node, offsets, colonMessage('an instruction', tree.name(node)));
      }
    }
  }

  private checkTag(tree: Tree, element: number, content: number, offsets: Offsets): void {
    let expanded: Map<string, number> | undefined;
    for (let node = element; node < content; node++) {
      const name = this.names[tree.label[node]];
      if (!name) continue;
      const uri = tree.labels.uris[tree.label[node]];
      let { fault } = name;
      if (tree.kind(node) === NodeKind.namespace) {
        fault ??= bindingFault(name.prefix, textOfLeaf(tree, node));
      } else if (uri === '') {
        if (!this.mayLackDefaults) fault ??= undeclaredPrefix(name.prefix).message;
      } else if (name.hasRival) {
        const key = `${name.local} ${uri}`;
        const twin = (expanded ??= new Map()).get(key);
        if (twin === undefined) expanded.set(key, node);
        else
          fault ??= `The attributes ${abridge(tree.name(twin))} and ${abridge(tree.name(node))} are the same, since their prefixes stand for one namespace. Remove one.`;
      }
      if (fault !== undefined) this.report(tree, element, node, offsets, fault);
    }
  }

  private report(tree: Tree, element: number, node: number, offsets: Offsets, message: string): void {
    this.faults.add(() => {
      if (tree.kind(node) === NodeKind.instruction) return { offset: offsets.instruction(node), message };
      return { offset: node === element ? tree.start[node] : offsets.attribute(element, node), message };
    });
  }
}
