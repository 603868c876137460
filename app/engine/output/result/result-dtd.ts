/**
 * The result DTD (Cohen et al., "EquiX, a Search and Query Language for XML", "Creating a Result DTD"): every result
 * document of a valid document is valid against it.
 *
 * An element that only appears whole keeps its model. One that is only an ancestor loses its text and the
 * children that lead to no shown row, and the rest become optional. For one that can be both, the EquiX paper
 * takes the disjunction of the two models, which XML forbids as non-deterministic; here all its children stay,
 * in order, and become optional.
 */
import type { Form } from '../../query/form/form';
import { mayCover } from '../../query/form/names';
import { isNamespaceDeclaration } from '../../schema/dtd/attributes';
import { deterministicCover } from '../../schema/content/determinism';
import type {
  AttributeDeclaration,
  AttributeType,
  ContentModel,
  Dtd,
  ElementDeclaration,
  Particle,
} from '../../schema/dtd/dtd';
import { childrenIn, choiceOf } from '../../schema/dtd/particles';
import { repeated } from '../../schema/dtd/simplify';
import { AGGREGATE_ATTRIBUTES, freeAggregateName } from './aggregate-element';
import { resultRoles } from './result-roles';

/** All that is left of the model's sequences when any children are dropped, and always those not `kept`. */
function thinned(particle: Particle, kept?: ReadonlySet<string>): Particle | undefined {
  if (particle.kind === 'name') return !kept || kept.has(particle.name) ? repeated(particle, '?') : undefined;
  const items = particle.items.flatMap((item) => thinned(item, kept) ?? []);
  return items.length > 0 ? { ...particle, items } : undefined;
}

function modelOf(particle: Particle | undefined): ContentModel {
  return particle ? { kind: 'children', particle: deterministicCover(particle) } : { kind: 'empty' };
}

function resultContent(
  content: ContentModel,
  dtd: Dtd,
  isWhole: boolean,
  kept?: ReadonlySet<string>,
): ContentModel {
  if (content.kind === 'children') {
    return modelOf(kept ? thinned(content.particle, isWhole ? undefined : kept) : content.particle);
  }
  if (isWhole) return content;
  return modelOf(thinned(choiceOf(childrenIn(content, dtd).keys(), '*'), kept));
}

/** The name is new, so the model stays deterministic. */
function endingWith(name: string, content: ContentModel): ContentModel {
  const last: Particle = { kind: 'name', name, occurs: '*' };
  switch (content.kind) {
    case 'any':
      return content;
    case 'empty':
      return modelOf(last);
    case 'mixed':
      return { ...content, names: [...content.names, name] };
    case 'children':
      return modelOf({ kind: 'sequence', items: [content.particle, last], occurs: '' });
  }
}

function resultType(type: AttributeType, content: ContentModel, keepsTargets: boolean): AttributeType {
  if (type.kind === 'IDREF' && !keepsTargets) return { kind: 'NMTOKEN' };
  if (type.kind === 'IDREFS' && !keepsTargets) return { kind: 'NMTOKENS' };
  // XML allows no NOTATION attribute on an empty element.
  if (type.kind === 'NOTATION' && content.kind === 'empty') return { ...type, kind: 'enumeration' };
  return type;
}

/** The declared elements that the root row names. `*` names none. */
export const rootsNamed = (form: Form, dtd: Dtd): string[] =>
  [...dtd.elements.keys()].filter((name) => form.root.name !== '*' && mayCover(form.root.name, name, form));

/** `roots` are the elements that documents may start with; they matter only if the form's root is `*`. With `keepsIds`, a bare ancestor may have its ID. */
export function resultDtd(
  dtd: Dtd,
  form: Form,
  roots: readonly string[] = rootsNamed(form, dtd),
  aggregateName = freeAggregateName([dtd]),
  keepsIds = false,
): Dtd {
  const { whole, bare, grouping } = resultRoles(dtd, form, roots);
  // With no bare ancestor, a result is a whole document, and every reference still has its target.
  const keepsTargets = bare.size === 0;
  const elements = new Map<string, ElementDeclaration>();
  const attributes = new Map<string, Map<string, AttributeDeclaration>>();

  for (const { name, content: original, comment } of dtd.elements.values()) {
    const kept = bare.get(name);
    if (!kept && !whole.has(name)) continue;
    const own = resultContent(original, dtd, whole.has(name), kept);
    const content = grouping.has(name) ? endingWith(aggregateName, own) : own;
    elements.set(name, { name, content, comment });

    const list = [...(dtd.attributes.get(name)?.values() ?? [])]
      .filter(
        (attribute) =>
          whole.has(name) ||
          kept?.has(`@${attribute.name}`) ||
          (keepsIds && attribute.type.kind === 'ID') ||
          isNamespaceDeclaration(attribute.name),
      )
      .map((attribute): AttributeDeclaration => ({
        name: attribute.name,
        comment: attribute.comment,
        type: resultType(attribute.type, content, keepsTargets),
        default: kept ? { kind: 'implied' } : attribute.default,
      }));
    if (list.length > 0) attributes.set(name, new Map(list.map((attribute) => [attribute.name, attribute])));
  }

  if (grouping.size > 0) {
    elements.set(aggregateName, { name: aggregateName, content: { kind: 'empty' } });
    attributes.set(
      aggregateName,
      new Map(AGGREGATE_ATTRIBUTES.map((attribute) => [attribute.name, attribute])),
    );
  }

  // Results have their parsed entities written out; attribute values may still name unparsed ones and notations.
  const types = [...attributes.values()].flatMap((list) => [...list.values()].map(({ type }) => type));
  const namesEntities = types.some(({ kind }) => kind === 'ENTITY' || kind === 'ENTITIES');
  const entities = namesEntities
    ? [...dtd.entities.values()].filter((entity) => entity.kind === 'unparsed')
    : [];
  const notations = new Set([
    ...types.flatMap((type) => (type.kind === 'NOTATION' ? type.values : [])),
    ...entities.map(({ notation }) => notation),
  ]);
  return {
    elements,
    attributes,
    entities: new Map(entities.map((entity) => [entity.name, entity])),
    notations: new Map([...dtd.notations].filter(([name]) => notations.has(name))),
  };
}
