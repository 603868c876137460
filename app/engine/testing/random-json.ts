/** Seeded JSON, JPath and RPE, and what the papers say that they mean. Nothing here knows of our trees. */
import { readJson } from '../read';
import type { Random } from './random';

const KEYS = ['a', 'b', 'c', '@d', '', 'x/y', '$'];
const SCALARS = [
  'a',
  'b',
  '',
  'Red fox',
  'fox  red',
  'Café\n',
  '1',
  ' 2 ',
  0,
  1,
  2,
  2.5,
  -30,
  true,
  false,
  null,
];

export const jsonFile = (text: string | Uint8Array, path = 'a.json') =>
  readJson({ path, bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text });

export const jsonTree = (text: string) => jsonFile(text).documents[0].tree;

export function randomJson(random: Random, depth = 3) {
  const roll = random.int(depth === 0 ? 1 : depth === 3 ? 12 : 4);
  if (roll === 0) return random.pick(SCALARS);
  if (roll === 1) return random.times(3, () => randomJson(random, depth - 1));
  const key = () => random.pick(random.oneIn(4) ? KEYS : KEYS.slice(0, 3));
  return Object.fromEntries(random.times(4, () => [key(), randomJson(random, depth - 1)]));
}

/** The tree of Figure 13. */
export function paperTree(value, label = '', pointer = '') {
  const isContainer = typeof value === 'object' && value !== null;
  const entries = Array.isArray(value) ? [...value.entries()] : isContainer ? Object.entries(value) : [];
  const below = (key) => `${pointer}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
  const children = isContainer
    ? entries.map(([key, inner]) => paperTree(inner, key, below(key)))
    : [{ label: value, value, pointer, isLeaf: true, children: [] }];
  return { label, value, pointer, children };
}

const MATCHERS = {
  isString: ({ label }) => typeof label === 'string',
  IsNumeric: ({ label }) => typeof label === 'number',
  isBoolean: ({ label }) => typeof label === 'boolean',
  isArray: ({ value }) => Array.isArray(value),
  isObject: ({ value }) => value?.constructor === Object,
  isLeaf: ({ isLeaf }) => isLeaf,
  '?': () => true,
  '>1': ({ label }) => typeof label === 'number' && label > 1,
  '!=0': ({ label }) => typeof label === 'number' && label !== 0,
  '<="b"': ({ label }) => typeof label === 'string' && label <= 'b',
  '~"^[ab]$|fox"': ({ label }) => typeof label === 'string' && /^[ab]$|fox/.test(label),
};

/** A query as text, and as the function of Figure 3 from a node to a set of nodes. */
export function randomJPath(random: Random, depth = 3) {
  const query = (text, run) => ({ text, run: (node) => [...new Set(run(node))] });
  const inner = () => randomJPath(random, depth - 1);
  const roll = random.int(depth === 0 ? 6 : 16);
  if (roll <= 2) return query('/', (node) => node.children);
  if (roll <= 4) {
    const wanted = random.pick(random.oneIn(2) ? KEYS.slice(0, 3) : [...KEYS, ...SCALARS]);
    return query(` ${JSON.stringify(wanted)} `, (node) => (node.label === wanted ? [node] : []));
  }
  if (roll === 5) {
    const [text, matches] = random.pick([...Object.entries(MATCHERS), ['()', () => true]]);
    return query(` ${text} `, (node) => (matches(node) ? [node] : []));
  }
  const [a, b] = [inner(), inner()];
  if (roll <= 9) return query(`(${a.text}${b.text})`, (node) => a.run(node).flatMap(b.run));
  if (roll === 10) return query(`(${a.text}|${b.text})`, (node) => [...a.run(node), ...b.run(node)]);
  if (roll <= 12)
    return query(`(${a.text}&${b.text})`, (node) => a.run(node).filter((each) => b.run(node).includes(each)));
  if (roll === 13) return query(`(^${a.text})`, (node) => (a.run(node).length > 0 ? [node] : []));
  return query(`(${a.text}*)`, (node) => {
    const all = new Set([node]);
    for (const each of all) for (const next of a.run(each)) all.add(next);
    return all;
  });
}

/** An expression as text, and as a pattern for the words that it accepts, each name followed by a comma. */
export function randomRpe(random: Random, depth = 3): { text: string; pattern: string } {
  const name = random.pick(['a', 'b', 'c']);
  const roll = random.int(depth === 0 ? 5 : 12);
  if (roll <= 1) return { text: name, pattern: `${name},` };
  if (roll <= 3) return random.oneIn(6) ? { text: '()', pattern: '' } : { text: '_', pattern: '[^,]*,' };
  if (roll === 4) return { text: `${name}!`, pattern: `(?!${name},)[^,]*,` };
  const [a, b] = [randomRpe(random, depth - 1), randomRpe(random, depth - 1)];
  if (roll <= 7) return { text: `${a.text}/${b.text}`, pattern: a.pattern + b.pattern };
  if (roll === 8) return { text: `(${a.text}|${b.text})`, pattern: `(?:${a.pattern}|${b.pattern})` };
  const sign = random.pick(['?', '+', '*']);
  return { text: `(${a.text})${sign}`, pattern: `(?:${a.pattern})${sign}` };
}
