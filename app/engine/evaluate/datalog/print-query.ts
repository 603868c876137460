/** Writes a query that is in normal form as the paper does, and says where each of its parts stands in the text. */
import { plusOf } from '../../query/path-query';
import type { Part } from '../../query/subparts';
import { testLabel } from '../../query/text/text-test';
import { labelName, relationOf, type NamedEdge } from './notation';

export type Span = readonly [from: number, to: number];

/** A shared part is written out wherever it is used, so the text may be far longer than the query. */
const LONGEST = 20_000;

type Piece = string | Part;

const isBare = (part: Part) =>
  'paths' in part
    ? part.paths.length === 0 || plusOf(part) !== undefined
    : !('filters' in part) || part.filters.length === 0;

const operand = (part: Part): Piece[] => (isBare(part) && part.kind !== 'not' ? [part] : ['(', part, ')']);

const between = (parts: readonly Part[], sign: string, write: (part: Part) => Piece[]) =>
  parts.flatMap((part, at) => (at > 0 ? [sign, ...write(part)] : write(part)));

function edgeText(edge: NamedEdge): string {
  const [name, isInverse] = relationOf(edge);
  return isInverse ? `${name}^-1` : name;
}

function piecesOf(part: Part): Piece[] {
  switch (part.kind) {
    case 'child':
    case 'firstChild':
    case 'nextSibling':
      return [edgeText({ to: part.kind })];
    case 'move': {
      const { move } = part;
      if (move.to !== 'ranked') return [edgeText(move)];
      return move.along ? [`nth(${move.along.axis}[`, move.along.filter, '])'] : ['nth(', move.path, ')'];
    }
    case 'goto':
      return ['goto(', part.filter, ')'];
    case 'filter':
      return [...operand(part.filter), '?'];
    case 'star':
      return [...operand(part.path), '*'];
    case 'sequence':
      return plusOf(part) ? [...operand(part.paths[0]), '+'] : between(part.paths, '/', operand);
    case 'union':
      return part.paths.length > 0 ? between(part.paths, ' | ', (branch) => [branch]) : ['(not true)?'];
    case 'intersection':
      return between(part.paths, ' & ', operand);
    case 'label':
      return [labelName(part)];
    case 'text':
      return [`{${testLabel(part.test)}}`];
    case 'exists':
      return ['[', part.path, ']'];
    case 'not':
      return ['not ', ...operand(part.filter)];
    case 'and':
    case 'or':
      return part.filters.length > 0
        ? between(part.filters, ` ${part.kind} `, (inner) =>
            inner.kind === 'not' ? [inner] : operand(inner),
          )
        : [part.kind === 'and' ? 'true' : 'not true'];
  }
}

export function printQuery(query: Part): { text: string; spans: ReadonlyMap<Part, readonly Span[]> } {
  const spans = new Map<Part, Span[]>();
  const pending: (Piece | [Part, number])[] = [query];
  let text = '';
  for (let piece; (piece = pending.pop());) {
    if (Array.isArray(piece)) {
      const span = [piece[1], text.length] as const;
      if (!spans.get(piece[0])?.push(span)) spans.set(piece[0], [span]);
    } else if (text.length > LONGEST) {
      if (!text.endsWith('…')) text += '…';
    } else if (typeof piece === 'string') {
      text += piece;
    } else {
      pending.push([piece, text.length]);
      for (const inner of piecesOf(piece).reverse()) pending.push(inner);
    }
  }
  return { text, spans };
}
