/** The minimal automaton of a content model, with few enough edges to draw. */
import type { ContentModel } from '../../schema/dtd/dtd';
import { Budget, unlessOverBudget } from '../../budget';
import { byTarget, minimalAutomaton, subsumes, type Dfa } from '../../schema/content/minimal';
import { particleOf } from '../../schema/dtd/particles';

export interface SketchEdge {
  readonly from: number;
  readonly to: number;
  /** With none, the edge reads no child: its source has all the moves of its target. */
  readonly names: readonly string[];
}

export interface AutomatonSketch {
  /** Whether the element may end, for each state. State 0 is the start. */
  readonly finals: readonly boolean[];
  readonly edges: readonly SketchEdge[];
}

const STEPS = 1_000_000;
const MOST_STATES = 80;
const MOST_EDGES = 200;
const MOST_PLAIN_EDGES = 16;

/** `a?, b?, c?, …` has an edge from each state to every later one. With `abridges`, it has two from each. */
function edgesOf(dfa: Dfa, abridges: boolean): SketchEdge[] {
  return dfa.flatMap((state, from) => {
    const [heir] = [...dfa.keys()]
      .filter(
        (other) => abridges && other !== from && dfa[other].moves.size > 0 && subsumes(state, dfa[other]),
      )
      .sort((a, b) => dfa[b].moves.size - dfa[a].moves.size);
    const own = [...state.moves].filter(([name]) => heir === undefined || !dfa[heir].moves.has(name));
    const edges = (moves: Iterable<[string, number]>) =>
      [...byTarget(moves)].map(([to, names]) => ({ from, to, names }));
    const [abridged, plain] = [edges(own), edges(state.moves)];
    return abridged.length + 1 < plain.length ? [...abridged, { from, to: heir, names: [] }] : plain;
  });
}

/** Nothing if it is too large to draw. */
export function automatonSketch(content: ContentModel): AutomatonSketch | undefined {
  const dfa = unlessOverBudget(() => minimalAutomaton(particleOf(content), new Budget(STEPS)));
  if (!dfa || dfa.length > MOST_STATES) return undefined;
  let edges = edgesOf(dfa, false);
  if (edges.length > MOST_PLAIN_EDGES) edges = edgesOf(dfa, true);
  return edges.length > MOST_EDGES ? undefined : { finals: dfa.map(({ isFinal }) => isFinal), edges };
}
