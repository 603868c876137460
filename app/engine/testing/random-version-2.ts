/** Random documents with namespaces, missing values and written numbers and dates, and forms of version 2 for them. */
import { FUNCTIONS } from '../query/form/form';
import { COMPARISONS } from '../query/text/text-test';
import { WRITTEN } from './naive-form';
import { randomForm, withAggregates, type Random } from './random';

const VALUES = [...Object.keys(WRITTEN), '', 'red fox'];
const DECLARED = 'xmlns:p="urn:1" xmlns:q="urn:1" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

export function randomWrittenXml(random: Random): string {
  const element = (depth) => {
    const name = random.pick(['a', 'a', 'b', 'p:a', 'q:a', 'p:b']);
    const attributes = [
      random.oneIn(3) && `${random.pick(['k', 'p:k', 'q:k'])}="${random.pick(VALUES)}"`,
      random.oneIn(6) && `i:nil="${random.pick(['true', '1', 'false'])}"`,
      random.oneIn(8) && random.pick(['xmlns="urn:1"', 'xmlns=""', 'xmlns:p="urn:2"']),
    ];
    // The bars keep the text of an element with children from being a number by chance.
    const inside =
      depth > 0 && !random.oneIn(3)
        ? `|${random.times(4, () => element(depth - 1)).join('')}`
        : random.pick(VALUES);
    return `<${[name, ...attributes].filter(Boolean).join(' ')}>${inside}</${name}>`;
  };
  return `<r ${DECLARED}>|${element(3)}${random.times(3, () => element(2)).join('')}</r>`;
}

export function randomWrittenJson(random: Random): string {
  const object = (depth) =>
    Object.fromEntries(
      ['a', 'b', 'p:a', '7'].filter(() => !random.oneIn(3)).map((key) => [key, value(depth - 1)]),
    );
  const value = (depth) =>
    depth > 0 && random.oneIn(2)
      ? random.pick([() => object(depth), () => random.times(4, () => value(depth - 1))])()
      : random.pick([null, null, 7, 2.5, false, ...VALUES]);
  const records = [object(3), ...random.times(2, () => object(3))];
  return random.oneIn(2) ? JSON.stringify(records) : records.map((each) => JSON.stringify(each)).join('\n');
}

const READINGS = ['text', 'raw', 'number', 'number-comma', 'date', 'date-dmy', 'epoch-s'];
const isDated = (read) => /date|epoch/.test(read);

export function randomVersion2(random: Random, tree, hasRefs = false) {
  const respelt = (name) => {
    const [, sign, local] = /^(@?)(?:.*:)?(.*)$/.exec(name);
    return local === '*'
      ? name
      : sign + random.pick([`*:${local}`, `Q{urn:1}${local}`, `Q{}${local}`, `z:${local}`, local]);
  };
  const comparison = (read) => ({
    op: random.pick(COMPARISONS),
    value: random.pick(
      isDated(read) ? ['2024-05-07', '2024-05-08', '2024-05-07T09:00:00Z', '1970-01-01'] : [7, 7.3, 1234],
    ),
  });
  function visit(row, isRoot) {
    const read = !hasRefs && random.oneIn(3) ? random.pick(READINGS) : undefined;
    const tests = row.tests.map((test) => {
      if (random.oneIn(5))
        return {
          ...test,
          on: 'name',
          ...random.pick([
            { op: 'words', value: 'a' },
            { op: 'endsWith', value: 'a' },
            { op: '>', value: 3 },
          ]),
        };
      if (read && COMPARISONS.includes(test.op)) return { ...test, ...comparison(read) };
      return { ...test, follow: test.follow && random.pick(['once', 'once', true]) };
    });
    const aggregates = row.aggregates?.map((aggregate) => {
      if (read === 'text') return { ...aggregate, function: 'count' };
      return isDated(read) ? { function: random.pick(FUNCTIONS.slice(3)), per: aggregate.per } : aggregate;
    });
    return {
      ...row,
      name: !isRoot && random.oneIn(4) ? respelt(row.name) : row.name,
      position: !isRoot && random.oneIn(5) ? random.pick([1, 1, 2, 3, -1, -1, -2]) : undefined,
      arrayDepth:
        tree.json && row.axis === 'child' && random.oneIn(isRoot ? 10 : 4)
          ? random.pick([1, 1, 2])
          : undefined,
      nameAs: random.oneIn(8) ? 'key' : undefined,
      read,
      tests,
      aggregates,
      children: row.children.map((child) => visit(child, false)),
    };
  }
  const plain = randomForm(random, tree, hasRefs);
  const { root } = random.oneIn(3) ? withAggregates(random, plain) : plain;
  const namespaces = random.pick([{}, { z: 'urn:1' }, { p: 'urn:1', q: 'urn:2' }, { '': 'urn:1', z: '' }]);
  return { version: 2, namespaces, root: { ...visit(root, true), name: '*' } };
}

/** Arrays of arrays, and a form with a row for the inner ones and rows for their items. */
export function randomArrays(random: Random) {
  const item = (depth) =>
    depth > 0 && random.oneIn(3)
      ? random.times(3, () => item(depth - 1))
      : random.pick([null, 1, 7, 'red', { a: 7 }]);
  const lists = () => random.times(4, () => (random.oneIn(8) ? null : random.times(4, () => item(2))));
  const isTop = random.oneIn(2);
  const records = random.times(2, () => JSON.stringify(isTop ? lists() : { a: lists(), b: 1 }));
  const items = random.times(3, () => ({
    name: '*',
    position: random.pick([undefined, 1, 2, 3, -1]),
    arrayDepth: random.oneIn(6) ? 1 : undefined,
    quantifier: random.pick(['some', 'optional', 'optional', 'none']),
    tests: random.oneIn(3) ? [random.pick([{ op: '>', value: 3 }, { value: 'red' }])] : [],
    show: !random.oneIn(4),
  }));
  const row = { arrayDepth: random.pick([1, 2, 2, 2, 3]), children: items };
  const root = isTop ? { name: '*', ...row } : { name: '*', children: [{ name: 'a', ...row }] };
  return { json: records.join('\n') || '[[]]', form: JSON.stringify({ version: 2, root }) };
}
