/** Seeded pairs of small DTDs, every small document of one, and a validator straight from the definitions. */
import { readDtd } from '../../../read';
import { randomParticle, type Random } from '../../../testing/random';
import { printParticle } from '../../../schema/dtd/print-dtd';

export const parseDtd = (text: string) => readDtd({ path: 'test.dtd', bytes: Buffer.from(text) }).dtd;

const TYPES = [
  'CDATA',
  'ID',
  'ID',
  'IDREF',
  'IDREF',
  'IDREFS',
  'NMTOKEN',
  'NMTOKENS',
  '(u|v)',
  '(u)',
  '(v|1)',
  'ENTITY',
  'ENTITIES',
];
const VALUES = ['u', 'v', 'w', '1', '2', 'u v', 'u u', 'v v', ' u', ' v', '!'];

function randomAttribute(random: Random): string {
  const type = random.pick(TYPES);
  const value = type === '(v|1)' || (type !== '(u)' && random.oneIn(3)) ? '"v"' : '"u"';
  const defaults = [
    '#IMPLIED',
    '#IMPLIED',
    '#REQUIRED',
    '#REQUIRED',
    ...(type === 'ID' ? [] : [value, `#FIXED ${value}`]),
  ];
  return `${type} ${random.pick(defaults)}`;
}

function randomContent(random: Random, names: string[]): string {
  const roll = random.int(10);
  if (roll < 2) return 'EMPTY';
  if (roll < 3) return 'ANY';
  if (roll < 5) return `(${['#PCDATA', ...names.filter(() => random.oneIn(2))].join('|')})*`;
  return `(${printParticle(randomParticle(random, names, random.int(3)))})`;
}

/** The second is the first with a declaration or two changed. The root is `r`. */
export function randomPair(random: Random, theme: 'structure' | 'attributes' | 'prefixes'): [string, string] {
  const names = theme === 'prefixes' ? ['r', 'a', 'p:b'] : ['r', 'a', 'b'];
  const children = () => (random.oneIn(4) ? names : names.slice(1));
  const attributeLine =
    (name, attribute, make, odds = 4) =>
    () =>
      random.oneIn(odds) ? '' : `<!ATTLIST ${name} ${attribute} ${make()}>`;
  const elements = names.map(
    (name) => () =>
      name !== 'r' && random.oneIn(12) ? '' : `<!ELEMENT ${name} ${randomContent(random, children())}>`,
  );
  const others = {
    structure: [],
    attributes: [
      ...names.map((name) => attributeLine(name, 'k', () => randomAttribute(random), 8)),
      attributeLine(
        'a',
        'm',
        () => random.pick(['IDREF #IMPLIED', 'IDREF #REQUIRED', 'IDREF #FIXED "v"']),
        2,
      ),
      () => random.pick(['', 'u', 'v', 'u']).replace(/./, '<!ENTITY $& SYSTEM "f" NDATA n>'),
    ],
    prefixes: names.flatMap((name) => [
      attributeLine(
        name,
        'xmlns:p',
        () => `CDATA ${random.pick(['#IMPLIED', '#REQUIRED', '"u"', '#FIXED "u"'])}`,
        3,
      ),
      attributeLine(name, 'p:k', () => `(u) ${random.pick(['#IMPLIED', '#REQUIRED', '"u"'])}`, 2),
    ]),
  }[theme];
  const makers = [...elements, ...others];
  const first = makers.map((make) => make());
  const second = [...first];
  for (let count = 1 + random.int(2); count > 0; count--) {
    const line =
      others.length > 0 && !random.oneIn(6)
        ? elements.length + random.int(others.length)
        : random.int(elements.length);
    const nudged = second[line].replace(/[?*+]?\)>$/, `${random.pick(['?', '*', '+', ''])})>`);
    second[line] =
      nudged !== second[line] && !/#PCDATA/.test(nudged) && random.oneIn(2) ? nudged : makers[line]();
  }
  return [first, second].map((lines) => `<!NOTATION n SYSTEM "n">\n${lines.join('\n')}`) as [string, string];
}

const patternOf = (particle) =>
  `(?:${particle.kind === 'name' ? `${particle.name} ` : particle.items.map(patternOf).join(particle.kind === 'choice' ? '|' : '')})${particle.occurs}`;
const patterns = new WeakMap();

export function allowsChildren(content, names: string[]): boolean {
  if (content.kind === 'children') {
    if (!patterns.has(content)) patterns.set(content, new RegExp(`^${patternOf(content.particle)}$`));
    return patterns.get(content).test(names.map((name) => `${name} `).join(''));
  }
  return content.kind === 'any' || names.every((name) => content.names?.includes(name));
}

const tokensOf = (value) => value.split(' ').filter(Boolean);

function allowsValue({ type, default: preset }, written, dtd): boolean {
  const value = written ?? preset.value;
  if (value === undefined) return preset.kind !== 'required';
  const tokens = tokensOf(value);
  if (preset.kind === 'fixed' && (type.kind === 'CDATA' ? value : tokens.join(' ')) !== preset.value)
    return false;
  if (type.kind === 'CDATA') return true;
  if (tokens.length !== 1 && !type.kind.endsWith('S')) return false;
  return tokens.every((token) => {
    if (type.values) return type.values.includes(token);
    if (type.kind.startsWith('ENTIT')) return dtd.entities.has(token);
    return (type.kind.startsWith('ID') ? /^[a-z]\w*$/ : /^\w+$/).test(token);
  });
}

export function isValid(root, dtd): boolean {
  const [ids, references]: string[][] = [[], []];
  function visit({ name, attributes, text, children }, isBound: boolean): boolean {
    const content = dtd.elements.get(name)?.content;
    if (
      !content ||
      !allowsChildren(
        content,
        children.map((child) => child.name),
      )
    )
      return false;
    if ((content.kind === 'empty' && text !== '') || (content.kind === 'children' && text.trim() !== ''))
      return false;
    const declared = dtd.attributes.get(name) ?? new Map();
    if (Object.keys(attributes).some((each) => !declared.has(each))) return false;
    const present = [name];
    for (const attribute of declared.values()) {
      if (!allowsValue(attribute, attributes[attribute.name], dtd)) return false;
      const value = attributes[attribute.name] ?? attribute.default.value;
      if (value === undefined) continue;
      present.push(attribute.name);
      if (attribute.type.kind.startsWith('ID'))
        (attribute.type.kind === 'ID' ? ids : references).push(...tokensOf(value));
    }
    isBound ||= present.includes('xmlns:p');
    return (
      (isBound || !present.some((each) => each.startsWith('p:'))) &&
      children.every((child) => visit(child, isBound))
    );
  }
  return visit(root, false) && new Set(ids).size === ids.length && references.every((id) => ids.includes(id));
}

/** Every element of exactly this size that obeys its own declarations, with values from a fixed list. */
export function* instances(name: string, size: number, dtd, known = new Map()) {
  const content = dtd.elements.get(name)?.content;
  if (!content) return;
  let tags = [{}];
  for (const attribute of dtd.attributes.get(name)?.values() ?? []) {
    const values = attribute.name.includes(':') ? ['u', 'v', ' u'] : VALUES;
    tags = [undefined, ...values]
      .filter((value) => allowsValue(attribute, value, dtd))
      .flatMap((value) =>
        tags.map((tag) => (value === undefined ? tag : { ...tag, [attribute.name]: value })),
      );
  }
  const texts = { empty: [''], children: ['', ' '] }[content.kind] ?? ['', 't'];
  const smaller = (child: string, count: number) => {
    const key = `${child} ${count}`;
    if (!known.has(key)) known.set(key, [...instances(child, count, dtd, known)]);
    return known.get(key);
  };
  function* hedges(left: number, before) {
    if (
      left === 0 &&
      allowsChildren(
        content,
        before.map((child) => child.name),
      )
    )
      yield before;
    for (let first = 1; first <= left; first++)
      for (const child of dtd.elements.keys())
        for (const instance of smaller(child, first)) yield* hedges(left - first, [...before, instance]);
  }
  for (const children of hedges(size - 1, []))
    for (const attributes of tags) for (const text of texts) yield { name, attributes, text, children };
}
