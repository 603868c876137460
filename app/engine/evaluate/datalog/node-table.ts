/** A byte for each node, 0 at first. It is kept in pages, so that a local query pays for its own part of a graph. */

const PAGE_BITS = 9;
const PAGE = 1 << PAGE_BITS;

export class NodeTable {
  /** Where each page starts in `bytes`. Those that were never written share the first, which stays empty. */
  private readonly pages: Int32Array;
  private bytes = new Uint8Array(4 * PAGE);
  private used = PAGE;

  constructor(nodes: number) {
    this.pages = new Int32Array((nodes >> PAGE_BITS) + 1);
  }

  get(node: number): number {
    return this.bytes[this.pages[node >> PAGE_BITS] + (node & (PAGE - 1))];
  }

  /** Gives the value that it replaces. */
  set(node: number, value: number): number {
    const at = (this.pages[node >> PAGE_BITS] || this.addPage(node >> PAGE_BITS)) + (node & (PAGE - 1));
    const old = this.bytes[at];
    this.bytes[at] = value;
    return old;
  }

  private addPage(page: number): number {
    if (this.used === this.bytes.length) {
      const larger = new Uint8Array(Math.min(4 * this.used, (this.pages.length + 1) * PAGE));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.pages[page] = this.used;
    this.used += PAGE;
    return this.pages[page];
  }
}
