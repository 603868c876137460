import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkFile, readXml } from '../../read';
import { surveyFile } from '../../read/check';
import { judgeVerdict } from '../../read/testing/libxml2';
import { finished } from '../../slices';
import { allowsChildren } from '../compare/testing/small-dtds';
import { isDeterministic } from '../../schema/content/determinism';
import { Census } from '../../schema/validate/census';
import { excerptAt } from './excerpt';
import { diagnose } from './mends';
import { printParticle } from '../../schema/dtd/print-dtd';
import { corpusPath, describeCorpus } from '../../testing/corpus';
import { Random, randomParticle } from '../../testing/random';
import { tryMend } from './try-mend';

function examine(xml: string | Uint8Array, mostCells?: number) {
  const file = readXml({ path: 'a.xml', bytes: Buffer.from(xml) });
  const census = new Census();
  finished(surveyFile(file.documents, 'a.xml', census));
  const [{ tree, dtd }] = file.documents;
  const first = census.causes.at(0)?.instances[0];
  const { stop, mends = [] } = first?.site ? finished(diagnose(tree, dtd, first.site, mostCells)) : {};
  const trials = mends.map(({ splices }) => splices && finished(tryMend(file.documents, 'a.xml', splices)));
  return { file, census, first, stop, mends, trials };
}

const withDtd = (dtd: string, body: string) => `<!DOCTYPE r [${dtd}]>\n${body}`;
const rootOf = ({ bytes }) =>
  Buffer.from(bytes)
    .toString()
    .replace(/^.*?\]>\n/s, '');
const NAMES = ['a', 'b', 'c'];
const LEAVES = NAMES.map((name) => `<!ELEMENT ${name} EMPTY>`).join('');

/** By breadth-first search over all sequences. */
function fewestEdits(content, children: string[], most: number): number | undefined {
  let level = new Set([children.join('')]);
  for (let edits = 0; edits <= most; edits++) {
    if ([...level].some((word) => allowsChildren(content, [...word]))) return edits;
    const next = new Set<string>();
    for (const word of edits < most ? level : []) {
      for (let at = 0; at <= word.length; at++) {
        next.add(word.slice(0, at) + word.slice(at + 1));
        for (const name of NAMES) next.add(word.slice(0, at) + name + word.slice(at));
      }
    }
    level = next;
  }
  return undefined;
}

test('the script for random children is as short as brute force finds, and libxml2 accepts the result', () => {
  const seen = { judged: 0, insert: 0, delete: 0, both: 0, long: 0 };
  for (let seed = 0; seed < 700; seed++) {
    const random = new Random(seed * 7919);
    const particle = randomParticle(random, NAMES);
    const children = random.times(5, () => random.pick(NAMES));
    const gap = random.pick(['', '\n  ', '<!-- -->']);
    const body = `<r>${children.map((name) => `${gap}<${name}/>`).join('')}${gap}</r>`.replace(
      '<r></r>',
      '<r/>',
    );
    const xml = withDtd(`<!ELEMENT r (${printParticle(particle)})>${LEAVES}`, body);
    const { file, census } = examine(xml);
    expect(census.total, xml).toBe(checkFile(file, 'a.xml').total);
    const fewest = fewestEdits({ kind: 'children', particle }, children, 4);
    const site = census.causes.find(({ instances }) => instances[0].site)?.instances[0].site;
    expect(site === undefined, xml).toBe(fewest === 0);
    if (!site) continue;

    const [{ tree, dtd }] = file.documents;
    const [{ steps, splices }] = finished(diagnose(tree, dtd, site)).mends;
    expect(steps.length > 4 ? undefined : steps.length, xml).toBe(fewest);
    const trial = finished(tryMend(file.documents, 'a.xml', splices));
    expect(trial, xml).toMatchObject({
      isSafe: true,
      left: isDeterministic(particle) ? 0 : expect.any(Number),
    });
    const verbs = new Set(steps.map((step) => step.split(' ')[0].toLowerCase()));
    seen[verbs.size > 1 ? 'both' : [...verbs][0]]++;
    if (steps.length > 2) seen.long++;
    if (!isDeterministic(particle)) continue;
    seen.judged++;
    expect(judgeVerdict(trial.bytes), xml).toBe('valid');
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(30);
});

const A = '<!ELEMENT r (a*)><!ELEMENT a EMPTY>';
test.each([
  [`${A}<!ATTLIST a k (u|v) #REQUIRED>`, '<r><a /></r>', ['<r><a k="u" /></r>']],
  [
    `${A}<!ATTLIST a colour CDATA #REQUIRED>`,
    `<r><a color='"é"'/></r>`,
    ['<r><a colour="&quot;é&quot;"/></r>'],
  ],
  [
    `${A}<!ATTLIST a colour CDATA #IMPLIED>`,
    '<r><a color="1"/></r>',
    ['<r><a colour="1"/></r>', '<r><a/></r>'],
  ],
  [`${A}<!ATTLIST a k (green|blue) #REQUIRED>`, '<r><a k="gren"/></r>', ['<r><a k="green"/></r>']],
  [`${A}<!ATTLIST a k CDATA #FIXED "1">`, '<r><a k="2"/></r>', ['<r><a/></r>', '<r><a k="1"/></r>']],
  [`${A}<!ATTLIST a k NMTOKEN #REQUIRED>`, '<r><a k="x y"/></r>', ['<r><a k="x-y"/></r>']],
  [`${A}<!ATTLIST a k ID #REQUIRED>`, '<r><a k="x"/><a k="x"/></r>', ['<r><a k="x"/><a k="x-2"/></r>']],
  [
    `${A}<!ATTLIST a k ID #REQUIRED m IDREFS #REQUIRED>`,
    '<r><a k="first" m="frist gone"/></r>',
    ['<r><a k="first" m="first"/></r>'],
  ],
  [
    `${A}<!ATTLIST a k ENTITY #REQUIRED><!NOTATION n SYSTEM "n"><!ENTITY logo SYSTEM "l" NDATA n>`,
    '<r><a k="lgo"/></r>',
    ['<r><a k="logo"/></r>'],
  ],
  [A, '<r>\n <a/>\n x &amp; y\n <a/>\n</r>', ['<r>\n <a/>\n <a/>\n</r>']],
  [A, '<r><a> <!-- --></a></r>', ['<r><a/></r>']],
  [
    '<!ELEMENT r (title?)><!ELEMENT title ANY>',
    '<r><titel>x</titel></r>',
    ['<r><title>x</title></r>', '<r></r>'],
  ],
  ['<!ELEMENT r ANY>', '<r>x<z/>y</r>', ['<r>xy</r>']],
  [`<!ELEMENT r (#PCDATA|a)*>${LEAVES}`, '<r>x<b/>y<a/></r>', ['<r>xy<a/></r>']],
  [
    '<!ELEMENT r (a,b)><!ELEMENT a EMPTY><!ELEMENT b (a)><!ATTLIST a k ID #REQUIRED><!ATTLIST b m IDREF #REQUIRED>',
    '<r>\n  <a k="id-2"/>\n</r>',
    ['<r>\n  <a k="id-2"/>\n  <b m="id-2">\n    <a k="id-3"/>\n  </b>\n</r>'],
  ],
])('mends under %s the document %j', (dtd, body, expected) => {
  const { trials } = examine(withDtd(dtd, body));
  expect(trials.map(rootOf)).toEqual(expected);
  for (const { bytes } of trials) expect(judgeVerdict(bytes)).toBe('valid');
});

test('a mend that orphans a reference, or that lies in an entity, is not applied', () => {
  const dtd = `<!ELEMENT r (a)>${LEAVES}<!ATTLIST a m IDREF #IMPLIED><!ATTLIST b k ID #IMPLIED><!ENTITY e "<b/>">`;
  expect(examine(withDtd(dtd, '<r><a m="x"/><b k="x"/></r>')).trials).toEqual([
    { isSafe: false, reason: expect.stringContaining('refers to "x"') },
  ]);
  expect(examine(withDtd(dtd, '<r><a/>&e;</r>')).mends).toEqual([
    { steps: ['Delete child 2, <b>'], scope: 'all' },
  ]);
});

test('counts every problem of a large file, and bounds the mend of a long list of children', () => {
  const body = `<r>${'<a k="1"/><b/>'.repeat(60_000)}</r>`;
  const { census } = examine(withDtd(`<!ELEMENT r (a,b)*>${LEAVES}`, body));
  expect(census.causes.map(({ count, instances }) => [count, instances.length])).toEqual([[60_000, 200]]);

  const pairs = '<a/><b/>'.repeat(500);
  const { mends, trials, stop } = examine(
    withDtd(`<!ELEMENT r (a,b)*>${LEAVES}`, `<r>${pairs}<b/>${pairs}<b/></r>`),
    100,
  );
  expect(stop).toMatchObject({ earlier: 988, found: '<b>', later: 989 });
  expect(mends).toMatchObject([{ scope: 'near', steps: [expect.stringMatching(/^Insert <a>/)] }]);
  expect(trials).toMatchObject([{ mended: 1, left: 1 }]);
});

test('shows the place in a source whose lines are long and not ASCII', () => {
  const { file, first } = examine(
    withDtd('<!ELEMENT r (#PCDATA)>', `<r>${'é'.repeat(999)}<z k="1"/>${'東'.repeat(999)}</r>`),
  );
  const { line, pieces } = excerptAt(file.documents[0].tree.source, first.line, first.column);
  expect(line).toBe(2);
  expect(pieces.map(({ text }) => text)).toEqual([
    'é'.repeat(150),
    '<z k="1"/>',
    expect.stringMatching(/^東+$/),
  ]);
});

describeCorpus('JMdict', () => {
  test('the sample lacks one <sense>', () => {
    const { stop, mends, trials } = examine(readFileSync(corpusPath('xml/jmdict/JMdict_mini.xml')));
    expect(stop.model.filter(({ mark }) => mark)).toEqual([
      { text: 'r_ele+', mark: 'last' },
      { text: 'sense+', mark: 'next' },
    ]);
    expect(mends[0].steps).toEqual(['Insert <sense> after child 5, <r_ele>']);
    expect(judgeVerdict(trials[0].bytes)).toBe('valid');
  });
});
