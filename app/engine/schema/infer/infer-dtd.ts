/** A DTD that all the given documents obey. `docs/inference.md` says what it is like. */
import { cached, remembered } from '../../cached';
import { censusOf } from '../../tree/name-pairs';
import { Tree } from '../../tree/tree';
import { idRolesOf } from '../dtd/attributes';
import type { AttributeDeclaration, AttributeType, ContentModel, Dtd, ElementDeclaration } from '../dtd/dtd';
import { repeated } from '../dtd/simplify';
import type { Column } from './columns';
import { anyOrderOf, contentModel } from './content-model';
import { identifierTypes } from './identifiers';
import type { Step } from './successions';
import { Filling, Survey } from './survey';

const USES_PER_CHOICE = 10;
const decoder = new TextDecoder();

function contentOf(names: string[], steps: Step[] | undefined, filling: number): ContentModel {
  if (names.length === 0 && filling === Filling.nothing) return { kind: 'empty' };
  if (names.length === 0 || filling === Filling.text) return { kind: 'mixed', names };
  return {
    kind: 'children',
    particle: steps ? contentModel(names, steps) : repeated(anyOrderOf(names), '*'),
  };
}

/** A value that was seen only once suggests that there are others not seen at all. */
function enumerationOf({ name, choices, count }: Column): AttributeType | undefined {
  if (!choices) return undefined;
  const spelled = () => choices.map(({ bytes }) => decoder.decode(bytes)).sort();
  // XML 1.0, Section 2.10, prescribes this one's type.
  if (name === 'xml:space' && spelled().every((value) => value === 'default' || value === 'preserve'))
    return { kind: 'enumeration', values: ['default', 'preserve'] };
  const isClosed =
    choices.length > 1 && count >= USES_PER_CHOICE * choices.length && choices.every((one) => one.count > 1);
  return isClosed ? { kind: 'enumeration', values: spelled() } : undefined;
}

export function inferDtd(trees: readonly Tree[]): Dtd {
  const survey = new Survey();
  for (const tree of trees) survey.add(tree);
  const { labels, columns } = survey;

  const elements = new Map<string, ElementDeclaration>();
  const counts = new Map<string, number>();
  for (const [type, { children, steps }] of survey.successions.byType()) {
    const name = labels.names[type];
    const names = children.map((child) => labels.names[child]);
    elements.set(name, { name, content: contentOf(names, steps, survey.fillings.items[type]) });
    counts.set(name, survey.counts.items[type]);
  }

  const identifiers = identifierTypes(columns.all, columns.nameCount);
  const attributes = new Map<string, Map<string, AttributeDeclaration>>();
  for (const column of columns.all) {
    const { element, name, count } = column;
    const kind = identifiers.get(column);
    const list = cached(attributes, element, () => new Map<string, AttributeDeclaration>());
    list.set(name, {
      name,
      type: kind && kind !== 'loose' ? { kind } : (enumerationOf(column) ?? { kind: 'CDATA' }),
      default: { kind: count === counts.get(element) ? 'required' : 'implied' },
      ...(kind === 'loose' && { isLooseReference: true }),
    });
  }
  return { elements, attributes, entities: new Map(), notations: new Map() };
}

/** Thousands of trees may share one DTD. */
const rolesOf = remembered(idRolesOf);

/** The same nodes, with the IDs and references of this DTD in place of the tree's own. */
export function withInferredIds(tree: Tree, dtd: Dtd): Tree {
  return new Tree({ ...tree, idRoles: rolesOf(dtd), hasInferredIds: true, census: censusOf(tree) });
}
