import { fitsName, type LabelTest } from '../../query/path-query';
import { NodeKind, type Labels } from '../../tree/labels';

const [OUT, IN] = [1, 2];

export interface LabelCondition {
  readonly test: LabelTest;
  readonly isNegated?: boolean;
}

const passes = (test: LabelTest, { kinds, names, uris, roles }: Labels, label: number): boolean =>
  kinds[label] === test.nodeKind &&
  fitsName(test, names[label]) &&
  (test.uri === undefined || uris[label] === test.uri) &&
  (test.role === undefined || roles[label] === test.role);

/** The labels of the nodes that a query sees and that meet some conditions. Each is decided when it is first met. */
export class LabelSet {
  private readonly known: Uint8Array;

  constructor(
    private readonly labels: Labels,
    private readonly seesArrays: boolean,
    private readonly conditions: readonly LabelCondition[] = [],
  ) {
    this.known = new Uint8Array(labels.size);
  }

  has(label: number): boolean {
    return (this.known[label] || this.decide(label)) === IN;
  }

  private decide(label: number): number {
    const kind = this.labels.kinds[label];
    const isIn =
      kind !== NodeKind.namespace &&
      (kind !== NodeKind.array || this.seesArrays) &&
      this.conditions.every(({ test, isNegated = false }) => passes(test, this.labels, label) !== isNegated);
    return (this.known[label] = isIn ? IN : OUT);
  }
}
