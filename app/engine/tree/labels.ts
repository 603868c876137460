export const NodeKind = {
  /** A JSON array. Only JPath sees it: for the other languages, its items are children of what holds it. */
  array: -1,
  document: 0,
  element: 1,
  attribute: 2,
  /** A namespace declaration, named as written: `xmlns` or `xmlns:p`. It is not an attribute. */
  namespace: 3,
  text: 4,
  comment: 5,
  /** A processing instruction, named by its target. */
  instruction: 6,
} as const;
export type NodeKind = (typeof NodeKind)[keyof typeof NodeKind];

/** Where a JSON value stands. An item has the name of its array, and a root has `JSON_ROOT`. */
export type Role = 'member' | 'item' | 'root';

export const JSON_ROOT = '$';

/** No query can mention this name or namespace, so it stands for all that a query does not. */
export const UNMENTIONED = '\0';

const keyOf = (kind: NodeKind, name: string, role?: Role) => `${kind}${role ?? ''} ${name}`;

/**
 * Interns a kind, a name as it is written, its namespace and a role, so that a node needs one integer for all. Nameless
 * kinds use ''. Labels that differ only in their namespace have one *spelling*, which is the first of them.
 */
export class Labels {
  readonly kinds: NodeKind[] = [];
  readonly names: string[] = [];
  /** '' stands for no namespace. */
  readonly uris: string[] = [];
  readonly roles: (Role | undefined)[] = [];
  readonly spellings: number[] = [];
  private readonly ids = new Map<string, number>();
  /** By spelling, its labels in further namespaces. */
  private readonly homonyms = new Map<number, Map<string, number>>();

  get size(): number {
    return this.kinds.length;
  }

  /** Whether some spelling has several namespaces. */
  get hasHomonyms(): boolean {
    return this.homonyms.size > 0;
  }

  /** Without a `uri`, any namespace will do. */
  intern(kind: NodeKind, name: string, role?: Role, uri?: string): number {
    const key = keyOf(kind, name, role);
    const spelling = this.ids.get(key);
    const label = this.size;
    if (spelling === undefined) {
      this.ids.set(key, label);
    } else {
      if (uri === undefined || uri === this.uris[spelling]) return spelling;
      const others = this.homonyms.get(spelling) ?? new Map<string, number>();
      if (others.has(uri)) return others.get(uri) as number;
      this.homonyms.set(spelling, others.set(uri, label));
    }
    this.kinds.push(kind);
    this.names.push(name);
    this.uris.push(uri ?? '');
    this.roles.push(role);
    this.spellings.push(spelling ?? label);
    return label;
  }

  /** The label in this namespace, or failing that the spelling. */
  find(kind: NodeKind, name: string, role?: Role, uri?: string): number | undefined {
    const spelling = this.ids.get(keyOf(kind, name, role));
    return uri === undefined ? spelling : (this.homonyms.get(spelling ?? -1)?.get(uri) ?? spelling);
  }

  /** The name as forms and paths write it: `title`, `@role`. */
  written(label: number): string {
    return this.kinds[label] === NodeKind.attribute ? `@${this.names[label]}` : this.names[label];
  }

  /** With its namespace in place of its prefix, as XPath writes it: `Q{urn:x}title`. */
  expanded(label: number): string {
    return this.written(label).replace(
      /^(@?)([^:]*:)?/,
      (_, sign: string) => `${sign}Q{${this.uris[label]}}`,
    );
  }

  /** The name for a reader. A JSON value that lies under no key is a `record`, as in the form. */
  shown(label: number): string {
    const role = this.roles[label];
    return role && role !== 'member' && this.names[label] === JSON_ROOT ? 'record' : this.written(label);
  }
}

/** Whether nodes of this kind are written inside their element's start tag. */
export const isInTag = (kind: NodeKind): boolean =>
  kind === NodeKind.attribute || kind === NodeKind.namespace;

export const isElementOrArray = (kind: NodeKind): boolean =>
  kind === NodeKind.element || kind === NodeKind.array;
