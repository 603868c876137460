/** Where the automaton of a content model stopped, as marks on the model's own text. */
import type { ContentModel, Particle } from '../../schema/dtd/dtd';
import type { Mention } from '../../schema/dtd/particles';
import { readersFrom, type ContentAutomaton, type ContentState } from '../../schema/content/automaton';

export interface ModelPiece {
  readonly text: string;
  /** `last` took the last child that was read; `next` could take another. */
  readonly mark?: 'last' | 'next';
}

export interface Run {
  readonly name: string;
  readonly count: number;
}

export interface Stop {
  readonly model: readonly ModelPiece[];
  /** The last children before the stop, with repeats counted, and how many came before those. */
  readonly read: readonly Run[];
  readonly earlier: number;
  /** Whether one of those was out of place too, so that the automaton had to guess its way on. */
  readonly hasRecovered: boolean;
  /** What stands at the stop, such as `<b>`, `</a>` or `text`. */
  readonly found: string;
  readonly rest: readonly Run[];
  readonly later: number;
  readonly expected: readonly string[];
  readonly mayEnd: boolean;
}

const RUNS_SHOWN = 12;
const CHILDREN_A_SLICE = 1 << 14;

/** The state after the first `count` children, as the validator gets there. */
export function* replay(
  automaton: ContentAutomaton,
  children: readonly string[],
  count: number,
  isMixed: boolean,
) {
  let state = automaton.start;
  let last: ContentState | undefined;
  let hasRecovered = false;
  for (let at = 0; at < count; at++) {
    if (at % CHILDREN_A_SLICE === 0) yield at / count;
    const targets = automaton.targets(state, children[at]);
    last = targets && state;
    hasRecovered ||= !targets;
    if (targets) state = automaton.stateAt(targets);
    else if (!isMixed) state = automaton.recover(state, children[at]);
  }
  return { state, last, hasRecovered };
}

/** From `start` on in the direction of `step`. Returns the runs, and how many children they cover. */
function runsFrom(children: readonly string[], start: number, step: 1 | -1): [Run[], number] {
  const runs: { name: string; count: number }[] = [];
  let at = start;
  for (; at >= 0 && at < children.length; at += step) {
    const run = runs.at(-1);
    if (run?.name === children[at]) run.count++;
    else if (runs.length < RUNS_SHOWN) runs.push({ name: children[at], count: 1 });
    else break;
  }
  return [step < 0 ? runs.reverse() : runs, Math.abs(at - start)];
}

function piecesOf(particle: Particle, markOf: (mention: Mention) => ModelPiece['mark']): ModelPiece[] {
  if (particle.kind === 'name') return [{ text: particle.name + particle.occurs, mark: markOf(particle) }];
  const between = { text: particle.kind === 'choice' ? ' | ' : ', ' };
  const items = particle.items.flatMap((item, index) => [
    ...(index > 0 ? [between] : []),
    ...piecesOf(item, markOf),
  ]);
  return [{ text: '(' }, ...items, { text: `)${particle.occurs}` }];
}

/** The stop is after `count` children. With `isChild`, what was found there is the next of them. */
export function* stopAt(
  content: ContentModel,
  automaton: ContentAutomaton,
  children: readonly string[],
  count: number,
  found: string,
  isChild: boolean,
): Generator<number, Stop> {
  const { state, last, hasRecovered } = yield* replay(automaton, children, count, content.kind === 'mixed');
  const next = new Set(readersFrom(state.points).map(({ mention }) => mention));
  const took = new Set(
    readersFrom(last?.points ?? []).flatMap(({ name, mention }) =>
      name === children[count - 1] ? [mention] : [],
    ),
  );
  let model: ModelPiece[] = [{ text: content.kind.toUpperCase() }];
  if (content.kind === 'children') {
    const { particle } = content;
    // A repeated name may be both. It is then shown as the last, and listed among the expected.
    model = piecesOf(
      particle.kind === 'name' ? { kind: 'sequence', items: [particle], occurs: '' } : particle,
      (mention) => (took.has(mention) ? 'last' : next.has(mention) ? 'next' : undefined),
    );
  } else if (content.kind === 'mixed') {
    const names = content.names.flatMap((text): ModelPiece[] => [{ text: ' | ' }, { text, mark: 'next' }]);
    model = [
      { text: '(' },
      { text: '#PCDATA', mark: 'next' },
      ...names,
      { text: names.length > 0 ? ')*' : ')' },
    ];
  }
  const after = count + Number(isChild);
  const [[read, before], [rest, behind]] = [runsFrom(children, count - 1, -1), runsFrom(children, after, 1)];
  return {
    model,
    read,
    earlier: count - before,
    hasRecovered,
    found,
    rest,
    later: children.length - after - behind,
    expected: [...state.expected.keys()],
    mayEnd: state.isFinal,
  };
}
