import type { AutomatonSketch } from '../../../engine/analysis/overview/automaton-sketch';
import type { Picture } from '../../automaton/graph/picture';

const RING = 26;
const LONGEST_LABEL = 30;

/** As many names as fit, and how many more there are. */
function labelOf(names: readonly string[]): string {
  let shown = 1;
  while (shown < names.length && names.slice(0, shown + 1).join(', ').length <= LONGEST_LABEL) shown++;
  return names.slice(0, shown).join(', ') + (shown < names.length ? ` +${names.length - shown}` : '');
}

/** A state's moves in full. */
export function stateInWords({ finals, edges }: AutomatonSketch, state: number): string {
  const moves = edges
    .filter(({ from }) => from === state)
    .map(({ to, names }) => (names.length > 0 ? `${names.join(', ')} → ${to}` : `or as in state ${to}`));
  return `State ${state}: ${[...moves, ...(finals[state] ? ['the element may end'] : [])].join('; ')}.`;
}

export function automatonPicture(sketch: AutomatonSketch): Picture {
  const { finals, edges } = sketch;
  return {
    isSideways: false,
    nodes: finals.map((isFinal, state) => {
      const loop = edges.find(({ from, to }) => from === state && to === state);
      return {
        id: String(state),
        label: String(state),
        spoken: stateInWords(sketch, state),
        isFinal,
        isStart: state === 0,
        loop: loop && labelOf(loop.names),
        width: RING,
        height: RING,
      };
    }),
    edges: edges
      .filter(({ from, to }) => from !== to)
      .map(({ from, to, names }) =>
        names.length > 0
          ? { from, to, label: labelOf(names), spoken: names.join(', ') }
          : { from, to, className: 'opening', spoken: `State ${from} also has the moves of state ${to}` },
      ),
  };
}
