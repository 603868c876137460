/**
 * Demand projection: determinisation on the fly, passing down the subqueries whose truth is still needed.
 *
 * Inside a node, a state is the partial evaluation of the subqueries that the parent asked of it. The opening
 * rule asks the next child for exactly those that are still live there; the apply rule feeds the child's
 * verdicts back. A state with nothing live is a projection state. Subqueries about the mark stay live for as
 * long as an answer may come, so no answer is ever jumped over (Definition 59 of "Complete Subhedge
 * Projection for Stepwise Hedge Automata").
 *
 * Only the states that a run meets are built, each in time polynomial in the query, whereas the full
 * automaton is exponential in the number of sibling conditions.
 *
 * Without projection, every node is asked for every subquery. There is then one tree-initial state, and the
 * result is the plain deterministic stepwise hedge automaton of the query.
 */
import { MARK, type Alphabet, type Letter } from '../compile/alphabet';
import { ChildOrder } from '../compile/child-order';
import { Flag, type Construction, type StateMeaning } from '../theory/downward-automaton';
import type { State } from '../theory/sha/sha';
import { TupleTable } from '../theory/tuple-table';
import { formulaKey, type Formula } from '../compile/formula';
import { hasBit, type Bits } from '../../bits';
import { Circuit, type Leaf, type Output } from './circuit';
import { describeNodeState, SPECIAL_MEANINGS, type Outlook } from '../describe/demand-meaning';
import { afterChild } from './sibling-step';

// A state is a tuple. Inside a node it is the number of a circuit, then bits; the others start with one of these.
const OPENING = -1;
const SELECTED = -2;
const REJECTED = -3;
const UNASKED = -4;
/** Unasked too, but it tells its parent that the attributes are over. */
const CONTENT = -5;

/** A parent's leaf that asks for an output of its child. */
type Link = { readonly leaf: Leaf; readonly output: Output };

function hasLive(bits: Bits, leaves: readonly Leaf[]): boolean {
  for (const { bit } of leaves) if (hasBit(bits, bit)) return true;
  return false;
}

export class DemandConstruction implements Construction {
  readonly initial: State;
  readonly treeInitial?: State;
  private readonly states = new TupleTable();
  private readonly circuits: Circuit[] = [];
  /** The number of each letter's circuit, and of those derived by sibling steps. */
  private readonly circuitIds = new Map<Letter | string, number>();
  private readonly order: ChildOrder;
  private readonly links: Link[][][] = [];
  // Scratch rows: a node, its child, and a trial.
  private outer: Bits = new Int32Array(2);
  private inner: Bits = new Int32Array(2);
  private trial: Bits = new Int32Array(2);

  constructor(
    private readonly alphabet: Alphabet,
    private readonly projects: boolean,
  ) {
    this.order = new ChildOrder(alphabet);
    const circuit = this.startNode(alphabet.documentLetter);
    for (const output of circuit.outputs) circuit.demand(this.inner, output, true);
    this.initial = this.intern(this.inner);
    if (!projects) this.treeInitial = this.special(OPENING);
  }

  open(state: State): State {
    this.outer[0] = OPENING;
    this.outer[1] = state;
    return this.treeInitial ?? this.states.append(this.outer, 2);
  }

  read(state: State, letter: Letter): State {
    const tag = this.tagOf(state);
    if (tag === OPENING) return this.readName(this.states.data[this.states.start(state) + 1], letter);
    if (tag < 0) return letter === MARK ? this.special(REJECTED) : state;
    const bits = this.outer;
    const circuit = this.load(state, bits);
    if (letter === MARK) {
      for (const leaf of circuit.markLeaves) circuit.assign(bits, leaf, true);
      circuit.mark(bits);
    } else {
      const passed = this.alphabet.passedIn(letter);
      for (const leaf of circuit.testLeaves) circuit.assign(bits, leaf, passed.includes(leaf.test));
    }
    return this.intern(bits);
  }

  apply(state: State, treeState: State): State {
    const [tag, treeTag] = [this.tagOf(state), this.tagOf(treeState)];
    if (tag === SELECTED || tag === REJECTED) return state;
    if (treeTag === SELECTED || treeTag === REJECTED) return treeState;
    const { outer, inner } = this;
    const child = treeTag < 0 ? undefined : this.load(treeState, inner);
    if (tag < 0) return child?.isMarked(inner) ? this.special(REJECTED) : state;
    if (treeTag === UNASKED && !this.circuits[tag].isOrdered) return state;
    child?.close(inner);
    const circuit = this.load(state, outer);
    circuit.passMark(outer);
    if (child?.isOrdered || circuit.isOrdered) return this.applyInOrder(circuit, child, treeTag);
    if (!child) return this.endSought(circuit) ? this.intern(outer) : state;

    let changed = child.isMarked(inner);
    for (
      let index = child.nextTrue(inner, 0);
      index < child.outputs.length;
      index = child.nextTrue(inner, index + 1)
    ) {
      for (const leaf of circuit.childLeaves.get(child.outputs[index].subquery) ?? []) {
        changed ||= hasBit(outer, leaf.bit);
        circuit.assign(outer, leaf, true);
      }
    }
    if (this.endSought(circuit, child.letter)) changed = true;
    if (child.isMarked(inner)) circuit.mark(outer);
    return changed ? this.intern(outer) : state;
  }

  flagsOf(state: State): number {
    const projection = this.projects ? Flag.projection : 0;
    switch (this.tagOf(state)) {
      case OPENING:
        return 0;
      case SELECTED:
        return Flag.selecting | projection;
      case REJECTED:
        return Flag.rejecting | projection;
      case UNASKED:
      case CONTENT:
        return projection;
    }
    const bits = this.trial;
    const circuit = this.load(state, bits);
    if (hasLive(bits, circuit.testLeaves)) return Flag.testing;
    const binding = hasLive(bits, circuit.markLeaves) ? Flag.binding : 0;
    circuit.passMark(bits);
    return binding | (circuit.isDecided(bits) ? projection : 0);
  }

  isFinal(state: State): boolean {
    if (this.circuits[this.tagOf(state)]?.letter !== this.alphabet.documentLetter)
      return this.tagOf(state) === SELECTED;
    const circuit = this.load(state, this.trial);
    circuit.close(this.trial);
    return circuit.outputs.some((output) => circuit.isTrue(this.trial, output));
  }

  testsOf(state: State, tests: Int32Array): number {
    let count = 0;
    for (const { bit, test } of this.load(state, this.trial).testLeaves) {
      if (hasBit(this.trial, bit) && (count === 0 || tests[count - 1] !== test)) tests[count++] = test;
    }
    return count;
  }

  meaningOf(state: State, outlook?: Outlook): StateMeaning {
    const tag = this.tagOf(state);
    if (tag === SELECTED) return SPECIAL_MEANINGS.selected;
    if (tag === REJECTED) return SPECIAL_MEANINGS.rejected;
    if (tag === UNASKED) return SPECIAL_MEANINGS.unasked;
    if (tag === CONTENT) return SPECIAL_MEANINGS.content;
    if (tag === OPENING) {
      if (!this.projects) return SPECIAL_MEANINGS.treeInitial;
      const { place } = this.meaningOf(this.states.data[this.states.start(state) + 1]);
      return { place, summary: '', details: [`A node has opened inside ${place}; its name comes next.`] };
    }
    const bits = new Int32Array(this.trial.length);
    return describeNodeState(this.alphabet, this.order, this.load(state, bits), bits, outlook);
  }

  /** With sibling steps, a child's verdict may wait for the next child, and the parent's formulas change. */
  private applyInOrder(parent: Circuit, child: Circuit | undefined, treeTag: number): State {
    const { outer, inner } = this;
    const verdicts = new Map(
      child?.outputs.map((output) => [output.subquery, child.residual(inner, output)]),
    );
    const isMarked = parent.isMarked(outer) || child?.isMarked(inner);
    const ends = (subquery: number) => treeTag !== UNASKED && this.order.ends(subquery, child?.letter);
    const formulas: Formula[] = [];
    const sure = new Set<number>();
    for (const output of parent.outputs) {
      const formula = afterChild(parent.residual(outer, output), verdicts, ends);
      if (formula !== false) formulas[output.subquery] = formula;
      if (parent.isSure(outer, output)) sure.add(output.subquery);
    }
    const key = formulas.reduce(
      (text, formula, subquery) => `${text} ${subquery}=${formulaKey(formula)}`,
      `${parent.letter}`,
    );
    const circuit = this.startCircuit(key, parent.letter, formulas);
    for (const output of circuit.outputs) circuit.demand(this.inner, output, sure.has(output.subquery));
    if (isMarked) circuit.mark(this.inner);
    return this.intern(this.inner);
  }

  /** The state after a child's name: each live leaf of the parent asks the child for one subquery. */
  private readName(parentState: State, letter: Letter): State {
    const child = this.startNode(letter);
    const { outer, inner } = this;
    const isContent = !this.order.isAttribute(letter);
    if (!this.projects) {
      for (const output of child.outputs) child.demand(inner, output, false);
      return child.outputs.length > 0
        ? this.intern(inner)
        : this.special(this.order.isUsed && isContent ? CONTENT : UNASKED);
    }
    if (this.tagOf(parentState) < 0) return this.special(UNASKED);

    const parent = this.load(parentState, outer);
    parent.passMark(outer);
    const endsAttributes = isContent && this.endSought(parent);
    let isAsked = false;
    for (const { leaf, output } of this.linksOf(outer[0], inner[0])) {
      if (!hasBit(outer, leaf.bit)) continue;
      isAsked = true;
      child.demand(inner, output, leaf.binds && this.wouldSelect(parent, leaf));
    }
    return isAsked ? this.intern(inner) : this.special(endsAttributes ? CONTENT : UNASKED);
  }

  /** Gives up, in `outer`, on the attributes and keys that cannot come after this child. Returns whether there were any. */
  private endSought(parent: Circuit, letter?: Letter): boolean {
    let hasEnded = false;
    for (const leaf of this.order.isUsed ? parent.leaves : []) {
      if (
        leaf.atom.kind !== 'child' ||
        !hasBit(this.outer, leaf.bit) ||
        !this.order.ends(leaf.atom.subquery, letter)
      )
        continue;
      parent.assign(this.outer, leaf, false);
      hasEnded = true;
    }
    return hasEnded;
  }

  private wouldSelect(circuit: Circuit, leaf: Leaf): boolean {
    const { outer, trial } = this;
    if (!circuit.isSure(outer, leaf.output)) return false;
    for (let word = 0; word < circuit.words; word++) trial[word] = outer[word];
    circuit.assign(trial, leaf, true);
    return circuit.isTrue(trial, leaf.output);
  }

  private linksOf(parent: number, child: number): Link[] {
    return ((this.links[parent] ??= [])[child] ??= this.circuits[child].outputs.flatMap((output) =>
      (this.circuits[parent].childLeaves.get(output.subquery) ?? []).map((leaf) => ({ leaf, output })),
    ));
  }

  private startNode(letter: Letter): Circuit {
    return this.startCircuit(letter, letter, this.alphabet.nameLetter(letter).formulas);
  }

  /** Clears `inner` for a circuit, of which nothing is asked yet. */
  private startCircuit(key: Letter | string, letter: Letter, formulas: readonly Formula[]): Circuit {
    let id = this.circuitIds.get(key);
    if (id === undefined) {
      id = this.circuits.push(new Circuit(letter, formulas, this.alphabet.query.subqueries)) - 1;
      this.circuitIds.set(key, id);
    }
    const circuit = this.circuits[id];
    if (circuit.words > this.inner.length) {
      [this.outer, this.inner, this.trial] = [0, 1, 2].map(() => new Int32Array(circuit.words));
    }
    for (let word = 1; word < circuit.words; word++) this.inner[word] = 0;
    this.inner[0] = id;
    return circuit;
  }

  private intern(bits: Bits): State {
    const circuit = this.circuits[bits[0]];
    if (!circuit.isMarked(bits)) return this.states.intern(bits, circuit.words);
    let mayBeSelected = false;
    for (const output of circuit.outputs) {
      if (!output.binds) continue;
      if (circuit.isTrue(bits, output) && circuit.isSure(bits, output)) return this.special(SELECTED);
      mayBeSelected ||= circuit.isTrue(bits, output) || circuit.isLive(bits, output);
    }
    return mayBeSelected ? this.states.intern(bits, circuit.words) : this.special(REJECTED);
  }

  private special(tag: number): State {
    this.trial[0] = tag;
    return this.states.intern(this.trial, 1);
  }

  private tagOf(state: State): number {
    return this.states.data[this.states.start(state)];
  }

  private load(state: State, bits: Bits): Circuit {
    const { data } = this.states;
    const start = this.states.start(state);
    const circuit = this.circuits[data[start]];
    for (let word = 0; word < circuit.words; word++) bits[word] = data[start + word];
    return circuit;
  }
}
