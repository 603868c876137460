/**
 * The constraints of Namespaces in XML 1.0 on a document: qualified names, declared prefixes, reserved prefixes
 * and namespaces, and attributes that are unique by namespace and local name.
 *
 * Names are judged once for each label, so a file that uses no namespaces needs no pass over its nodes.
 */
import { worded } from '../../problem';
import { IntList } from '../../tree/int-list';
import { isInTag, NodeKind, type Labels } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { XML_NAMESPACE } from '../dtd/attributes';
import type { FaultSink } from './faults';
import { isQualifiedName } from './names';
import { Offsets } from './offsets';
import { TokenSet } from '../../tree/token-set';
import { abridge, quoted, tag } from './wording';

const RESERVED = ['', XML_NAMESPACE, 'http://www.w3.org/2000/xmlns/'];
/** The numbers of those three among the namespaces of a file. */
const [NONE, XML, XMLNS] = [0, 1, 2];

interface Prefix {
  readonly name: string;
  /** The number of its namespace, where the pass now is. */
  namespace: number;
}

interface Name {
  /** The prefix that it uses or, in a declaration, the one that it binds. */
  readonly prefix: Prefix;
  readonly local: string;
  /** Why it is wrong wherever it stands. */
  readonly fault: string | undefined;
  /** Whether another attribute name differs from it only in the prefix. */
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
function namesOf({ kinds, names }: Labels): (Name | undefined)[] {
  const prefixes = new Map<string, Prefix>();
  const attributes = new Map<string, Name>();
  return names.map((written, label) => {
    const kind = kinds[label];
    const colon = written.indexOf(':');
    if (colon < 0 && kind !== NodeKind.namespace) return undefined;
    const local = colon < 0 ? '' : written.slice(colon + 1);
    const key = kind === NodeKind.namespace ? local : written.slice(0, colon);
    const fault = nameFault(kind, written);
    if (key === 'xml' && kind !== NodeKind.namespace && fault === undefined) return undefined;
    const prefix = prefixes.get(key) ?? { name: key, namespace: NONE };
    prefixes.set(key, prefix);
    const name = { prefix, local, fault, hasRival: false };
    if (kind === NodeKind.attribute) {
      const rival = attributes.get(local);
      if (rival) rival.hasRival = name.hasRival = true;
      attributes.set(local, name);
    }
    return name;
  });
}

function bindingFault(prefix: string, namespace: number): string | undefined {
  if (prefix === 'xmlns') return 'The prefix xmlns may not be declared. Remove this declaration.';
  if (prefix === 'xml')
    return namespace === XML ? undefined : `The prefix xml may stand only for ${RESERVED[XML]}.`;
  if (namespace === XML) return `Only the prefix xml may stand for ${RESERVED[XML]}.`;
  if (namespace === XMLNS) return `The namespace ${RESERVED[XMLNS]} may not be declared.`;
  if (namespace !== NONE || prefix === '') return undefined;
  return `Expected a namespace for the prefix ${abridge(prefix)}, not ${quoted('')}. Only xmlns itself may be empty.`;
}

/** Checks the trees of one file, which share their labels. */
export class NamespaceChecker {
  private readonly names: readonly (Name | undefined)[];
  private readonly isNeeded: boolean;
  private namespaces: TokenSet | undefined;
  /** The bindings in force, innermost last, each with the node where it ends and the namespace that it hid. */
  private readonly bound: Prefix[] = [];
  private readonly ends = new IntList();
  private readonly hidden = new IntList();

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
    this.leaveScopes(size);
  }

  private leaveScopes(node: number): void {
    const { ends, hidden, bound } = this;
    while (ends.length > 0 && ends.items[ends.length - 1] <= node) {
      bound[--ends.length].namespace = hidden.items[--hidden.length];
    }
  }

  private checkTag(tree: Tree, element: number, content: number, offsets: Offsets): void {
    this.leaveScopes(element);
    for (let node = element + 1; node < content; node++) {
      const name = this.names[tree.label[node]];
      if (!name || tree.kind(node) !== NodeKind.namespace) continue;
      this.bound[this.ends.length] = name.prefix;
      this.ends.push(tree.end[element]);
      this.hidden.push(name.prefix.namespace);
      name.prefix.namespace = this.namespaceOf(tree, node);
    }

    let expanded: Map<string, number> | undefined;
    for (let node = element; node < content; node++) {
      const name = this.names[tree.label[node]];
      if (!name) continue;
      const { prefix } = name;
      let { fault } = name;
      if (tree.kind(node) === NodeKind.namespace) {
        fault ??= bindingFault(prefix.name, prefix.namespace);
      } else if (prefix.namespace === NONE) {
        if (!this.mayLackDefaults) fault ??= undeclaredPrefix(prefix.name).message;
      } else if (name.hasRival) {
        const key = `${prefix.namespace} ${name.local}`;
        const twin = (expanded ??= new Map()).get(key);
        if (twin === undefined) expanded.set(key, node);
        else
          fault ??= `The attributes ${abridge(tree.name(twin))} and ${abridge(tree.name(node))} are the same, since their prefixes stand for one namespace. Remove one.`;
      }
      if (fault !== undefined) this.report(tree, element, node, offsets, fault);
    }
  }

  private namespaceOf(tree: Tree, node: number): number {
    const start = tree.start[node];
    this.namespaces ??= new TokenSet(RESERVED);
    return start < 0
      ? this.namespaces.add(tree.rewritten, ~start, tree.stop[node])
      : this.namespaces.add(tree.source, start, tree.stop[node]);
  }

  private report(tree: Tree, element: number, node: number, offsets: Offsets, message: string): void {
    this.faults.add(() => {
      if (tree.kind(node) === NodeKind.instruction) return { offset: offsets.instruction(node), message };
      return { offset: node === element ? tree.start[node] : offsets.attribute(element, node), message };
    });
  }
}
