/** JPath's node matchers. They look at a node's label: the key of a member, the index of an item, or a scalar. */
import { isContainer, jsonTypeOf } from '../../tree/json';
import { NodeKind } from '../../tree/labels';
import { indexOfItem } from '../../tree/paths';
import type { Tree, NodeTest } from '../../tree/tree';
import { textOfLeaf } from '../../tree/values';
import { shortNumberAt } from './decimal-value';
import { compareCodePoints, compareDecimals, satisfies } from '../../query/text/order';
import { compilePattern } from '../../query/text/pattern';
import { typeMatched, type Comparison, type Matcher } from '../../query/text/text-test';
import { leafEquals } from './xpath-values';

/** Judges the text of a label that has the right type. */
export function textMatcher(matcher: Matcher): (text: string) => boolean {
  switch (matcher.kind) {
    case 'type':
      return () => true;
    case 'word':
      return (text) => text === matcher.word;
    case 'regex':
      return compilePattern(matcher.pattern, false);
    case 'string':
      return (text) => satisfies(matcher.op, compareCodePoints(text, matcher.value));
    case 'number':
      return (text) => satisfies(matcher.op, compareDecimals(text, matcher.value));
  }
}

const comparer = (op: Comparison, wanted: number) => (number: number) => satisfies(op, number - wanted);

/** `isObject` alone looks past the label, at the value under it. */
export function matcherTest(matcher: Matcher): (tree: Tree) => NodeTest {
  const type = typeMatched(matcher);
  const matches = textMatcher(matcher);
  const exact = matcher.kind === 'string' && matcher.op === '=' ? leafEquals(matcher.value) : undefined;
  const compare = matcher.kind === 'number' ? comparer(matcher.op, Number(matcher.value)) : undefined;
  return (tree) => (node) => {
    if (!tree.json) return false;
    if (tree.kind(node) === NodeKind.text) {
      // Most texts differ in length, which spares a look at the source.
      if (exact) return exact(tree, node) && jsonTypeOf(tree, node) === type;
      if (jsonTypeOf(tree, node) !== type) return false;
      const short = compare ? shortNumberAt(tree.source, tree.start[node], tree.stop[node]) : NaN;
      return compare && !Number.isNaN(short) ? compare(short) : matches(textOfLeaf(tree, node));
    }
    if (isContainer(type)) return jsonTypeOf(tree, node) === type;
    const role = tree.labels.roles[tree.label[node]];
    if (role === 'item') return type === 'number' && matches(String(indexOfItem(tree, node)));
    return type === 'string' && matches(role === 'member' ? tree.name(node) : '');
  };
}
