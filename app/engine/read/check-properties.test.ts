/** Seeded random documents and DTDs, whole and mutated, with libxml2 as the judge of their verdicts. */
import { expect, it } from 'vitest';
import { isDeterministic } from '../schema/content/determinism';
import { Random, randomDocument } from '../testing/random';
import { checkDtd, readDtd } from './index';
import { checked, fileOf, filesOf } from './testing/documents';
import { judgeVerdict } from './testing/libxml2';

const isAmbiguity = ({ message }) => message.includes('not deterministic');

function replaceOne(random: Random, text: string, pattern: RegExp, by: (found: string) => string): string {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { index, 0: found } = random.pick(matches);
  return text.slice(0, index) + by(found) + text.slice(index + found.length);
}

/** A change to the document or to its DTD that mostly keeps it well formed. */
function mutate(random: Random, text: string): string {
  const any =
    (...texts: string[]) =>
    () =>
      random.pick(texts);
  const [pattern, by] = random.pick<[RegExp, (found: string) => string]>([
    [/(?<!\n)<([\w:]+) [^<>]*><\/\1>/g, (leaf) => random.pick(['', leaf + leaf.replace('"i', '"j')])],
    [/(?=<\/)/g, any('x', ' ', '<!--c-->', '<?p?>', '<![CDATA[ ]]>', '<e id="z" m=""/>', '<f/>', '<q:e/>')],
    [/ (id|m|to|xmlns:p)="[^"]*"/g, any('')],
    [/(?<= (id|to)=")[^"]*/g, any('i0', 'i1 i0', '1', ' z ', '', 'é')],
    [/(?<=id="i\d+")/g, any(' n="fox"', ' n="dog"', ' p:v="1"', ' p:v="2"', ' z=""')],
    [/(?<=<!ELEMENT.*[a-e)])[?*+]/g, any('', '?', '*', '+')],
    [/(?<=<!ELEMENT.*[(|,])[a-e]/g, any('a', 'b', 'c', 'e', 'f')],
    [/<!(ELEMENT|ATTLIST).*/g, (line) => random.pick(['', line + line])],
    [
      /(?<= (id|k|m|to) )(CDATA|ID|IDREFS)(?= )/g,
      any('CDATA', 'ID', 'IDREF', 'NMTOKEN', 'NMTOKENS', 'ENTITY', '(red|red)'),
    ],
    [/#IMPLIED|#REQUIRED/g, any('#IMPLIED', '#REQUIRED', '"red"', '#FIXED "red"')],
  ]);
  return replaceOne(random, text, pattern, by);
}

it('finds in random documents only the models that are not deterministic', () => {
  const random = new Random(1);
  let valid = 0;
  for (let run = 0; run < 400; run++) {
    const text = randomDocument(random);
    const { verdict, problems } = checked(fileOf('a.xml', text));
    expect(
      problems.filter((problem) => !isAmbiguity(problem)),
      text,
    ).toEqual([]);
    if (verdict === 'valid') valid++;

    const file = readDtd(fileOf('a.dtd', text.slice(text.indexOf('[') + 1, text.indexOf(']>'))));
    const ambiguous = [...file.dtd.elements.values()].filter(
      ({ content }) => content.kind === 'children' && !isDeterministic(content.particle),
    );
    expect(checkDtd(file).total, text).toBe(ambiguous.length);
  }
  expect(valid).toBeGreaterThan(100);
});

it('gives the verdict of libxml2 on mutated documents', () => {
  const random = new Random(2);
  const verdicts = { valid: 0, invalid: 0, 'not-well-formed': 0 };
  for (let run = 0; run < 3000; run++) {
    const text = mutate(random, randomDocument(random));
    const file = fileOf('a.xml', text);
    const ours = checked(file);
    // libxml2 lets some models pass that are not deterministic.
    if (ours.problems.length > 0 && ours.problems.every(isAmbiguity)) continue;
    verdicts[ours.verdict]++;
    expect(ours.verdict, `${text}\n${ours.problems[0]?.message}`).toBe(judgeVerdict(file.bytes));
  }
  expect(Math.min(verdicts.valid, verdicts.invalid)).toBeGreaterThan(400);
  expect(verdicts['not-well-formed']).toBeGreaterThan(20);
});

const EXTERNAL_DTD = `<!-- It's a DTD -->
<!ENTITY % inline "#PCDATA | b">
<!ENTITY % draft 'INCLUDE'>
<!ENTITY % common "id ID #IMPLIED">
<!ENTITY text "t&#233;xt &amp; %draft;">
<!NOTATION gif PUBLIC "-//G//EN" "g">
<!ENTITY logo SYSTEM "logo" NDATA gif>
<?note well?>
<![%draft;[ <!ELEMENT a (b+, (c | a)?)> <![IGNORE[ <![ x ]]> ]]> ]]>
<!ELEMENT b (%inline;)*>
<!ELEMENT c EMPTY>
<!ATTLIST b %common; kind (one | two) "one" type NOTATION (gif) #IMPLIED>
<!ATTLIST c of ENTITY #FIXED 'logo' say CDATA "&lt;">
`;

it('agrees with libxml2 on which damaged external DTDs are well formed', () => {
  const random = new Random(3);
  const signs = [...'<>&;"\'!?-[]%#()|,*+ x1\n', '', '', '--', ']]>', '<![', '%inline;', '%common;'];
  const document = fileOf('a.xml', '<!DOCTYPE a SYSTEM "a.dtd"><a><b id="x">t</b><c/></a>');
  const counts = { accepted: 0, refused: 0 };
  for (let run = 0; run < 2000; run++) {
    const at = random.int(EXTERNAL_DTD.length);
    const dtd = EXTERNAL_DTD.slice(0, at) + random.pick(signs) + EXTERNAL_DTD.slice(at + random.int(3));
    const ours = checked(document, { files: filesOf({ 'a.dtd': dtd }) });
    // libxml2 drops the rest of an entity's value after a parameter entity that is not declared.
    if (/%common;.*% common/s.test(dtd)) continue;
    const isRefused = ours.verdict === 'not-well-formed';
    const theirs = judgeVerdict(document.bytes, { 'a.dtd': dtd });
    counts[isRefused ? 'refused' : 'accepted']++;
    expect(isRefused, `${dtd}\n${ours.problems[0]?.message}`).toBe(theirs === 'not-well-formed');
  }
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(200);
});
