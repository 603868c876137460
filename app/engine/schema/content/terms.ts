/** Builds short content models from parts. A term is a sequence of particles, so that it can be empty. */
import { remembered } from '../../cached';
import type { Particle } from '../dtd/dtd';
import { isNullable } from '../dtd/particles';
import { printParticle } from '../dtd/print-dtd';
import { repeated } from '../dtd/simplify';

export type Term = readonly Particle[];

const textOf = remembered(printParticle);

export const lengthOf = (term: Term): number => term.reduce((sum, item) => sum + textOf(item).length, 0);

export const asParticle = (term: Term): Particle =>
  term.length === 1 ? term[0] : { kind: 'sequence', items: term, occurs: '' };

/** Alternatives with the same end share it: `(a, c) | (b, c)` is `(a | b), c`. Their starts must differ. */
export function either(terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  const byEnd = new Map<string, Term[]>();
  for (const term of terms.filter(({ length }) => length > 0)) {
    const end = textOf(term[term.length - 1]);
    if (!byEnd.get(end)?.push(term)) byEnd.set(end, [term]);
  }
  const merged = [...byEnd.values()].map((group): Term => {
    const [first] = group;
    const sharesEnd = (length: number) =>
      group.every(
        (term) =>
          term.length >= length &&
          textOf(term[term.length - length]) === textOf(first[first.length - length]),
      );
    if (group.length === 1) return first;
    let shared = 1;
    while (sharesEnd(shared + 1)) shared++;
    return [...either(group.map((term) => term.slice(0, -shared))), ...first.slice(-shared)];
  });
  if (merged.length === 0) return [];
  const items = merged
    .map(asParticle)
    .flatMap((item) => (item.kind === 'choice' && item.occurs === '' ? item.items : item));
  const term: Term = merged.length === 1 ? merged[0] : [{ kind: 'choice', items, occurs: '' }];
  const mustBeOptional = terms.some(({ length }) => length === 0) && !term.every(isNullable);
  return mustBeOptional ? [repeated(asParticle(term), '?')] : term;
}

/** One after the other, where `a, b, (a, b)*` is `(a, b)+`. */
export function joined(...terms: readonly Term[]): Term {
  const items: Particle[] = [];
  for (const item of terms.flat()) {
    const body = item.kind === 'sequence' ? item.items : [{ ...item, occurs: '' as const }];
    const before = item.occurs === '*' ? items.slice(-body.length) : [];
    if (before.length === body.length && before.every((each, index) => textOf(each) === textOf(body[index])))
      items.splice(-body.length, body.length, { ...item, occurs: '+' });
    else items.push(item);
  }
  return items;
}
