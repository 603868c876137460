/** Small random DTDs, with all their valid documents up to a size. It shares nothing with the search. */
import { readDtd, readXml } from '../../../read';
import { isDeterministic } from '../../../schema/content/determinism';
import { printParticle } from '../../../schema/dtd/print-dtd';
import { randomParticle, type Random } from '../../../testing/random';
import { fileOf } from '../../../testing/shorthand';

const NAMES = ['a', 'b', 'c'];
const TEXTS = ['red', '2'];
const MOST_NODES = 5;
const MOST_DOCUMENTS = 1500;

/** Each declaration, with the ways to write the attribute. `#` is replaced by a new ID. */
const ATTRIBUTES = [
  ['k CDATA #IMPLIED', ['', ' k="red"', ' k="2"']],
  ['k (red | fox) "fox"', [' k="red"', ' k="fox"']],
  ['m NMTOKEN #REQUIRED', [' m="2"']],
  ['id ID #IMPLIED', ['', ' id="#"']],
  ['to IDREF #REQUIRED', [' to="i0"']],
];

function randomModel(random: Random) {
  const roll = random.int(9);
  if (roll < 2) return { text: random.pick(['EMPTY', 'EMPTY', 'ANY']) };
  if (roll < 5) return { text: `(${['#PCDATA', ...NAMES.filter(() => random.oneIn(3))].join('|')})*` };
  // libxml2 judges only deterministic models.
  for (;;) {
    const particle = { kind: 'sequence', items: [randomParticle(random, NAMES)], occurs: '' };
    if (isDeterministic(particle)) return { text: printParticle(particle), isStrict: true };
  }
}

export function smallWorld(random: Random) {
  const elements = new Map(
    NAMES.map((name) => {
      const { text, isStrict } = randomModel(random);
      const attributes = [
        ...new Map(
          ATTRIBUTES.filter(() => random.oneIn(4)).map((each) => [each[0].split(' ')[0], each]),
        ).values(),
      ];
      const source =
        text === 'EMPTY' ? '' : text === 'ANY' ? '.*' : text.replace('#PCDATA', 'T').replace(/[, ]/g, '');
      return [name, { text, attributes, pattern: new RegExp(`^${source}$`), isStrict }];
    }),
  );
  const dtdText = [...elements]
    .map(
      ([name, { text, attributes }]) =>
        `<!ELEMENT ${name} ${text}>\n<!ATTLIST ${name} ${attributes.map(([each]) => each).join(' ')}>`,
    )
    .join('\n');

  // By their number of nodes: the valid elements, and the sequences of those and of other nodes.
  const nodes = [[]];
  const hedges = [[{ xml: '', word: '' }]];
  const thinned = (all) =>
    all.length > MOST_DOCUMENTS ? all.filter(() => random.int(all.length) < MOST_DOCUMENTS) : all;
  for (let size = 1; size <= MOST_NODES; size++) {
    const others =
      size > 1
        ? []
        : [
            ...TEXTS.map((xml) => ({ xml, word: 'T' })),
            { xml: ' ', word: '_' },
            { xml: '<!---->', word: '!' },
          ];
    const valid = [...elements].flatMap(([name, { text, attributes, pattern }]) => {
      const tags = attributes.reduce(
        (some, [, ways]) => some.flatMap((tag) => ways.map((way) => tag + way)),
        [name],
      );
      return hedges[size - 1]
        .filter(({ word }) => pattern.test(text === 'EMPTY' ? word : word.replace(/[_!]/g, '')))
        .flatMap(({ xml }) => tags.map((tag) => ({ xml: `<${tag}>${xml}</${name}>`, word: name })));
    });
    nodes.push([...others, ...thinned(valid)]);
    const longer = hedges.flatMap((firsts, used) =>
      size === MOST_NODES
        ? []
        : firsts.flatMap((first) =>
            nodes[size - used].map((last) => ({ xml: first.xml + last.xml, word: first.word + last.word })),
          ),
    );
    hedges.push(thinned(longer.filter(({ word }) => !/[T_]{2}/.test(word))));
  }

  const documents = nodes.flat().flatMap(({ xml, word }) => {
    let ids = 0;
    const numbered = xml.replaceAll('#', () => `i${ids++}`);
    return word === 'a' && (ids > 0 || !xml.includes(' to=')) ? numbered : [];
  });
  const trees =
    documents.length > 0
      ? readXml(fileOf('all.xml', documents.join('\n'))).documents.map(({ tree }) => tree)
      : [];
  return {
    dtdText,
    universe: { dtd: readDtd(fileOf('a.dtd', dtdText)).dtd, roots: ['a'] },
    documents,
    trees,
  };
}
