/** Why a `ref` row follows nothing, or less than it seems to. */
import { chainsOf, covers, isAttribute, type Form, type Row } from '../../query/form/form';
import { abridge } from '../../schema/validate/wording';
import { parentsOf } from '../../tree/paths';
import { danglingIn, idsOf, referentsOf } from '../../tree/references';
import { spellingsOf } from '../../tree/spellings';
import type { Tree } from '../../tree/tree';
import { nodeValue } from '../../tree/values';

export const NO_REFERENCES =
  'No attribute in the documents is a reference. Declare the IDs and references in a DTD.';

export const hasReferences = (trees: readonly Tree[]): boolean =>
  trees.some((tree) => referentsOf(tree).size > 0);

function whyNotFollowed(tree: Tree, attributes: readonly number[]): string {
  if (!tree.hasInferredIds) return 'the DTD does not declare it as IDREF or IDREFS';
  const mend = 'Declare the IDs and references in a DTD';
  if (idsOf(tree).size === 0)
    return `there is no DTD, and no attribute could be taken for an ID: IDs are unique, and are names such as p1, not numbers. ${mend}`;
  const odd = attributes.find((node) => !nodeValue(tree, node) || danglingIn(tree, node).length > 0);
  if (odd === undefined) return `there is no DTD, and its values may match IDs by chance. ${mend}`;
  return `there is no DTD, and no element has the ID “${abridge(danglingIn(tree, odd).at(0) ?? '')}”. ${mend}`;
}

/** Of the attributes of one name on the elements that a row's name covers. */
function attributeWarning(tree: Tree, owner: string, name: string): string | undefined {
  const label = tree.labels.names.findIndex((_, label) => tree.labels.written(label) === name);
  const attributes: number[] = [];
  for (let node = 0; (node = spellingsOf(tree).indexOf(label, node + 1)) > 0;)
    if (covers(owner, tree.name(parentsOf(tree)[node]))) attributes.push(node);
  if (attributes.length === 0) return undefined;
  const subject = owner === '*' ? name : `${name} of ${owner}`;
  const followed = attributes.filter((node) => referentsOf(tree).has(node));
  if (followed.length === 0)
    return `${subject} is not followed, because ${whyNotFollowed(tree, attributes)}.`;
  // Where they are declared, validation tells of those that dangle.
  const dangling = tree.hasInferredIds
    ? followed.find((node) => danglingIn(tree, node).length > 0)
    : undefined;
  return dangling === undefined
    ? undefined
    : `${subject} is followed only where it names an element: none has the ID “${abridge(danglingIn(tree, dangling)[0])}”.`;
}

export function referenceWarnings({ root }: Form, trees: readonly Tree[]): string[] {
  const warnings = new Map<string, string | undefined>();
  const xml = trees.filter(({ json }) => !json);
  for (const [row, chain] of chainsOf(root)) {
    if (row.axis !== 'ref') continue;
    const [attribute, element]: (Row | undefined)[] = chain
      .slice(0, -1)
      .filter(({ axis }) => axis !== 'self')
      .reverse();
    const owner = attribute?.axis === 'child' && element ? element.name : '*';
    const name = attribute?.name ?? 'the document';
    const key = `${owner} ${name}`;
    if (warnings.has(key)) continue;
    if (xml.length === 0) return ['A ref row never matches in JSON, which has no references.'];
    if (!isAttribute(name))
      warnings.set(
        key,
        `The ref row ${row.name} never matches, because it stands under ${name}. Put it under the attribute that holds the reference.`,
      );
    else if (name === '@*') warnings.set(key, hasReferences(xml) ? undefined : NO_REFERENCES);
    else for (const tree of xml) warnings.set(key, warnings.get(key) ?? attributeWarning(tree, owner, name));
  }
  return [...new Set(warnings.values())].filter((warning) => warning !== undefined);
}
