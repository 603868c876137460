/** Forms, schemas and result documents over JSON. */
import { expect, test } from 'vitest';
import { query } from '..';
import { completeJPath, completeRpe } from '../query/complete-path';
import { printJsonSchema } from '../schema/json/json-schema';
import { inferShape } from '../schema/json/json-shape';
import { jsonOutlineOf } from '../schema/json/json-outline';
import { finished } from '../slices';
import { expectNaiveAnswers } from '../testing/agreement';
import { Random, randomForm, withAggregates } from '../testing/random';
import { jsonFile, jsonTree, randomJson, randomRpe } from '../testing/random-json';

const lines = (values) => values.map((value) => JSON.stringify(value)).join('\n');
const shapeOf = (values) => finished(inferShape([jsonTree(lines(values))]));

test('random forms equal the naive evaluator, on lines and on a top-level array', () => {
  const random = new Random(11);
  let answered = 0;
  for (let round = 0; round < 300; round++) {
    const records = [
      { a: randomJson(random), '@d': randomJson(random) },
      ...random.times(3, () => randomJson(random)),
    ];
    const tree = jsonTree(lines(records));
    const form = withAggregates(random, randomForm(random, tree));
    const { length } = expectNaiveAnswers(tree, form);
    expect(expectNaiveAnswers(jsonTree(JSON.stringify(records)), form)).toHaveLength(length);
    answered += Number(length > 0);
  }
  expect(answered).toBeGreaterThan(100);
});

test('a result document is JSON in which the query finds the same values', () => {
  const random = new Random(12);
  const valuesOf = (result) => [...result.answers()].map(({ value }) => value);
  for (let round = 0; round < 300; round++) {
    const [text, rpe] = [
      lines([randomJson(random), ...random.times(1, () => randomJson(random))]),
      randomRpe(random).text,
    ];
    const [result] = query(jsonFile(text).documents, { rpe }).documents;
    const written = [...result.text({ indent: random.oneIn(2) })].join('');
    expect(written && valuesOf(query(jsonFile(written).documents, { rpe }).documents[0])).toEqual(
      result.count ? valuesOf(result) : '',
    );
  }
});

/** The few keywords of JSON Schema that are written. */
function obeys(value, schema, anchors = {}): boolean {
  const known = { ...anchors, [`#${schema.$anchor}`]: schema };
  if (schema.$ref) return obeys(value, known[schema.$ref], known);
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  if (![schema.type].flat().includes(type)) return false;
  if (type === 'array') return value.every((item) => obeys(item, schema.items, known));
  const fits = ([key, inner]) => obeys(inner, schema.properties?.[key] ?? schema.additionalProperties, known);
  return (
    type !== 'object' ||
    (Object.entries(value).every(fits) && (schema.required ?? []).every((key) => key in value))
  );
}

test('records obey the schema that is inferred from them', () => {
  const random = new Random(13);
  for (let round = 0; round < 300; round++) {
    const records = [randomJson(random), ...random.times(4, () => randomJson(random))];
    const schema = JSON.parse(printJsonSchema(shapeOf(records)));
    for (const record of records) expect(obeys(record, schema), lines(records)).toBe(true);
  }
  expect(obeys({ a: 'x' }, JSON.parse(printJsonSchema(shapeOf([{ a: 1 }]))))).toBe(false);
});

test('a map of thousands of keys is one field and one shape, beside its steady keys', () => {
  const shape = shapeOf(
    Array.from({ length: 5000 }, (_, n) => ({ users: { total: 1, [`u${n}`]: { age: n } } })),
  );
  const { elements } = jsonOutlineOf(shape);
  const users = elements.get(elements.get('$').fields[0].element);
  expect(users.fields.map(({ name }) => name)).toEqual(['total', '*', 'u0', 'u1', 'u2', 'u3', 'u4', 'u5']);
  expect(elements.size).toBe(5);
  expect(printJsonSchema(shape).length).toBeLessThan(1000);
});

test.each([
  [completeJPath, '/', ['"list"', '"x y"']],
  [completeJPath, '/"list"/', ['?']],
  [completeJPath, '(^/"list"/?/"i', ['"id"']],
  [completeJPath, '/"x y"!', ['"b"']],
  [completeRpe, '/', ['list', '"x y"']],
  [completeRpe, '(list|"x y")/i', ['id', 'b']],
  [completeRpe, 'nothing/', []],
])('completion %#', (complete, text, labels) => {
  const outline = jsonOutlineOf(shapeOf([{ list: [{ id: 1 }], 'x y': { b: 2 } }]));
  const { items } = complete(text, text.length, outline);
  expect(items.flatMap(({ label, kind }) => (kind === 'function' ? [] : label))).toEqual(labels);
});
