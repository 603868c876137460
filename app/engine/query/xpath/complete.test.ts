import { expect, test } from 'vitest';
import { outlineOf } from '../../schema/outline';
import { Random } from '../../testing/random';
import { randomXPath } from '../../testing/random-xpath';
import { documentOf } from '../../testing/shorthand';
import { completeXPath } from './complete';

const { tree, dtd } = documentOf(`<!DOCTYPE shelf [
<!ELEMENT shelf (map | book)*>
<!ELEMENT map (x:scale)>
<!ELEMENT x:scale EMPTY>

<!-- A bound volume. -->
<!ELEMENT book (note?, title, part*)>
<!ATTLIST book cover (hard | soft) #IMPLIED year CDATA #IMPLIED>
<!ELEMENT part (title, part*)>
<!ATTLIST part kind (front | back) #IMPLIED>
<!ELEMENT title (#PCDATA)>
<!ELEMENT note (#PCDATA)>
]><shelf><book year="1"><title/></book></shelf>`);
const outline = outlineOf([dtd], [tree]);

/** The cursor is at `‸`, or else at the end. */
function complete(marked: string) {
  const text = marked.replace('‸', '');
  return completeXPath(text, marked.includes('‸') ? marked.indexOf('‸') : text.length, outline);
}

const labels = (marked: string, ...kinds: string[]) =>
  complete(marked)
    .items.filter(({ kind }) => kinds.includes(kind))
    .map(({ label }) => label)
    .join(' ');

const IN_BOOK = 'title @year note part @cover';

test.each([
  ['', 'shelf'],
  ['/', 'shelf'],
  ['/shelf/', 'book map'],
  ['/shelf/bo‸ok/title', 'book map'],
  ['/shelf/book/', IN_BOOK],
  ['//book/@', 'year cover'],
  ['//book/attribute::c', 'year cover'],
  ['//book/child::', 'title note part'],
  ['//map/descendant-or-self::', 'map x:scale'],
  ['//part//', 'title part @kind'],
  ['//note/following-sibling::', 'title note part'],
  ['/*/*:map/', 'x:scale'],
  ['/shelf/node()/self::map/', 'x:scale'],
  ['//book[', IN_BOOK],
  ['//book[part[@kind = "]"] and not(', IN_BOOK],
  ['//book[part[', 'title part @kind'],
  ['//book[part/title = "x"][1]/', IN_BOOK],
  ['//book[contains(./', IN_BOOK],
  ['(//map | //part)[1]/', 'x:scale title part @kind'],
  ['//book | ', 'shelf'],
  ['//book/text()/', ''],
  ['//unknown/', ''],
])('names after %s', (marked, expected) => {
  expect(labels(marked, 'element', 'attribute')).toBe(expected);
});

test.each([
  ['//book[@cover = "', 'hard soft'],
  ["//book[@cover != 'h‸']", 'hard soft'],
  ['//book[part/@kind = "', 'front back'],
  ['//book/@cover[. = "', 'hard soft'],
  ['//book[normalize-space(@cover) = "', 'hard soft'],
  ['//book[starts-with(@cover, "', 'hard soft'],
  ['//book["‸" = part/@kind and @cover]', 'front back'],
  ['//book[@cover = "hard" and title = "', ''],
  ['//book[@year = "', ''],
])('values after %s', (marked, expected) => {
  expect(complete(marked).items).toEqual(
    expected.match(/\w+/g)?.map((label) => ({ label, kind: 'value' })) ?? [],
  );
});

test.each([
  ['//boo', 2],
  ['//book/', 7],
  ['//book/@ye', 8],
  ['//map/x:', 6],
  ['//map/x:s', 6],
  ['//book[starts-', 7],
  ['//book[@cover="ha', 15],
])('%s is replaced from %i', (marked, from) => {
  expect(complete(marked).from).toBe(from);
});

test('axes and functions stand only where they fit', () => {
  expect(labels('//book[', 'function')).toMatch(/contains\( .* last\(\) .* text\(\)/);
  expect(labels('//book[part/', 'function')).toBe('text() comment() processing-instruction() node()');
  expect(labels('//book/', 'axis')).toContain('following-sibling::');
  expect(labels('//book/child::', 'axis')).toBe('');
  expect(labels('//book/@', 'axis', 'function')).toBe('');
  expect(complete('//book[title ').items).toEqual([]);
});

test('the comment of the DTD is the detail', () => {
  expect(complete('/shelf/').items[0]).toEqual({ label: 'book', kind: 'element', detail: 'A bound volume.' });
});

test('any place in any text can be completed', () => {
  const random = new Random(3);
  for (let round = 0; round < 100; round++) {
    const query = randomXPath(random, tree);
    const text = query.slice(random.int(query.length)) + query;
    for (let offset = 0; offset <= Math.min(text.length, 100); offset++) {
      expect(completeXPath(text, offset, outline).from).toBeLessThanOrEqual(offset);
    }
  }
});
