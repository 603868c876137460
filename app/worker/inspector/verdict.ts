/** What a typed expression or automaton says of a typed hedge, by its definition and with no projection. */
import type { Hedge } from '../../engine/automata/theory/hedges/hedge';
import type { Source } from '../../engine/automata/compile/pipeline/source';
import { accepts, toSha } from '../../engine/automata/theory/sha/semantics';

export interface Verdict {
  readonly verdict: 'accepted' | 'rejected' | 'outside the schema';
  /** Why a run with projection cannot be trusted on it. */
  readonly caveat?: string;
}

const lettersIn = (hedge: Hedge): string[] =>
  hedge.flatMap((item) => (typeof item === 'string' ? item : lettersIn(item)));

export function verdictOn({ sha, schema, schemaFinal }: Source, hedge: Hedge): Verdict {
  const allowed = schema ? toSha(schema) : schemaFinal && { ...sha, final: [...sha.final, ...schemaFinal] };
  if (allowed && !accepts(allowed, hedge)) {
    return {
      verdict: 'outside the schema',
      caveat:
        'This hedge is outside the schema. Projection assumes that it cannot occur, so a run on it proves nothing.',
    };
  }
  const foreign = sha.letters.includes('_')
    ? undefined
    : lettersIn(hedge).find((letter) => !sha.letters.includes(letter));
  return {
    verdict: accepts(sha, hedge) ? 'accepted' : 'rejected',
    caveat:
      foreign &&
      `The letter ${foreign} is not in the alphabet, so the hedge is rejected. A run blocks on it, unless it jumps over it.`,
  };
}
