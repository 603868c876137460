/**
 * The subqueries that can be true at one kind of node, as and/or trees over literals, evaluated step by step.
 *
 * A partial evaluation is a row of bits. Each occurrence of a literal is a *leaf*, with one bit: set while its
 * value can still change an output that is wanted. Leaves are numbered left to right, so a gate is a range of
 * bits, and deciding a gate clears its range. What is left of a tree is fixed by its live leaves: a decided
 * child of a live gate must have been neutral. So equal bits mean equal futures, and a step costs the depth of
 * the tree, not its width. That keeps a form with many sibling conditions cheap.
 */
import { clearRange, hasBit, nextBit, setRange, type Bits } from '../../bits';
import { combine, type Formula, type Literal, type OpenFormula } from '../compile/formula';
import type { Letter } from '../theory/sha/sha';
import type { Subquery } from '../compile/subqueries';

/** Word 0 is left to the caller. Then come the live leaves, the true outputs, the sure outputs, the mark. */
const FIRST_BIT = 32;

interface Gate {
  readonly parent: Gate | undefined;
  readonly isAnd: boolean;
  readonly from: number;
  to: number;
}

export interface Output {
  readonly subquery: number;
  readonly formula: Formula;
  readonly binds: boolean;
  /** Its leaves' bits. An empty range means that it is always true here. */
  readonly from: number;
  to: number;
  readonly index: number;
}

export interface Leaf extends Literal {
  readonly bit: number;
  readonly gate: Gate | undefined;
  readonly output: Output;
  /** Whether it asks for the mark, here or below. */
  readonly binds: boolean;
  /** The test that it asks, or -1. */
  readonly test: number;
}

export class Circuit {
  readonly outputs: Output[] = [];
  readonly leaves: Leaf[] = [];
  readonly markLeaves: readonly Leaf[];
  /** In rising order of their tests. */
  readonly testLeaves: readonly Leaf[];
  /** By subquery, the leaves that ask it of some child or of the next child to come. */
  readonly childLeaves = new Map<number, Leaf[]>();
  /** Whether it has leaves about the first child or the next sibling. */
  readonly isOrdered: boolean;
  /** The length of its bits, in words. */
  readonly words: number;
  private readonly bindingLeaves: readonly Leaf[];
  private readonly firstTrue: number;
  private readonly firstSure: number;
  private readonly markedBit: number;

  constructor(
    readonly letter: Letter,
    formulas: readonly Formula[],
    subqueries: readonly Subquery[],
  ) {
    formulas.forEach((formula, subquery) => {
      if (formula === false) return;
      const from = this.nextLeaf;
      const output = {
        subquery,
        formula,
        binds: subqueries[subquery].binds,
        from,
        to: from,
        index: this.outputs.length,
      };
      this.outputs.push(output);
      if (formula !== true) this.wire(formula, undefined, output, subqueries);
      output.to = this.nextLeaf;
    });
    this.markLeaves = this.leaves.filter(({ atom }) => atom.kind === 'mark');
    this.bindingLeaves = this.leaves.filter(({ binds }) => binds);
    this.testLeaves = this.leaves.filter(({ test }) => test >= 0).sort((a, b) => a.test - b.test);
    this.isOrdered = this.leaves.some(
      ({ atom }) => atom.kind === 'firstChild' || atom.kind === 'nextSibling',
    );
    this.firstTrue = this.nextLeaf;
    this.firstSure = this.firstTrue + this.outputs.length;
    this.markedBit = this.firstSure + this.outputs.length;
    this.words = (this.markedBit >> 5) + 1;
  }

  /** Asks for an output. It is *sure* if its being true here makes the marked node an answer. */
  demand(bits: Bits, output: Output, isSure: boolean): void {
    if (output.from === output.to) this.set(bits, this.firstTrue + output.index);
    else setRange(bits, output.from, output.to);
    if (isSure) this.set(bits, this.firstSure + output.index);
  }

  /** Takes back the demand for an output. */
  forget(bits: Bits, { from, to, index }: Output): void {
    if (from < to) clearRange(bits, from, to);
    clearRange(bits, this.firstTrue + index, this.firstTrue + index + 1);
  }

  /** Gives a leaf's atom a value, and decides the gates above it as far as that goes. */
  assign(bits: Bits, leaf: Leaf, atomValue: boolean): void {
    if (!hasBit(bits, leaf.bit)) return;
    const value = atomValue !== leaf.negated;
    bits[leaf.bit >> 5] &= ~(1 << leaf.bit);
    for (let gate = leaf.gate; gate; gate = gate.parent) {
      if (gate.isAnd !== value) clearRange(bits, gate.from, gate.to);
      else if (nextBit(bits, gate.from, gate.to) < gate.to) return;
    }
    const sure = this.firstSure + leaf.output.index;
    if (value) this.set(bits, this.firstTrue + leaf.output.index);
    else bits[sure >> 5] &= ~(1 << sure);
  }

  /** x is not on this node. */
  passMark(bits: Bits): void {
    for (const leaf of this.markLeaves) this.assign(bits, leaf, false);
  }

  /** x has been found, and there is only one: nothing else can hold it. */
  mark(bits: Bits): void {
    for (const leaf of this.bindingLeaves) this.assign(bits, leaf, false);
    this.set(bits, this.markedBit);
  }

  /** The node ends: whatever has not been seen in it is false. Only its next sibling is still unknown. */
  close(bits: Bits): void {
    const end = this.firstTrue;
    for (let bit = nextBit(bits, FIRST_BIT, end); bit < end; bit = nextBit(bits, bit + 1, end)) {
      const leaf = this.leaves[bit - FIRST_BIT];
      if (leaf.atom.kind !== 'nextSibling') this.assign(bits, leaf, false);
    }
  }

  isMarked(bits: Bits): boolean {
    return hasBit(bits, this.markedBit);
  }

  /** Whether the rest of the node can change nothing. */
  isDecided(bits: Bits): boolean {
    if (this.isOrdered)
      return this.leaves.every(({ atom, bit }) => atom.kind === 'nextSibling' || !hasBit(bits, bit));
    return nextBit(bits, FIRST_BIT, this.firstTrue) === this.firstTrue;
  }

  /** What is left of an output; false if it was not asked for. */
  residual(bits: Bits, output: Output): Formula {
    if (!this.isLive(bits, output)) return this.isTrue(bits, output);
    let bit = output.from;
    const live = (formula: Formula): Formula[] => {
      if (typeof formula === 'boolean' || formula.kind === 'literal')
        return hasBit(bits, bit++) ? [formula] : [];
      const parts = formula.parts.flatMap(live);
      return parts.length > 0 ? [combine(formula.kind, parts, (part) => part)] : [];
    };
    return live(output.formula)[0];
  }

  isLive(bits: Bits, { from, to }: Output | Gate): boolean {
    return nextBit(bits, from, to) < to;
  }

  isTrue(bits: Bits, output: Output): boolean {
    return hasBit(bits, this.firstTrue + output.index);
  }

  isSure(bits: Bits, output: Output): boolean {
    return hasBit(bits, this.firstSure + output.index);
  }

  /** The index of the first true output from `index` on; the number of outputs if there is none. */
  nextTrue(bits: Bits, index: number): number {
    return nextBit(bits, this.firstTrue + index, this.firstSure) - this.firstTrue;
  }

  private get nextLeaf(): number {
    return FIRST_BIT + this.leaves.length;
  }

  private set(bits: Bits, bit: number): void {
    bits[bit >> 5] |= 1 << bit;
  }

  private wire(
    formula: OpenFormula,
    gate: Gate | undefined,
    output: Output,
    subqueries: readonly Subquery[],
  ): void {
    if (formula.kind !== 'literal') {
      const inner = { parent: gate, isAnd: formula.kind === 'and', from: this.nextLeaf, to: this.nextLeaf };
      for (const part of formula.parts) this.wire(part, inner, output, subqueries);
      inner.to = this.nextLeaf;
      return;
    }
    const { kind, atom, negated } = formula;
    const binds = 'subquery' in atom ? subqueries[atom.subquery].binds : atom.kind === 'mark';
    const test = atom.kind === 'test' ? atom.test : -1;
    const leaf = { kind, atom, negated, bit: this.nextLeaf, gate, output, binds, test };
    this.leaves.push(leaf);
    if (atom.kind !== 'child' && atom.kind !== 'firstChild') return;
    const same = this.childLeaves.get(atom.subquery);
    if (same) same.push(leaf);
    else this.childLeaves.set(atom.subquery, [leaf]);
  }
}
