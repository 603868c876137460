import { expect, test } from 'vitest';
import { readDtd } from '../../read';
import { judgeVerdict } from '../../read/testing/libxml2';
import { Random, randomParticle } from '../../testing/random';
import { fileOf } from '../../testing/shorthand';
import { automatonSketch } from '../../analysis/overview/automaton-sketch';
import { namesIn } from '../dtd/particles';
import { printParticle } from '../dtd/print-dtd';
import { shortestAmbiguity } from './ambiguity';
import { Budget } from '../../budget';
import { deterministicRewrite } from './rewrite';

const NAMES = ['a', 'b', 'c'];
const LONGEST = 6;
const budget = () => new Budget(1e6);
const particles = (count, names = NAMES, depth = 2) =>
  Array.from({ length: count }, (_, seed) => randomParticle(new Random(seed), names, depth));
const parse = (model) =>
  readDtd(fileOf('t.dtd', `<!ELEMENT r ${model}>`)).dtd.elements.get('r').content.particle;

/** The sequences of a model up to a length, straight from the definition. Each name is one character. */
function language(particle, longest = LONGEST): Set<string> {
  const product = (left, right) =>
    new Set<string>(
      [...left].flatMap((a) => [...right].flatMap((b) => (a.length + b.length <= longest ? a + b : []))),
    );
  const parts = particle.items?.map((item) => language(item, longest));
  const once: Set<string> =
    particle.kind === 'name'
      ? new Set([particle.name])
      : particle.kind === 'choice'
        ? new Set(parts.flatMap((part) => [...part]))
        : parts.reduce(product);
  const all = new Set(once);
  if (/[*+]/.test(particle.occurs))
    for (const word of all) for (const more of product([word], once)) all.add(more);
  return /[*?]/.test(particle.occurs) ? all.add('') : all;
}

/** The starts of the model's sequences, with the nth mention written as the nth capital. */
function markedStarts(particle, longest: number): string[] {
  let mentions = 0;
  const mark = (part) =>
    part.items
      ? { ...part, items: part.items.map(mark) }
      : { ...part, name: String.fromCharCode(65 + mentions++) };
  const starts = (part) => {
    const body = { ...part, occurs: '' };
    const once = !part.items
      ? body
      : {
          kind: 'choice',
          occurs: '',
          items: part.items.map((item, at) =>
            part.kind === 'choice'
              ? starts(item)
              : { ...body, items: [...part.items.slice(0, at), starts(item)] },
          ),
        };
    return /[*+]/.test(part.occurs)
      ? { kind: 'sequence', occurs: '', items: [{ ...body, occurs: '*' }, once] }
      : once;
  };
  return [...language(starts(mark(particle)), longest)];
}

test('the ambiguous sequence is one, and brute force finds none that is shorter', () => {
  const lengths = new Set();
  const parts = particles(1200, [...'abcdefgh'], 1);
  const sequences = parts
    .slice(4)
    .map((_, at) => ({ kind: 'sequence', items: parts.slice(at, at + 4), occurs: '' }));
  for (const particle of [...particles(600, [...'abcde']), ...sequences]) {
    const names = namesIn(particle);
    const plain = (marked) => marked.replace(/./g, (capital) => names[capital.charCodeAt(0) - 65]);
    const found = shortestAmbiguity(particle, budget());
    const readings = new Map<string, string[]>();
    for (const start of markedStarts(particle, found?.children.length ?? 3))
      readings.set(plain(start), [...(readings.get(plain(start)) ?? []), start]);
    const ambiguous = [...readings].flatMap(([word, marked]) => (marked.length > 1 ? word : []));
    const model = printParticle(particle);
    lengths.add(found?.children.length);
    expect(
      ambiguous.filter(({ length }) => length !== found?.children.length),
      model,
    ).toEqual([]);
    if (!found) continue;
    const lastPositions = readings
      .get(found.children.join(''))
      .map((marked) => marked.at(-1).charCodeAt(0) - 65);
    expect(found.positions[0], model).toBeLessThan(found.positions[1]);
    expect(lastPositions, model).toEqual(expect.arrayContaining([...found.positions]));
  }
  expect([...lengths]).toEqual(expect.arrayContaining([undefined, 1, 2, 3, 4]));
});

/** libxml2's verdict on a document with the shortest content that the model allows. */
function isAccepted(particle): boolean {
  let word: string | undefined;
  for (let length = 0; word === undefined; length++) [word] = language(particle, length);
  const dtd = `<!ELEMENT r (${printParticle(particle)})>${NAMES.map((name) => `<!ELEMENT ${name} EMPTY>`).join('')}`;
  return judgeVerdict(Buffer.from(`<!DOCTYPE r [${dtd}]><r>${word.replace(/./g, '<$&/>')}</r>`)) === 'valid';
}

test('libxml2 refuses only what is found ambiguous, and accepts every model on offer', () => {
  let refused = 0;
  for (const particle of particles(400)) {
    const model = printParticle(particle);
    if (!shortestAmbiguity(particle, budget())) {
      expect(isAccepted(particle), model).toBe(true);
      continue;
    }
    // It overlooks an ambiguity if both places lead on alike, as in (a | a).
    if (!isAccepted(particle)) refused++;
    const rewrite = deterministicRewrite(particle, budget());
    expect(isAccepted(rewrite.model ?? rewrite.cover), model).toBe(true);
  }
  expect(refused).toBeGreaterThan(30);
}, 60_000);

test('an equivalent rewrite has the same sequences, and a cover has more', () => {
  const kinds = new Set();
  for (const particle of particles(500)) {
    const rewrite = deterministicRewrite(particle, budget());
    const offered = rewrite.model ?? rewrite.cover;
    const [before, after] = [particle, offered].map((each) => [...language(each, 5)].sort().join());
    kinds.add(rewrite.kind);
    expect(shortestAmbiguity(offered, budget()), printParticle(particle)).toBeUndefined();
    if (rewrite.kind === 'equivalent') expect(after, printParticle(particle)).toBe(before);
    else expect(before.split(',').filter((word) => !after.split(',').includes(word))).toEqual([]);
  }
  expect(kinds).toEqual(new Set(['equivalent', 'none']));
}, 60_000);

test('a language that has a deterministic model is never said to have none', () => {
  const deterministic = particles(6000, [...'abcd'], 3).filter(
    (each) => each.items && !shortestAmbiguity(each, budget()),
  );
  expect(deterministic.length).toBeGreaterThan(200);
  for (const particle of deterministic) {
    const doubled = { kind: 'choice', items: [particle, { ...particle }], occurs: '' };
    expect(deterministicRewrite(doubled, budget()).kind, printParticle(particle)).toBe('equivalent');
  }
});

test.each([
  ['((a, b) | (a, c))', '(a, (b | c))'],
  ['(x, ((a, b) | (a, c)), y?, z*)', '(x, a, (b | c), y?, z*)'],
  ['(a?, a)', '(a, a?)'],
  ['(a*, a)', 'a+'],
  ['((a | b)*, a)', '(b*, a)+'],
  ['((a, b)*, a)', '(a, (b, a)*)'],
  ['((a, b)*, a?)', 'none'],
  ['((a | b)*, a, (a | b))', 'none'],
])('%s becomes %s', (model, expected) => {
  const rewrite = deterministicRewrite(parse(model), budget());
  expect(rewrite.model ? printParticle(rewrite.model) : rewrite.kind).toBe(expected);
});

test('a long run of optional items stays as long as it was', () => {
  const run = Array.from({ length: 40 }, (_, index) => `e${index}${'?*'[index % 2]}`).join(', ');
  const { model } = deterministicRewrite(parse(`(((a, b) | (a, c)), ${run})`), budget());
  expect(printParticle(model)).toBe(`(a, (b | c), ${run})`);
});

test('an automaton that blows up is given up on, and not called impossible', () => {
  expect(deterministicRewrite(parse(`((a | b)*, a${', (a | b)'.repeat(30)})`), budget()).kind).toBe(
    'gave up',
  );
});

test('the automaton that is drawn accepts the sequences of its model, also where it is abridged', () => {
  const optionals = parse('(a?, b*, c?, (d | e)?, f+, g?, h*, i?, j?)');
  expect(
    automatonSketch({ kind: 'children', particle: optionals }).edges.some(({ names }) => !names.length),
  ).toBe(true);
  for (const particle of [optionals, ...particles(300, [...'abcd'])]) {
    const { finals, edges } = automatonSketch({ kind: 'children', particle });
    const accepted = new Set();
    const walk = (state, word) => {
      if (finals[state]) accepted.add(word);
      for (const { to, names } of edges.filter(({ from }) => from === state)) {
        if (names.length === 0) walk(to, word);
        if (word.length < 4) for (const name of names) walk(to, word + name);
      }
    };
    walk(0, '');
    expect([...accepted].sort(), printParticle(particle)).toEqual([...language(particle, 4)].sort());
  }
});
