/** The content specification of an element type declaration (Section 3.2). */
import type { ContentModel, Occurrence, Particle } from '../../schema/dtd/dtd';
import { limits, UnreadableError } from '../source/limits';
import type { DtdInput, Frame } from './input';

export function parseContentModel(input: DtdInput): ContentModel {
  if (!input.take('(')) {
    const word = input.keyword(['EMPTY', 'ANY'], 'EMPTY, ANY or a content model in parentheses');
    return { kind: word === 'EMPTY' ? 'empty' : 'any' };
  }
  const opened = input.frame;
  input.skipSpace();
  if (input.take('#PCDATA')) return parseMixed(input, opened);
  return { kind: 'children', particle: parseGroup(input, opened, 1) };
}

function parseMixed(input: DtdInput, opened: Frame): ContentModel {
  const names: string[] = [];
  for (input.skipSpace(); input.take('|'); input.skipSpace()) {
    input.skipSpace();
    names.push(input.childName('an element name'));
  }
  if (!input.take(')')) input.expected('"|" or ")", as in (#PCDATA | a | b)*');
  input.checkNesting(opened, '(', ')');
  if (!input.take('*') && names.length > 0) input.expected('"*", as in (#PCDATA | a | b)*');
  return { kind: 'mixed', names };
}

function parseOccurrence(input: DtdInput): Occurrence {
  const { next } = input;
  if (next !== '?' && next !== '*' && next !== '+') return '';
  input.take(next);
  return next;
}

function parseParticle(input: DtdInput, depth: number): Particle {
  input.skipSpace();
  if (input.take('(')) return parseGroup(input, input.frame, depth + 1);
  if (input.next === '#') input.fail('#PCDATA must come first and unnested, as in (#PCDATA | a | b)*.');
  return {
    kind: 'name',
    name: input.childName('an element name or "("'),
    occurs: parseOccurrence(input),
  };
}

/** Starts after the opening parenthesis, which is in `opened`. A group of one is a sequence. */
function parseGroup(input: DtdInput, opened: Frame, depth: number): Particle {
  if (depth > limits.groupNesting)
    input.fail(`Groups are nested more than ${limits.groupNesting} deep.`, input.frame.at, UnreadableError);
  const items = [parseParticle(input, depth)];
  input.skipSpace();
  const separator = input.next === '|' ? '|' : ',';
  for (; input.take(separator); input.skipSpace()) items.push(parseParticle(input, depth));
  if (input.next === '|' || input.next === ',') {
    input.fail('One group may not mix "," and "|". Put parentheses around a part of it.');
  }
  if (!input.take(')')) input.expected(items.length > 1 ? `"${separator}" or ")"` : '",", "|" or ")"');
  input.checkNesting(opened, '(', ')');
  return { kind: separator === '|' ? 'choice' : 'sequence', items, occurs: parseOccurrence(input) };
}
