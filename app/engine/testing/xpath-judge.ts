/** libxml2 as the judge of XPath. */
import { XmlDocument } from 'libxml2-wasm';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { PREFIXES } from './random-xpath';

/** Gives `ask` libxml2's answers on a document without a DTD, as nodes of the tree that was read from it. */
export function withJudge(
  xml: string,
  tree: Tree,
  ask: (answersTo: (query: string) => number[]) => void,
): void {
  const peer = XmlDocument.fromString(xml);
  try {
    const nodes = Array.from({ length: tree.size }, (_, node) => node);
    const ofAnyKindBut = (...kinds: NodeKind[]) => nodes.filter((node) => !kinds.includes(tree.kind(node)));
    const ours = [
      ...ofAnyKindBut(NodeKind.namespace, NodeKind.attribute),
      ...nodes.filter((node) => tree.kind(node) === NodeKind.attribute),
    ];
    const theirs = [...peer.find('/descendant-or-self::node()'), ...peer.find('//@*')];
    if (theirs.length !== ours.length) throw new Error('libxml2 reads other nodes from the document');
    // Asked of the document itself, libxml2-wasm would start relative paths at the root element.
    const [documentNode] = theirs;
    ask((query) =>
      documentNode
        .find(query, PREFIXES)
        .map((answer) => ours[theirs.findIndex((node) => node.isSameNode(answer))])
        .sort((a, b) => a - b),
    );
  } finally {
    peer.dispose();
  }
}
