/**
 * Earliest selection and rejection ("Complete Subhedge Projection for Stepwise Hedge Automata", Definition 52 and
 * Appendix N). A run carries the prospects of two goals: acceptance, and *refusal*, which is to end in the schema
 * without being accepted. A prefix is certain as soon as one of the two is out of reach.
 *
 * The appendix passes down the states that are safe for each outcome. Those are the complements of these, but for
 * the schema: here a rest of the document that leaves the schema counts for neither goal, at any level.
 */
import type { Dsha, State } from '../theory/sha/sha';
import type { Prospect, Prospects } from './prospects';

export interface Outlook {
  readonly acceptance: Prospect;
  readonly refusal: Prospect;
}

export function initialOutlook(dsha: Dsha, prospects: Prospects): Outlook {
  return {
    acceptance: prospects.atTop((state) => dsha.isFinal[state]),
    refusal: prospects.atTop((state) => dsha.isSchemaFinal[state] && !dsha.isFinal[state]),
  };
}

/** A prefix that has left the schema is certain both ways. It is rejected. */
export function certainty(
  prospects: Prospects,
  { acceptance, refusal }: Outlook,
  states: readonly State[],
): 'member' | 'nonMember' | 'open' {
  if (!prospects.isOpenTo(acceptance, states)) return 'nonMember';
  return prospects.isOpenTo(refusal, states) ? 'open' : 'member';
}
