/**
 * A sketch is a document with only what an analysis cares about. Writing it adds the rest that the DTD asks for:
 * required and defaulted attributes, IDs for its references, and declarations for its prefixes.
 */
import { gaveUp } from '../../problem';
import { escapeAttribute, escapeText } from '../../tree/escape';
import { isNamespaceDeclaration, isReference, prefixOf, XML_NAMESPACE } from '../../schema/dtd/attributes';
import type { AttributeDeclaration, Dtd } from '../../schema/dtd/dtd';
import { exampleValues, isAlwaysThere } from './attribute-values';
import { Sizes } from './sizes';

export interface SketchElement {
  readonly kind: 'element';
  readonly name: string;
  /** An attribute without a value gets one that is valid. One with a value keeps it, valid or not. */
  readonly attributes?: readonly (readonly [name: string, value?: string])[];
  /** Without them, it has those of a smallest instance. */
  readonly children?: readonly Sketch[];
}

export type Sketch =
  | SketchElement
  | { readonly kind: 'text' | 'comment'; readonly text: string }
  | { readonly kind: 'instruction'; readonly name: string; readonly text: string };

export interface WritingOptions {
  /** Puts the children of elements that may hold only elements on lines of their own. True unless told. */
  readonly indent?: boolean;
  /** Whether attributes with a default are written out, so that the document means the same without its DTD. True unless told. */
  readonly writesDefaults?: boolean;
  /** Comments and instructions outside the root. */
  readonly before?: readonly Sketch[];
  readonly after?: readonly Sketch[];
}

export const MOST_ELEMENTS = 100_000;
const DEEPEST_INDENT = 40;

/** One occurrence of an element. A sketch may share its parts; these are all distinct. */
interface Occurrence {
  readonly name: string;
  readonly parent?: Occurrence;
  readonly declared: ReadonlyMap<string, AttributeDeclaration>;
  readonly values: Map<string, string | undefined>;
  readonly content: (Occurrence | Exclude<Sketch, SketchElement>)[];
}

function unfold(root: SketchElement, dtd: Dtd, writesDefaults: boolean): Occurrence[] {
  const all: [Occurrence, SketchElement][] = [];
  const add = (sketch: SketchElement, parent?: Occurrence) => {
    if (all.length >= MOST_ELEMENTS) throw gaveUp(`the document would have over ${MOST_ELEMENTS} elements`);
    const declared = dtd.attributes.get(sketch.name) ?? new Map<string, AttributeDeclaration>();
    const values = new Map(sketch.attributes?.map(([name, value]) => [name, value]));
    for (const attribute of declared.values()) {
      const isWanted = writesDefaults && isAlwaysThere(attribute) && !isNamespaceDeclaration(attribute.name);
      if (!values.has(attribute.name) && (isWanted || attribute.default.kind === 'required'))
        values.set(attribute.name, undefined);
    }
    const occurrence = { name: sketch.name, parent, declared, values, content: [] };
    all.push([occurrence, sketch]);
    return occurrence;
  };
  add(root);
  for (const [occurrence, { name, children }] of all) {
    const inside =
      children ??
      Sizes.of(dtd)
        .smallestChildren(name)
        .map((child): Sketch => ({ kind: 'element', name: child }));
    for (const child of inside)
      occurrence.content.push(child.kind === 'element' ? add(child, occurrence) : child);
  }
  return all.map(([occurrence]) => occurrence);
}

/** A reference whose value is given or fixed claims an ID of that value. The others all share one. */
function bindIds(all: readonly Occurrence[]): void {
  const slots = (isWanted: (attribute: AttributeDeclaration) => boolean) =>
    all.flatMap(({ declared, values }) =>
      [...declared.values()].filter(isWanted).map((attribute) => ({ ...attribute, values })),
    );
  const ids = slots(({ type }) => type.kind === 'ID');
  const references = slots(isReference).filter(
    ({ name, values, default: preset }) => values.has(name) || 'value' in preset,
  );
  const demanded = ({ name, values, default: preset }: (typeof ids)[number]) =>
    values.get(name) ??
    (preset.kind === 'fixed' || (preset.kind === 'default' && !values.has(name)) ? preset.value : undefined);

  const taken = new Set(ids.flatMap(({ name, values }) => values.get(name) ?? []));
  const free = ids.filter(({ name, values }) => values.get(name) === undefined);
  // Those that must be there anyway are used first, from the top.
  free.reverse().sort((a, b) => Number(a.values.has(a.name)) - Number(b.values.has(b.name)));
  const give = (id: string) => {
    const slot = free.pop();
    if (slot) taken.add(id);
    slot?.values.set(slot.name, id);
  };
  for (const id of references.flatMap((reference) => demanded(reference)?.split(' ') ?? []))
    if (!taken.has(id)) give(id);
  let count = 0;
  for (
    let slot = free.at(-1);
    slot && (slot.values.has(slot.name) || (taken.size === 0 && references.length > 0));
    slot = free.at(-1)
  ) {
    if (!taken.has(`id${++count}`)) give(`id${count}`);
  }
  const [target] = taken;
  for (const reference of references) {
    if (reference.values.has(reference.name))
      reference.values.set(reference.name, demanded(reference) ?? target);
  }
}

/** Each prefix is declared on the outermost element that may do so. With no attribute list at all, any may. */
function bindPrefixes(all: readonly Occurrence[], dtd: Dtd): void {
  for (const occurrence of all) {
    for (const name of [occurrence.name, ...occurrence.values.keys()]) {
      const prefix = prefixOf(name);
      if (!prefix) continue;
      const declaration = `xmlns:${prefix}`;
      let owner: Occurrence | undefined;
      for (let above: Occurrence | undefined = occurrence; above; above = above.parent) {
        if (above.declared.has(declaration) || dtd.elements.size === 0) owner = above;
      }
      if (owner && !owner.values.has(declaration)) owner.values.set(declaration, undefined);
    }
  }
}

const namespaceFor = (prefix: string) => (prefix === 'xml' ? XML_NAMESPACE : `urn:${prefix || 'x'}`);

function startTag({ name, values, declared }: Occurrence, dtd: Dtd): string {
  const attributes = [...values].map(([attribute, given]) => {
    const declaration = declared.get(attribute);
    const example = (declaration && exampleValues(declaration, dtd).at(0)) ?? 'x';
    const value =
      given ??
      (isNamespaceDeclaration(attribute) && example === 'x' && declaration?.type.kind !== 'enumeration'
        ? namespaceFor(attribute.slice(6))
        : example);
    return ` ${attribute}="${escapeAttribute(value)}"`;
  });
  return `<${name}${attributes.join('')}`;
}

/** It has no DOCTYPE. Throws `BudgetError` past `MOST_ELEMENTS`. */
export function writeSketch(
  root: SketchElement,
  dtd: Dtd,
  { indent = true, writesDefaults = true, before = [], after = [] }: WritingOptions = {},
): string {
  const all = unfold(root, dtd, writesDefaults);
  bindIds(all);
  bindPrefixes(all, dtd);

  // Without the declaration, libxml2 takes IDs that are not ASCII for invalid.
  let xml = '<?xml version="1.0" encoding="UTF-8"?>\n';
  const asides = (items: readonly Sketch[]) => items.filter((item) => item.kind !== 'element');
  const pending = [...asides(before), all[0], ...asides(after)]
    .reverse()
    .map((item): [Occurrence['content'][number] | string, depth: number] => [item, 0]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [item, depth] = next;
    if (typeof item === 'string') {
      xml += item;
    } else if ('kind' in item) {
      if (item.kind === 'instruction') xml += `<?${item.name}${item.text && ' '}${item.text}?>`;
      else xml += item.kind === 'text' ? escapeText(item.text) : `<!--${item.text}-->`;
    } else {
      const isEmpty = item.content.length === 0;
      xml += startTag(item, dtd) + (isEmpty ? '/>' : '>');
      const isBlock =
        indent &&
        dtd.elements.get(item.name)?.content.kind === 'children' &&
        !item.content.some((child) => 'kind' in child && child.kind === 'text');
      const newLine = (level: number) => (isBlock ? `\n${'  '.repeat(Math.min(level, DEEPEST_INDENT))}` : '');
      if (!isEmpty) pending.push([`${newLine(depth)}</${item.name}>`, depth]);
      for (const child of item.content.toReversed())
        pending.push([child, depth + 1], [newLine(depth + 1), depth]);
    }
  }
  return `${xml}\n`;
}
