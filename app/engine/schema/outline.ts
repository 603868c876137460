/** What a form can offer inside each element: what the DTDs allow, and whatever else the documents hold. */
import { cached, remembered } from '../cached';
import { JSON_ROOT, NodeKind } from '../tree/labels';
import { namePairs } from '../tree/name-pairs';
import { idsOf } from '../tree/references';
import type { Tree } from '../tree/tree';
import { attributesIn, elementsWithIds, isReference } from './dtd/attributes';
import type { AttributeDeclaration, Dtd, Occurrence } from './dtd/dtd';
import { likelyRoots } from './dtd/roots';
import { childrenIn } from './dtd/particles';
import { placesOf, type NamePlace } from './places';
import { kindOf, type ValueKind } from './value-kinds';
import { offeredName, prefixesOf, type Prefixes } from './prefixes';

export interface Field {
  /** As a row writes it: `title`, `@role`. */
  readonly name: string;
  /** Its key among the outline's elements, if that is not its name. */
  readonly element?: string;
  /** Absent if no DTD allows it here. */
  readonly occurs?: Occurrence;
  /** Whether an open document has it here. */
  readonly isUsed: boolean;
  readonly comment?: string;
  readonly isReference?: boolean;
  /** For a reference, the elements that it points to in the documents, the commonest first. */
  readonly targets?: readonly string[];
  /** Whether a value is a list of references or other tokens. */
  readonly isList?: boolean;
  readonly kind?: ValueKind;
  /** In JSON, as a row has them: for the inner arrays of an array of arrays, and for one item of each. */
  readonly arrayDepth?: number;
  readonly position?: number;
  /** In JSON, the length of its arrays, if all are a few numbers such as coordinates. */
  readonly length?: number;
  /** The values that an enumerated attribute allows. */
  readonly values?: readonly string[];
}

export interface ElementOutline {
  /** Whether an open document has text in it. */
  readonly hasText: boolean;
  /** The number of nodes in all the elements of this name: how much of the data lies there. */
  readonly weight: number;
  readonly comment?: string;
  readonly fields: readonly Field[];
  /** In JSON, if its values stand in an array of arrays: the field for the inner arrays. */
  readonly innerArrays?: Field;
  /** In JSON, how deep in arrays its values stand at most. */
  readonly arrays?: number;
  /** In a JSON map, keys that its field `*` stands for. They can be searched for, but are not offered. */
  readonly furtherKeys?: readonly string[];
}

export interface Place extends Readonly<Omit<NamePlace, 'name' | 'sample'>> {
  readonly field: Field;
}

export interface Outline {
  /** The root elements of the documents; without documents, the likely ones. */
  readonly roots: readonly string[];
  readonly elements: ReadonlyMap<string, ElementOutline>;
  /** The elements that can have an ID. */
  readonly identified?: readonly string[];
  /** The paths that the documents have, and whether those are all. */
  readonly places?: readonly Place[];
  readonly hasAllPlaces?: boolean;
  readonly prefixes?: Prefixes;
  /** An edge list has only this. */
  readonly graph?: { readonly edgeLabels: readonly string[]; readonly nodeLabels: readonly string[] };
}

export const elementOf = ({ name, element }: Field): string => element ?? name;

/** A JSON key may start with @ too. */
export const isAttributeField = ({ name, element }: Field): boolean =>
  element === undefined && name.startsWith('@');

export const isJsonOutline = ({ roots }: Outline): boolean => roots.includes(JSON_ROOT);

/** `ANY` allows every element. Beyond this many such fields, only those that documents use are offered. */
const MOST_UNDER_ANY = 250_000;

function attributeField(attribute: AttributeDeclaration): Field {
  const { name, type, default: preset, comment } = attribute;
  return {
    name: `@${name}`,
    occurs: preset.kind === 'implied' ? '?' : '',
    isUsed: false,
    comment,
    isReference: isReference(attribute),
    isList: type.kind === 'IDREFS' || type.kind === 'NMTOKENS' || undefined,
    values: 'values' in type ? type.values : undefined,
  };
}

function weightsOf(trees: readonly Tree[]): Map<string, number> {
  const weights = new Map<string, number>();
  for (const { labels, label, end, size } of trees) {
    const byLabel = new Float64Array(labels.size);
    for (let node = 0; node < size; node++) byLabel[label[node]] += end[node] - node;
    labels.names.forEach((name, id) => {
      if (labels.kinds[id] === NodeKind.element) weights.set(name, (weights.get(name) ?? 0) + byLabel[id]);
    });
  }
  return weights;
}

/** By element and attribute, with a space between them. */
function targetsOf(trees: readonly Tree[]): Map<string, string[]> {
  const tallies = new Map<string, Map<string, number>>();
  for (const tree of trees.filter(({ idRoles }) => idRoles.size > 0)) {
    const ids = idsOf(tree);
    const byLabels = new Map<number, Map<string, number>>();
    for (const attribute of ids.references) {
      let element = attribute;
      while (tree.kind(element) !== NodeKind.element) element--;
      const pair = tree.label[element] * tree.labels.size + tree.label[attribute];
      let tally = byLabels.get(pair);
      if (!tally) {
        const key = `${tree.name(element)} ${tree.written(attribute)}`;
        byLabels.set(pair, (tally = tallies.get(key) ?? new Map<string, number>()));
        tallies.set(key, tally);
      }
      for (const target of ids.namedBy(attribute))
        tally.set(tree.name(target), (tally.get(tree.name(target)) ?? 0) + 1);
    }
  }
  const ranked = (tally: Map<string, number>) => [...tally].sort((a, b) => b[1] - a[1]).map(([name]) => name);
  return new Map([...tallies].map(([key, tally]) => [key, ranked(tally)]));
}

const fieldsByName = remembered(
  (fields: readonly Field[]) => new Map(fields.map((field) => [field.name, field])),
);

export function outlineOf(dtds: readonly Dtd[], trees: readonly Tree[]): Outline {
  const fields = new Map<string, Map<string, Field>>();
  const comments = new Map<string, string | undefined>();
  const fieldsOf = (element: string) => {
    if (!fields.has(element)) fields.set(element, new Map());
    return fields.get(element) as Map<string, Field>;
  };

  for (const dtd of dtds) {
    const open = [...dtd.elements.values()].filter(({ content }) => content.kind === 'any');
    const listsAll = open.length * dtd.elements.size <= MOST_UNDER_ANY;
    for (const { name, content, comment } of dtd.elements.values()) {
      const allowed = content.kind === 'any' && !listsAll ? [] : [...childrenIn(content, dtd)];
      const children = allowed.map(([child, occurs]): Field => ({ name: child, occurs, isUsed: false }));
      const known = fieldsOf(name);
      for (const field of [...children, ...attributesIn(name, dtd).map(attributeField)]) {
        if (!known.has(field.name)) known.set(field.name, field);
      }
      comments.set(name, comments.get(name) ?? comment);
    }
  }

  const { labels, inside } = namePairs(trees);
  const weights = weightsOf(trees);
  const targets = targetsOf(trees);
  const withText = new Set<string>();
  inside.forEach((children, parent) => {
    if (labels.kinds[parent] !== NodeKind.element) return;
    const known = fieldsOf(labels.names[parent]);
    for (const child of children) {
      if (labels.kinds[child] === NodeKind.text) withText.add(labels.names[parent]);
      if (labels.kinds[child] > NodeKind.attribute) continue;
      const name = labels.written(child);
      const pointedAt = targets.get(`${labels.names[parent]} ${name}`);
      known.set(name, {
        ...known.get(name),
        name,
        isUsed: true,
        ...(pointedAt && { isReference: true, targets: pointedAt }),
      });
    }
  });

  const prefixes = prefixesOf(trees);
  const offered = (name: string) => offeredName(name, prefixes.shared);
  const { places, hasAllPlaces } = placesOf(trees, offered);
  const samples = new Map<string, string[]>();
  for (const { parent, name, sample, hasValue } of places)
    if (hasValue) cached(samples, `${places[parent]?.name} ${name}`, () => []).push(...sample);
  const elements = new Map<string, ElementOutline>();
  for (const [name, known] of fields) {
    const other = elements.get(offered(name));
    const own = new Map(other?.fields.map((field) => [field.name, field]));
    for (const field of known.values()) {
      const renamed = {
        ...field,
        name: offered(field.name),
        kind: field.values
          ? ('code' as const)
          : kindOf(samples.get(`${offered(name)} ${offered(field.name)}`) ?? []),
        ...(field.targets && { targets: field.targets.map(offered) }),
      };
      if (!own.get(renamed.name)?.isUsed) own.set(renamed.name, renamed);
    }
    elements.set(offered(name), {
      weight: (weights.get(name) ?? 0) + (other?.weight ?? 0),
      hasText: withText.has(name) || other?.hasText === true,
      comment: other?.comment ?? comments.get(name),
      fields: [...own.values()],
    });
  }
  const roots = trees.length > 0 ? trees.map((tree) => tree.name(tree.root)) : dtds.flatMap(likelyRoots);
  return {
    roots: [...new Set(roots.map(offered))],
    elements,
    identified: [...new Set(dtds.flatMap(elementsWithIds).map(offered))],
    places: places.map(({ parent, name, count, repeats, hasValue }) => {
      const field = fieldsByName(elements.get(places[parent]?.name)?.fields ?? []).get(name) ?? {
        name,
        isUsed: true,
      };
      return { parent, field, count, repeats, hasValue };
    }),
    hasAllPlaces,
    prefixes,
  };
}
