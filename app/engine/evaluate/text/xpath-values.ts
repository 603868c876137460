/** XPath's tests on string values: exact comparison, search, and numbers as IEEE doubles. */
import type { Tree, NodeTest } from '../../tree/tree';
import type { Span, StringValues } from '../../tree/values';
import { mayStartDecimal, xpathNumber } from '../../query/text/order';
import type { ValueOperator } from '../../query/text/text-test';

const SHORT_NUMERAL = 32;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The values must be normalised. */
export function numberAt(values: StringValues, node: number): number {
  const { bytes, from, to } = values.of(node, SHORT_NUMERAL);
  const start = decoder.decode(bytes.subarray(from, Math.min(to, from + SHORT_NUMERAL)));
  if (to - from <= SHORT_NUMERAL) return xpathNumber(start);
  if (!mayStartDecimal(start)) return NaN;
  const whole = values.of(node);
  return xpathNumber(decoder.decode(whole.bytes.subarray(whole.from, whole.to)));
}

function standsAt({ bytes, from, to }: Omit<Span, 'stretch'>, at: number, wanted: Uint8Array): boolean {
  if (at < from || at + wanted.length > to) return false;
  let matched = 0;
  while (matched < wanted.length && bytes[at + matched] === wanted[matched]) matched++;
  return matched === wanted.length;
}

/** Compares leaves with a text where they lie, with no copy. */
export function leafEquals(text: string): (tree: Tree, leaf: number) => boolean {
  const wanted = encoder.encode(text);
  return (tree, leaf) => {
    const start = tree.start[leaf];
    const bytes = start < 0 ? tree.rewritten : tree.source;
    const from = start < 0 ? ~start : start;
    const to = tree.stop[leaf];
    return to - from === wanted.length && standsAt({ bytes, from, to }, from, wanted);
  };
}

/** The first place from `at` on where the bytes stand, or where they no longer fit. */
function nextStart(span: Span, at: number, wanted: Uint8Array): number {
  const { bytes } = span;
  const [first, last] = [wanted[0], span.to - wanted.length];
  if (wanted.length > 0) while (at <= last && (bytes[at] !== first || !standsAt(span, at, wanted))) at++;
  return at;
}

/** Remembers how far it has searched, so nested nodes in document order share one search. */
function containing(values: StringValues, wanted: Uint8Array): NodeTest {
  // In that stretch, the bytes do not start anywhere in `from ≤ at < reached`.
  let [stretch, from, reached] = [-1, 0, 0];
  return (node) => {
    const span = values.of(node);
    if (span.stretch !== stretch || span.from < from || span.from > reached) {
      stretch = span.stretch;
      from = reached = span.from;
    }
    reached = nextStart(span, reached, wanted);
    return reached + wanted.length <= span.to;
  };
}

/** UTF-8 is matched as it is: no character's bytes start inside another's. */
export function valueTest(values: StringValues, op: ValueOperator, value: string): NodeTest {
  const wanted = encoder.encode(value);
  if (op === 'contains') return containing(values, wanted);
  return (node) => {
    const span = values.of(node, op === 'endsWith' ? Infinity : wanted.length);
    if (op === '=' && span.to - span.from !== wanted.length) return false;
    return standsAt(span, op === 'endsWith' ? span.to - wanted.length : span.from, wanted);
  };
}
