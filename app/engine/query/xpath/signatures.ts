/** The functions of the fragment, for checking calls and for completion. */

interface Signature {
  /** As the manual writes them; one that ends in `?` may be left out. */
  readonly parameters: readonly string[];
  readonly meaning: string;
}

export const SIGNATURES = {
  not: { parameters: ['condition'], meaning: 'true if the condition is false' },
  contains: { parameters: ['text', 'part'], meaning: 'whether the text contains the part' },
  'starts-with': { parameters: ['text', 'start'], meaning: 'whether the text starts so' },
  'ends-with': { parameters: ['text', 'end'], meaning: 'whether the text ends so' },
  'normalize-space': { parameters: ['text?'], meaning: 'the text, trimmed, with single spaces' },
  last: { parameters: [], meaning: 'the position of the last node' },
  position: { parameters: [], meaning: 'the position of this node, from 1' },
  string: { parameters: ['value?'], meaning: 'the text of the first node' },
  number: { parameters: ['value?'], meaning: 'the text of the first node, as a number' },
  boolean: { parameters: ['value'], meaning: 'true unless the value is empty, 0 or NaN' },
  name: { parameters: ['path?'], meaning: 'the name of the first node, as written' },
  'local-name': { parameters: ['path?'], meaning: 'the name of the first node, without its prefix' },
  'namespace-uri': { parameters: ['path?'], meaning: 'the namespace of the first node' },
  id: { parameters: ['ids'], meaning: 'the elements that have these declared IDs' },
  true: { parameters: [], meaning: 'always true' },
  false: { parameters: [], meaning: 'never true' },
} as const satisfies Record<string, Signature>;

export type FunctionName = keyof typeof SIGNATURES;
export const FUNCTION_NAMES = Object.keys(SIGNATURES) as FunctionName[];

export const synopsis = (name: FunctionName) => `${name}(${SIGNATURES[name].parameters.join(', ')})`;

/** The rest of XPath 1.0's library. */
export const UNSUPPORTED_FUNCTIONS = [
  'ceiling',
  'concat',
  'count',
  'floor',
  'lang',
  'round',
  'string-length',
  'substring',
  'substring-after',
  'substring-before',
  'sum',
  'translate',
];
