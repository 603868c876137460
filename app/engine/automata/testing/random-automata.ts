/** Small random automata and expressions, and all hedges up to a length, for tests by brute force. */
import type { Random } from '../../testing/random';
import { Budget } from '../../budget';
import { compileExpression } from '../theory/hedges/compile';
import { parseExpression, type Expression } from '../theory/hedges/expression';
import type { Hedge } from '../theory/hedges/hedge';
import { determinise } from '../theory/sha/determinise';
import { BLOCKED, type Dsha, type Sha, type State } from '../theory/sha/sha';

export const ample = () => new Budget(1e9);

export const range = (length: number) => Array.from({ length }, (_, index) => index);

/** All hedges whose nested word has at most `length` events, shortest first. */
export function hedgesUpTo(letters: string[], length: number): Hedge[] {
  const exactly: Hedge[][] = [[[]]];
  for (let size = 1; size <= length; size++) {
    exactly[size] = [
      ...letters.flatMap((letter) => exactly[size - 1].map((rest) => [letter, ...rest])),
      ...range(size - 1).flatMap((inner) =>
        exactly[inner].flatMap((tree) => exactly[size - 2 - inner].map((rest) => [tree, ...rest])),
      ),
    ];
  }
  return exactly.flat();
}

export function shaOf(text: string, letters: string[]): Sha {
  return compileExpression(parseExpression(text, 'test'), letters, ample());
}

export function dshaOf(text: string, letters: string[]): Dsha {
  return determinise(shaOf(text, letters), ample());
}

/** The state in which a hedge ends, straight from the definition. */
export function evaluate(dsha: Dsha, hedge: Hedge, state = dsha.initial): State {
  for (const item of hedge) {
    if (state === BLOCKED) break;
    if (typeof item === 'string') state = dsha.onLetter[state][dsha.letters.indexOf(item)];
    else state = dsha.onTree[state][evaluate(dsha, item, dsha.treeInitial)] ?? BLOCKED;
  }
  return state;
}

export function verdictOf(dsha: Dsha, hedge: Hedge): 'accepted' | 'refused' | 'outside' {
  const end = evaluate(dsha, hedge);
  return dsha.isFinal[end] ? 'accepted' : dsha.isSchemaFinal[end] ? 'refused' : 'outside';
}

export function randomSha(random: Random, letters: string[], size = 2 + random.int(3)): Sha {
  const state = () => random.int(size);
  const some = () => [...new Set([state(), ...random.times(1, state)])];
  return {
    letters,
    size,
    initial: some(),
    treeInitial: some(),
    final: some(),
    letterRules: range(size + random.int(size + 1)).map(() => [state(), random.int(letters.length), state()]),
    applyRules: range(size + random.int(size + 1)).map(() => [state(), state(), state()]),
  };
}

/** Many rules loop or go to later states, as in queries; otherwise there would be little to skip. */
export function randomDsha(random: Random, letters: string[], size = 2 + random.int(4)): Dsha {
  const gaps = random.pick([3, 6, Infinity]);
  const target = (from: State) => {
    if (gaps < Infinity && random.oneIn(gaps)) return BLOCKED;
    return random.oneIn(8) ? random.int(size) : from + random.int(random.oneIn(3) ? 1 : size - from);
  };
  const table = (width: number) =>
    range(size).map((from) => Int32Array.from(range(width), () => target(from)));
  const isFinal = range(size).map(() => random.oneIn(2));
  return {
    letters,
    size,
    initial: 0,
    treeInitial: random.int(2),
    isFinal,
    isSchemaFinal: isFinal.map((final) => final || !random.oneIn(3)),
    onLetter: table(letters.length),
    onTree: table(size),
  };
}

/** `usable` are the variables with a tree between their μ and here, `bound` all those in scope. */
export function randomExpression(
  random: Random,
  depth = 4,
  usable: string[] = [],
  bound: string[] = [],
): Expression {
  const part = () => randomExpression(random, depth - 1, usable, bound);
  if (depth === 0 || random.oneIn(8)) {
    if (usable.length > 0 && random.oneIn(2)) return { kind: 'variable', name: random.pick(usable) };
    if (!random.oneIn(3)) return { kind: 'letter', name: random.pick(['a', 'b']) };
    return { kind: random.pick(['empty', 'empty', 'none', 'anyLetter', 'anyHedge'] as const) };
  }
  const kind = random.pick([
    'sequence',
    'sequence',
    'union',
    'union',
    'star',
    'optional',
    'tree',
    'tree',
    'recursion',
  ] as const);
  if (kind === 'sequence' || kind === 'union') return { kind, items: [part(), part()] };
  if (kind === 'tree') return { kind, body: randomExpression(random, depth - 1, bound, bound) };
  if (kind !== 'recursion') return { kind, body: part() };
  const variable = random.pick(['y', 'z']);
  const others = usable.filter((name) => name !== variable);
  return { kind, variable, body: randomExpression(random, depth, others, [...bound, variable]) };
}
