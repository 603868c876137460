/**
 * Finds whether a term is present at or below nodes of one tree. However the nodes nest or refer to each
 * other, all the questions of one run cost one pass over the document for each term.
 */
import { NodeKind } from '../../tree/labels';
import { parentsOf } from '../../tree/paths';
import { referrersOf } from '../../tree/references';
import type { Tree } from '../../tree/tree';
import { foldWords } from './words';

export type NodeTest = (node: number) => boolean;

/** True if the leaf is plain ASCII and lacks the word, in either case. Most leaves end here, undecoded. */
function plainlyLacks(tree: Tree, leaf: number, word: string): boolean {
  const start = tree.start[leaf];
  const bytes = start < 0 ? tree.rewritten : tree.source;
  const stop = tree.stop[leaf];
  const first = word.charCodeAt(0);
  for (let at = start < 0 ? ~start : start; at < stop; at++) {
    const byte = bytes[at];
    if (byte >= 0x80) return false;
    if ((byte | 0x20) !== first) continue;
    let matched = 1;
    while (matched < word.length && (bytes[at + matched] | 0x20) === word.charCodeAt(matched)) matched++;
    if (matched === word.length) return false;
  }
  return true;
}

export class TermSearch {
  private foldedLeaf = -1;
  private folded = '';

  constructor(private readonly tree: Tree) {}

  /** Remembers the stretch that it last scanned, so nested nodes in document order share one scan. */
  below(needle: string): NodeTest {
    const holds = this.inLeaf(needle);
    // No node in `from ≤ n < reached` holds the term; `found` says that `reached` does.
    let from = 0;
    let reached = 0;
    let found = false;
    return (node) => {
      if (node < from || node > reached) {
        from = reached = node;
        found = false;
      }
      const end = this.tree.end[node];
      while (!found && reached < end) {
        if (holds(reached)) found = true;
        else reached++;
      }
      return found && reached < end;
    };
  }

  /** Also through IDREFs: spreads from the leaves that hold the term, to parents and to referrers. */
  following(needle: string): NodeTest {
    let reaches: Uint8Array | undefined;
    return (node) => (reaches ??= this.spread(this.inLeaf(needle)))[node] === 1;
  }

  private spread(holds: NodeTest): Uint8Array {
    const parents = parentsOf(this.tree);
    const referrers = referrersOf(this.tree);
    const reaches = new Uint8Array(this.tree.size);
    const pending: number[] = [];
    for (let leaf = 0; leaf < reaches.length; leaf++) {
      if (!reaches[leaf] && holds(leaf)) pending.push(leaf);
      for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
        for (let node = next; node >= 0 && !reaches[node]; node = parents[node]) {
          reaches[node] = 1;
          for (const attribute of referrers.get(node) ?? []) pending.push(attribute);
        }
      }
    }
    return reaches;
  }

  private inLeaf(needle: string): NodeTest {
    const { tree } = this;
    const firstWord = needle.split(' ')[1];
    return (node) => {
      const kind = tree.kind(node);
      if (kind !== NodeKind.text && kind !== NodeKind.attribute) return false;
      if (node !== this.foldedLeaf) {
        if (plainlyLacks(tree, node, firstWord)) return false;
        this.foldedLeaf = node;
        this.folded = foldWords(tree.leafText(node));
      }
      return this.folded.includes(needle);
    };
  }
}
