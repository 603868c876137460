/** What the comparisons of two DTDs share: the searches for documents of the first, and the differences found so far. */
import { BudgetError } from '../../problem';
import type { Dtd } from '../../schema/dtd/dtd';
import { Grammar } from '../../schema/validate/grammar';
import { Documents, type Demands, type Placement, type Setting } from '../instances/documents';
import { namedValues, unusedName } from './spellings';
import type { Plan } from '../instances/write-placement';

export type DifferenceKind =
  | 'faulty-dtd'
  | 'element'
  | 'children'
  | 'text'
  | 'attribute'
  | 'required'
  | 'value'
  | 'repeated-id'
  | 'dangling-reference'
  | 'prefix';

export interface Candidate {
  readonly kind: DifferenceKind;
  readonly element: string;
  readonly attribute?: string;
  /** The rest of a sentence that starts with the second DTD. */
  readonly clause: string;
  /** Smallest first, and never empty. No document that shows the difference is smaller than the first. */
  readonly plans: readonly Plan[];
  /** The search took for granted that no other element is forced to mend it, so it may not be real. */
  readonly isDoubtful?: boolean;
}

export interface Undecided {
  readonly element: string;
  readonly reason: string;
}

const MOST_SEARCHES = 40;

export class DifferenceSearch {
  readonly candidates: Candidate[] = [];
  readonly undecided: Undecided[] = [];
  /** The elements that some valid document has. */
  readonly occurring = new Set<string>();
  readonly from: Dtd;
  private readonly searches = new Map<string, Documents>();
  private freshName: string | undefined;

  constructor(
    readonly setting: Setting,
    readonly to: Dtd,
  ) {
    this.from = setting.dtd;
  }

  /** A name that no declaration of either DTD mentions, so that it can be written anywhere without coincidence. */
  get fresh(): string {
    if (this.freshName !== undefined) return this.freshName;
    const mentioned = [this.from, this.to].flatMap((dtd) => [
      ...Grammar.of(dtd).unparsedNames(),
      ...[...dtd.attributes.values()].flatMap((list) =>
        [...list.values()].flatMap((attribute) => namedValues(attribute, dtd)),
      ),
    ]);
    const text = mentioned.join(' ');
    return (this.freshName = unusedName((name) => text.includes(name)));
  }

  *documents(key: string, demands?: () => Demands): Generator<void, Documents> {
    let documents = this.searches.get(key);
    if (documents) return documents;
    if (this.searches.size >= MOST_SEARCHES)
      throw new BudgetError('too many values and prefixes would have to be tried');
    documents = yield* Documents.of(this.setting, demands?.());
    this.searches.set(key, documents);
    return documents;
  }

  add(
    difference: Omit<Candidate, 'plans'>,
    placements: readonly (Placement | undefined)[],
    rest?: Omit<Plan, 'placement'>,
  ): void {
    const plans = placements
      .flatMap((placement) => (placement ? { placement, ...rest } : []))
      .sort((a, b) => a.placement.size - b.placement.size);
    if (plans.length > 0) this.candidates.push({ ...difference, plans });
  }

  pairOf(element: string, name: string) {
    return [
      this.from.attributes.get(element)?.get(name),
      this.to.attributes.get(element)?.get(name),
    ] as const;
  }
}
