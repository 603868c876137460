import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseForm, readXml } from '../..';
import { Budget } from '../../budget';
import { loweredFor, pathFor } from '../../testing/queries';
import { Evaluation } from '../evaluation';
import { Tester } from '../text/tester';
import { finished } from '../../slices';
import { QueryOutcome } from '../../output/query-outcome';
import { Random, randomDocument, randomForm, withAggregates } from '../../testing/random';
import { jsonTree, randomJPath, randomJson, randomRpe } from '../../testing/random-json';
import { randomXPath } from '../../testing/random-xpath';
import { parentsOf } from '../../tree/paths';
import { ByteReader, ByteWriter } from './bytes';
import { compact, SetReader } from './compact-set';
import { evaluate } from './evaluate';
import { IndexTree } from './index-tree';
import { lazily } from './lattice';
import { candidatesIn, pathForIndex, rootsToRun } from './narrowing';
import { positivePart } from './positive';

const lines = (values) => values.map((value) => JSON.stringify(value)).join('\n');
const xmlTree = (text) => readXml({ path: 'a.xml', bytes: Buffer.from(text) }).documents[0].tree;
const formOf = (row) =>
  parseForm(JSON.stringify({ version: 1, root: { name: '*', children: [row] } }), 'form');

function reopened(index: IndexTree): IndexTree {
  const out = new ByteWriter();
  index.write(out);
  return IndexTree.read(new ByteReader(out.finish()));
}

function candidatesFor(trees, threshold?) {
  const index = new IndexTree(threshold);
  for (const tree of trees) finished(index.insert(tree));
  return (query) => [...index.page(pathForIndex(loweredFor(query, trees))).units];
}

test('a compact set has its members, by rank and by range', () => {
  const gaps = fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 1e6 }));
  fc.assert(
    fc.property(
      fc.array(gaps, { maxLength: 900, size: 'max' }),
      fc.nat(),
      fc.nat(),
      fc.boolean(),
      (steps, a, b, isFar) => {
        let member = -1;
        const members = [...steps.map((gap) => (member += gap)), ...(isFar ? [2 ** 31 - 1] : [])];
        const reader = new SetReader(compact(Int32Array.from(members)));
        const [from, to] = [members[a % members.length] ?? 0, b];
        const found = [];
        reader.forEach((each) => found.push(each), from, to);
        expect(found).toEqual(members.filter((each) => each >= from && each < to));
        expect(members.map((_, rank) => reader.at(rank))).toEqual(members);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
  expect(compact(Int32Array.from({ length: 50_000 }, (_, rank) => rank)).length).toBeLessThan(2000);
});

test('Examples 4.2 and 4.4: the query reaches one index node for both documents, and its set rules the second out', () => {
  const tree = jsonTree('{"K":"k1","V":"v1"}\n{"K":"k2","V":"v2"}');
  const index = new IndexTree();
  finished(index.insert(tree));
  const [{ candidates, reached, segment }] = index.outcomes(pathFor({ jpath: '(^/"K"/"k1")/"V"/' }));
  expect(reached().map((node) => segment.nodes[node].values.map(({ text }) => text))).toEqual([['v1', 'v2']]);
  expect([...candidates]).toEqual([0]);
});

test('with Booleans on a document, the lazy evaluator gives the automaton’s answers', () => {
  const random = new Random(2);
  const booleans = lazily({
    bottom: false,
    top: true,
    join: (all) => all.includes(true),
    meet: (a, b) => a && b,
  });
  let answered = 0;
  for (let round = 0; round < 600; round++) {
    const [tree, { text }] = [jsonTree(JSON.stringify(randomJson(random))), randomJPath(random, 4)];
    const path = pathFor({ jpath: text });
    const labelled = {
      childrenOf: (node) => tree.children(node),
      parentOf: (node) => parentsOf(tree)[node],
      presence: () => booleans.top,
      hasLabel:
        (node, { nodeKind, name, role }) =>
        () =>
          tree.kind(node) === nodeKind &&
          (name ?? tree.name(node)) === tree.name(node) &&
          (!role || role === tree.labels.roles[tree.label[node]]),
      passes: (node, test) => () => new Tester([test]).on(tree)[0](node),
    };
    const found = [...evaluate(positivePart(path), labelled, booleans, new Budget(Infinity))].flatMap(
      ([node, value]) => (value() ? node : []),
    );
    const [expected] = new Evaluation(path, [tree], { projection: 'demand' }).run().answers;
    expect(
      found.sort((a, b) => a - b),
      text,
    ).toEqual([...expected]);
    answered += Number(found.length > 0);
  }
  expect(answered).toBeGreaterThan(200);
});

test('a lazy meet leaves one side alone when the other is bottom', () => {
  const { meet } = lazily({
    bottom: false,
    top: true,
    join: (all) => all.includes(true),
    meet: (a, b) => a && b,
  });
  expect(
    meet(
      () => expect.unreachable(),
      () => false,
    )(),
  ).toBe(false);
});

test('no answer is ever lost: any language, any threshold, after any inserts and deletes, and when reopened', () => {
  const random = new Random(3);
  const records = () => Array.from({ length: 2 + random.int(12) }, () => randomJson(random));
  const randomTree = () =>
    random.pick([
      () => xmlTree(randomDocument(random)),
      () => jsonTree(lines(records())),
      () => jsonTree(JSON.stringify(records())),
    ])();
  const randomQuery = (tree) =>
    random.pick([
      () => (tree.kind(tree.root) < 0 ? { rpe: '/a' } : withAggregates(random, randomForm(random, tree))),
      () => ({ rpe: randomRpe(random).text }),
      () => (tree.json ? { jpath: randomJPath(random, 4).text } : { xpath: randomXPath(random, tree) }),
      () => ({
        xpath: random.pick(['/*[2]/a', '//a[b = 1]', "/*[a = 'b']/following-sibling::*", '//*[. > 1]', '/']),
      }),
    ])();
  let [ruledOut, answered] = [0, 0];
  for (let round = 0; round < 120; round++) {
    let index = new IndexTree(random.pick([0, 1, 2, 5, 100]), { units: 1 + random.int(40), bytes: 1e6 });
    const live = [];
    for (let step = 0; step < 14; step++) {
      if (live.length > 1 && random.oneIn(4)) index.delete(live.splice(random.int(live.length), 1)[0].range);
      else if (live.length === 0 || random.oneIn(2)) {
        const tree = randomTree();
        live.push({ tree, range: finished(index.insert(tree)) });
      }
      if (random.oneIn(8)) index = reopened(index);

      const trees = live.map(({ tree }) => tree);
      const query = randomQuery(random.pick(trees));
      const outcome = () => new QueryOutcome(loweredFor(query, trees), trees, { projection: 'demand' }, []);
      let whole;
      try {
        whole = outcome().evaluation.run();
      } catch (error) {
        if (error.name === 'InputError') continue;
        throw error;
      }
      const path = pathForIndex(loweredFor(query, trees));
      const { units } = index.page(path);
      const own = live.map(({ range }) => candidatesIn(units, range));
      const narrowed = outcome().evaluation;
      finished(narrowed.slices(undefined, (at) => rootsToRun(trees[at], own[at], path)));
      expect(narrowed.answers, JSON.stringify(query)).toEqual(whole.answers);
      expect(own.reduce((sum, { length }) => sum + length, 0)).toBe(units.length);
      answered += Number(whole.stats.answers > 0);
      ruledOut += Number(narrowed.stats.documentsRead < whole.stats.documentsRead);
    }
  }
  expect(answered).toBeGreaterThan(500);
  expect(ruledOut).toBeGreaterThan(500);
});

test('where values and keys are collapsed, a rare one is still found in few documents', () => {
  const records = Array.from({ length: 5000 }, (_, n) => ({
    id: `user-${n.toString(36)}`,
    size: (n * 7919) % 5000,
    note: `order ${n % 500} was ${n === 77 ? 'mislaid' : 'sent'} by road and then by a long way round the coast`,
    map: { [`k${n}`]: 1 },
  }));
  const candidates = candidatesFor([jsonTree(lines(records))], 10);
  for (const [query, wanted] of [
    [{ jpath: '/"id"/"user-25"' }, 77],
    [{ xpath: "/*[id = 'user-25']" }, 77],
    [formOf({ name: 'id', tests: [{ op: 'words', value: 'USER-25' }] }), 77],
    [formOf({ name: 'note', tests: [{ op: 'words', value: 'mislaid' }] }), 77],
    [formOf({ name: 'size', tests: [{ op: '=', value: 2919 }] }), 1],
    [{ jpath: '/"size"/<1' }, 0],
    [{ rpe: '/map/k77' }, 77],
  ]) {
    expect(candidates(query), JSON.stringify(query)).toContain(wanted);
    expect(candidates(query).length, JSON.stringify(query)).toBeLessThan(300);
  }
  expect(candidates({ jpath: '/"size"/>5000' })).toEqual([]);
});

test('a summary knows the numerals that a word can be', () => {
  const candidates = candidatesFor([jsonTree('{"a":-5}\n{"a":".5"}\n{"a":" 5. "}\n{"a":"05"}')], 0);
  expect(candidates(formOf({ name: 'a', tests: [{ op: 'words', value: '5' }] }))).toEqual(
    expect.arrayContaining([0, 1, 2]),
  );
});

test('what nests too deep for the tree is never ruled out', () => {
  const deep = `${'<a>'.repeat(10_000)}<b/>${'</a>'.repeat(10_000)}`;
  expect(candidatesFor([xmlTree('<a/>'), xmlTree(deep)])({ xpath: '//b' })).toEqual([1]);
});

test('pages give each candidate once, whatever comes and goes between them', () => {
  const index = new IndexTree(5, { units: 4, bytes: 1e6 });
  const ranges = [0, 1, 2].map(() => finished(index.insert(jsonTree('{"a":1}\n{"b":1}\n{"a":2}'))));
  const path = pathFor({ jpath: '/"a"' });
  const first = index.page(path, 0, 2);
  index.delete(ranges[0]);
  index.delete(ranges[1]);
  finished(index.insert(jsonTree('{"a":3}')));
  expect([...first.units]).toEqual([0, 2]);
  expect(index.page(path, first.next, 5)).toEqual({ units: Int32Array.of(6, 8, 9) });
  expect(index.segments.map(({ first }) => first)).toEqual([4, 8]);
});
