import { describe, expect, it } from 'vitest';
import { readDtd } from '../index';
import { attempt, fileOf, filesOf } from '../testing/documents';

const parse = (text: string, others: Record<string, string> = {}) =>
  readDtd(fileOf('a.dtd', text), { files: filesOf(others) });

/** The comments of a DTD, by `element` or `element@attribute`. */
function comments(...lines: string[]) {
  const { elements, attributes } = parse(lines.join('\n')).dtd;
  const all = [
    ...[...elements].map(([name, { comment }]) => [name, comment]),
    ...[...attributes].flatMap(([element, list]) =>
      [...list].map(([name, { comment }]) => [`${element}@${name}`, comment]),
    ),
  ];
  return Object.fromEntries(all.filter(([, comment]) => comment !== undefined));
}

describe('declarations', () => {
  it('gives content models', () => {
    const { elements } = parse(
      '<!ENTITY % bc "b | c"><!ELEMENT a (a?, (%bc;)+)*><!ELEMENT b (#PCDATA|%bc;)*><!ELEMENT c EMPTY><!ELEMENT c ANY>',
    ).dtd;
    const name = (name: string, occurs = '') => ({ kind: 'name', name, occurs });
    const choice = { kind: 'choice', items: [name('b'), name('c')], occurs: '+' };
    expect([...elements.values()].map(({ content }) => content)).toEqual([
      { kind: 'children', particle: { kind: 'sequence', items: [name('a', '?'), choice], occurs: '*' } },
      { kind: 'mixed', names: ['b', 'c'] },
      { kind: 'empty' },
    ]);
  });

  it('gives attributes, entities and notations, the first of each name', () => {
    const { attributes, entities, notations } = parse(`
      <!ENTITY e "&#65;&amp;"><!ENTITY e "later"><!ENTITY pic SYSTEM "p.png" NDATA png><!NOTATION png PUBLIC " a  b ">
      <!ATTLIST a x (u|v) #FIXED " u " y CDATA "&e;\tz"><!ATTLIST a x ID #REQUIRED z NOTATION (png) #IMPLIED>`).dtd;
    expect([...(attributes.get('a')?.values() ?? [])]).toMatchObject([
      {
        name: 'x',
        type: { kind: 'enumeration', values: ['u', 'v'] },
        default: { kind: 'fixed', value: 'u' },
      },
      { name: 'y', type: { kind: 'CDATA' }, default: { kind: 'default', value: 'A& z' } },
      { name: 'z', type: { kind: 'NOTATION', values: ['png'] }, default: { kind: 'implied' } },
    ]);
    expect([...entities.values()]).toMatchObject([{ text: 'A&amp;' }, { kind: 'unparsed', notation: 'png' }]);
    expect(notations.get('png')?.id).toEqual({ publicId: 'a b' });
  });

  it('follows conditional sections and modules, and places each declaration', () => {
    const { elements, attributes } = parse(
      '<!ENTITY % on "INCLUDE"><!ENTITY % m SYSTEM "sub/m.mod">\n<![%on;[ <![IGNORE[ <![ ]]> <!ELEMENT no ANY> ]]> %m; ]]>',
      { 'sub/m.mod': '<!ENTITY % x "x ID #IMPLIED">\r\n  <!ELEMENT a ANY>\n<!ATTLIST a %x;>' },
    ).dtd;
    expect([...elements.values()]).toMatchObject([
      { name: 'a', place: { file: 'sub/m.mod', line: 2, column: 3 } },
    ]);
    expect(attributes.get('a')?.get('x')?.place).toEqual({ file: 'sub/m.mod', line: 3, column: 13 });
  });

  it('leaves out only what depends on a missing module', () => {
    const { dtd, missing, warnings } = parse(`<!ENTITY % m SYSTEM "m.ent">%m;
      <!ENTITY % inline "b %more;"><!ELEMENT a (%inline;)><!ATTLIST b x %type; ">">
      <![%draft;[ <!ELEMENT c ANY> ]]><!ELEMENT b EMPTY>`);
    expect([[...dtd.elements.keys()], dtd.attributes.size, missing, warnings.length]).toEqual([
      ['b'],
      0,
      ['m.ent'],
      1,
    ]);
  });

  it.each([
    ['<!ELEMENT a (b, c)\n<!ELEMENT b ANY>', /^a.dtd:2:1: Expected ">" to end the declaration of a/],
    ['<!ELEMENT a (#PCDATA | b)>', /^a.dtd:1:26: Expected "\*"/],
    ['<!ATTLIST a b STRING #IMPLIED>', /^a.dtd:1:15: Expected an attribute type.*"STRING"/],
    ['<!ENTITY % p "b,,c">\n<!ELEMENT a (%p;)>', /^a.dtd:2:14: Expected an element name.*%p;/],
    ['<!ELEMENT a (%typo;)>', /^a.dtd:1:14: The parameter entity %typo; is not declared/],
    ['<!ENTITY % m SYSTEM "bad.mod">%m;', /^bad.mod:2:1: Expected a declaration.*<!element/],
    ['<!ENTITY % m SYSTEM "a.mod">%m;', /^a.mod:1:1: The parameter entity %m; refers to itself/],
    ['\n<![INCLUDE[ <!ELEMENT a ANY>', /^a.dtd:2:1: This conditional section is never closed/],
    ['<!DOCTYPE a [<!ELEMENT a ANY>]>', /^a.dtd:1:1: A DTD holds only declarations/],
  ])('refuses %j', (text, message) => {
    expect(attempt(() => parse(text, { 'bad.mod': '\n<!element a ANY>', 'a.mod': '%m;' }))).toMatch(message);
  });
});

describe('comments', () => {
  it('takes the one before, or the one on the same line', () => {
    expect(
      comments(
        '<!-- A film,\n     or a series -->',
        '<!ELEMENT a ANY>',
        '<!ELEMENT b ANY> <!-- Bee -->',
        '<!ELEMENT c ANY>',
        '<!-- Dee -->',
        '<!ELEMENT d ANY>',
      ),
    ).toEqual({ a: 'A film, or a series', b: 'Bee', d: 'Dee' });
  });

  it('follows a file that comments after its declarations', () => {
    expect(
      comments('<!ELEMENT a ANY>', '  <!-- Ay -->', '<!ELEMENT b ANY>', '<!-- Bee -->', '<!ELEMENT c ANY>'),
    ).toEqual({ a: 'Ay', b: 'Bee' });
  });

  it('looks past titles and the parameter entities of the element', () => {
    expect(
      comments(
        ...[
          '<!-- ABSTRACT -->',
          '<!-- A summary. -->',
          '<!ENTITY % a.content "ANY">',
          '<!ELEMENT a %a.content;>',
          '',
        ],
        ...['<!-- Something else -->', '<!ENTITY % other "ANY">', '<!ELEMENT b %other;>'],
      ),
    ).toEqual({ a: 'A summary.' });
  });

  it('leaves out headers, licences, banners and old declarations', () => {
    expect(
      comments(
        ...['<!-- Film DTD, version: 2 -->', '<!ELEMENT a ANY>', ''],
        ...['<!-- Copyright 2020 Someone -->', '<!ELEMENT b ANY>', ''],
        ...['<!-- ======== -->', '<!-- People -->', '<!-- ======== -->', '', '<!ELEMENT c ANY>', ''],
        ...['<!-- <!ELEMENT d EMPTY> -->', '<!ELEMENT d ANY>', '<!-- end of d.element -->'],
      ),
    ).toEqual({});
  });

  it('shares a comment out among attributes', () => {
    expect(
      comments(
        ...['<!-- Its key -->', '<!ATTLIST a id ID #IMPLIED>', ''],
        ...[
          '<!-- x: across,',
          '        in metres',
          '     y  down -->',
          '<!ATTLIST b x ID #IMPLIED y CDATA "" z CDATA "">',
        ],
      ),
    ).toEqual({ 'a@id': 'Its key', 'b@x': 'across, in metres', 'b@y': 'down' });
  });
});
