import { expect, test } from 'vitest';
import { DatalogEvaluation } from '../../engine/evaluate/datalog/evaluation';
import { pathFor } from '../../engine/testing/queries';
import { documentOf } from '../../engine/testing/shorthand';
import { DatalogRecord } from './datalog-record';
import { neededGraph } from './needed-graph';

test('a sample hangs together, and shows the way to an answer by position', () => {
  const { tree } = documentOf(`<r>${'<a><b/></a> '.repeat(60)}<a><b><c/></b></a> <d/></r>`);
  const evaluation = new DatalogEvaluation(pathFor({ xpath: '/r/a[b/c]/following-sibling::*/../d' }), [tree]);
  const record = new DatalogRecord(evaluation);
  evaluation.run((document) => record.visitsOf(document));
  const { nodes, edges } = neededGraph(record);
  const reached = new Set([nodes.findIndex(({ node }) => node === 0)]);
  for (const place of reached) for (const { from, to } of edges) if (from === place) reached.add(to);
  expect(reached.size).toBe(nodes.length);
  expect(nodes.map(({ name }) => name)).toEqual(expect.arrayContaining(['a[1]', 'a[61]', 'd[1]']));
});
