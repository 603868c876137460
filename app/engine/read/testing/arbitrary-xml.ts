/** Random well-formed documents that use every construct, and random damage to them. */
import fc from 'fast-check';

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(''));
const sequence = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));

const WORDS = [
  'x',
  'two words',
  ' ',
  '  ',
  '\n',
  '\r\n',
  '\r',
  '\t',
  'é',
  '日本語',
  '😀',
  'longer than sixteen bytes',
];
const REFERENCES = ['&amp;', '&lt;', '&gt;', '&quot;', '&apos;', '&#32;', '&#10;', '&#xE9;', '&#x1F600;'];

const DOCTYPE = `<!DOCTYPE a [
<!ELEMENT a (#PCDATA | b)*>
<!ELEMENT b ((a, b?) | é+)>
<!-- it's a ]> comment -->
<!ENTITY plain "pl ain">
<!ENTITY nothing ''>
<!ENTITY nested " &plain;&#38;#60;&nothing; ">
<!ENTITY % more "<!ENTITY markup 'x<b id=&#34; 1 &#34;>&plain;<!--c--></b><![CDATA[<]]>y'>">
%more;
<!ATTLIST b id NMTOKENS #IMPLIED kind (one | two) " one " é CDATA #FIXED "&plain;&#9;>">
<!NOTATION n PUBLIC "-//N//EN">
]>`;

function element(hasDtd: boolean): fc.Arbitrary<string> {
  const inValue = [...WORDS, ...REFERENCES, '>', ...(hasDtd ? ['&plain;', '&nothing;', '&nested;'] : [])];
  const inText = [...inValue, ']', ']] ', '"', ...(hasDtd ? ['&markup;'] : [])].filter(
    (text) => text !== '>',
  );
  const space = oneOf('', '', ' ', '\n');
  const attributes = fc
    .uniqueArray(
      fc.tuple(
        oneOf('id', 'kind', 'é', 'a-name-of-seventeen'),
        space,
        oneOf('"', "'"),
        joined(oneOf(...inValue), 4),
      ),
      { selector: ([name]) => name, maxLength: 3 },
    )
    .map((all) =>
      all.map(([name, gap, quote, value]) => ` ${name}${gap}=${gap}${quote}${value}${quote}`).join(''),
    );
  const name = oneOf('a', 'b', 'ab', 'é', 'exactly-16-bytes', 'exactly-16-bytes.and.more');
  const cdata = sequence('<![CDATA[', joined(oneOf(...WORDS, '<a>', '&', ']', ']] '), 3), ']]>');

  const atDepth = (depth: number): fc.Arbitrary<string> => {
    const leaves = [oneOf(...inText), oneOf(...inText), cdata, misc];
    const content = joined(
      fc.oneof(...leaves, ...(depth > 0 ? [{ arbitrary: atDepth(depth - 1), weight: 3 }] : [])),
      5,
    );
    return fc
      .tuple(name, attributes, space, content)
      .map(
        ([tag, list, gap, inside]) => `<${tag}${list}${gap}${inside ? `>${inside}</${tag}${gap}>` : '/>'}`,
      );
  };
  return atDepth(3);
}

const misc = fc.oneof(
  sequence('<!--', joined(oneOf(...WORDS, '<a>', '&', '- '), 3), '-->'),
  sequence('<?', oneOf('p', 'xml-model'), oneOf('', ' ', ' <a> ? > é'), '?>'),
);
const outside = joined(fc.oneof(misc, oneOf('\n', ' ')), 2);
const declaration = oneOf('', '<?xml version="1.0"?>', "<?xml version='1.0' encoding='UTF-8' ?>\r\n");

export const arbitraryXml = fc.oneof(
  sequence(declaration, outside, element(false), outside),
  sequence(declaration, outside, DOCTYPE, outside, element(true), outside),
);

const INSERTIONS = [
  ...'<>&;"\'=/!?-[]%#()|,* x1\n',
  '--',
  ']]>',
  '<a>',
  '</a>',
  '&#0;',
  '&#xD800;',
  '&x;',
  '\0',
  '\uFFFE',
  '×',
]
  .map((text) => [...new TextEncoder().encode(text)])
  .concat([[], [], [], [0xff], [0xc0, 0x80], [0xed, 0xa0, 0x80], [0xe6, 0x97]]);

export const damagedXml = fc
  .tuple(
    arbitraryXml,
    fc.array(fc.tuple(fc.noBias(fc.nat(1 << 20)), fc.nat(2), fc.constantFrom(...INSERTIONS)), {
      minLength: 1,
      maxLength: 2,
    }),
  )
  .map(([text, edits]) => {
    const bytes = [...new TextEncoder().encode(text)];
    for (const [at, removed, inserted] of edits) bytes.splice(at % bytes.length, removed, ...inserted);
    return Uint8Array.from(bytes);
  });

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1, maxLength: 5 });
