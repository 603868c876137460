import { expect, test } from 'vitest';
import { readDtd } from '../../read';
import { libxml2Complaint } from '../../testing/agreement';
import { Random, randomParticle } from '../../testing/random';
import { fileOf } from '../../testing/shorthand';
import { deterministicCover, isDeterministic } from './determinism';
import { isOptional, isRepeated, occurrencesIn } from '../dtd/particles';
import { printDtd, printParticle } from '../dtd/print-dtd';
import { simplify } from '../dtd/simplify';

const NAMES = ['a', 'b', 'c'];
const WORDS = [''];
for (const word of WORDS) if (word.length < 5) WORDS.push(...NAMES.map((name) => word + name));

function language(particle) {
  const pattern = new RegExp(`^${printParticle(particle).replace(/[, ]/g, '')}$`);
  return WORDS.filter((word) => pattern.test(word));
}

const particles = Array.from({ length: 500 }, (_, seed) => randomParticle(new Random(seed), NAMES));
const parse = (model) =>
  readDtd(fileOf('t.dtd', `<!ELEMENT r ${model}>`)).dtd.elements.get('r').content.particle;

test('simplifying keeps the language', () => {
  for (const particle of particles)
    expect(language(simplify(particle)), printParticle(particle)).toEqual(language(particle));
});

test('a cover is deterministic for libxml2, and allows all that the model does', () => {
  for (const particle of particles) {
    const cover = deterministicCover(particle);
    const words = language(particle);
    expect(language(cover), printParticle(particle)).toEqual(
      isDeterministic(simplify(particle)) ? words : expect.arrayContaining(words),
    );
    if (words.length === 0) continue;
    const dtd = `<!ELEMENT r (${printParticle(cover)})>${NAMES.map((name) => `<!ELEMENT ${name} EMPTY>`).join('')}`;
    expect(libxml2Complaint(`<r>${words.at(-1).replace(/./g, '<$&/>')}</r>`, dtd), dtd).toBeUndefined();
  }
});

test('no word has a name more or less often than its occurrence says', () => {
  for (const particle of particles) {
    for (const [name, occurs] of occurrencesIn(particle)) {
      const counts = language(particle).map((word) => word.split(name).length - 1);
      if (!isOptional(occurs)) expect(counts).not.toContain(0);
      if (!isRepeated(occurs)) expect(Math.max(0, ...counts)).toBeLessThan(2);
    }
  }
});

test.each([
  ['(a?, b?)*', '(a | b)*'],
  ['((a?) | (b*))', '(a | b+)?'],
  ['(a, a*, (b))', '(a+, b)'],
  ['(x?, a?, b?, a?, y?)', '(x?, (a | b)*, y?)'],
  ['((a?, a?) | (x, y))', '(a+ | (x, y))?'],
  ['(x, ((a, b) | (a, c)), y)', '(x, (a | b)+, c?, y)'],
])('%s becomes %s', (model, expected) => {
  expect(printParticle(deterministicCover(parse(model)))).toBe(expected);
});

test('a printed DTD reads back the same', () => {
  const text = `<!ELEMENT r (a+, (b | c)?)>
<!ATTLIST r
  k (x | y) "x"
  n NOTATION (png) #IMPLIED
  q CDATA #FIXED "&quot;&lt;&amp;&#10;">
<!ELEMENT a (#PCDATA | b)*>
<!NOTATION png PUBLIC "-//PNG//EN">
<!ENTITY e "<a>&#34;100&#37;&#34; &#38;amp;</a>">
<!ENTITY logo SYSTEM 'a"b.png' NDATA png>
`;
  expect(printDtd(readDtd(fileOf('t.dtd', text)).dtd)).toBe(text);
});
