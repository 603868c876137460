/**
 * Completion for an unfinished XPath query: the names that the schema allows at the cursor, the axes and
 * functions that fit there, and the values of an enumerated attribute. It neither reads nor evaluates.
 */
import type { Outline } from '../../schema/outline';
import { NAME } from '../../schema/validate/names';
import { JSON_ROOT } from '../../tree/labels';
import { Cursor } from './cursor';
import { FUNCTION_NAMES, SIGNATURES, synopsis } from './signatures';
import { isAttribute, Spots, type Spot } from './spots';
import { NODE_TYPES, SUPPORTED_AXES } from './syntax';
import { tokensOf, type Token } from './tokens';

export interface CompletionItem {
  /** The text to insert: `title`, `@role`, `child::`, `contains(`, `last()`. */
  readonly label: string;
  readonly kind: 'element' | 'attribute' | 'axis' | 'function' | 'value';
  readonly detail?: string;
}

export interface Completions {
  /** An item replaces the text from this offset to the cursor. The editor narrows the items by that text. */
  readonly from: number;
  readonly items: CompletionItem[];
}

const XML_NAME = new RegExp(`^${NAME}$`, 'u');

const AXIS_ITEMS = SUPPORTED_AXES.map((axis): CompletionItem => ({ label: `${axis}::`, kind: 'axis' }));
const TYPE_ITEMS = NODE_TYPES.map((type): CompletionItem => ({ label: `${type}()`, kind: 'function' }));
const FUNCTION_ITEMS = FUNCTION_NAMES.map((name): CompletionItem => {
  const { parameters, meaning } = SIGNATURES[name];
  const label = parameters.length > 0 ? `${name}(` : `${name}()`;
  return { label, kind: 'function', detail: `${synopsis(name)}: ${meaning}` };
});

function nameItems(spots: readonly Spot[], outline: Outline, withAt: boolean): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  for (const spot of spots.toSorted((a, b) => Number(b.field.isUsed) - Number(a.field.isUsed))) {
    const { name, comment } = spot.field;
    // XPath can name only those JSON keys that are XML names.
    const isUnnameable = name === JSON_ROOT || (spot.field.element !== undefined && !XML_NAME.test(name));
    if (name === '' || isUnnameable || items.has(name)) continue;
    const item: CompletionItem = isAttribute(spot)
      ? { label: withAt ? name : name.slice(1), kind: 'attribute', detail: comment }
      : { label: name, kind: 'element', detail: outline.elements.get(name)?.comment };
    items.set(name, item);
  }
  return [...items.values()];
}

function stepItems(
  { expects, axis, here, isInFilter }: Cursor,
  spots: Spots,
  outline: Outline,
): CompletionItem[] {
  if (expects === 'operator') return [];
  if (expects === 'test') {
    return [
      ...nameItems(spots.along(axis, here), outline, false),
      ...(axis === 'attribute' ? [] : TYPE_ITEMS),
    ];
  }
  return [
    ...nameItems([...spots.along('child', here), ...spots.along('attribute', here)], outline, true),
    ...(expects === 'operand' && isInFilter ? FUNCTION_ITEMS : []),
    ...TYPE_ITEMS,
    ...AXIS_ITEMS,
  ];
}

/** The attribute may stand before the string or, as in `'…' = @kind`, after it. */
function valueItems(cursor: Cursor, afterString: string): CompletionItem[] {
  let { compared } = cursor;
  const [sign, ...rest] = tokensOf(afterString);
  if (compared.length === 0 && (sign?.text === '=' || sign?.text === '!='))
    compared = cursor.readOperand(rest);
  const values = new Set(compared.flatMap(({ field }) => field.values ?? []));
  return [...values].map((label) => ({ label, kind: 'value' }));
}

/** Takes off the name that is being typed, which may end in its prefix's colon, and gives its offset. */
function takeUnfinishedName(tokens: Token[], offset: number): number {
  let from = offset;
  if (tokens.at(-1)?.text === ':' && tokens.at(-1)?.at === from - 1) from = tokens.pop()?.at ?? from;
  const last = tokens.at(-1);
  if (last?.kind !== 'name' || last.text.endsWith('*') || last.at + last.text.length !== from) return from;
  tokens.pop();
  return last.at;
}

export function completeXPath(text: string, offset: number, outline: Outline): Completions {
  const tokens = tokensOf(text.slice(0, offset));
  const string = tokens.at(-1)?.kind === 'openString' ? tokens.pop() : undefined;
  const from = string ? string.at + 1 : takeUnfinishedName(tokens, offset);
  const spots = new Spots(outline);
  const cursor = new Cursor(spots);
  for (const token of tokens) cursor.read(token);
  if (!string) return { from, items: stepItems(cursor, spots, outline) };
  const close = text.indexOf(string.text[0], offset);
  return { from, items: valueItems(cursor, close < 0 ? '' : text.slice(close + 1)) };
}
