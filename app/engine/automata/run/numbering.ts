/** The numbers by which the loop knows steps and thread sets. Their flags say what it is to do. */
import * as Kernel from './kernel/protocol';
import { Action, Closing, type KnownSet, type Opening } from './step-cache';
import { Fate } from './steps';

type Numbered = Opening | Closing | KnownSet;

export class Numbering {
  /** No number is 0. */
  readonly all: (Numbered | undefined)[] = [undefined];

  constructor(
    private readonly isEager: boolean,
    private readonly record: number,
  ) {}

  at<Kind extends Numbered>(number: number): Kind {
    return this.all[number >> Kernel.FLAG_BITS] as Kind;
  }

  of(known: Numbered): number {
    if (this.at(known.number) === known) return known.number;
    const flags = 'isIdle' in known ? Number(known.isIdle) * Kernel.IS_IDLE : this.flagsOf(known);
    return (known.number = ((this.all.push(known) - 1) << Kernel.FLAG_BITS) | flags);
  }

  private flagsOf(step: Opening | Closing): number {
    const { isEager, record } = this;
    const isTallied = record === Kernel.IS_TALLIED && this.all.length < Kernel.MOST_TALLIES;
    const isLogged = record !== 0 && !isTallied;
    const concerns = Kernel.CONCERNS_CANDIDATES | Kernel.IS_LOGGED;
    let flags = (isTallied ? Kernel.IS_TALLIED : 0) | (isLogged ? Kernel.IS_LOGGED : 0);
    if (step instanceof Closing) return flags | Kernel.CLOSES | (isEager || step.fates ? concerns : 0);
    if (step.action === Action.passOver) flags |= Kernel.PASSES_OVER;
    if (step.action === Action.enter) flags |= Kernel.ENTERS | (isEager ? concerns : 0);
    if (step.outer.states.length === 0) flags |= Kernel.STARTS;
    if (step.isExamined) flags |= Kernel.EXAMINES;
    if (step.fate === Fate.selected && !isEager) return flags | Kernel.SELECTS;
    return step.fate >= Fate.selected ? flags | concerns : flags;
  }
}
