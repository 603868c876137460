import { describe, expect, test } from 'vitest';
import { allRows, chainsOf } from '../../query/form/form';
import { printForm } from '../../query/form/print-form';
import { naiveRun } from '../../testing/naive-form';
import { Random, randomDocument, randomForm, withAggregates } from '../../testing/random';
import { documentOf, formOf } from '../../testing/shorthand';
import { pathOf } from '../../tree/paths';
import { FormMatching } from '../../evaluate/matching/form-matching';
import { blame } from './blame';
import { rowCounts } from './row-counts';
import { explain } from './why';

test('on random forms, counts, verdicts and evidence are those of the naive evaluator', () => {
  const seen = { witness: 0, 'counter-example': 0, example: 0, blame: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const { tree } = documentOf(randomDocument(random));
    const matching = new FormMatching(withAggregates(random, randomForm(random, tree)));
    const { form } = matching;
    const array = matching.in(tree);
    const rows = allRows(form.root);
    const { answers, matched, holds, targets } = naiveRun(tree, form);

    const counts = [...chainsOf(form.root)].map(([row, chain]) => {
      const reached = chain.reduce(
        (nodes, step) => [...new Set(nodes.flatMap((node) => targets(node, step)))],
        [0],
      );
      return {
        reached: reached.length,
        passing: reached.filter((node) => holds(row, node)).length,
        matched: matched.get(row).length,
      };
    });
    expect(rowCounts(matching, [array]), printForm(form)).toMatchObject(counts);

    for (let node = 1; node < tree.size; node += 1 + random.int(6)) {
      const { isAnswer, reasons } = explain(matching, array, node);
      expect(isAnswer, printForm(form)).toBe(answers.includes(node));
      for (const { row, isTrue, evidence } of reasons.filter((reason) => reason.evidence)) {
        const passes = holds(rows[row], evidence.node);
        const meaning = { some: passes, none: !passes, every: passes, notEvery: !passes }[
          rows[row].quantifier
        ];
        expect([isTrue, meaning]).toEqual([evidence.role === 'witness', evidence.role === 'witness']);
        seen[evidence.role]++;
      }
    }
    if (answers.length === 0) seen.blame += Number(blame(matching, [array]).row >= 0);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});

const { tree } = documentOf(
  '<r><m><t>A</t><y>1950</y><c>hero</c><c>foe</c></m><m><t>B</t><y>1990</y><c>hero</c></m><m><t>C</t></m></r>',
);
const inM = (...children) =>
  new FormMatching(
    formOf({ name: 'r', children: [{ name: 'm', children: [{ name: 't', show: true }, ...children] }] }),
  );
const year = (op, value) => ({ name: 'y', tests: [{ op, value }] });
const foe = (quantifier) => ({ name: 'c', quantifier, tests: [{ value: 'foe' }] });

describe('the row to blame', () => {
  const blamed = (matching) => blame(matching, [matching.in(tree)]);

  test('is the one that removes the last candidates, though it passes elsewhere', () => {
    expect(blamed(inM(year('<', 1960), foe('none')))).toEqual({
      row: 4,
      cause: 'Every m that meets the other conditions has a c that meets its conditions.',
    });
    expect(blamed(inM(foe('none'), year('<', 1960)))).toMatchObject({
      row: 4,
      cause: expect.stringContaining('No y that meets the other conditions'),
    });
  });

  test('may be a missing field, a having or the root', () => {
    expect(blamed(inM({ name: 'z' }))).toEqual({
      row: 3,
      cause: 'No m has a z.',
    });
    const many = { name: 'c', aggregates: [{ function: 'count', having: { op: '>', value: 2 } }] };
    expect(blamed(inM(many))).toEqual({
      row: 3,
      cause: 'None of the 2 m elements that are left has count(c) > 2.',
    });
    expect(blamed(new FormMatching(formOf({ name: 'q' })))).toEqual({
      row: 0,
      cause: 'No document has the root q.',
    });
  });
});

test('the blame names a wildcard by what it stands for', () => {
  const tests = [{ value: 'nowhere' }];
  const causeOf = (root) => {
    const matching = new FormMatching(formOf(root));
    return blame(matching, [matching.in(tree), matching.in(tree)]).cause;
  };
  expect(causeOf({ name: '*', tests })).toBe('No document mentions “nowhere”.');
  expect(causeOf({ name: '*', children: [{ name: '*', tests }] })).toBe('No element mentions “nowhere”.');
});

describe('why', () => {
  const matching = inM(foe('none'));
  const at = (path) =>
    explain(
      matching,
      matching.in(tree),
      [...Array(tree.size).keys()].find((node) => pathOf(tree, node) === path),
    );

  test('not: the verdict names the node and the condition, and the reasons the counter-example', () => {
    const { verdict, reasons } = at('/r[1]/m[1]/t[1]');
    expect(verdict).toBe(
      'This does not match: m[1] fails the condition that it has no c that meets its conditions.',
    );
    expect(reasons.find(({ evidence }) => evidence?.role === 'counter-example')).toMatchObject({
      finding: '1 of 2 pass',
      evidence: { step: 'c[2]' },
    });
  });

  test('not: where one condition is enough and is met, the verdict names the having', () => {
    const many = { name: 'c', aggregates: [{ function: 'count', having: { op: '>', value: 2 } }] };
    const m = { name: 'm', match: 'any', show: true, children: [year('>', 2000), many] };
    const either = new FormMatching(formOf({ name: 'r', children: [m] }));
    const { nodes } = either.in(tree).of(either.form.root.children[0]).reach;
    expect([nodes[0], nodes[2]].map((node) => explain(either, either.in(tree), node).verdict)).toEqual([
      'This does not match: it fails the condition that it has count(c) > 2.',
      'This does not match: it fails every condition of the row m.',
    ]);
  });

  test('a node without a row is explained by the one that holds it', () => {
    expect(at('/r[1]/m[2]/t[1]/text()[1]').verdict).toBe(
      'No row stands for this node. t[1], which holds it, is an answer.',
    );
  });
});

describe('why, through references', () => {
  const { tree } = documentOf(
    '<!DOCTYPE r [<!ATTLIST c id ID #IMPLIED><!ATTLIST v to IDREF #IMPLIED>]><r><c id="x"/><v to="x"/><v to="x"/><v to="z"/></r>',
  );
  const to = { name: '@to', children: [{ name: 'c', axis: 'ref', show: true }] };
  const matching = new FormMatching(formOf({ name: 'r', children: [{ name: 'v', children: [to] }] }));
  const reasonsAt = (path) =>
    explain(
      matching,
      matching.in(tree),
      [...Array(tree.size).keys()].find((node) => pathOf(tree, node) === path),
    ).reasons;

  test('the witness is the node that is explained next', () => {
    const [, { evidence }, { text }] = reasonsAt('/r[1]/c[1]');
    expect(text).toBe(`${evidence.step} passes`);
  });

  test('a dangling reference is named', () =>
    expect(reasonsAt('/r[1]/v[3]').at(-1).finding).toBe('no element has the ID “z”'));
});
