import { describe, expect, test } from 'vitest';
import { Random } from '../../testing/random';
import type { Hedge } from '../theory/hedges/hedge';
import { printHedge } from '../theory/hedges/notation';
import { acceptsDownward } from '../testing/downward';
import { minimise } from '../theory/sha/minimise';
import { withSchema } from '../theory/sha/product';
import type { Dsha, State } from '../theory/sha/sha';
import { Prefixes, type Stack } from '../testing/prefixes';
import { hasFlag, recording, runSkipping, stateAfter } from '../testing/projected-run';
import { ample, dshaOf, hedgesUpTo, randomDsha, range, verdictOf } from '../testing/random-automata';
import { project, type Projected, type ProjectionOptions } from './project';
import { toDownwardSha } from '../testing/to-downward-sha';

const KINDS = ['none', 'safe-no-change', 'congruence'] as const;
const MODES = KINDS.flatMap((kind) => [false, true].map((earliest) => ({ kind, earliest })));
const MARK = 2;
const MARKED_LETTERS = ['a', 'b', 'x'];

/** Nodes are `⟨ name children ⟩`, and one of them, or the top level, has an x somewhere after the name. */
const NODES = '(μy.⟨(a + b) y*⟩)*';
const MARKED_NODES = dshaOf(`μz. ${NODES} (x + ⟨(a + b) z⟩) ${NODES}`, MARKED_LETTERS);

function forests(nodes: number): Hedge[] {
  if (nodes === 0) return [[]];
  return range(nodes).flatMap((inside) =>
    forests(inside).flatMap((children) =>
      forests(nodes - 1 - inside).flatMap((rest) => ['a', 'b'].map((name) => [[name, ...children], ...rest])),
    ),
  );
}

/** The hedge with x after the name of each node in turn. */
function markings(hedge: Hedge, nameLength = 0): Hedge[] {
  return [
    hedge.toSpliced(nameLength, 0, 'x'),
    ...hedge.flatMap((item, at) =>
      typeof item === 'string' ? [] : markings(item, 1).map((marked) => hedge.with(at, marked)),
    ),
  ];
}

const BOOLEAN = {
  name: 'Boolean',
  mark: undefined,
  hedges: hedgesUpTo(['a', 'b'], 6),
  automata: range(80).map((seed) => randomDsha(new Random(seed), ['a', 'b'], 2 + (seed % 3))),
};
const MONADIC = {
  name: 'monadic',
  mark: MARK,
  hedges: range(4)
    .flatMap(forests)
    .flatMap((hedge) => markings(hedge)),
  automata: [
    ...range(30).map((seed) => randomDsha(new Random(seed), MARKED_LETTERS, 3)),
    ...[
      '⟨a x ⊤ ⟨b ⊤⟩ ⊤⟩ ⊤',
      'μz. ⊤ ⟨a x ⊤ + z⟩ ⊤',
      '⊤ ⟨a ⊤ ⟨b ⊤ x ⊤⟩ ⊤ ⟨a ⊤⟩⟩ ⊤',
      '⊤ ⟨_ ⊤ ⟨a ⊤⟩ ⟨_ x⟩ ⊤⟩ ⊤',
      'x ⊤',
    ].map((text) => dshaOf(text, MARKED_LETTERS)),
  ].map((query) => minimise(withSchema(query, MARKED_NODES, ample()), ample())),
};

interface Position {
  readonly state: State;
  /** The prefixes that the run cannot tell from this one, as it has skipped where they differ. */
  readonly stacks: Stack[];
  readonly isMarked: boolean;
  readonly prefix: string;
}

/** Visits the prefixes of schema hedges, up to a length, at which a run looks at its state. */
function forEachPosition(
  projected: Projected,
  dsha: Dsha,
  judge: Prefixes,
  visit: (position: Position) => void,
) {
  const seen = new Set<string>();
  const queue = [
    {
      state: projected.initial,
      stacks: [[dsha.initial]] as Stack[],
      isMarked: false,
      prefix: '',
      above: [] as State[],
    },
  ];
  for (const position of queue) {
    const { state, stacks, isMarked, prefix, above } = position;
    const key = `${above} ${state} ${stacks.join(' ')}`;
    if (seen.has(key) || !(judge.canEnd(stacks, 'A') || judge.canEnd(stacks, 'R'))) continue;
    seen.add(key);
    visit(position);
    if (
      prefix.length === 7 ||
      hasFlag(projected, state, 'selecting') ||
      hasFlag(projected, state, 'rejecting')
    )
      continue;

    const skips = hasFlag(projected, state, 'projection');
    for (const [letter, name] of dsha.letters.entries()) {
      const binds = letter === projected.mark;
      if (binds ? !hasFlag(projected, state, 'binding') || prefix.endsWith('>') : skips) continue;
      queue.push({
        state: projected.read(state, letter),
        stacks: judge.read(stacks, letter),
        isMarked: isMarked || binds,
        prefix: prefix + name,
        above,
      });
    }
    if (!skips && above.length < 2) {
      queue.push({
        state: projected.open(state),
        stacks: judge.open(stacks),
        isMarked,
        prefix: `${prefix}<`,
        above: [...above, state],
      });
    }
    if (above.length > 0) {
      const closed = judge.close(skips ? judge.skip(stacks) : stacks);
      queue.push({
        state: projected.apply(above[above.length - 1], state),
        stacks: closed,
        isMarked,
        prefix: `${prefix}>`,
        above: above.slice(0, -1),
      });
    }
  }
}

describe.each([BOOLEAN, MONADIC])('$name queries', ({ mark, hedges, automata }) => {
  const cases = automata.map((dsha) => ({
    dsha,
    judge: new Prefixes(dsha, mark),
    valid: hedges.filter((hedge) => verdictOf(dsha, hedge) !== 'outside'),
  }));

  describe.each(MODES)('$kind, earliest $earliest', ({ kind, earliest }) => {
    const options: ProjectionOptions = { kind, earliest, mark };

    test('skipping keeps the verdict, and takes only rules that are built in full', () => {
      for (const [index, { dsha, valid }] of cases.entries()) {
        const projected = project(dsha, options, ample());
        const [built, taken] = [recording(projected), recording(projected)];
        projected.buildInFull(built);
        const wrong = valid.find((hedge) => {
          const end = runSkipping(projected, hedge, taken);
          return (end !== undefined && projected.isFinal(end)) !== (verdictOf(dsha, hedge) === 'accepted');
        });
        expect(wrong && printHedge(wrong), `automaton ${index}`).toBeUndefined();

        // The runner drops a candidate once it is decided, where this run goes on to the end.
        const isDecided = (state: string) => projected.baseStates(Number(state)).length === 0;
        const needed = [...taken.rules].filter(
          (rule) =>
            mark === undefined ||
            !rule
              .split(/ @ | .*/, 2)
              .filter(Boolean)
              .some(isDecided),
        );
        expect(
          needed.filter((rule) => !built.rules.has(rule)),
          `automaton ${index}`,
        ).toEqual([]);
      }
    });

    test('each flag is set exactly where its definition allows', () => {
      const faults: string[] = [];
      for (const [index, { dsha, judge }] of cases.entries()) {
        const projected = project(dsha, options, ample());
        forEachPosition(projected, dsha, judge, ({ state, stacks, isMarked, prefix }) => {
          const check = (flag: Parameters<typeof hasFlag>[2], isAllowed: boolean, isDue = isAllowed) => {
            if (hasFlag(projected, state, flag) ? !isAllowed : isDue)
              faults.push(`${flag} at "${prefix}" in ${index}`);
          };
          const maySkip = judge.isIrrelevant(stacks) && !judge.bindsInLaterTree(stacks);
          const bindsFurtherOn = judge.bindsNow(judge.skip(stacks)) && !judge.bindsNow(stacks);
          check(
            'projection',
            maySkip && !bindsFurtherOn && kind !== 'none',
            maySkip && !bindsFurtherOn && kind === 'congruence',
          );
          check('binding', judge.bindsNow(stacks) || (kind === 'none' && !earliest), judge.bindsNow(stacks));
          check('selecting', earliest && !judge.canEnd(stacks, 'R') && (isMarked || mark === undefined));
          check('rejecting', earliest && !judge.canEnd(stacks, 'A'));
        });
      }
      expect(faults.slice(0, 5)).toEqual([]);
    });

    test('written out with its loops, it has the language of the automaton', () => {
      for (const { dsha, valid } of cases.slice(-15)) {
        const downward = toDownwardSha(project(dsha, options, ample()), ample());
        expect(
          valid.find((hedge) => acceptsDownward(downward, hedge) !== (verdictOf(dsha, hedge) === 'accepted')),
        ).toBeUndefined();
      }
    });
  });
});

test.each(MODES.filter(({ kind, earliest }) => kind !== 'none' || !earliest))(
  'building in full takes no rule that no schema hedge needs: $kind, earliest $earliest',
  (options) => {
    const schema = dshaOf('⟨a ⟨b?⟩? ⟨a⟩?⟩ b? + ⟨b ⟨a + b⟩⟩ a', ['a', 'b']);
    const hedges = hedgesUpTo(['a', 'b'], 10).filter((hedge) => verdictOf(schema, hedge) === 'accepted');
    for (const query of BOOLEAN.automata.slice(0, 30)) {
      const projected = project(withSchema(query, schema, ample()), options, ample());
      const [built, taken] = [recording(projected), recording(projected)];
      projected.buildInFull(built);
      for (const hedge of hedges) runSkipping(projected, hedge, taken);
      expect(built.rules).toEqual(taken.rules);
    }
  },
);

test('a missing rule or an unknown letter leads to the one rejecting state', () => {
  for (const options of MODES) {
    const projected = project(dshaOf('a ⟨a⟩ + b a', ['a', 'b']), options, ample());
    const sink = projected.read(projected.initial, 2);
    expect(['a a', 'b <a>', 'a a <a> b'].map((prefix) => stateAfter(projected, prefix))).toEqual([
      sink,
      sink,
      sink,
    ]);
    expect([hasFlag(projected, sink, 'rejecting'), projected.isFinal(sink)]).toEqual([true, false]);
  }
});
