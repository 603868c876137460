import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { attempt } from '../../read/testing/documents';
import { evaluationsOf, expectAnswers } from '../../testing/agreement';
import { corpusPath, describeCorpus } from '../../testing/corpus';
import { documentOf } from '../../testing/shorthand';
import { withJudge } from '../../testing/xpath-judge';
import { lowerXPath } from './lower';

/** How a refusal names a construct, and what a query must then hold. */
const CONSTRUCTS: [RegExp, (name: string) => string][] = [
  [/: ([a-z-]+)\(\) is not supported/, (name) => `${name}(`],
  [/: arithmetic \((\S+)\) .* is not supported/, (op) => ` ${op} `],
  [/: comparing two (paths) is not supported/, () => '@post'],
];

describeCorpus('the functional test of XPathMark', () => {
  test('each query has the answers of libxml2, or is refused by the name of its construct', () => {
    const read = (name: string) => readFileSync(corpusPath(`xpathmark-ft/${name}`), 'utf8');
    const xml = read('alphabet.xml');
    const { tree } = documentOf(xml);
    const rows = read('queries.tsv').split('\n').slice(1).filter(Boolean);
    let answered = 0;
    withJudge(xml, tree, (answersTo) => {
      for (const [group, query, , count] of rows.map((row) => row.split('\t'))) {
        const lowered = attempt(() => lowerXPath(query));
        if (typeof lowered === 'string') {
          const named = CONSTRUCTS.flatMap(
            ([pattern, written]) => pattern.exec(lowered)?.slice(1).map(written) ?? [],
          );
          expect(['functions', 'operators'], lowered).toContain(group);
          expect(named, lowered).toHaveLength(1);
          expect(query).toContain(named[0]);
          continue;
        }
        const answers = answersTo(query);
        expectAnswers(evaluationsOf(lowered, tree), answers, query);
        expect(answers, query).toHaveLength(Number(count));
        answered++;
      }
    });
    expect({ queries: rows.length, answered }).toEqual({ queries: 66, answered: 50 });
  });
});
