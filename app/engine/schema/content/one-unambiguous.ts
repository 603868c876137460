/**
 * Whether a language has a deterministic model, and one such model: the decision procedure of Brüggemann-Klein
 * and Wood for one-unambiguous regular languages, on the minimal automaton.
 *
 * An orbit is a strongly connected component, and its gates are the states that are final or can leave it. A name
 * is consistent if all final states read it into one state. A model exists exactly if, once those moves are cut
 * from a strongly connected automaton, the gates of each orbit agree on how to leave, and each orbit has a model.
 */
import { BudgetError } from '../../problem';
import { componentsOf } from '../../components';
import { choiceOf } from '../dtd/particles';
import { repeated } from '../dtd/simplify';
import type { Budget } from '../../budget';
import { byTarget, minimise, subsumes, type Dfa, type DfaState } from './minimal';
import { asParticle, either, joined, lengthOf, type Term } from './terms';

/** The model of a language can be exponentially longer than its automaton. */
const LONGEST = 20_000;
/** The construction recurses along the automaton. */
const MOST_STATES = 600;

const oneName = (names: string[]): Term =>
  names.length === 1 ? [{ kind: 'name', name: names[0], occurs: '' }] : [choiceOf(names, '')];

const orbitsOf = (dfa: Dfa) =>
  componentsOf(
    dfa.length,
    dfa.flatMap(({ moves }, from) => [...new Set(moves.values())].map((to) => ({ from, to }))),
  );

const keeping = (state: DfaState, keep: (name: string, to: number) => boolean): DfaState => ({
  ...state,
  moves: new Map([...state.moves].filter(([name, to]) => keep(name, to))),
});

class NoModel extends Error {}

class Construction {
  /** Once set, terms are no longer built, but the decision goes on. */
  isTooLong = false;

  constructor(private readonly budget: Budget) {}

  ofAutomaton(dfa: Dfa): Term {
    if (orbitsOf(dfa).count > 1) return this.ofStates(dfa)(0);
    if (dfa[0].moves.size === 0) return [];
    const finals = dfa.filter(({ isFinal }) => isFinal);
    const consistent = keeping(finals[0], (name, to) =>
      finals.every(({ moves }) => moves.get(name) === to),
    ).moves;
    if (consistent.size === 0) throw new NoModel();
    const from = this.ofStates(
      dfa.map((state) => (state.isFinal ? keeping(state, (name) => !consistent.has(name)) : state)),
    );
    const again = either([...byTarget(consistent)].map(([to, names]) => joined(oneName(names), from(to))));
    return joined(from(0), [repeated(asParticle(again), '*')]);
  }

  /** For each state: what is read within its orbit, and then from a gate on. */
  private ofStates(dfa: Dfa): (state: number) => Term {
    const orbit = orbitsOf(dfa).of;
    const exits = dfa.map((state, from) => keeping(state, (_, to) => orbit[to] !== orbit[from]));
    const isGate = exits.map(({ isFinal, moves }) => isFinal || moves.size > 0);
    const terms = new Map<number, Term>();

    const within = (members: number[], state: number): Term => {
      const inner = members.map((member) => ({
        isFinal: isGate[member],
        moves: new Map(
          [...dfa[member].moves].flatMap(([name, to]) =>
            orbit[to] === orbit[state] ? [[name, members.indexOf(to)] as const] : [],
          ),
        ),
      }));
      return this.ofAutomaton(minimise(inner, members.indexOf(state), this.budget));
    };

    const leaving = (exit: DfaState, own: number): Term => {
      // Naming a later state in place of all its moves is what keeps `a?, b?, c?` from doubling at each item.
      const [later] = [...dfa.keys()]
        .filter((state) => orbit[state] > own && dfa[state].moves.size > 0 && subsumes(exit, dfa[state]))
        .sort((a, b) => dfa[b].moves.size - dfa[a].moves.size);
      const taken = later === undefined ? undefined : dfa[later];
      const others = byTarget([...exit.moves].filter(([name]) => !taken?.moves.has(name)));
      return either([
        ...[...others].map(([to, names]) => joined(oneName(names), from(to))),
        ...(taken ? [from(later)] : []),
        ...(exit.isFinal && !taken?.isFinal ? [[]] : []),
      ]);
    };

    const from = (state: number): Term => {
      let term = terms.get(state);
      if (term) return term;
      this.budget.spend(dfa.length * (1 + exits[state].moves.size), 'rewriting a content model');
      const members = [...dfa.keys()].filter((member) => orbit[member] === orbit[state]);
      const gates = members.flatMap((member) => (isGate[member] ? exits[member] : []));
      if (!gates.every((gate) => subsumes(gate, gates[0]) && subsumes(gates[0], gate))) throw new NoModel();
      term = joined(within(members, state), leaving(gates[0], orbit[state]));
      this.budget.spend(lengthOf(term) >> 2, 'rewriting a content model');
      this.isTooLong ||= lengthOf(term) > LONGEST;
      terms.set(state, (term = this.isTooLong ? [] : term));
      return term;
    };
    return from;
  }
}

export function deterministicTerm(minimal: Dfa, budget: Budget): Term | 'none' | 'too long' {
  if (minimal.length > MOST_STATES) throw new BudgetError('gave up on a content model with too many states');
  const construction = new Construction(budget);
  try {
    const term = construction.ofAutomaton(minimal);
    return construction.isTooLong ? 'too long' : term;
  } catch (error) {
    if (error instanceof NoModel) return 'none';
    throw error;
  }
}
