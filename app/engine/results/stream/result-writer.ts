/** Writes the result documents of a stream, a part at a time. */
import type { Dtd } from '../../schema/dtd';
import type { Tree } from '../../tree/tree';
import { freeAggregateName } from '../aggregate-element';
import type { GroupValue } from '../matching/form-matching';
import { closingTags, resultPieces, type Unfinished } from '../result-document';

export class ResultWriter {
  private unfinished?: Unfinished;
  /** A document with no answers gives none, so groups that come before the first answer wait for it. */
  private waiting?: string[] = [];
  private aggregateName?: string;

  constructor(
    private readonly dtdOf: () => Dtd | undefined,
    private readonly indent?: boolean,
  ) {}

  write(tree: Tree, serials: Float64Array, answers: Int32Array, values: readonly GroupValue[]): string[] {
    const dtd = this.dtdOf();
    const name = (this.aggregateName ??= freeAggregateName(dtd ? [dtd] : [], [tree]));
    const unfinished = (this.unfinished ??= { open: [], isTagOpen: false, written: -1 });
    const { indent, waiting } = this;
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
    const pieces = this.unfinished && !this.waiting ? [closingTags(this.unfinished, this.indent)] : [];
    [this.unfinished, this.waiting] = [undefined, []];
    return pieces;
  }
}
