/**
 * Gives each element and attribute the label that has its namespace. The kernel labels them by their spelling alone,
 * since a declaration may follow the name that it binds, or come from the DTD.
 *
 * A spelling's first namespace keeps the kernel's label, so most documents need no further one. An unbound prefix
 * stands for no namespace.
 */
import { XML_NAMESPACE } from '../../schema/dtd/attributes';
import { isInTag, NodeKind, type Labels } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { textOfLeaf } from '../../tree/values';

interface Prefix {
  uri: string;
}

interface Spelling {
  readonly kind: NodeKind;
  /** The prefix that it uses or, in a declaration, the one that it binds. */
  readonly prefix: Prefix;
  /** The namespace that it last had, and its label there. */
  uri: string | undefined;
  label: number;
}

export class NamespaceResolver {
  /** By the name of the attribute that declares them. */
  private readonly prefixes = new Map<string, Prefix>([['xmlns:xml', { uri: XML_NAMESPACE }]]);
  /** By label. Those that can have no namespace are absent. */
  private readonly spellings: (Spelling | undefined)[] = [];
  /** The declarations in force, the innermost last, each with where it ends and the namespace that it hides. */
  private readonly scopes: { prefix: Prefix; end: number; hidden: string }[] = [];
  private isNeeded = false;

  /** `intern` gives the label of a spelling in a further namespace. */
  constructor(
    private readonly labels: Labels,
    private readonly intern: (kind: NodeKind, name: string, uri: string) => number,
  ) {}

  /** Whether any name so far may have a namespace. If not, all nodes so far have their labels. */
  hasWork(): boolean {
    const { spellings, labels } = this;
    const known = spellings.length;
    while (spellings.length < labels.size) spellings.push(this.spellingOf(spellings.length));
    if (!this.isNeeded && known < spellings.length)
      for (const spelling of spellings.slice(known)) if (spelling) spelling.uri = '';
    return this.isNeeded;
  }

  /**
   * Relabels whole tags, in document order. A stream gives the `depth` of its nodes, since their numbers change and
   * their ends are not known: there a scope ends at the next element that is no deeper than its own.
   */
  resolve(tree: Tree, from: number, to: number, depth?: Int32Array): void {
    const { label } = tree;
    const { spellings, scopes, labels } = this;
    if (!depth) this.leaveScopes(Infinity);
    for (let node = from; node < to; node++) {
      const spelling = spellings[label[node]];
      if (!spelling || spelling.kind === NodeKind.namespace) continue;
      if (spelling.kind === NodeKind.element) {
        this.leaveScopes(depth ? -depth[node] : node);
        for (let inner = node + 1; inner < to && isInTag(labels.kinds[label[inner]]); inner++) {
          const declared = spellings[label[inner]];
          if (declared?.kind !== NodeKind.namespace) continue;
          const { prefix } = declared;
          scopes.push({ prefix, end: depth ? -depth[node] : tree.end[node], hidden: prefix.uri });
          prefix.uri = textOfLeaf(tree, inner);
        }
      }
      const { uri } = spelling.prefix;
      if (spelling.uri === undefined) labels.uris[spelling.label] = uri;
      else if (spelling.uri !== uri) spelling.label = this.intern(spelling.kind, tree.name(node), uri);
      spelling.uri = uri;
      label[node] = spelling.label;
    }
  }

  private leaveScopes(place: number): void {
    const { scopes } = this;
    for (; scopes.length > 0 && scopes[scopes.length - 1].end <= place; scopes.pop())
      scopes[scopes.length - 1].prefix.uri = scopes[scopes.length - 1].hidden;
  }

  private spellingOf(label: number): Spelling | undefined {
    const [kind, name] = [this.labels.kinds[label], this.labels.names[label]];
    const colon = name.indexOf(':');
    if (
      kind !== NodeKind.element &&
      kind !== NodeKind.namespace &&
      (kind !== NodeKind.attribute || colon < 0)
    )
      return undefined;
    const declaration =
      kind === NodeKind.namespace ? name : colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`;
    this.isNeeded ||= kind === NodeKind.namespace || declaration === 'xmlns:xml';
    const prefix = this.prefixes.get(declaration) ?? { uri: '' };
    this.prefixes.set(declaration, prefix);
    return { kind, prefix, uri: undefined, label };
  }
}
