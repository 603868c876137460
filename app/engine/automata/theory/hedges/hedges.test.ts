import { describe, expect, test } from 'vitest';
import { BudgetError } from '../../../problem';
import { Random } from '../../../testing/random';
import { Budget } from '../../../budget';
import { accepts } from '../sha/semantics';
import { matches } from '../../testing/matcher';
import { ample, hedgesUpTo, randomExpression, shaOf } from '../../testing/random-automata';
import { compileExpression } from './compile';
import { printExpression } from '../../testing/print-expression';
import { lettersOf, parseExpression } from './expression';
import type { Hedge } from './hedge';
import { hedgeOf } from '../../testing/nested-word-automaton';
import { CLOSE, linearise, OPEN } from './nested-word';
import { parseHedge, printHedge } from './notation';

const hedge = (text: string) => parseHedge(text, 'h');
const expression = (text: string) => parseExpression(text, 'e');

describe('hedges', () => {
  test('are read in either kind of bracket', () => {
    const expected = [['list', ['@id', '#text'], 'two words'], []];
    expect(hedge('⟨list · ⟨@id·#text⟩ "two words"⟩ ⟨ε⟩')).toEqual(expected);
    expect(hedge('<list<@id #text>"two words"><>')).toEqual(expected);
    expect([hedge(''), hedge(' ε ')]).toEqual([[], []]);
    expect(printHedge(expected)).toBe('⟨list ⟨@id #text⟩ "two words"⟩ ⟨⟩');
  });

  test('come back from their text and their nested word', () => {
    for (const each of hedgesUpTo(['a-', 'ε', '', '"\\\n>'], 4)) {
      expect(hedge(printHedge(each))).toEqual(each);
      expect(hedgeOf(linearise(each))).toEqual(each);
    }
    expect([hedgeOf([OPEN]), hedgeOf([CLOSE, OPEN])]).toEqual([undefined, undefined]);
  });

  test('of any depth are printed and run', () => {
    let deep: Hedge = [];
    for (let depth = 0; depth < 50_000; depth++) deep = [deep];
    expect(printHedge(deep)).toHaveLength(100_000);
    expect(accepts(shaOf('μz.⟨z?⟩', []), deep)).toBe(true);
  });

  test.each([
    ['a\n ⟨b', 'h:2:2: this tree is never closed'],
    ['𝒜 >', 'h:1:3: this bracket closes no tree'],
    ['a "b', 'h:1:3: this quotation mark is never closed'],
    ['"\\q"', 'h:1:2: unknown escape'],
    ['a, b', 'h:1:2: expected a letter, a "quoted letter" or a tree, found ","'],
    ['<'.repeat(100_000), 'h:1:201: trees are nested more than 200 deep'],
  ])('fault %#', (text, message) => expect(() => hedge(text)).toThrow(message));
});

describe('expressions', () => {
  test.each([
    ['a.b · c | d* e?', 'a b c + d* e?'],
    ['mu z. <(list|item) z*>', 'μz.⟨(list + item) z*⟩'],
    ['(µz.<z "z">) z', '(μz.⟨z "z"⟩) z'],
    ['eps none any _ <> "any" music', 'ε ∅ ⊤ _ ⟨⟩ "any" music'],
    ['a?* b?? (c*)*', 'a* b? (c*)*'],
  ])('%s is printed as %s', (text, printed) => expect(printExpression(expression(text))).toBe(printed));

  test.each([
    ['', 'e:1:1: expected an expression, found the end of the text'],
    ['a+', 'e:1:3: expected an expression after +'],
    ['a (b', 'e:1:3: this bracket is never closed'],
    ['<a)', 'e:1:1: this tree is never closed'],
    ['a)', 'e:1:2: this bracket closes nothing'],
    ['μz. a z', 'e:1:7: the variable z must lie inside a tree'],
    ['μz.<μz.z>', 'e:1:8: the variable z must lie inside a tree'],
    ['mu z <z>', 'e:1:6: expected a dot after μz'],
    ['mu any. a', 'e:1:4: any cannot name a variable'],
    ['"_"', 'e:1:1: no letter can be named _'],
    ['('.repeat(100_000), 'nested more than 200 deep'],
    ['μz.'.repeat(100_000), 'nested more than 200 deep'],
  ])('fault %#', (text, message) => expect(() => expression(text)).toThrow(message));

  test('name their letters, and one more for a wildcard', () => {
    expect(lettersOf(expression('μz.b <z a>'), expression('c a'))).toEqual(['b', 'a', 'c']);
    expect(lettersOf(expression('⊤ b'), expression('a'))).toEqual(['b', 'a', '_']);
  });
});

describe('the compiler', () => {
  test('agrees with the naive matcher', () => {
    const random = new Random(1);
    const hedges = hedgesUpTo(['a', 'b', 'c'], 4).concat(hedgesUpTo(['a', 'b'], 6));
    for (let round = 0; round < 200; round++) {
      const each = randomExpression(random);
      const text = printExpression(each);
      expect(expression(text), text).toEqual(each);
      const sha = compileExpression(each, lettersOf(each), ample());
      expect(
        hedges.find((one) => accepts(sha, one) !== matches(each, one)),
        text,
      ).toBeUndefined();
    }
  });

  test('keeps the levels of a recursion apart', () => {
    const sha = shaOf('μz. a ⟨z⟩? b + ⟨c z c⟩', ['a', 'b', 'c']);
    const verdicts = ['a <a b> b', '<c a b c>', 'a b c', '<c a b>', 'a <a b c> b'].map((text) =>
      accepts(sha, hedge(text)),
    );
    expect(verdicts).toEqual([true, true, false, false, false]);
  });

  test('gives small automata', () => {
    expect(shaOf('(a + b)* a (a + b)', ['a', 'b']).size).toBe(3);
    expect(shaOf('(μz.⟨(list + item) z*⟩)*', ['list', 'item']).size).toBe(3);
    expect(shaOf('a ∅ + ⟨∅⟩', ['a']).size).toBe(0);
  });

  test('gives up past its budget', () => {
    expect(() => compileExpression(expression('a? '.repeat(5000)), ['a'], new Budget(1e6))).toThrow(
      BudgetError,
    );
  });
});
