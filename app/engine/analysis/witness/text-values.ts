/**
 * Finds a value that passes some text tests and fails others. It tries values that the tests suggest, with the
 * tests that a run uses. Where none fits, a few rules can show that there is none; otherwise that is left open.
 */
import { documentTree } from '../../automata/run/hedge-tree';
import { Tester } from '../../evaluate/text/tester';
import type { TextTest } from '../../query/text/text-test';
import { parseTerms } from '../../query/text/words';
import { patternExample } from './pattern-example';

export interface Demand {
  readonly test: TextTest;
  readonly passes: boolean;
}

/** The values that a node may have. */
export interface Domain {
  readonly examples: readonly string[];
  allows(value: string): boolean;
  /** Whether every value fares in this test as one of the examples does. */
  coversAllFor(test: TextTest): boolean;
}

export type Solution = { readonly value: string } | 'impossible' | 'open';

/** Where doubles tell all numbers of interest apart. */
const LARGEST_EXACT = 1e15;
const XML_TEXT = /^[\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]*$/u;
/** In the tree of one element with one attribute. */
const ATTRIBUTE = 2;

export const normalised = (text: string): string => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
export const isRaw = (test: TextTest): boolean => test.kind === 'value' && !test.normalized;
export const isNumeric = (test: TextTest) => test.kind === 'number' || test.kind === 'double';

/** A test that looks for its text letter by letter. */
const asLiteral = (test: TextTest) =>
  test.kind === 'value' || (test.kind === 'string' && !test.ignoreCase) ? test : undefined;

function fitting(demands: readonly Demand[]): (value: string) => boolean {
  const tester = new Tester(demands.map(({ test }) => test));
  return (value) =>
    tester
      .on(documentTree([['e', ['@a', value]]]))
      .every((test, index) => test(ATTRIBUTE) === demands[index].passes);
}

/** Each bound, a number on either side of it, and one between any two: every stretch that the bounds make. */
function numerals(demands: readonly Demand[]): string[] {
  const written = demands.flatMap(({ test }) =>
    test.kind === 'number' || test.kind === 'double' ? test.value : [],
  );
  const bounds = [...new Set(written.map(Number))].filter(Number.isFinite).sort((a, b) => a - b);
  const around = bounds.flatMap((bound, at) => [
    bound + 1,
    bound - 1,
    (bound + (bounds[at + 1] ?? bound)) / 2,
    2 * bound,
    -2 * bound,
  ]);
  const long = written.flatMap((value) =>
    /^-?\d{16,}$/.test(String(value)) ? [1n, -1n].map((step) => BigInt(value) + step) : [],
  );
  return [
    ...written,
    ...around,
    ...long,
    ...bounds.map((bound) => `+${bound + 1}`),
    ...(written.length > 0 ? [0, '1e999', '-1e999'] : []),
  ].map(String);
}

function textOf(test: TextTest): string | undefined {
  if (test.kind === 'words')
    return parseTerms(test.terms)
      .map(({ needle }) => needle.trim())
      .join(' ');
  if (test.kind === 'string' && test.op === 'regex') return patternExample(test.value);
  return test.kind === 'string' || test.kind === 'value' ? test.value : undefined;
}

function suggestions(demands: readonly Demand[]): string[] {
  const wanted = demands.filter(({ passes }) => passes).map(({ test }) => test);
  const rank = (test: TextTest) =>
    'op' in test ? ({ startsWith: -1, endsWith: 1 }[test.op as string] ?? 0) : 0;
  const parts = [
    ...new Set(wanted.toSorted((a, b) => rank(a) - rank(b)).flatMap((test) => textOf(test) ?? [])),
  ];
  const texts = [
    ...parts,
    parts.join(' '),
    parts.join('-').replaceAll(' ', '-'),
    parts.join(''),
    ...demands.flatMap(({ test }) => textOf(test) ?? []),
  ];
  const numbers = numerals(demands);
  return [
    ...texts.slice(0, parts.length + 3),
    ...numbers,
    ...[...texts, ...numbers].flatMap((text) => [
      text,
      `${text}x`,
      `x${text}`,
      `x ${text} x`,
      `${text}0`,
      `${text} `,
      ` ${text}`,
      `${text}!`,
      text.toUpperCase(),
      text.toLowerCase(),
      text.slice(0, -1),
    ]),
  ];
}

/** Whether a value that passes the one must pass the other. */
function implies(passed: TextTest, other: TextTest): boolean {
  if (passed.kind === 'words' && other.kind === 'words')
    return parseTerms(passed.terms)[0].needle.includes(parseTerms(other.terms)[0].needle);
  const [a, b] = [asLiteral(passed), asLiteral(other)];
  if (!a || !b || isRaw(a) !== isRaw(b)) return false;
  if (b.op === 'contains')
    return ['contains', 'startsWith', 'endsWith'].includes(a.op) && a.value.includes(b.value);
  return a.op === b.op && (b.op === 'startsWith' || b.op === 'endsWith') && a.value[b.op](b.value);
}

function excludes(one: TextTest, other: TextTest): boolean {
  const [a, b] = [asLiteral(one), asLiteral(other)];
  if (!a || !b || isRaw(a) !== isRaw(b) || a.op !== b.op || (a.op !== 'startsWith' && a.op !== 'endsWith'))
    return false;
  return !a.value[a.op](b.value) && !b.value[a.op](a.value);
}

function isRefuted(demands: readonly Demand[], domain: Domain): boolean {
  const noneFits = (some: readonly Demand[], values: readonly string[]) => !values.some(fitting(some));
  const covered = demands.filter(({ test }) => domain.coversAllFor(test));
  if (covered.length > 0 && noneFits(covered, domain.examples)) return true;

  const numeric = demands.filter(
    ({ test }) => isNumeric(test) && 'value' in test && Math.abs(Number(test.value)) < LARGEST_EXACT,
  );
  // Forms and XPath read different texts as numbers, so the two kinds are judged apart.
  for (const kind of ['number', 'double']) {
    const own = numeric.filter(({ test }) => test.kind === kind);
    if (noneFits(own, ['x', ...numerals(own)])) return true;
  }

  return demands.some(({ test, passes }) => {
    const literal = asLiteral(test);
    if (literal?.op === (passes ? '=' : '!=')) {
      // The value is known, but for its white space if that is normalised.
      const { value } = literal;
      const spellings = isRaw(test) ? [value] : [value, ` ${value}`];
      const decided = demands.filter((other) => isRaw(test) || !isRaw(other.test));
      if (
        noneFits(
          decided,
          spellings.filter((each) => domain.allows(each)),
        )
      )
        return true;
    }
    // Every value holds, starts with and ends with the empty text.
    if (!passes) return literal?.value === '' && implies(test, test);
    return demands.some((other) => (other.passes ? excludes : implies)(test, other.test));
  });
}

export function solveText(demands: readonly Demand[], domain: Domain): Solution {
  const hasWishes = demands.some(({ passes }) => passes);
  const plain = [...domain.examples, 'x', '1'];
  const candidates = new Set(
    hasWishes ? [...suggestions(demands), ...plain] : [...plain, ...suggestions(demands)],
  );
  const value = [...candidates]
    .filter((each) => XML_TEXT.test(each) && domain.allows(each))
    .find(fitting(demands));
  return value !== undefined ? { value } : isRefuted(demands, domain) ? 'impossible' : 'open';
}
