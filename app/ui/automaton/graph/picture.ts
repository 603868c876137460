/** A small graph of labelled boxes, and its sizes for the layout worker. */
import { textWidth } from './figure';
import type { Size } from './layout/geometry';
import type { Layout, LayoutRequest } from './layout/place';
import { LOOP } from './shapes';

export interface PictureNode extends Size {
  /** What choosing it chooses. Nodes may share one. */
  readonly id: string;
  readonly label: string;
  /** A count, after the label. */
  readonly note?: string;
  readonly spoken: string;
  readonly className?: string;
  readonly isFinal?: boolean;
  readonly isStart?: boolean;
  /** The label of an edge from the node to itself. */
  readonly loop?: string;
}

export interface PictureEdge {
  readonly from: number;
  readonly to: number;
  readonly label?: string;
  readonly spoken: string;
  readonly className?: string;
}

export interface Picture {
  readonly nodes: readonly PictureNode[];
  readonly edges: readonly PictureEdge[];
  readonly isSideways: boolean;
  /** Its edges are few enough to go where the layout puts them. */
  readonly isSparse?: boolean;
  /** Given where the places are plain, and need no worker. */
  readonly layout?: Layout;
}

export const PADDING = 9;
export const NODE_HEIGHT = 22;
const LONGEST_LABEL = 24;

export function sized(node: Omit<PictureNode, keyof Size>): PictureNode {
  const label = node.label.length > LONGEST_LABEL ? `${node.label.slice(0, LONGEST_LABEL - 1)}…` : node.label;
  const width = textWidth(label, '--mono') + (node.note ? 7 + textWidth(node.note) : 0) + 2 * PADDING;
  return { ...node, label, width, height: NODE_HEIGHT };
}

/** The room that a node's loop takes on its right. */
export const loopRoom = ({ loop }: PictureNode): number => (loop === undefined ? 0 : LOOP + textWidth(loop));

export const requestFor = ({ nodes, edges, isSideways }: Picture): LayoutRequest => ({
  frame: { width: 1, height: 1 },
  gap: isSideways ? 13 : 22,
  isSideways,
  titles: [0],
  // A loop gets its room on both sides, so that edges still meet the node at its centre.
  boxes: nodes.map((node) => ({ width: node.width + 2 * loopRoom(node), height: node.height, group: 0 })),
  links: edges.map(({ from, to, label }) => ({
    from,
    to,
    label: { width: label ? textWidth(label) : 0, height: label ? 12 : 0 },
  })),
});
