import { expect, test } from 'vitest';
import { lowerXPath } from '../query/xpath/lower';
import { evaluationsOf, expectAnswers } from '../testing/agreement';
import { Random } from '../testing/random';
import { randomMixedDocument, randomXPath } from '../testing/random-xpath';
import { documentOf } from '../testing/shorthand';
import { withJudge } from '../testing/xpath-judge';

test('random XPath gives the answers of libxml2 under every projection', () => {
  const used = new Map<string, number>();
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const xml = randomMixedDocument(random);
    const { tree } = documentOf(xml);
    withJudge(xml, tree, (answersTo) => {
      for (let round = 0; round < 6; round++) {
        const xpath = randomXPath(random, tree);
        const evaluations = evaluationsOf(lowerXPath(xpath), tree);
        expectAnswers(evaluations, answersTo(xpath), `${xpath} on ${xml}`);
        for (const { stats } of evaluations)
          if (stats.answers > 0) used.set(stats.projection, (used.get(stats.projection) ?? 0) + 1);
      }
    });
  }
  for (const projection of ['none', 'safe-no-change', 'congruence', 'demand'])
    expect(used.get(projection)).toBeGreaterThan(100);
});
