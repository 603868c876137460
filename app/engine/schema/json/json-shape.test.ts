import { expect, test } from 'vitest';
import { finished } from '../../slices';
import { jsonTree } from '../../testing/random-json';
import { jsonOutlineOf } from './json-outline';
import { printJsonSchema } from './json-schema';
import { inferShape } from './json-shape';

test.each([
  ['{"a": 1, "a": 2}\n{}', undefined, '?'],
  ['{"a": 1, "a": [2]}\n{}', undefined, '*'],
  ['{"a": 1, "a": 2}\n{"a": 3}', ['a'], ''],
])('a key that is repeated counts once for its object, in %j', (text, required, occurs) => {
  const shape = finished(inferShape([jsonTree(text)]));
  expect(JSON.parse(printJsonSchema(shape)).required).toEqual(required);
  expect(jsonOutlineOf(shape).elements.get('$').fields).toMatchObject([{ name: 'a', occurs }]);
});
