/** Writes the result documents of a stream, a part at a time. */
import type { Dtd } from '../../schema/dtd/dtd';
import type { Tree } from '../../tree/tree';
import { freeAggregateName } from '../result/aggregate-element';
import type { GroupValue } from '../../evaluate/matching/form-matching';
import { closingTags, resultPieces, type Unfinished } from '../result/result-document';

export class ResultWriter {
  private unfinished?: Unfinished;
  /** A document with no answers gives none, so groups that come before the first answer wait for it. */
  private waiting?: string[] = [];
  private aggregateName?: string;
  private last?: { readonly tree: Tree; readonly serials: Float64Array };

  constructor(
    private readonly dtdOf: () => Dtd | undefined,
    private readonly indent?: boolean,
  ) {}

  /** The tree holds the root, even if no answer lies in it. */
  write(tree: Tree, serials: Float64Array, answers: Int32Array, values: readonly GroupValue[]): string[] {
    const dtd = this.dtdOf();
    const name = (this.aggregateName ??= freeAggregateName(dtd ? [dtd] : [], [tree]));
    const unfinished = (this.unfinished ??= { open: [], isTagOpen: false, written: -1 });
    const { indent, waiting } = this;
    this.last = { tree, serials };
    const pieces = [
      ...resultPieces(tree, answers, { indent, aggregates: { name, values }, part: { unfinished, serials } }),
    ];
    if (!waiting) return pieces;
    for (const piece of pieces) waiting.push(piece);
    if (answers.length === 0) return [];
    this.waiting = undefined;
    return waiting;
  }

  /** At the end of each document. */
  end(): string[] {
    const { last, unfinished, waiting, indent } = this;
    // A last part with no answers writes the root, if they all came before it.
    const pieces =
      last && unfinished && !waiting
        ? [...this.write(last.tree, last.serials, new Int32Array(0), []), closingTags(unfinished, indent)]
        : [];
    [this.last, this.unfinished, this.waiting] = [undefined, undefined, []];
    return pieces;
  }
}
