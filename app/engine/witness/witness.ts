/** From a search to a verdict. A document counts only once it has been read back, validated and queried. */
import { BudgetError } from '../problem';
import { and, child, descendant, exists, not, or, sequence, where, type Path } from '../query/path-query';
import { readXml } from '../read';
import { idRolesOf, isNamespaceDeclaration } from '../schema/attributes';
import type { AttributeDeclaration, Dtd } from '../schema/dtd';
import { isReference } from '../schema/instances/attribute-values';
import { writeSketch, type Sketch, type SketchElement } from '../schema/instances/sketch';
import { validateTree } from '../schema/validate/elements';
import { NodeKind } from '../tree/labels';
import { Tree } from '../tree/tree';
import { subqueriesOf } from '../automata/subqueries';
import type { Universe } from './node-types';
import { search, type Found } from './search';

export type Verdict =
  /** `paths` are those of the nodes that make it a witness. */
  | { readonly verdict: 'found'; readonly xml: string; readonly paths: readonly string[] }
  | { readonly verdict: 'none'; readonly reason: string }
  /** The structure allows it, as `xml` shows, but no values were found for it. */
  | { readonly verdict: 'open'; readonly reason: string; readonly xml: string }
  | { readonly verdict: 'gave up'; readonly reason: string };

export interface Question {
  /** Has an answer on every witness. */
  readonly query: Path;
  readonly universe: Universe;
  /** Runs the real queries. Gives the paths of the nodes that make the document a witness. */
  confirm(tree: Tree): string[];
  /** Called if there is no witness. */
  whyNone(): Generator<void, string>;
}

const OPEN =
  'The structure allows it, but no values were found that meet the tests on text, aggregates and IDs together. There may be none.';

/** A document with a reference needs an ID. Nothing if the DTD has no references. */
function needingIds(query: Path, dtd: Dtd): Path | undefined {
  const somewhere = (isWanted: (attribute: AttributeDeclaration) => boolean) => {
    const owners = new Map<string, string[]>();
    for (const [element, list] of dtd.attributes) {
      for (const { name } of [...list.values()].filter(isWanted))
        if (!owners.get(name)?.push(element)) owners.set(name, [element]);
    }
    const having = [...owners].map(([name, elements]) =>
      and(
        or(
          ...elements.map(
            (element) => ({ kind: 'label', nodeKind: NodeKind.element, name: element }) as const,
          ),
        ),
        exists(sequence(child, where({ kind: 'label', nodeKind: NodeKind.attribute, name }))),
      ),
    );
    return owners.size > 0 ? exists(sequence(descendant, where(or(...having)))) : undefined;
  };
  const references = somewhere(isReference);
  return (
    references &&
    sequence(where(or(somewhere(({ type }) => type.kind === 'ID') ?? or(), not(references))), query)
  );
}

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
  const declared = seesNamespaces ? [...(dtd.attributes.get(type.label.name)?.values() ?? [])] : [];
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
    if (!elements.has(found))
      elements.set(found, {
        kind: 'element',
        name,
        attributes: attributesOf(found, universe, seesNamespaces),
        children: [],
      });
    return elements.get(found) as Sketch;
  };
  const sketches = top.children.map(sketchOf);
  for (const [found, { children }] of elements)
    for (const inner of found.children) if (!inner.type.attribute) children.push(sketchOf(inner));
  return sketches;
}

const NO_DTD: Dtd = { elements: new Map(), attributes: new Map(), entities: new Map(), notations: new Map() };

/** Indented if that makes no difference to the query. */
function written(found: Found, { query, universe, confirm }: Question): { xml: string; paths: string[] } {
  const seesNamespaces = subqueriesOf(query).tests.some(({ kind }) => kind === 'namespace');
  const top = sketchesIn(found, universe, seesNamespaces);
  const at = top.findIndex(({ kind }) => kind === 'element');
  const dtd = universe.repeatable ? NO_DTD : universe.dtd;
  const attempt = (indent: boolean) => {
    const xml = writeSketch(top[at] as SketchElement, dtd, {
      indent,
      before: top.slice(0, at),
      after: top.slice(at + 1),
    });
    const [read] = readXml({ path: 'sample.xml', bytes: new TextEncoder().encode(xml) }).documents;
    const tree = new Tree({ ...read.tree, idRoles: idRolesOf(dtd) });
    const isValid =
      dtd === NO_DTD ||
      validateTree(tree, dtd, { namespaces: false, most: 0 }).series.every(({ total }) => total === 0);
    return { xml, paths: isValid ? confirm(tree) : [] };
  };
  const indented = attempt(true);
  return indented.paths.length > 0 ? indented : attempt(false);
}

export function* decide(question: Question): Generator<void, Verdict> {
  const { query, universe } = question;
  const hasTests = subqueriesOf(query).tests.some(({ kind }) => kind !== 'having' && kind !== 'namespace');
  let unconfirmed = '';
  for (const isHopeful of hasTests ? [false, true] : [true]) {
    try {
      // Most witnesses get their IDs as they are written, which spares the search that condition.
      for (const wanted of [() => query, () => needingIds(query, universe.dtd)]) {
        const path = wanted();
        if (!path) break;
        const found = yield* search(path, universe, { isHopeful });
        if (!found && !isHopeful) break;
        if (!found) {
          const reason =
            path === query
              ? yield* question.whyNone()
              : 'Each such document would hold a reference, and no ID for it to point at.';
          return { verdict: 'none', reason };
        }
        const { xml, paths } = written(found, question);
        if (paths.length > 0) return { verdict: 'found', xml, paths };
        unconfirmed ||= xml;
      }
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      if (isHopeful)
        return {
          verdict: 'gave up',
          reason: error.message.replace(/^gave up: (.)/, (_, first: string) => first.toUpperCase()) + '.',
        };
    }
  }
  return { verdict: 'open', reason: OPEN, xml: unconfirmed };
}
