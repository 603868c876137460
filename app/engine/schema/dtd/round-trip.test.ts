/** What is printed reads back as the same tree and the same DTD. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readDtd } from '../../read';
import { arbitraryXml } from '../../read/testing/arbitrary-xml';
import { resultPieces } from '../../output/result/result-document';
import { Random, randomDocument, randomParticle } from '../../testing/random';
import { documentOf, fileOf } from '../../testing/shorthand';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import type { Dtd } from './dtd';
import { printDtd, printParticle } from './print-dtd';

/** The nodes of the root element. Namespace declarations are printed before attributes, so they are apart. */
function nodesOf(tree: Tree, node = tree.root): unknown {
  if (tree.kind(node) !== NodeKind.element) return [tree.kind(node), tree.name(node), tree.leafText(node)];
  const isDeclaration = (child: number) => Number(tree.kind(child) === NodeKind.namespace);
  const children = [...tree.children(node)].sort((a, b) => isDeclaration(b) - isDeclaration(a));
  return [tree.name(node), children.map((child) => nodesOf(tree, child))];
}

/** Without places, comments and the source, which are not printed. */
const declarationsOf = (dtd: Dtd) =>
  JSON.parse(
    JSON.stringify(dtd, (key, value) => {
      if (key === 'place' || key === 'comment' || key === 'source') return undefined;
      return value instanceof Map ? Object.fromEntries(value) : value;
    }),
  );

function expectSameDtd(dtd: Dtd): void {
  const printed = printDtd(dtd);
  const again = readDtd(fileOf('printed.dtd', printed));
  expect(declarationsOf(again.dtd), printed).toEqual(declarationsOf(dtd));
  expect(again.warnings).toEqual([]);
}

function expectSameDocument(text: string): void {
  const { tree, dtd } = documentOf(text);
  const printed = [...resultPieces(tree, Int32Array.of(tree.root))].join('');
  expect(nodesOf(documentOf(printed).tree), text).toEqual(nodesOf(tree));
  if (dtd) expectSameDtd(dtd);
}

function randomDeclaration(random: Random): string {
  const name = () => random.pick(['a', 'b', 'p:c', 'é', 'd-1']);
  const PIECES = ['x', ' ', '\t', '\n', "'", '>', '日本', '&#34;', '&#37;', '&#9;', '&#10;', '&#13;', '&lt;'];
  const value = (...more: string[]) =>
    `"${random.times(5, () => random.pick([...PIECES, ...more])).join('')}"`;
  const id = () => random.pick(['SYSTEM "a b.xml"', `SYSTEM '"%.xml'`, `PUBLIC "-//it's//EN" "x&y"`]);
  const model = () =>
    random.pick([
      'EMPTY',
      'ANY',
      '(#PCDATA)',
      '(#PCDATA)*',
      `(#PCDATA|${name()}|z)*`,
      `(${printParticle(randomParticle(random, [name(), name()], 3))})${random.pick(['', '?', '*', '+'])}`,
    ]);
  const type = () =>
    random.pick(['CDATA', 'ID', 'IDREFS', 'ENTITY', 'NMTOKENS', '(1|x)', '(x)', 'NOTATION (a|b)']);
  const preset = () =>
    random.pick(['#REQUIRED', '#IMPLIED', value('%', '&amp;'), `#FIXED ${value('&#32;')}`]);
  return random.pick([
    `<!ELEMENT ${name()} ${model()}>`,
    `<!ATTLIST ${name()} ${random.times(3, () => `${name()} ${type()} ${preset()}`).join(' ')} z CDATA "">`,
    `<!ENTITY ${name()} ${random.pick([value('<b/>', '&a;', '&#38;#60;'), id(), `${id()} NDATA a`])}>`,
    `<!NOTATION ${name()} ${random.pick([id(), 'PUBLIC "only"'])}>`,
  ]);
}

it('holds for documents with every kind of markup', () => {
  fc.assert(fc.property(arbitraryXml, expectSameDocument), { seed: 5, numRuns: 300 });
});

it('holds for documents with namespaces and defaults', () => {
  const random = new Random(6);
  for (let round = 0; round < 150; round++) expectSameDocument(randomDocument(random));
});

it('holds for DTDs with every kind of declaration', () => {
  const random = new Random(7);
  for (let round = 0; round < 500; round++) {
    const text = random.times(10, () => randomDeclaration(random)).join('\n');
    expectSameDtd(readDtd(fileOf('a.dtd', text)).dtd);
  }
});
