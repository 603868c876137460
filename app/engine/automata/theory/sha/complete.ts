/**
 * Completion ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 4.3): every missing rule leads
 * to a new last state, the sink, which is not final. An automaton that lacks nothing gets no sink.
 */
import { BLOCKED, type Derived, type Dsha, type State } from './sha';

/** The sink is schema-final if all states were, so that "no schema" stays "any hedge". */
export function complete(dsha: Dsha): Derived {
  const origins = Array.from({ length: dsha.size }, (_, state) => [state]);
  const isPartial =
    dsha.initial === BLOCKED ||
    dsha.treeInitial === BLOCKED ||
    [...dsha.onLetter, ...dsha.onTree].some((row) => row.includes(BLOCKED));
  if (!isPartial) return { ...dsha, origins };

  const sink = dsha.size;
  const orSink = (state: State) => (state === BLOCKED ? sink : state);
  const filled = (table: readonly Int32Array[], width: number) =>
    [...table, new Int32Array(0)].map((row) => {
      const wider = new Int32Array(width).fill(sink);
      for (let label = 0; label < row.length; label++) wider[label] = orSink(row[label]);
      return wider;
    });
  return {
    letters: dsha.letters,
    size: sink + 1,
    initial: orSink(dsha.initial),
    treeInitial: orSink(dsha.treeInitial),
    isFinal: [...dsha.isFinal, false],
    isSchemaFinal: [...dsha.isSchemaFinal, dsha.isSchemaFinal.every(Boolean)],
    onLetter: filled(dsha.onLetter, dsha.letters.length),
    onTree: filled(dsha.onTree, sink + 1),
    origins: [...origins, []],
  };
}
