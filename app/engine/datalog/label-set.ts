import type { LabelTest } from '../query/path-query';
import { NodeKind, type Labels } from '../tree/labels';

const [OUT, IN] = [1, 2];

export interface LabelCondition {
  readonly test: LabelTest;
  readonly isNegated?: boolean;
}

function passes(
  { nodeKind, name, prefix, localName, role }: LabelTest,
  labels: Labels,
  label: number,
): boolean {
  const written = labels.names[label];
  return (
    labels.kinds[label] === nodeKind &&
    (name === undefined || written === name) &&
    (prefix === undefined || written.startsWith(`${prefix}:`)) &&
    (localName === undefined || written.slice(written.indexOf(':') + 1) === localName) &&
    (role === undefined || labels.roles[label] === role)
  );
}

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
