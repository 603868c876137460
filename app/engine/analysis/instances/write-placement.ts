/** Writes out a document that a search has placed. */
import { BudgetError } from '../../problem';
import { declaredAttributes, isReference, prefixOf } from '../../schema/dtd/attributes';
import type { AttributeDeclaration, Dtd } from '../../schema/dtd/dtd';
import { MOST_ELEMENTS, writeSketch, type Sketch, type SketchElement } from './sketch';
import type { Placement, Setting } from './documents';
import { elementsOf, joined, type Rope, type RopeElement, type Spelling } from './frontiers';
import { accepts, defaultOf } from './attribute-values';

export interface Plan {
  readonly placement: Placement;
  /** Text for the start of the placed element. */
  readonly text?: string;
  /** An attribute that neither the placed element nor any above it writes. */
  readonly unwritten?: string;
}

/**
 * The writer adds what attributes it needs. So an element that must go without one is given a twin type that
 * lacks it, named with a character that XML forbids, which is taken out afterwards.
 */
const TWIN = '\u0001';

export function writePlan(
  { placement, text, unwritten }: Plan,
  { dtd, namespaces }: Setting,
  { writesDefaults = false } = {},
): string {
  if (placement.size > MOST_ELEMENTS)
    throw new BudgetError(`the smallest document that shows it has over ${MOST_ELEMENTS} elements`);
  const onPath = unwritten === undefined ? [] : [{ attribute: unwritten }];
  const placed: RopeElement = { name: placement.element, content: placement.content };
  const forced = new Map<RopeElement, readonly Spelling[]>([[placed, [...onPath, ...placement.spellings]]]);
  let root = placed;
  for (let { around } = placement; around.parent; around = around.parent.outer) {
    const content: Rope = joined(joined(around.before, root), around.after);
    forced.set((root = { name: around.parent.name, spelling: around.parent.spelling, content }), onPath);
  }
  // The writer declares the prefixes of written names, not those of defaults.
  const needed = placement.spellings.flatMap(({ attribute, written }) =>
    written === undefined && defaultOf(dtd.attributes.get(placed.name)?.get(attribute)) !== undefined
      ? (prefixOf(attribute) ?? [])
      : [],
  );

  const twins = {
    ...dtd,
    elements: new Map(dtd.elements),
    attributes: new Map(dtd.attributes),
  } satisfies Dtd;
  const pending: [RopeElement, Sketch[]][] = [];
  const sketchOf = (element: RopeElement): SketchElement => {
    const spellings = [...(forced.get(element) ?? []), ...(element.spelling ? [element.spelling] : [])];
    const declared = declaredAttributes(element.name, dtd);
    const spellingOf = ({ name }: AttributeDeclaration) => spellings.find((each) => each.attribute === name);
    const needsWriting = (attribute: AttributeDeclaration) =>
      defaultOf(attribute) === undefined
        ? forced.has(element) && needed.some((prefix) => attribute.name === `xmlns:${prefix}`)
        : isReference(attribute) ||
          prefixOf(attribute.name) !== undefined ||
          !accepts(attribute, undefined, dtd, namespaces);
    // A reference that is left to its default still claims its IDs.
    const kept = declared.filter((attribute) => {
      const spelling = spellingOf(attribute);
      return !spelling || spelling.written !== undefined || isReference(attribute);
    });
    let { name } = element;
    if (kept.length < declared.length) {
      name += TWIN.repeat(element === placed ? 1 : 2);
      const content = dtd.elements.get(element.name)?.content ?? { kind: 'any' };
      twins.elements.set(name, { name, content });
      twins.attributes.set(name, new Map(kept.map((attribute) => [attribute.name, attribute])));
    }
    const children: Sketch[] = element === placed && text !== undefined ? [{ kind: 'text', text }] : [];
    pending.push([element, children]);
    const attributes = [
      ...spellings.flatMap(({ attribute, written }) =>
        written === undefined ? [] : [[attribute, written] as const],
      ),
      ...declared.flatMap((each) => (!spellingOf(each) && needsWriting(each) ? [[each.name] as const] : [])),
    ];
    return { kind: 'element', name, attributes, children };
  };
  const sketch = sketchOf(root);
  for (const [{ content }, children] of pending)
    for (const child of elementsOf(content)) children.push(sketchOf(child));
  return writeSketch(sketch, twins, { writesDefaults }).replaceAll(TWIN, '');
}
