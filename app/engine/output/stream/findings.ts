/** What a stream has met that may call for a warning. That of several stretches of one file can be added up. */
import type { LoweredQuery } from '../../evaluate/lowered-query';
import { Misreadings, type Misreading } from '../../evaluate/text/misreadings';
import { Labels } from '../../tree/labels';
import { misreadingWarning, pairingWarning } from '../explain/value-warnings';
import { nameWarnings } from '../explain/warnings';
import type { OnPaired } from './part';

type Names = Pick<Labels, 'kinds' | 'names' | 'roles'>;
type Paired = Parameters<OnPaired>[0];

/** It can be sent to another thread. */
export interface PlainFindings {
  readonly names: Names;
  readonly tallies: ReadonlyMap<string, Misreading>;
  readonly paired?: Paired;
}

/** JSON Lines may have new keys without end. */
const MOST_NAMES = 100_000;

export class Findings {
  readonly misreadings = new Misreadings();
  readonly onPaired: OnPaired = (titles) => (this.paired ??= titles);
  /** The names in the records of JSON Lines. */
  private readonly names = new Labels();
  private paired?: Paired;

  get plain(): PlainFindings {
    const { kinds, names, roles } = this.names;
    return { names: { kinds, names, roles }, tallies: this.misreadings.tallies, paired: this.paired };
  }

  meet({ kinds, names, roles }: Names): void {
    for (let label = 0; label < kinds.length && this.names.size <= MOST_NAMES; label++)
      this.names.intern(kinds[label], names[label], roles[label]);
  }

  add(later: PlainFindings): void {
    this.meet(later.names);
    this.misreadings.add(later.tallies);
    this.paired ??= later.paired;
  }

  /** Sentences. `further` has the names of a window. */
  warningsOn(query: LoweredQuery | undefined, further?: Labels): string[] {
    const { names, paired } = this;
    const all = [names, further].filter((labels): labels is Labels => Boolean(labels?.size));
    return [
      ...(query && names.size <= MOST_NAMES ? nameWarnings(query, all) : []),
      ...this.misreadings.all.map(misreadingWarning),
      ...(paired ? [pairingWarning(paired)] : []),
    ];
  }
}
