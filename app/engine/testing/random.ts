/** Seeded generators of DTDs, of documents that obey them, and of forms that fit a document. */
import { FUNCTIONS, isNegative, ROW_DEFAULTS, TEST_DEFAULTS } from '../query/form/form';
import { COMPARISONS } from '../query/text/text-test';
import { NodeKind } from '../tree/labels';
import { referentsOf } from '../tree/references';
import { nodeValue } from '../tree/values';

export class Random {
  constructor(private seed: number) {}

  /** A whole number below `bound`. */
  int(bound: number): number {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.seed ^ (this.seed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  }

  oneIn = (chances: number) => this.int(chances) === 0;
  pick = <T>(items: readonly T[]): T => items[this.int(items.length)];
  times = <T>(most: number, make: () => T): T[] => Array.from({ length: this.int(most + 1) }, make);
}

export function randomParticle(random: Random, names: string[], depth = 2) {
  const occurs = random.pick(['', '', '?', '*', '+']);
  if (depth === 0 || random.oneIn(3)) return { kind: 'name', name: random.pick(names), occurs };
  const item = () => randomParticle(random, names, depth - 1);
  return { kind: random.pick(['sequence', 'choice']), items: [item(), ...random.times(2, item)], occurs };
}

const NAMES = ['a', 'b', 'c', 'p:d', 'e'];
const TEXTS = [
  'red',
  'Red fox',
  'fox  red',
  'Café',
  '1',
  ' 2 ',
  '2.5',
  '-3e1',
  'x&amp;y',
  '<![CDATA[<red>]]>',
  '東京都',
];
const ATTRIBUTES = [
  'k CDATA #IMPLIED',
  'm CDATA #REQUIRED',
  'n (red | fox) "red"',
  'p:v CDATA #FIXED "1"',
  'to IDREFS #IMPLIED',
];

/** Elements may hold themselves only where that is optional, so that every one has a finite instance. */
function randomModel(random: Random, index: number) {
  const later = NAMES.slice(index + 1);
  const roll = random.int(8);
  if (later.length === 0) return { kind: 'mixed', names: [] };
  if (roll === 0 && index > 0) return { kind: random.pick(['empty', 'any']) };
  if (roll <= 2) return { kind: 'mixed', names: NAMES.filter(() => random.oneIn(2)) };
  const items = [
    randomParticle(random, later),
    ...random.times(1, () => ({ kind: 'name', name: random.pick(NAMES), occurs: '*' })),
  ];
  return { kind: 'children', particle: { kind: 'sequence', items, occurs: '' } };
}

const particleText = (p) =>
  (p.kind === 'name' ? p.name : `(${p.items.map(particleText).join(p.kind === 'choice' ? '|' : ',')})`) +
  p.occurs;

function modelText(model) {
  if (model.kind === 'children') return particleText(model.particle);
  return model.kind === 'mixed' ? `(${['#PCDATA', ...model.names].join('|')})*` : model.kind.toUpperCase();
}

/** A document with an internal DTD that it obeys. The DTD's models need not be deterministic. */
export function randomDocument(random: Random): string {
  const models = new Map(NAMES.map((name, index) => [name, randomModel(random, index)]));
  const attributes = new Map(NAMES.map((name) => [name, ATTRIBUTES.filter(() => random.oneIn(2))]));
  let count = 0;

  const hasRoom = (depth) => depth < 5 && count < 60;
  function sample(particle, depth) {
    const least = particle.occurs === '' || particle.occurs === '+' ? 1 : 0;
    const most = particle.occurs === '' || particle.occurs === '?' ? 1 : 3;
    const body = () => {
      if (particle.kind === 'name') return element(particle.name, depth + 1);
      return (particle.kind === 'choice' ? [random.pick(particle.items)] : particle.items)
        .map((item) => sample(item, depth))
        .join('');
    };
    return Array.from({ length: least + (hasRoom(depth) ? random.int(most - least + 1) : 0) }, body).join('');
  }

  function content(model, depth) {
    if (model.kind === 'empty') return '';
    if (model.kind === 'children') return sample(model.particle, depth);
    const names = model.names ?? NAMES;
    const piece = () =>
      names.length > 0 && hasRoom(depth) && !random.oneIn(3)
        ? element(random.pick(names), depth + 1)
        : random.pick([...TEXTS, '<!--red-->']);
    return random.times(4, piece).join('');
  }

  function element(name, depth) {
    let tag = `${name} id="i${count++}"${depth === 0 || random.oneIn(8) ? ' xmlns:p="urn:p"' : ''}`;
    for (const [attribute] of attributes.get(name).map((text) => text.split(' '))) {
      if (attribute === 'm' || (attribute === 'k' && random.oneIn(2)))
        tag += ` ${attribute}="${random.pick(TEXTS.slice(0, 9))}"`;
      if (attribute === 'to' && random.oneIn(2)) tag += ` to="? ?"`;
    }
    return `<${tag}>${content(models.get(name), depth)}</${name}>`;
  }

  const root = element('a', 0).replaceAll('?', () => `i${random.int(count)}`);
  const declarations = NAMES.map(
    (name) => `<!ELEMENT ${name} ${modelText(models.get(name))}>
<!ATTLIST ${name} id ID #REQUIRED xmlns:p CDATA #IMPLIED ${attributes.get(name).join(' ')}>`,
  );
  return `<!DOCTYPE a [\n${declarations.join('\n')}\n]>\n${root}`;
}

function randomTest(random: Random, value: string) {
  const words = value.match(/[\p{L}\p{N}]+/gu) ?? ['red'];
  const at = random.int(words.length);
  const term = () =>
    random.pick([
      words[at],
      words[at],
      `${words[at].slice(0, 2)}*`,
      `"${words.slice(at, at + 2).join(' ')}"`,
      `-${words[0]}`,
      'fox',
    ]);
  const comparison = random.pick(['=', '!=', '<', '<=', '>', '>=']);
  const [op, wanted] = random.pick([
    ['words', term()],
    ['words', `${term()} ${term()}`],
    [random.pick(['contains', 'startsWith', 'endsWith']), words[at]],
    [comparison, value.slice(0, 40)],
    [comparison, Number.isFinite(Number(value)) ? Number(value) % 1e15 : 2],
    ['regex', `^${words[0]}|${words[at]}$`],
  ]);
  return {
    ...TEST_DEFAULTS,
    op,
    value: wanted,
    not: random.oneIn(5),
    ignoreCase: random.oneIn(4),
    follow: random.oneIn(4),
  };
}

/** A form whose names and values come from the tree, so that it often has answers. */
export function randomForm(random: Random, tree, hasRefs = false) {
  const isNamed = (node) => tree.kind(node) === NodeKind.element || tree.kind(node) === NodeKind.attribute;
  function row(node, axis, depth) {
    const child = () => {
      const referents = hasRefs ? (referentsOf(tree).get(node) ?? []) : [];
      if (referents.length > 0) return row(random.pick(referents), 'ref', Math.min(depth + 1, 3));
      const reference = hasRefs && [...tree.children(node)].find((inner) => referentsOf(tree).has(inner));
      if (reference && depth < 3 && random.oneIn(2)) return row(reference, 'child', depth + 1);
      const axis = random.pick(['child', 'child', 'child', 'descendant', 'descendant', 'self']);
      const inside = tree.end[node] - node - 1;
      const nodes =
        axis === 'child'
          ? [...tree.childrenThroughArrays(node)]
          : Array.from({ length: Math.min(inside, 8) }, () => node + 1 + random.int(inside));
      const target = axis === 'self' ? node : random.pick(nodes.filter(isNamed));
      return target === undefined ? [] : row(target, axis, depth + 1);
    };
    const wildcard = tree.kind(node) === NodeKind.attribute && axis !== 'self' ? '@*' : '*';
    return {
      name: random.oneIn(axis === 'self' ? 2 : 6) ? wildcard : tree.written(node),
      axis,
      quantifier:
        depth === 0
          ? 'some'
          : random.pick(['some', 'some', 'some', 'optional', 'optional', 'every', 'none', 'notEvery']),
      match: random.oneIn(3) ? 'any' : 'all',
      tests: random.times(random.oneIn(depth === 0 ? 8 : 2) ? 2 : 0, () =>
        randomTest(random, nodeValue(tree, node, 200)),
      ),
      children: depth < 4 ? [child(), ...random.times(2, child)].flat() : [],
      show: random.oneIn(depth === 0 ? 12 : 3),
    };
  }
  return { version: 1, root: { ...ROW_DEFAULTS, ...row(tree.root, 'child', 0) } };
}

/** The form with aggregates on some of the rows that may have them. */
export function withAggregates(random: Random, form) {
  function visit(row, depth) {
    if (isNegative(row)) return row;
    const aggregates = random.times(depth > 0 && random.oneIn(2) ? 2 : 0, () => ({
      function: random.pick(['count', ...FUNCTIONS]),
      ...(random.oneIn(3) && {
        having: { op: random.pick(COMPARISONS), value: random.pick([0, 1, 1, 2, 2.5]) },
      }),
      ...(random.oneIn(3) && { per: 1 + random.int(depth) }),
    }));
    const children = row.children.map((child) => visit(child, depth + 1));
    return { ...row, children, ...(aggregates.length > 0 && { aggregates }) };
  }
  return { ...form, root: visit(form.root, 0) };
}
