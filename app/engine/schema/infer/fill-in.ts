/** Gives the XML documents that have no DTD one that is inferred from all of them. */
import { withNotedReferences } from '../../tree/references';
import type { Tree } from '../../tree/tree';
import type { Dtd } from '../dtd/dtd';
import { inferDtd, withInferredIds } from './infer-dtd';

/** An internal subset may hold nothing but entities. */
export const declaresElements = (dtd?: Dtd): dtd is Dtd => dtd !== undefined && dtd.elements.size > 0;

export function withInferredDtd<Document extends { readonly tree: Tree; readonly dtd?: Dtd }>(
  documents: readonly Document[],
): { documents: (Document & { readonly dtd?: Dtd })[]; inferred?: Dtd } {
  const lacksDtd = ({ tree, dtd }: Document) => !tree.json && !tree.graph && !declaresElements(dtd);
  let inferred: Dtd | undefined;
  const filled = documents.map((document) => {
    if (!lacksDtd(document)) return { ...document, tree: withNotedReferences(document.tree) };
    const { tree } = document;
    inferred ??= inferDtd(documents.filter(lacksDtd).map((other) => other.tree));
    // IDs that an attribute list does declare are not second-guessed.
    return {
      ...document,
      dtd: inferred,
      tree: tree.idRoles.size > 0 ? tree : withInferredIds(tree, inferred),
    };
  });
  return { documents: filled, inferred };
}
