/**
 * Seeded XPath queries in the supported fragment, and documents to try them on. Names and values come from
 * the tree, so that queries often have answers. libxml2 reads every query, once it is given the prefixes.
 */
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import type { Random } from './random';

/** The prefixes of `randomMixedDocument`, which binds each to one namespace only. */
export const PREFIXES = { p: 'urn:p', q: 'urn:q' };

const TEXTS = [
  'red',
  'red fox',
  ' fox  red\n',
  'é東',
  '1',
  ' 2 ',
  '2.5',
  '-3',
  '0',
  '.5',
  '+1',
  ' ',
  'x&amp;y',
];

/** A small document with every kind of node, and names that repeat among siblings and nest. */
export function randomMixedDocument(random: Random): string {
  let count = 0;
  const text = () => random.pick(TEXTS);
  const aside = () => random.pick([`<!--${text()}-->`, `<?${random.pick(['a', 'go'])} ${text()}?>`]);
  function element(depth: number, declarations = random.oneIn(8) ? ['xmlns:q="urn:q"'] : []): string {
    count++;
    const name = random.pick(['a', 'a', 'a', 'b', 'b', 'c', 'p:a', 'q:b']);
    const attributes = ['k', 'a', 'p:k'].filter(() => random.oneIn(3)).map((key) => `${key}="${text()}"`);
    attributes.splice(random.int(attributes.length + 1), 0, ...declarations);
    const piece = () => {
      if (depth < 4 && count < 30 && !random.oneIn(3)) return element(depth + 1);
      return random.oneIn(4) ? aside() : text();
    };
    const content = Array.from({ length: depth === 0 ? 5 : random.int(5) }, piece);
    return `<${[name, ...attributes].join(' ')}>${content.join('')}</${name}>`;
  }
  const declarations = Object.entries(PREFIXES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  return [...random.times(1, aside), element(0, declarations), ...random.times(1, aside)].join('');
}

const COMPARISONS = ['=', '=', '!=', '<', '<=', '>', '>='];

const FORWARD_AXES = [
  '',
  '',
  '',
  '',
  'descendant::',
  'descendant-or-self::',
  'following-sibling::',
  'self::',
];
/**
 * These keep clear of two faults of libxml2. From an attribute, its following axis leaves out the content of the element.
 * From a node after the root element, its preceding axis may leave out the first node of the document.
 */
const GUARDS = {
  following: 'self::node()[self::* or not(name())]/',
  preceding: 'self::node()[ancestor-or-self::*]/',
};
const OTHER_AXES = ['parent', 'ancestor', 'ancestor-or-self', 'preceding-sibling', 'preceding', 'following'];

export function randomXPath(random: Random, tree: Tree, hasAllAxes = false): string {
  const axes = [...FORWARD_AXES, ...(hasAllAxes ? OTHER_AXES.map((axis) => `${axis}::`) : [])];
  const starts = ['', '', '', './', './/', ...(hasAllAxes ? ['../', '/*/', '//'] : [])];
  const oneOf = (...makers: (() => string)[]) => random.pick(makers)();
  const nodes = Array.from({ length: tree.size }, (_, node) => node);
  const ofKind = (...kinds: NodeKind[]) => nodes.filter((node) => kinds.includes(tree.kind(node)));
  const [elements, attributes] = [ofKind(NodeKind.element), ofKind(NodeKind.attribute)];
  const leaves = ofKind(NodeKind.text, NodeKind.attribute);

  const nameAmong = (named: number[]) => (named.length > 0 ? tree.name(random.pick(named)) : 'none');
  const value = () => (leaves.length > 0 ? tree.leafText(random.pick(leaves)) : '');
  const quoted = (text: string) => `'${text.slice(0, 40).replaceAll("'", '')}'`;
  const part = () => quoted([...value()].slice(random.int(2), 1 + random.int(3)).join(''));
  const number = () => random.pick(['0', '1', '2', '2.5', '-3', '.5']);
  const literal = () =>
    oneOf(
      () => quoted(value()),
      () => quoted(value().trim()),
      part,
      number,
    );
  const compared = (a: string, b: string, signs = COMPARISONS) =>
    (random.oneIn(4) ? [b, a] : [a, b]).join(` ${random.pick(signs)} `);

  function nameTest(named: number[]): string {
    const name = nameAmong(named);
    return random.oneIn(3) ? '*' : random.oneIn(3) ? name.replace(/:.*/, ':*') : name;
  }

  function nodeTest(): string {
    if (!random.oneIn(4)) return nameTest(elements);
    const instruction = `processing-instruction(${random.pick(['', "'go'"])})`;
    return random.pick(['node()', 'node()', 'node()', 'text()', 'text()', 'comment()', instruction]);
  }

  const position = () =>
    oneOf(
      () => random.pick(['1', '1', '2', '3', 'last()', 'last()', 'last() - 1']),
      () => random.pick(['1', '2', 'last()']),
      () =>
        compared(
          random.pick(['position()', 'position()', 'last()']),
          random.pick(['1', '2', '1.5', 'last()']),
        ),
    );

  function step(depth: number, counts: boolean, isLast: boolean): string {
    const head = random.oneIn(isLast ? 5 : 30)
      ? `${random.pick(['@', '@', 'attribute::'])}${random.oneIn(8) ? 'node()' : nameTest(attributes)}`
      : random.pick(axes) + nodeTest();
    return (GUARDS[head.split('::')[0]] ?? '') + head + predicates(depth, counts && random.oneIn(3));
  }

  function predicates(depth: number, counts: boolean): string {
    const filters = depth > 0 && random.oneIn(3) ? [condition(depth - 1)] : [];
    if (counts) {
      const mixed = depth > 0 && random.oneIn(6);
      const rank = mixed
        ? `${compared('position()', random.pick(['2', 'last()']))} ${random.pick(['and', 'or'])} ${condition(0)}`
        : position();
      filters.splice(random.int(2), 0, rank);
    }
    return filters.map((filter) => `[${filter}]`).join('');
  }

  /** Counting over a path that counts already can pass the limit on size, so `counts` is off inside those. */
  function path(depth: number, counts: boolean, start = random.pick(starts)): string {
    const before = random.times(1, () => step(depth, counts, false) + random.pick(['/', '/', '//']));
    return start + before.join('') + step(depth, counts, true);
  }

  function nodeSet(depth: number, start?: () => string): string {
    const one = (counts = true) => path(depth, counts, start?.());
    const onward = () => (random.oneIn(3) ? `/${step(depth, true, true)}` : '');
    return oneOf(
      one,
      one,
      one,
      one,
      () => `${one()} | ${one()}`,
      () => `(${one()} | ${one()})${predicates(depth, false)}${onward()}`,
      () => `(${one(false)})[${position()}]${onward()}`,
    );
  }

  function condition(depth: number): string {
    const first = () =>
      oneOf(
        () => '.',
        () => `${nodeTest()}[${position()}]`,
        () => step(depth, false, true),
        () => path(depth, false),
      );
    const call = (...names: string[]) => `${random.pick(names)}(${random.oneIn(3) ? '' : first()})`;
    const text = () => oneOf(first, first, () => call('string', 'normalize-space'));
    const inner = () => condition(Math.max(depth - 1, 0));
    const simple = [
      () => nodeSet(depth),
      () => nodeSet(depth),
      () => compared(random.oneIn(3) ? '.' : nodeSet(depth), literal()),
      () => compared(call('string', 'normalize-space', 'number'), literal()),
      () => `${random.pick(['contains', 'starts-with'])}(${text()}, ${part()})`,
      () =>
        compared(call('name', 'local-name'), quoted(random.oneIn(6) ? '' : nameAmong(elements)), ['=', '!=']),
      () => `boolean(${call('string', 'normalize-space', 'number', 'name', 'namespace-uri')})`,
    ];
    if (depth === 0) return oneOf(...simple);
    return oneOf(
      ...simple,
      () => `not(${inner()})`,
      () => `not(${inner()})`,
      () => `${inner()} and ${inner()}`,
      () => `(${inner()} or ${inner()})`,
      () =>
        compared(
          `(${inner()})`,
          oneOf(() => random.pick(['true()', 'false()']), literal),
        ),
    );
  }

  return nodeSet(2, () => random.pick(['//', '//', '//', '//', '/*/', '*/', '/']));
}
