/**
 * Nested regular expressions ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 3.1) and their
 * text. The star repeats sideways and μ downwards. In a parsed expression every variable is bound, and a tree
 * lies between it and its μ.
 */
import { Cursor, MAX_DEPTH, OTHER_LETTER, WORD } from '../../../query/cursor';

export type Expression =
  | { readonly kind: 'empty' | 'none' | 'anyLetter' | 'anyHedge' }
  | { readonly kind: 'letter' | 'variable'; readonly name: string }
  | { readonly kind: 'sequence' | 'union'; readonly items: readonly Expression[] }
  | { readonly kind: 'star' | 'optional' | 'tree'; readonly body: Expression }
  | { readonly kind: 'recursion'; readonly variable: string; readonly body: Expression };

const CONSTANTS = new Map<string, Expression>([
  ['ε', { kind: 'empty' }],
  ['eps', { kind: 'empty' }],
  ['∅', { kind: 'none' }],
  ['none', { kind: 'none' }],
  [OTHER_LETTER, { kind: 'anyLetter' }],
  ['⊤', { kind: 'anyHedge' }],
  ['any', { kind: 'anyHedge' }],
]);

/** The Greek letter, the micro sign that keyboards give for it, or the word. */
const MU = new RegExp(`[μµ]|mu(?!${WORD.source})`, 'uy');
const SEQUENCE_END = /[+|)⟩>]|$/y;

interface Scope {
  readonly depth: number;
  /** The number of trees around this point. */
  readonly trees: number;
  /** For each variable, the number of trees around its μ. */
  readonly variables: ReadonlyMap<string, number>;
}

export function parseExpression(text: string, file: string): Expression {
  const cursor = new Cursor(text, file, /\s*/y);
  const expression = parseUnion(cursor, { depth: 0, trees: 0, variables: new Map() });
  if (!cursor.atEnd) cursor.fail('this bracket closes nothing');
  return expression;
}

function parseUnion(cursor: Cursor, scope: Scope): Expression {
  const items = [parseSequence(cursor, scope)];
  for (let sign = cursor.take(/[+|]/y); sign; sign = cursor.take(/[+|]/y)) {
    if (sign === '+' && cursor.sees(SEQUENCE_END)) {
      cursor.expected('an expression after +, which means "or" (for one or more, write a a*)');
    }
    items.push(parseSequence(cursor, scope));
  }
  return items.length === 1 ? items[0] : { kind: 'union', items };
}

function parseSequence(cursor: Cursor, scope: Scope): Expression {
  const items = [parseRepeated(cursor, scope)];
  while (cursor.take(/[·.]/y) || !cursor.sees(SEQUENCE_END)) items.push(parseRepeated(cursor, scope));
  return items.length === 1 ? items[0] : { kind: 'sequence', items };
}

function parseRepeated(cursor: Cursor, scope: Scope): Expression {
  const body = parseAtom(cursor, scope);
  let kind: 'star' | 'optional' | undefined;
  for (let sign = cursor.take(/[*?]/y); sign; sign = cursor.take(/[*?]/y)) {
    kind = sign === '*' ? 'star' : (kind ?? 'optional');
  }
  return kind ? { kind, body } : body;
}

function parseAtom(cursor: Cursor, scope: Scope): Expression {
  const start = cursor.offset;
  if (scope.depth > MAX_DEPTH) cursor.fail(`the expression is nested more than ${MAX_DEPTH} deep`);
  const inner = { ...scope, depth: scope.depth + 1 };

  if (cursor.take(/\(/y)) {
    const body = parseUnion(cursor, inner);
    if (!cursor.take(/\)/y)) cursor.fail('this bracket is never closed: add )', start);
    return body;
  }
  if (cursor.take(/[⟨<]/y)) {
    const body: Expression = cursor.sees(/[⟩>]|$/y)
      ? { kind: 'empty' }
      : parseUnion(cursor, { ...inner, trees: scope.trees + 1 });
    if (!cursor.take(/[⟩>]/y)) cursor.fail('this tree is never closed: add ⟩ or >', start);
    return { kind: 'tree', body };
  }
  if (cursor.take(MU)) return parseRecursion(cursor, inner);

  const quoted = cursor.takeQuoted();
  if (quoted === OTHER_LETTER) cursor.fail('no letter can be named _, which stands for any letter', start);
  if (quoted !== undefined) return { kind: 'letter', name: quoted };

  const name = cursor.take(/[∅⊤]/y) ?? cursor.take(WORD) ?? cursor.expected('an expression');
  if (scope.variables.get(name) === scope.trees) {
    cursor.fail(`the variable ${name} must lie inside a tree of its μ, as in μ${name}.⟨${name}*⟩`, start);
  }
  return CONSTANTS.get(name) ?? { kind: scope.variables.has(name) ? 'variable' : 'letter', name };
}

/** The body reaches as far to the right as it can. */
function parseRecursion(cursor: Cursor, scope: Scope): Expression {
  const start = cursor.offset;
  const variable = cursor.take(WORD) ?? cursor.expected('a variable after μ');
  if (isReserved(variable))
    cursor.fail(`${variable} cannot name a variable: it has a meaning already`, start);
  if (!cursor.take(/[.·]/y)) cursor.expected(`a dot after μ${variable}`);
  const variables = new Map(scope.variables).set(variable, scope.trees);
  return { kind: 'recursion', variable, body: parseUnion(cursor, { ...scope, variables }) };
}

export function isReserved(word: string): boolean {
  MU.lastIndex = 0;
  return CONSTANTS.has(word) || MU.test(word);
}

/** The letters in order of first mention; then, if there is a wildcard, `_` for all other letters. */
export function lettersOf(...expressions: readonly Expression[]): string[] {
  const letters = new Set<string>();
  let hasWildcard = false;
  const visit = (expression: Expression): void => {
    if (expression.kind === 'letter') letters.add(expression.name);
    else if (expression.kind === 'anyLetter' || expression.kind === 'anyHedge') hasWildcard = true;
    else if ('items' in expression) expression.items.forEach(visit);
    else if ('body' in expression) visit(expression.body);
  };
  expressions.forEach(visit);
  if (hasWildcard) letters.add(OTHER_LETTER);
  return [...letters];
}
