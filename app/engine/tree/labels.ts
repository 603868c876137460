export const NodeKind = {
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

/** Interns pairs of a kind and a name, so that a node needs one integer for both. Nameless kinds use ''. */
export class Labels {
  readonly kinds: NodeKind[] = [];
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();

  get size(): number {
    return this.kinds.length;
  }

  intern(kind: NodeKind, name: string): number {
    const key = `${kind}${name}`;
    let label = this.ids.get(key);
    if (label === undefined) {
      label = this.kinds.length;
      this.ids.set(key, label);
      this.kinds.push(kind);
      this.names.push(name);
    }
    return label;
  }

  /** The name as forms and paths write it: `title`, `@role`. */
  written(label: number): string {
    return this.kinds[label] === NodeKind.attribute ? `@${this.names[label]}` : this.names[label];
  }
}

/** Whether nodes of this kind are written inside their element's start tag. */
export const isInTag = (kind: NodeKind): boolean =>
  kind === NodeKind.attribute || kind === NodeKind.namespace;
