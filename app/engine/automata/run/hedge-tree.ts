/** A typed hedge as a tree, so that the one runner can read it. */
import { InputError } from '../../problem';
import { Labels, NodeKind } from '../../tree/labels';
import { Tree } from '../../tree/tree';
import type { Hedge } from '../theory/hedges/hedge';

interface Shape {
  readonly kind: NodeKind;
  readonly name: string;
  readonly text?: string;
  readonly inside?: readonly Shape[];
}

function treeOf(top: readonly Shape[]): Tree {
  const labels = new Labels();
  const [label, end, start, stop]: number[][] = [[], [], [], []];
  const bytes: number[] = [];
  const add = ({ kind, name, text = '', inside = [] }: Shape) => {
    const node = label.push(labels.intern(kind, name)) - 1;
    start[node] = bytes.length;
    for (const byte of new TextEncoder().encode(text)) bytes.push(byte);
    inside.forEach(add);
    [end[node], stop[node]] = [label.length, bytes.length];
  };
  add({ kind: NodeKind.document, name: '', inside: top });
  const [labelColumn, endColumn, startColumn, stopColumn] = [label, end, start, stop].map((column) =>
    Int32Array.from(column),
  );
  const columns = { label: labelColumn, end: endColumn, start: startColumn, stop: stopColumn };
  return new Tree({
    ...columns,
    labels,
    source: Uint8Array.from(bytes),
    rewritten: new Uint8Array(0),
    idRoles: new Map(),
  });
}

/** As it stands: trees are nameless elements, and letters are text nodes named after themselves. */
export function plainTree(hedge: Hedge): Tree {
  const shapes = (items: Hedge): Shape[] =>
    items.map((item) =>
      typeof item === 'string'
        ? { kind: NodeKind.text, name: item }
        : { kind: NodeKind.element, name: '', inside: shapes(item) },
    );
  return treeOf(shapes(hedge));
}

const fail = (message: string) => new InputError({ file: 'hedge', line: 1, column: 1, message });

/** As a document: a tree starts with its name, `@` makes it an attribute, and its other letters are words of text. */
export function documentTree(hedge: Hedge): Tree {
  function content(items: Hedge): Shape[] {
    const shapes: Shape[] = [];
    for (const item of items) {
      const last = shapes.at(-1);
      if (typeof item !== 'string') shapes.push(node(item));
      else if (last?.kind === NodeKind.text)
        shapes[shapes.length - 1] = { ...last, text: `${last.text} ${item}` };
      else if (item !== '') shapes.push({ kind: NodeKind.text, name: '', text: item });
    }
    const attributes = shapes.filter(({ kind }) => kind === NodeKind.attribute);
    if (new Set(attributes.map(({ name }) => name)).size < attributes.length)
      throw fail('a tree has two attributes of one name');
    return [...attributes, ...shapes.filter(({ kind }) => kind !== NodeKind.attribute)];
  }

  function node([name, ...rest]: Hedge): Shape {
    if (typeof name !== 'string')
      throw fail('for a query, each tree starts with a name, as in ⟨list ⟨item⟩⟩');
    if (!name.startsWith('@')) return { kind: NodeKind.element, name, inside: content(rest) };
    if (rest.some((item) => typeof item !== 'string')) throw fail(`the attribute ${name} can hold only text`);
    return { kind: NodeKind.attribute, name: name.slice(1), text: rest.join(' ') };
  }

  return treeOf(content(hedge));
}
