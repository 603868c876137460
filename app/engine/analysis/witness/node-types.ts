/**
 * A DTD as a stepwise hedge automaton, built as far as it is explored. Each type of node has a word automaton over
 * the types of its children: its attributes, then its content. Only what occurs in a finite document is there.
 */
import { ONLY_XML, type Notations } from '../../query/notations';
import { cached, deferred } from '../../cached';
import { attributesIn } from '../../schema/dtd/attributes';
import type { AttributeDeclaration, ContentModel, Dtd, Particle } from '../../schema/dtd/dtd';
import { exampleValues, isAlwaysThere } from '../instances/attribute-values';
import { Sizes } from '../instances/sizes';
import { choiceOf } from '../../schema/dtd/particles';
import { ContentAutomaton, type Point } from '../../schema/content/automaton';
import { NodeKind } from '../../tree/labels';

/** What a query can tell of a node before it looks inside. */
export interface Label {
  readonly id: number;
  readonly kind: NodeKind;
  readonly name: string;
  /** Text in an element that may hold only elements. */
  readonly isBlank: boolean;
  /** What the smallest node with this label adds to a document. */
  readonly cost: number;
}

export type Group = readonly Label[];

export interface NodeType {
  readonly id: number;
  readonly label: Label;
  readonly attribute?: AttributeDeclaration;
  readonly cost: number;
}

export interface Edge {
  readonly type: NodeType;
  readonly to: TypeState;
  /** The child could as well be left out. */
  readonly isOptional: boolean;
}

/** A state of the automaton of one type's children. */
export interface TypeState {
  readonly id: number;
  readonly isFinal: boolean;
  /** The least cost of the children that must still come. */
  readonly rest: number;
  edges(): readonly Edge[];
  /** The labels of all the children that may still come. */
  ahead(): readonly Label[];
}

export interface Universe {
  readonly dtd: Dtd;
  readonly roots: readonly string[];
  /** Attributes that stand for any number of different names. */
  readonly repeatable?: ReadonlySet<string>;
}

/** What the query can see, beyond which documents need not vary. */
export interface Interest {
  readonly seesAttribute: (name: string) => boolean;
  readonly seesAttributeOrder: boolean;
  readonly instructions: readonly string[];
}

export const ELEMENT_COST = 4;
const ASIDE_COST = 3;

export class NodeTypes {
  readonly labels: Label[] = [];
  readonly top: NodeType;
  private readonly sizes: Sizes;
  private readonly labelsByKey = new Map<string, Label>();
  private readonly types = new Map<Label | AttributeDeclaration, NodeType>();
  private readonly starts = new Map<NodeType, TypeState>();
  private readonly insides = new Map<Label, readonly Group[]>();
  private readonly groups = new Map<readonly string[], Group>();
  private anyContent?: TypeState;
  private states = 0;
  private readonly end: TypeState = this.state(
    true,
    0,
    () => [],
    () => [],
  );

  constructor(
    readonly universe: Universe,
    private readonly interest: Interest,
  ) {
    this.sizes = Sizes.of(universe.dtd);
    this.top = this.typeOf(this.label(NodeKind.document, ''));
    for (const label of this.labels) this.inside(label);
  }

  /** The labels of the children that a node with this label can have, in groups. All that are `ANY` share a group. */
  inside(label: Label): readonly Group[] {
    return cached(this.insides, label, () => {
      const isElement = label.kind === NodeKind.element;
      const names = isElement
        ? this.sizes.childrenOf(label.name)
        : label.kind === NodeKind.document
          ? this.universe.roots
          : [];
      const attributes = this.attributesOf(label).map(({ name }) => this.label(NodeKind.attribute, name));
      const elements = cached(this.groups, names, () =>
        names
          .filter((name) => this.sizes.of(name) < Infinity)
          .map((name) => this.label(NodeKind.element, name)),
      );
      return [attributes, elements, this.asides(label)];
    });
  }

  startOf(type: NodeType): TypeState {
    return cached(this.starts, type, () => {
      const { label } = type;
      return label.kind > NodeKind.element
        ? this.end
        : this.afterAttributes(this.attributesOf(label), this.contentOf(label), new Map());
    });
  }

  private label(kind: NodeKind, name: string, isBlank = false): Label {
    const key = `${kind}${isBlank ? ' ' : name}`;
    let label = this.labelsByKey.get(key);
    if (!label) {
      const cost =
        kind === NodeKind.element
          ? ELEMENT_COST * this.sizes.of(name)
          : kind > NodeKind.text
            ? ASIDE_COST
            : 1;
      this.labelsByKey.set(key, (label = { id: this.labels.length, kind, name, isBlank, cost }));
      this.labels.push(label);
    }
    return label;
  }

  private typeOf(label: Label, attribute?: AttributeDeclaration): NodeType {
    return cached(this.types, attribute ?? label, () => ({
      id: this.types.size,
      label,
      attribute,
      cost: attribute && isAlwaysThere(attribute) ? 0 : label.cost,
    }));
  }

  private modelOf({ kind, name }: Label): ContentModel | undefined {
    if (kind === NodeKind.document) return { kind: 'children', particle: choiceOf(this.universe.roots, '') };
    return kind === NodeKind.element ? this.universe.dtd.elements.get(name)?.content : undefined;
  }

  private attributesOf({ kind, name }: Label): AttributeDeclaration[] {
    const { dtd } = this.universe;
    return (kind === NodeKind.element ? attributesIn(name, dtd) : []).filter(
      (attribute) =>
        isAlwaysThere(attribute) ||
        (this.interest.seesAttribute(attribute.name) && exampleValues(attribute, dtd).length > 0),
    );
  }

  /** What may stand anywhere in the content. */
  private asides(label: Label): Label[] {
    const model = this.modelOf(label);
    if (!model || model.kind === 'empty') return [];
    return [
      ...(label.kind === NodeKind.document ? [] : [this.label(NodeKind.text, '', model.kind === 'children')]),
      this.label(NodeKind.comment, ''),
      ...this.interest.instructions.map((name) => this.label(NodeKind.instruction, name)),
    ];
  }

  private state(isFinal: boolean, rest: number, edges: () => Edge[], ahead: () => Label[]): TypeState {
    return { id: this.states++, isFinal, rest, edges: deferred(edges), ahead: deferred(ahead) };
  }

  /** Attributes come in the order of their declarations, unless the query can tell one order from another. */
  private afterAttributes(
    left: readonly AttributeDeclaration[],
    content: TypeState,
    known: Map<string, TypeState>,
  ): TypeState {
    if (left.length === 0) return content;
    const key = left.map(({ name }) => name).join(' ');
    const required = left.findIndex(isAlwaysThere);
    const { seesAttributeOrder } = this.interest;
    const edges = () => [
      ...left
        .slice(0, required < 0 || seesAttributeOrder ? undefined : required + 1)
        .map((attribute, index) => {
          const onward = this.universe.repeatable?.has(attribute.name)
            ? left.slice(index)
            : left.slice(index + 1);
          return {
            type: this.typeOf(this.label(NodeKind.attribute, attribute.name), attribute),
            to: this.afterAttributes(
              seesAttributeOrder ? [...left.slice(0, index), ...onward] : onward,
              content,
              known,
            ),
            isOptional: !isAlwaysThere(attribute),
          };
        }),
      ...(required < 0 ? content.edges() : []),
    ];
    const ahead = () => [...left.map(({ name }) => this.label(NodeKind.attribute, name)), ...content.ahead()];
    return cached(known, key, () => this.state(required < 0 && content.isFinal, content.rest, edges, ahead));
  }

  private contentOf(label: Label): TypeState {
    const model = this.modelOf(label);
    if (!model || model.kind === 'empty') return this.end;
    if (model.kind === 'children') return this.startOfModel(model.particle, label);
    const inAnyOrder = () => this.startOfModel(choiceOf(this.sizes.childrenOf(label.name), '*'), label);
    return model.kind === 'any' ? (this.anyContent ??= inAnyOrder()) : inAnyOrder();
  }

  private startOfModel(particle: Particle, label: Label): TypeState {
    const { entry, points } = new ContentAutomaton(particle);
    const rests = this.restsOf(points);
    const asides = this.asides(label);
    const known = new Map<Point, TypeState>();

    /** The points that can be reached from this one, past names or only up to them. */
    const reachedFrom = (from: Point, passesNames: boolean) => {
      const reached = new Set([from]);
      for (const { name, next } of reached) {
        if (name === undefined || passesNames)
          for (const onward of next) if (rests.has(onward)) reached.add(onward);
      }
      return reached;
    };
    const stateAt = (at: Point): TypeState => {
      const edges = () => {
        const free = reachedFrom(at, false);
        return [
          ...[...free].flatMap(({ name, next: [after] }) =>
            name === undefined
              ? []
              : {
                  type: this.typeOf(this.label(NodeKind.element, name)),
                  to: stateAt(after),
                  isOptional: free.has(after),
                },
          ),
          ...asides.map((aside) => ({ type: this.typeOf(aside), to: stateAt(at), isOptional: true })),
        ];
      };
      const ahead = () => {
        const names = new Set([...reachedFrom(at, true)].flatMap(({ name }) => name ?? []));
        return [...[...names].map((name) => this.label(NodeKind.element, name)), ...asides];
      };
      return cached(known, at, () => this.state(at.mayEnd, rests.get(at) ?? Infinity, edges, ahead));
    };
    return stateAt(entry);
  }

  /** The least cost from each point of a model to its end. Those that cannot get there are left out. */
  private restsOf(points: readonly Point[]): Map<Point, number> {
    const rests = new Map<Point, number>();
    // A model is built from its end, so all but the edges that close loops lead to earlier points.
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const point of points) {
        const onward = point.next.reduce(
          (least, next) => Math.min(least, rests.get(next) ?? Infinity),
          point.mayEnd ? 0 : Infinity,
        );
        const own = point.name === undefined ? 0 : this.sizes.of(point.name);
        const rest =
          own < Infinity && onward < Infinity
            ? Math.min(ELEMENT_COST * own + onward, Number.MAX_VALUE)
            : Infinity;
        if (rest >= (rests.get(point) ?? Infinity)) continue;
        rests.set(point, rest);
        hasChanged = true;
      }
    }
    return rests;
  }
}

/** No valid element is nil unless the DTD declares an attribute that can say so. */
export const notationsIn = ({ dtd, repeatable }: Universe): Notations => ({
  ...ONLY_XML,
  mayMiss: () =>
    !repeatable &&
    [...dtd.attributes.values()].some((list) => [...list.keys()].some((name) => name.endsWith(':nil'))),
});
