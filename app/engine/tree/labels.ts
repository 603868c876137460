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

const keyOf = (kind: NodeKind, name: string, role?: Role) => `${kind}${role ?? ''} ${name}`;

/** Interns a kind, a name and a role, so that a node needs one integer for all. Nameless kinds use ''. */
export class Labels {
  readonly kinds: NodeKind[] = [];
  readonly names: string[] = [];
  readonly roles: (Role | undefined)[] = [];
  private readonly ids = new Map<string, number>();

  get size(): number {
    return this.kinds.length;
  }

  intern(kind: NodeKind, name: string, role?: Role): number {
    const key = keyOf(kind, name, role);
    let label = this.ids.get(key);
    if (label === undefined) {
      label = this.kinds.length;
      this.ids.set(key, label);
      this.kinds.push(kind);
      this.names.push(name);
      this.roles.push(role);
    }
    return label;
  }

  find(kind: NodeKind, name: string, role?: Role): number | undefined {
    return this.ids.get(keyOf(kind, name, role));
  }

  /** The name as forms and paths write it: `title`, `@role`. */
  written(label: number): string {
    return this.kinds[label] === NodeKind.attribute ? `@${this.names[label]}` : this.names[label];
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
