import { describe, expect, test } from 'vitest';
import { attempt } from '../../read/testing/documents';
import { naivePathAnswers } from '../../testing/naive-path';
import { Random } from '../../testing/random';
import { randomMixedDocument, randomXPath } from '../../testing/random-xpath';
import { documentOf } from '../../testing/shorthand';
import { withJudge } from '../../testing/xpath-judge';
import { NodeKind } from '../../tree/labels';
import { child, descendant, sequence, where } from '../path-query';
import { lowerXPath } from './lower';

function onRandomDocuments(count: number, check) {
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed);
    const xml = randomMixedDocument(random);
    const { tree } = documentOf(xml);
    withJudge(xml, tree, (answersTo) => {
      const agree = (query: string, inXPath1 = query) => {
        const expected = answersTo(inXPath1);
        expect(naivePathAnswers(tree, lowerXPath(query)), `${query}\n${xml}`).toEqual(expected);
        return expected.length > 0;
      };
      check(agree, random, tree);
    });
  }
}

describe('answers', () => {
  test('random queries agree with libxml2', () => {
    let withAnswers = 0;
    onRandomDocuments(100, (agree, random, tree) => {
      for (let round = 0; round < 20; round++) if (agree(randomXPath(random, tree))) withAnswers++;
    });
    expect(withAnswers).toBeGreaterThan(800);
  });

  const endsWith = (text: string, end: string) =>
    `substring(${text}, string-length(${text}) - ${end.length - 1}) = '${end}'`;

  test.each([
    ['/'],
    ['.'],
    ['/ | //b'],
    ['//.'],
    ['//@k//.'],
    ['//@*/self::node() | //@*/self::*'],
    ['(//@k | //b)/following-sibling::node()[1]'],
    ['//*[position() > 1][2]'],
    ['//node()[position() < 4][last()]'],
    ['//node()[position() > 1 and position() < last()][self::a][1]'],
    ['//node()[last() - position() = 2]'],
    ['//node()[position() + 1 >= last() - 1]'],
    ['//node()[6 div 3][-1 < 0]'],
    ['//node()[position()]["x"][not(0)]'],
    ['(//a)[7]'],
    ['(//node())[16]'],
    ['(//*)[last() - 5]'],
    ['(//a/*)[4]'],
    ['(//*/a/*)[last()]'],
    ['(//a | //@k | //b/text())[3]'],
    ['(//a)[position() > 1][2]'],
    ['(//a[2])[2]'],
    ['//*[contains(.//*/*, "red")]'],
    ['//*[starts-with(b | a | @k, "red")]'],
    ['//*[@k = true()][a < true()]'],
    ['//*[(@k = 1) = (@a = 1)]'],
    ['//*[number(a) != 1][string(c) = ""]'],
    ['//*[contains(., 2.5)][contains("abc", "b")][normalize-space(" a  b ") = "a b"]'],
    ['//*[name(*) = "p:a" or local-name(@*) = "k"]'],
    ['//node()[name() = "go"]'],
    ['//*[namespace-uri() = "urn:q"]'],
    ['//*[ends-with(., "fox")]', `//*[${endsWith('.', 'fox')}]`],
    ['//*[ends-with(normalize-space(*), "red")]', `//*[${endsWith('normalize-space(*)', 'red')}]`],
    ['//*:a/@*:k', '//*[local-name() = "a"]/@*[local-name() = "k"]'],
    ['//Q{urn:p}a | //@Q{urn:p}*', '//p:a | //@p:*'],
    ['//Q{}*[2]', '//*[namespace-uri() = ""][2]'],
  ])('%s', (...queries) => {
    let withAnswers = 0;
    onRandomDocuments(20, (agree) => (withAnswers += Number(agree(...queries))));
    expect(withAnswers).toBeGreaterThan(0);
  });

  function namesOf(xml: string, query: string): string {
    const { tree } = documentOf(xml);
    return naivePathAnswers(tree, lowerXPath(query))
      .map((node) => tree.written(node))
      .join(' ');
  }

  test.each([
    ['//Q{u}*', 'r p:b e'],
    ['//Q{v}*', 'p:a p:f'],
    ['//Q{}*', 'c d'],
    ['//@Q{u}*', '@p:x'],
    ['//@Q{}*', '@y'],
    ['//@Q{http://www.w3.org/XML/1998/namespace}lang', '@xml:lang'],
    ['/r/p:*', 'p:a p:f'],
  ])('namespaces are scoped: %s', (query, expected) => {
    const xml = `<r xmlns="u" xmlns:p="v" y="" xml:lang="en">
      <p:a><p:b p:x="" xmlns:p="u"/></p:a><c xmlns=""><d/></c><e/><p:f/></r>`;
    expect(namesOf(xml, query)).toBe(expected);
  });

  test('operators can be names', () => {
    expect(namesOf('<and><or><div/><mod/></or><text/></and>', 'and/or[div and mod or or]/*|*/text')).toBe(
      'div mod text',
    );
  });

  test('the largest position', () => {
    const xml = `<r>${'<a/>'.repeat(255)}<b/><c/></r>`;
    expect(namesOf(xml, '/r/*[256]')).toBe('b');
  });
});

describe('size', () => {
  const label = (name: string) => where({ kind: 'label', nodeKind: NodeKind.element, name });

  test('plain paths lower to plain steps', () => {
    const lowered = lowerXPath('//a/b');
    expect(lowered).toEqual(sequence(descendant, label('a'), child, label('b')));
    expect(lowered.paths[0]).toBe(descendant);
  });

  test('only order needs sibling steps', () => {
    const query = 'a[b and not(.//c = 1) and contains(@k, "x") and normalize-space() = "y"]/node()';
    expect(JSON.stringify(lowerXPath(query))).not.toMatch(/nextSibling|firstChild/);
  });

  test('filters that are written alike are one object', () => {
    const { paths } = lowerXPath('a[b = 1]/child::a[1 = ./b]');
    expect(paths[3]).toBe(paths[1]);
  });
});

describe('faults', () => {
  const faultOf = (query: string) => attempt(() => lowerXPath(query));

  test.each([
    [' ', '1:1: the query is empty'],
    ['//a[', '1:5: expected a path, a string, a number or a function, but the query ends here'],
    ['//a[b', '1:6: expected "]"'],
    ['//a/', '1:5: expected a name'],
    ['///a', '1:3: expected a name'],
    ['/ /a', '1:3: expected an operator'],
    ['a b', '1:3: expected an operator or the end of the query, but found "b"'],
    ['a[\n  @𝒳 = "x]', '2:8: this string has no closing "'],
    [
      'a[. = “x”]',
      '1:7: expected a path, a string, a number or a function, but found "“"; strings take straight',
    ],
    [
      'a\u00A0',
      '1:2: expected an operator or the end of the query, but found the invisible character U+00A0',
    ],
    ['sibling::a', '1:1: there is no axis named sibling'],
    ['a/string()', '1:3: string() cannot be a step'],
    ['a[matches(., "x")]', '1:3: matches() is not a function of XPath 1.0'],
    ['a[contains(.)]', '1:3: contains() has the wrong number of arguments; write contains(text, part)'],
    ['a | 1', '1:5: only paths can be joined'],
    ['"a"/b', '1:1: only a path can be followed'],
    ['a/namespace::*', '1:3: the namespace axis is not supported'],
    ['a[false() and namespace::b]', '1:15: the namespace axis is not supported'],
    ['a[count(b) > 1]', '1:3: count() is not supported'],
    ['a[b = c]', '1:5: comparing two paths is not supported'],
    ['a[number(@n)]', '1:3: comparing a position with a path is not supported'],
    ['a[@n + 1 = 2]', '1:6: arithmetic (+) on values from the document is not supported'],
    ['a[position() mod 2 = 0]', '1:14: arithmetic (mod) on position() and last() is not supported'],
    ['a[last() - position()]', '1:10: this arithmetic on position() and last() is not supported'],
    ['a[contains("x", .)]', '1:3: contains() is not supported unless its second argument is a string'],
    ['a[contains(name(), "x")]', '1:3: contains() of name() is not supported'],
    ['a[$x]', '1:3: the variable $x is not supported'],
    ['a = 1', '1:3: a query that gives a string, a number or a truth value is not supported'],
    ['a[257]', '1:3: positions past 256 are not supported'],
    ['(//a)[17]', '1:7: counting so far along this path is not supported'],
    ['a[last() = 100]', '1:10: counting so far along this path is not supported'],
    [
      'a[string(.//a/*/*/*/*/*/*/*/*/*/*/*/*) = ""]',
      '1:3: string() of the first node of so intricate a path',
    ],
  ])('%s', (query, expected) => {
    expect(faultOf(query)).toContain(`xpath:${expected}`);
  });

  test.each([
    ['(', 'nested more than 100 deep'],
    ['a[', 'nested more than 100 deep'],
    ['-', 'nested more than 100 deep'],
    ['not(', 'nested more than 100 deep'],
    ['1 + ', 'nested more than 100 deep'],
    ['a/b/c/', 'longer than 5000 tokens'],
  ])('%s a thousand times', (piece, expected) => {
    expect(faultOf(`${piece.repeat(1000)}a`)).toContain(expected);
  });

  test('a query that is cut or spliced anywhere lowers or has a fault, and nothing else', () => {
    const random = new Random(7);
    const { tree } = documentOf(randomMixedDocument(random));
    const outcomes = Array.from({ length: 1000 }, () => {
      const [a, b] = [randomXPath(random, tree), randomXPath(random, tree)];
      return typeof faultOf(a.slice(0, random.int(a.length)) + b.slice(random.int(b.length)));
    });
    expect(new Set(outcomes)).toEqual(new Set(['string', 'object']));
  });
});
