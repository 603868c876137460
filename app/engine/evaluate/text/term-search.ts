/**
 * Finds whether a term is present at or below nodes of one tree. However the nodes nest or refer to each
 * other, all the questions of one run cost two passes at most over the document for each term.
 */
import { parentsOf } from '../../tree/paths';
import { referentsOf, referrersOf } from '../../tree/references';
import type { NodeTest, Tree } from '../../tree/tree';
import { WordSieve } from './word-sieve';
import { foldWords } from '../../query/text/words';

/** Hears that the nodes `from ≤ n < to` were read. */
export type OnScan = (from: number, to: number) => void;

export class TermSearch {
  private foldedLeaf = -1;
  private folded = '';

  constructor(
    private readonly tree: Tree,
    private readonly onScan?: OnScan,
  ) {}

  /** Remembers the stretch that it last scanned, so nested nodes in document order share one scan. */
  below(needle: string): NodeTest {
    const sieve = this.sieveFor(needle);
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
      sieve.enter(node);
      while (!found && reached < end && (reached = sieve.next(reached, end)) < end) {
        if (this.holds(reached, needle)) found = true;
        else reached++;
      }
      this.onScan?.(node, Math.min(reached + 1, end));
      return found && reached < end;
    };
  }

  /** Also through IDREFs. It searches from each node that it is asked about, until that has cost as much as `spread`. */
  following(needle: string, isOnce: boolean): NodeTest {
    const { end, size } = this.tree;
    const isBelow = this.below(needle);
    let reaches: Uint8Array | undefined;
    let work = 0;
    return (node) => {
      const reached = new Set([node]);
      for (const from of reached) {
        if ((work += end[from] - from) > size) return (reaches ??= this.spread(needle, isOnce))[node] === 1;
        if (isBelow(from)) return true;
        if (isOnce && from !== node) continue;
        const referents = referentsOf(this.tree);
        for (let at = from; at < end[from]; at++) referents.get(at)?.forEach((target) => reached.add(target));
      }
      return false;
    };
  }

  /** Each round goes up from some leaves, and finds the references to what it passes. */
  private spread(needle: string, isOnce: boolean): Uint8Array {
    const sieve = this.sieveFor(needle);
    const parents = parentsOf(this.tree);
    const referrers = referrersOf(this.tree);
    const reaches = new Uint8Array(this.tree.size);
    let leaves: number[] = [];
    sieve.enter(0);
    this.onScan?.(0, reaches.length);
    for (let leaf = 0; (leaf = sieve.next(leaf, reaches.length)) < reaches.length; leaf++)
      if (this.holds(leaf, needle)) leaves.push(leaf);
    for (let round = 0; leaves.length > 0 && (round < 2 || !isOnce); round++) {
      const references: number[] = [];
      for (const leaf of leaves) {
        for (let node = leaf; node >= 0 && !reaches[node]; node = parents[node]) {
          reaches[node] = 1;
          for (const attribute of referrers.get(node) ?? []) references.push(attribute);
        }
      }
      leaves = references;
    }
    return reaches;
  }

  private holds(leaf: number, needle: string): boolean {
    if (leaf !== this.foldedLeaf)
      [this.foldedLeaf, this.folded] = [leaf, foldWords(this.tree.leafText(leaf))];
    return this.folded.includes(needle);
  }

  /** Its longest word rules out the most. */
  private sieveFor(needle: string): WordSieve {
    return new WordSieve(
      this.tree,
      needle.split(' ').reduce((a, b) => (b.length > a.length ? b : a)),
    );
  }
}
