/** Writes out the document that a search has found. */
import { cached } from '../../cached';
import { subqueriesOf } from '../../automata/compile/subqueries';
import type { Path } from '../../query/path-query';
import { declaredAttributes, isNamespaceDeclaration } from '../../schema/dtd/attributes';
import type { Dtd } from '../../schema/dtd/dtd';
import { writeSketch, type Sketch, type SketchElement } from '../instances/sketch';
import { NodeKind } from '../../tree/labels';
import type { Universe } from './node-types';
import { IN_NAMESPACE } from './rewrite';
import type { Found } from './search';

function attributesOf(
  { type, children }: Found,
  { dtd, repeatable }: Universe,
  seesNamespaces: boolean,
): [string, string?][] {
  const given = children.flatMap(({ type: { attribute }, value }, index): [string, string?][] =>
    attribute
      ? [
          [
            index > 0 && repeatable?.has(attribute.name)
              ? attribute.name.replace(/other/, `other${index}`)
              : attribute.name,
            value,
          ],
        ]
      : [],
  );
  const declared = seesNamespaces ? declaredAttributes(type.label.name, dtd) : [];
  const defaulted = declared.filter(
    ({ name, default: preset }) => isNamespaceDeclaration(name) && 'value' in preset,
  );
  return [...given, ...defaulted.map(({ name }): [string] => [name])];
}

/** What stands in the document node. A node that was found once may stand in many places, and is sketched once. */
function sketchesIn(top: Found, universe: Universe, seesNamespaces: boolean): readonly Sketch[] {
  const elements = new Map<Found, SketchElement & { children: Sketch[] }>();
  const sketchOf = (found: Found): Sketch => {
    const { kind, name, isBlank } = found.type.label;
    if (kind === NodeKind.text) return { kind: 'text', text: found.value ?? (isBlank ? ' ' : 'x') };
    if (kind === NodeKind.comment) return { kind: 'comment', text: found.value ?? '' };
    if (kind === NodeKind.instruction) return { kind: 'instruction', name, text: found.value ?? '' };
    return cached(elements, found, () => ({
      kind: 'element',
      name,
      attributes: attributesOf(found, universe, seesNamespaces),
      children: [],
    }));
  };
  const sketches = top.children.map(sketchOf);
  for (const [found, { children }] of elements)
    for (const inner of found.children) if (!inner.type.attribute) children.push(sketchOf(inner));
  return sketches;
}

const NO_DTD: Dtd = { elements: new Map(), attributes: new Map(), entities: new Map(), notations: new Map() };

export function writeFound(found: Found, query: Path, universe: Universe, indent: boolean): string {
  const seesNamespaces = subqueriesOf(query).tests.some(
    (test) => test.kind === 'having' && test.label === IN_NAMESPACE,
  );
  const top = sketchesIn(found, universe, seesNamespaces);
  const at = top.findIndex(({ kind }) => kind === 'element');
  return writeSketch(top[at] as SketchElement, universe.repeatable ? NO_DTD : universe.dtd, {
    indent,
    before: top.slice(0, at),
    after: top.slice(at + 1),
  });
}
