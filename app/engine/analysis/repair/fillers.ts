/** Values and elements that can be added to a document without clashing with what it has. */
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { declaredAttributes, isReference } from '../../schema/dtd/attributes';
import type { AttributeDeclaration, Dtd } from '../../schema/dtd/dtd';
import { exampleValues } from '../instances/attribute-values';
import { Sizes } from '../instances/sizes';
import { writeSketch, type SketchElement } from '../instances/sketch';

/** A mend with more is no longer one that a person would want. */
const LARGEST_INSERTED = 500;

export class Fillers {
  private known: Set<string> | undefined;
  private readonly made = new Set<string>();

  constructor(
    private readonly tree: Tree,
    private readonly dtd: Dtd,
  ) {}

  /** The IDs of the document. */
  get ids(): ReadonlySet<string> {
    if (this.known) return this.known;
    const { tree } = this;
    this.known = new Set();
    let roles: ReadonlyMap<string, string> | undefined;
    for (let node = 1; node < tree.size; node++) {
      const kind = tree.kind(node);
      if (kind === NodeKind.element) roles = tree.idRoles.get(tree.name(node));
      else if (kind === NodeKind.attribute && roles?.get(tree.name(node)) === 'id')
        this.known.add(tree.leafText(node));
    }
    return this.known;
  }

  newId(stem: string): string {
    let number = 2;
    while (this.ids.has(`${stem}-${number}`) || this.made.has(`${stem}-${number}`)) number++;
    this.made.add(`${stem}-${number}`);
    return `${stem}-${number}`;
  }

  /** Nothing if the attribute can have no value here. */
  valueFor(attribute: AttributeDeclaration): string | undefined {
    if (attribute.type.kind === 'ID') return this.newId('id');
    if (isReference(attribute) && attribute.default.kind !== 'fixed') return this.ids.values().next().value;
    return exampleValues(attribute, this.dtd).at(0);
  }

  sizeOf = (name: string): number => {
    const size = Sizes.of(this.dtd).of(name);
    return size <= LARGEST_INSERTED ? size : Infinity;
  };

  /** A smallest instance, as text. */
  element(name: string): string {
    const { dtd } = this;
    const sketchOf = (name: string): SketchElement => ({
      kind: 'element',
      name,
      attributes: declaredAttributes(name, dtd)
        .filter((attribute) => attribute.default.kind === 'required')
        .map((attribute) => [attribute.name, this.valueFor(attribute)]),
      children: Sizes.of(dtd).smallestChildren(name).map(sketchOf),
    });
    const xml = writeSketch(sketchOf(name), dtd, { writesDefaults: false });
    return xml.slice(xml.indexOf('\n')).trim();
  }
}
