/** Runs the text tests of one query on the values that an index has kept. They are the tests that documents get. */
import { cached, remembered } from '../../cached';
import { textMatcher } from '../text/json-labels';
import { Tester } from '../text/tester';
import { typeMatched, type TextTest } from '../../query/text/text-test';
import { foldWords } from '../../query/text/words';
import { Labels, NodeKind } from '../../tree/labels';
import { Tree } from '../../tree/tree';
import { ByteWriter } from './bytes';
import type { KnownValue } from './segment';

type Values = readonly KnownValue[];

const encoder = new TextEncoder();
const sharedTreeOf = remembered(treeOf);

/** A document with a text node for each value. */
function treeOf(values: Values): Tree {
  const labels = new Labels();
  for (const kind of [NodeKind.document, NodeKind.text]) labels.intern(kind, '');
  const [label, end, start, stop] = [0, 1, 2, 3].map(() => new Int32Array(values.length + 1));
  const texts = new ByteWriter();
  end[0] = end.length;
  for (let node = 1; node < end.length; node++) {
    [label[node], end[node], start[node]] = [1, node + 1, texts.length];
    texts.raw(encoder.encode(values[node - 1].text));
    stop[node] = texts.length;
  }
  const source = texts.finish();
  return new Tree({ labels, label, end, start, stop, source, rewritten: source, idRoles: new Map() });
}

export class KnownValues {
  private readonly judges = new Map<TextTest, (values: Values) => KnownValue[]>();

  passing(values: Values, test: TextTest): KnownValue[] {
    const judge = cached(this.judges, test, () => judgeOf(test));
    return judge(values);
  }

  holding(values: Values, needle: string): KnownValue[] {
    return values.filter(({ text }) => foldWords(text).includes(needle));
  }
}

function judgeOf(test: TextTest): (values: Values) => KnownValue[] {
  if (test.kind === 'json') {
    const [wanted, matches] = [typeMatched(test.matcher), textMatcher(test.matcher)];
    return (values) => values.filter(({ type, text }) => type === wanted && matches(text));
  }
  const tester = new Tester([test]);
  return (values) => {
    const [passes] = tester.on(sharedTreeOf(values));
    return values.filter((_, index) => passes(index + 1));
  };
}
