/**
 * Stepwise hedge automata as text, a declaration or a rule a line: `initial 0`, `0 -list-> 1`, `1 @ 2 -> 3`.
 * A list with commas in any place of a rule stands for one rule with each of its members.
 */
import { cached } from '../../../cached';
import { Cursor, quote, WORD, wordOrQuoted } from '../../../query/cursor';
import type { Sha, State } from './sha';

export interface RuleText {
  readonly sha: Sha;
  readonly stateNames: string[];
  readonly schemaFinal?: State[];
}

/** Lists multiply, so a short text can stand for very many rules. */
const MAX_RULES = 200_000;

const STATE = /[\p{L}\p{N}\p{M}_'′]+/uy;
const ARROW = /->|→/y;
const LINE_END = /(?:#[^\n]*)?(?:\n|$)/y;
const KEYWORD = /(?:states|letters|initial|tree-initial|final|schema-final)(?=[\s#]|$)/y;

type NamedRule = readonly [from: string, label: string, to: string];

export function parseRules(text: string, file: string): RuleText {
  const cursor = new Cursor(text, file, /[^\S\n]*/y);
  const states = new Set<string>();
  const letters = new Set<string>();
  const declared = new Map<string, Set<string>>();
  const letterRules: NamedRule[] = [];
  const applyRules: NamedRule[] = [];

  const name = (word: RegExp, names: Set<string>, what: string): string => {
    const found = cursor.take(word) ?? cursor.takeQuoted() ?? cursor.expected(what);
    names.add(found);
    return found;
  };
  const state = () => name(STATE, states, 'a state');
  const letter = () => name(WORD, letters, 'a letter');
  const list = (item: () => string): string[] => {
    const items = [item()];
    while (cursor.take(/,/y)) items.push(item());
    return items;
  };

  const parseDeclaration = (keyword: string): void => {
    const members = cached(declared, keyword, () => new Set());
    while (!cursor.sees(LINE_END))
      for (const item of list(keyword === 'letters' ? letter : state)) members.add(item);
  };
  const parseRule = (): void => {
    const start = cursor.offset;
    const sources = list(state);
    if (cursor.sees(ARROW)) cursor.fail('a rule reads a letter, as in 0 -a-> 1, or a tree, as in 0 @ 2 -> 1');
    const sign = cursor.take(/[-@]/y) ?? cursor.expected('-letter-> or @ after the state');
    const labels = list(sign === '@' ? state : letter);
    if (!cursor.take(ARROW)) cursor.expected('the arrow ->');
    const targets = list(state);
    if (
      letterRules.length + applyRules.length + sources.length * labels.length * targets.length >
      MAX_RULES
    ) {
      cursor.fail(`the automaton has more than ${MAX_RULES} rules`, start);
    }
    const rules = sign === '@' ? applyRules : letterRules;
    for (const from of sources)
      for (const label of labels) for (const to of targets) rules.push([from, label, to]);
  };

  while (!cursor.atEnd) {
    const keyword = cursor.take(KEYWORD);
    if (keyword) parseDeclaration(keyword);
    else if (!cursor.sees(LINE_END)) parseRule();
    if (cursor.take(LINE_END) === undefined) cursor.expected('the end of the line');
  }

  const stateNames = inStateOrder([...states]);
  const stateOf = indexIn(stateNames);
  const numbered = (rules: NamedRule[], labelOf: (label: string) => number) => {
    const all = rules.map(([from, label, to]) => [stateOf(from), labelOf(label), stateOf(to)] as const);
    return [...new Map(all.map((rule) => [rule.join(), rule])).values()];
  };
  const declaredAs = (keyword: string) => [...(declared.get(keyword) ?? [])].map(stateOf);
  const sha: Sha = {
    letters: [...letters],
    size: stateNames.length,
    initial: declaredAs('initial'),
    treeInitial: declaredAs('tree-initial'),
    final: declaredAs('final'),
    letterRules: numbered(letterRules, indexIn([...letters])),
    applyRules: numbered(applyRules, stateOf),
  };
  return {
    sha,
    stateNames,
    ...(declared.has('schema-final') && { schemaFinal: declaredAs('schema-final') }),
  };
}

/** States that all have numbers for names are sorted; others stay in order of first mention. */
function inStateOrder(names: string[]): string[] {
  return names.every((name) => /^\d+$/.test(name)) ? names.sort((a, b) => Number(a) - Number(b)) : names;
}

function indexIn(names: readonly string[]): (name: string) => number {
  const indexes = new Map(names.map((name, index) => [name, index]));
  return (name) => indexes.get(name) ?? 0;
}

/** Reading the text back gives the same states and letters in the same order, unless numbers are out of order. */
export function printRules(sha: Sha, stateNames?: readonly string[], schemaFinal?: readonly State[]): string {
  const names = Array.from({ length: sha.size }, (_, state) => stateNames?.[state] ?? `${state}`);
  const mentionedStates = new Set<string>();
  const mentionedLetters = new Set<string>();
  const state = (id: State): string => {
    mentionedStates.add(names[id]);
    KEYWORD.lastIndex = 0;
    return KEYWORD.test(names[id]) ? quote(names[id]) : wordOrQuoted(names[id], STATE);
  };
  const letter = (id: number): string => {
    mentionedLetters.add(sha.letters[id]);
    return wordOrQuoted(sha.letters[id]);
  };
  const declaration = (keyword: string, members: readonly State[]) =>
    [keyword, ...members.map(state)].join(' ');

  const lines = [
    declaration('initial', sha.initial),
    declaration('tree-initial', sha.treeInitial),
    declaration('final', sha.final),
    ...(schemaFinal ? [declaration('schema-final', schemaFinal)] : []),
    ...byEnds(sha.letterRules).map(
      ({ from, labels, to }) => `${state(from)} -${labels.map(letter).join(', ')}-> ${state(to)}`,
    ),
    ...byEnds(sha.applyRules).map(
      ({ from, labels, to }) => `${state(from)} @ ${labels.map(state).join(', ')} -> ${state(to)}`,
    ),
  ];
  if (!isSameList([...mentionedLetters], sha.letters)) {
    // A bare # would start a comment here.
    const listed = sha.letters.map((name) => (name.startsWith('#') ? quote(name) : wordOrQuoted(name)));
    lines.unshift(['letters', ...listed].join(' '));
  }
  if (!isSameList(inStateOrder([...mentionedStates]), names))
    lines.unshift(declaration('states', [...names.keys()]));
  return `${lines.join('\n')}\n`;
}

function byEnds(rules: Sha['applyRules']) {
  const groups = new Map<string, { from: State; labels: number[]; to: State }>();
  for (const [from, label, to] of rules) {
    const group = groups.get(`${from} ${to}`) ?? { from, labels: [], to };
    group.labels.push(label);
    groups.set(`${from} ${to}`, group);
  }
  return [...groups.values()];
}

function isSameList(first: readonly string[], second: readonly string[]): boolean {
  return first.length === second.length && first.every((name, index) => name === second[index]);
}
