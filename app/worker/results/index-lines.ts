/** One segment of an index as the lines of a tree, each with what a query made of it. */
import { sizeOf } from '../../engine/evaluate/index-tree/compact-set';
import type { SegmentOutcome } from '../../engine/evaluate/index-tree/index-tree';
import type { IndexNode } from '../../engine/evaluate/index-tree/segment';
import { childrenIn } from '../../engine/evaluate/index-tree/segment-labels';
import { NodeKind } from '../../engine/tree/labels';

/** From the least to the most that a query can make of a node. */
const ROLES = ['untouched', 'rejected', 'passed', 'end'] as const;

export interface IndexLine {
  readonly depth: number;
  readonly name: string;
  /** The size of its inverted index. */
  readonly units: number;
  /** Its values, or what stands for them. */
  readonly detail: string;
  readonly role: (typeof ROLES)[number];
}

export interface IndexLines {
  readonly lines: readonly IndexLine[];
  readonly omitted: number;
}

const MOST_LINES = 2000;
const VALUES_SHOWN = 6;
const VALUE_LENGTH = 24;

function nameOf({ kind, role, name = '*' }: IndexNode): string {
  if (kind === NodeKind.text || kind === NodeKind.comment)
    return kind === NodeKind.text ? 'text()' : 'comment()';
  if (kind === NodeKind.instruction) return `?${name}`;
  if (kind === NodeKind.attribute) return `@${name}`;
  return `${role === 'item' ? 'item' : name || '""'}${kind === NodeKind.array ? '[]' : ''}`;
}

function detailOf({ values, summary }: IndexNode): string {
  if (summary) {
    const { texts, words, numbers } = summary;
    const range = numbers && `numbers from ${numbers.bounds[0]} to ${numbers.bounds.at(-1)}`;
    return `* ${[texts && (words ? 'hashed texts and words' : 'hashed texts'), range].filter(Boolean).join(', ')}`;
  }
  const common = (values ?? []).toSorted((a, b) => sizeOf(b.units) - sizeOf(a.units));
  const shown = common.slice(0, VALUES_SHOWN).map(({ type, text, units }) => {
    const short = text.length > VALUE_LENGTH ? `${text.slice(0, VALUE_LENGTH)}…` : text;
    return `${type === 'string' ? JSON.stringify(short) : short} ×${sizeOf(units)}`;
  });
  return shown.join(', ') + (common.length > VALUES_SHOWN ? ` +${common.length - VALUES_SHOWN}` : '');
}

/** A node whose only child is text has one line for both. */
export function indexLines({ segment, touched, reached }: SegmentOutcome, onlyTouched: boolean): IndexLines {
  const { nodes } = segment;
  const children = childrenIn(segment);
  const ends = new Set(reached());
  const rankOf = (node: number) =>
    ends.has(node) ? 3 : touched.has(node) ? 1 + Number(touched.get(node)) : 0;
  const soleText = (node: number) =>
    children[node].length === 1 && nodes[node + 1].kind === NodeKind.text ? node + 1 : undefined;

  const leadsToTouched = nodes.map((_, node) => touched.has(node));
  for (let node = nodes.length - 1; node > 0; node--)
    leadsToTouched[nodes[node].parent] ||= leadsToTouched[node];

  const [depths, counts] = [[-1], [segment.size]];
  const lines: IndexLine[] = [];
  let total = 0;
  for (let node = 1; node < nodes.length; node++) {
    const { parent, units, names } = nodes[node];
    depths[node] = depths[parent] + 1;
    counts[node] = units ? sizeOf(units) : counts[parent];
    if (soleText(parent) === node || (onlyTouched && !leadsToTouched[node])) continue;
    if (++total > MOST_LINES) continue;
    const text = soleText(node) ?? node;
    lines.push({
      depth: depths[node],
      name: nameOf(nodes[node]),
      units: counts[node],
      detail: [names && 'hashed names', detailOf(nodes[text])].filter(Boolean).join('; '),
      role: ROLES[Math.max(rankOf(node), rankOf(text))],
    });
  }
  return { lines, omitted: total - lines.length };
}
