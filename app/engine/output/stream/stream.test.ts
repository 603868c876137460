import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseForm, query, readJson, readXml } from '../..';
import { allRows } from '../../query/form/form';
import { tagged } from '../../query/query';
import { limits } from '../../read';
import { Random, randomDocument, randomForm, withAggregates } from '../../testing/random';
import { randomJPath, randomJson, randomRpe } from '../../testing/random-json';
import {
  randomArrays,
  randomVersion2,
  randomWrittenJson,
  randomWrittenXml,
} from '../../testing/random-version-2';
import { randomMixedDocument, randomXPath } from '../../testing/random-xpath';
import { fileOf, formOf } from '../../testing/shorthand';
import { JOINER } from '../../table/table';
import { csvLine } from '../table-files';
import { streamAnswers } from './stream-answers';
import { StreamQuery, titlesOf } from './stream-query';

const WANTED = ['count', 'paths', 'values', 'table', 'document'];
const read = (text) => (/^\s*</.test(text) ? readXml : readJson)(fileOf('f', text)).documents;
const plain = ({ path, value, record }, hasValue) => (hasValue ? { path, value, record } : { path, record });

/** With `random`, the window drops what it can after every chunk. */
function streamed(input, asked, options, random?) {
  const bytes = typeof input === 'string' ? Buffer.from(input) : input;
  const { wanted } = options;
  const got = {
    count: 0,
    answers: [],
    aggregates: [],
    text: wanted === 'table' ? csvLine(titlesOf(tagged(asked))) : '',
  };
  const stream = new StreamQuery({ path: 'f' }, tagged(asked), options, (part) => {
    got.count += part.count;
    if (wanted === 'paths' || wanted === 'values')
      for (const answer of part.answers ?? []) got.answers.push(plain(answer, wanted === 'values'));
    if (wanted === 'values') got.aggregates.push(...(part.aggregates ?? []));
    if (wanted === 'table')
      for (const { cells } of part.lines ?? []) got.text += csvLine(cells.map((cell) => cell.join(JOINER)));
    if (wanted === 'document') got.text += [...(part.text ?? [])].join('');
  });
  const usual = { ...limits };
  try {
    if (random) Object.assign(limits, { windowBytes: -Infinity, freePauses: 0 });
    for (let at = 0, length; at < bytes.length; at += length) {
      length = random ? 1 + random.int(random.pick([3, 20, 200])) : 1 << 16;
      stream.write(bytes.subarray(at, at + length));
      if (random && !options.staysBusy) stream.flush();
    }
    stream.end();
  } finally {
    Object.assign(limits, usual);
  }
  return { got, stats: stream.stats };
}

function loaded(text, asked, { wanted, spread, indent }) {
  const result = query(read(text), asked, { projection: 'demand' });
  const [document] = result.documents;
  const hasAnswers = wanted === 'paths' || wanted === 'values';
  const pieces =
    wanted === 'table' ? result.csv({ spread }) : wanted === 'document' ? document.text({ indent }) : [];
  return {
    count: document.count,
    answers: hasAnswers ? Array.from(document.answers(), (answer) => plain(answer, wanted === 'values')) : [],
    aggregates: wanted === 'values' ? [...document.aggregates()] : [],
    text: [...pieces].join(''),
  };
}

/** A stream cannot know which namespace declarations its later answers will need. */
const comparable = (got) => ({ ...got, text: got.text.replace(/ xmlns:\w="[^"]*"/g, '') });

function expectSame(text, asked, options, random) {
  const about = `${JSON.stringify([asked, options])} on ${text}`;
  const expected = comparable(loaded(text, asked, options));
  const got = comparable(streamed(text, asked, options, random).got);
  if (JSON.stringify(got) !== JSON.stringify(expected)) expect(got, about).toEqual(expected);
  return Number(expected.count > 0);
}

const optionsFrom = (random, wanted = WANTED) => ({
  wanted: random.pick(wanted),
  projection: random.pick(['auto', 'demand', 'demand', 'none']),
  spread: random.oneIn(3),
  indent: random.oneIn(2),
});

const unfollowing = (form) => {
  for (const row of allRows(form.root)) row.tests = row.tests.map((each) => ({ ...each, follow: false }));
  return form;
};

describe('streamed results equal loaded results, in any chunks', () => {
  test('XPath', () => {
    const random = new Random(1);
    let answered = 0;
    for (let round = 0; round < 1000; round++) {
      const xml = randomMixedDocument(random);
      const xpath = random.oneIn(20)
        ? '//Q{urn:q}* | //@Q{urn:p}k | /'
        : randomXPath(random, read(xml)[0].tree);
      answered += expectSame(xml, { xpath }, optionsFrom(random), random);
    }
    expect(answered).toBeGreaterThan(300);
  });

  test('forms of version 2', () => {
    const random = new Random(7);
    let answered = 0;
    for (let round = 0; round < 2500; round++) {
      const isXml = round % 2 === 0;
      const text = (isXml ? randomWrittenXml : randomWrittenJson)(random);
      const form = unfollowing(randomVersion2(random, read(text)[0].tree));
      if (allRows(form.root).some(({ position, axis }) => position && axis !== 'child')) continue;
      if (allRows(form.root).some(({ arrayDepth }) => arrayDepth))
        for (const row of allRows(form.root)) row.position = undefined;
      const options = { ...optionsFrom(random, isXml ? WANTED : WANTED.slice(0, 4)), staysBusy: !isXml };
      answered += expectSame(text, form, options, random);
    }
    expect(answered).toBeGreaterThan(300);
  });

  test('forms over JSON Lines, whose batches share an automaton and leave members out', () => {
    const random = new Random(21);
    let answered = 0;
    for (let round = 0; round < 150; round++) {
      const records = Array.from({ length: 5 }, () => randomWrittenJson(random).trim());
      const text = `{}\n${records.join('\n')}\n`;
      const form = unfollowing(randomVersion2(random, read(random.pick(records))[0].tree));
      answered += expectSame(text, form, optionsFrom(random, WANTED.slice(0, 4)), random);
    }
    expect(answered).toBeGreaterThan(30);
  });

  test('a table so wide that its records are kept whole', () => {
    const random = new Random(22);
    const names = Array.from({ length: 120 }, (_, at) => `f${at}`);
    const field = (name) => `<${name}>${random.int(9)}</${name}>`;
    const record = () =>
      `<e>${random.times(150, () => field(random.pick([...names, 'other']))).join('')}</e>`;
    const children = names.map((name) => ({ name, quantifier: 'optional', show: true }));
    const root = { name: 'r', children: [{ name: 'e', children: [...children, { name: 'other' }] }] };
    const text = `<r>${Array.from({ length: 2000 }, record).join('')}</r>`;
    expect(
      expectSame(text, parseForm(JSON.stringify({ version: 2, root })), { wanted: 'table' }, undefined),
    ).toBe(1);
  });

  test('forms over arrays of arrays', () => {
    const random = new Random(12);
    let answered = 0;
    for (let round = 0; round < 600; round++) {
      const { json, form } = randomArrays(random);
      answered += expectSame(
        json,
        parseForm(form),
        { ...optionsFrom(random, WANTED.slice(0, 4)), staysBusy: true },
        random,
      );
    }
    expect(answered).toBeGreaterThan(150);
  });

  test('forms, with tables and aggregates, and with the DTD trusted or not', () => {
    const random = new Random(2);
    let answered = 0;
    for (let round = 0; round < 1200; round++) {
      const xml = randomDocument(random);
      let form = unfollowing(randomForm(random, read(xml)[0].tree));
      // Few shown rows, so that units lie at any depth.
      if (random.oneIn(2)) for (const row of allRows(form.root)) row.show &&= random.oneIn(6);
      if (random.oneIn(2)) form = withAggregates(random, form);
      answered += expectSame(
        xml,
        form,
        { ...optionsFrom(random), schema: random.pick(['none', 'dtd']) },
        random,
      );
    }
    expect(answered).toBeGreaterThan(500);
  });

  test('one JSON value, and JSON Lines', () => {
    const random = new Random(3);
    let answered = 0;
    for (let round = 0; round < 1200; round++) {
      const values = [
        { a: randomJson(random) },
        [randomJson(random)],
        ...random.times(2, () => randomJson(random)),
      ];
      const isLines = random.oneIn(4);
      const text = isLines
        ? values.map((value) => JSON.stringify(value)).join(random.pick(['\n', '\r\n']))
        : JSON.stringify(random.oneIn(2) ? values : { a: values[0], b: values }, null, random.int(2));
      const { tree } = read(text)[0];
      const asked = random.pick([
        () => ({ rpe: randomRpe(random).text }),
        () => ({ jpath: randomJPath(random).text }),
        () => ({ jpath: `(/?)*!/${random.pick(['"a"', '0', '?/?'])}` }),
        () => withAggregates(random, unfollowing(randomForm(random, tree))),
      ])();
      answered += expectSame(
        text,
        asked,
        { ...optionsFrom(random, WANTED.slice(0, isLines ? 5 : 4)), staysBusy: isLines },
        random,
      );
    }
    expect(answered).toBeGreaterThan(500);
  });
});

const TRAPS = `<!DOCTYPE r [<!ENTITY e "<b>in</b>"><!ATTLIST b d CDATA "default">]><r>
<skip a='>' b="/>" c="'"><!-- </skip><x> --><![CDATA[</skip>]]]]><?p </skip> ?><!---->&e;<skip/><skip><y a="</"/></skip></skip>
<b>x&e;<![CDATA[<]]>é</b>&e;</r>`.replace('"</"', '"/"');

test('a skip is not fooled by comments, CDATA, instructions or quotes, and entities and defaults are read', () => {
  const random = new Random(4);
  for (let round = 0; round < 200; round++)
    expect(expectSame(TRAPS, { xpath: '/r/b | /r/b/@d' }, { wanted: 'values' }, random)).toBe(1);
  expect(streamed(TRAPS, { xpath: '/r/b' }, { wanted: 'count' }).stats).toMatchObject({
    elementsRead: 4,
    answers: 2,
  });
});

test.each([
  [TRAPS, { xpath: '/r/b' }],
  [TRAPS, { xpath: '/none' }],
  ['{"a": [1, {"b": "]}\\""}], "c": 12}', { rpe: 'none' }],
  ['[{"a": true}, {"a": "é"}]', { rpe: 'a' }],
])('a file that is cut short anywhere is an error', (text, asked) => {
  const random = new Random(5);
  for (const whole of [Buffer.from(text), gzipSync(text)]) {
    expect(streamed(whole, asked, { wanted: 'count' }, random).got.count).toBe(
      loaded(text, asked, { wanted: 'count' }).count,
    );
    for (let length = 0; length < whole.length; length++)
      expect(() => streamed(whole.subarray(0, length), asked, { wanted: 'count' }, random)).toThrow(
        /^f:\d+:\d+: /,
      );
  }
});

test.each(['/comment()[1]', '/comment()[last()]', '/comment()'])(
  'each result document of %s has its root',
  (xpath) => {
    const xml = '<!--a--><!--b--><p:r xmlns:p="u:p"><x/></p:r><!--c--><!--d-->';
    const [wanted, random] = ['document', new Random(8)];
    const { text } = loaded(xml, { xpath }, { wanted });
    for (let round = 0; round < 30; round++)
      expect(streamed(`${xml}<?xml version="1.0"?>${xml}`, { xpath }, { wanted }, random).got.text).toBe(
        text + text,
      );
  },
);

test('a fault has its line and column, and that of its open element, after the start has been dropped', () => {
  const xml = `<r>\n<open>${'<a>é</a>\n'.repeat(50)}  é</r>`;
  const fault = (run) => {
    try {
      return run();
    } catch ({ message }) {
      return message;
    }
  };
  expect(fault(() => streamed(xml, { xpath: '//a' }, { wanted: 'count' }, new Random(6)))).toBe(
    fault(() => read(xml)),
  );
});

describe('an answer comes at the event that makes it certain', () => {
  function given(asked, chunks, options = {}) {
    let paths = [];
    const stream = new StreamQuery(
      { path: 'f' },
      tagged(asked),
      { wanted: 'paths', ...options },
      ({ answers }) => paths.push(...Array.from(answers, ({ path }) => path.replaceAll('[1]', ''))),
    );
    return chunks.map((chunk) => {
      paths = [];
      stream.write(Buffer.from(chunk));
      stream.flush();
      return paths.join(' ');
    });
  }
  const words = formOf({ name: 'r', tests: [{ value: 'fox' }], children: [{ name: 'a', show: true }] });

  test.each([
    [{ xpath: '//a[b]' }, ['<r><a><c/>', '<b>', '</b></a>'], ['', '/r/a', '']],
    [{ xpath: '/r[z]/a' }, ['<r><a/><a/>', '<z/>', '<a>'], ['', '/r/a /r/a[2]', '/r/a[3]']],
    [{ xpath: '/r/a[not(@k)]' }, ['<r><a m="1"><c>', '</c></a>'], ['/r/a', '']],
    [{ xpath: "/r/a[t = 'x']" }, ['<r><a><t>x', '</t>', '</a>'], ['', '/r/a', '']],
    [words, ['<r><a/><t>a dog</t>', '<t>a fox</t>'], ['', '/r/a']],
    [{ rpe: 'items/id' }, ['{"items": [{"id": 1,', '"x": 2}, {"id": "a"'], ['/items/0/id', '/items/1/id']],
  ])('%j', (asked, chunks, expected) => expect(given(asked, chunks)).toEqual(expected));

  test('in order, it waits for earlier candidates; unordered, it does not', () => {
    const [asked, chunks] = [{ xpath: '//a[b]' }, ['<a><a><b/></a>', '<b/>']];
    expect(given(asked, chunks)).toEqual(['', '/a /a/a']);
    expect(given(asked, chunks, { isUnordered: true })).toEqual(['/a/a', '/a']);
  });
});

describe('memory does not grow with the size', () => {
  const xml = `<r>${'<p k="1"><n>name</n><v>2.5</v><skip><x/>text</skip></p>'.repeat(60_000)}<z>fox</z></r>`;
  const json = JSON.stringify({
    p: Object.fromEntries(Array.from({ length: 150_000 }, (_, at) => [`k${at}`, { v: [at] }])),
  });
  const form = (root, p, ...others) =>
    formOf({ name: 'r', ...root, children: [{ name: 'p', ...p }, ...others] });
  const sum = { name: 'v', aggregates: [{ function: 'sum' }] };

  function held(most, ...rest) {
    const usual = limits.heldBytes;
    limits.heldBytes = most;
    try {
      return streamed(...rest).got;
    } finally {
      limits.heldBytes = usual;
    }
  }

  test.each([
    ['values', { xpath: '/r/p[v > 2]/n' }],
    ['count', { xpath: "//*[. = 'name']" }],
    ['paths', { xpath: "//*[contains(., 'text')]/n" }],
    ['paths', formOf({ name: 'r', tests: [{ value: '-wolf fox' }] })],
    ['table', form({}, { children: [{ name: 'n', show: true }, sum] })],
    [
      'table',
      form(
        { tests: [{ value: 'name' }] },
        { children: [sum] },
        { name: 'z', quantifier: 'optional', aggregates: [{ function: 'count' }] },
      ),
    ],
    [
      'document',
      form(
        {},
        {
          show: true,
          children: [{ name: 'v', aggregates: [{ function: 'sum', having: { op: '>', value: 2 } }] }],
        },
      ),
    ],
  ])('%s of %j', (wanted, asked) =>
    expect(held(200_000, xml, asked, { wanted })).toEqual(loaded(xml, asked, { wanted })),
  );

  test('nor with the keys of JSON', () =>
    expect(held(200_000, json, { rpe: 'p/_/v' }, { wanted: 'values' })).toEqual(
      loaded(json, { rpe: 'p/_/v' }, { wanted: 'values' }),
    ));

  test('a query that has to hold too much says what', () =>
    expect(() => held(200_000, xml, { xpath: '/r' }, { wanted: 'values' })).toThrow('of r, for its text'));
});

test.each([
  [{ xpath: '//a/..' }, 'because it goes up to a parent'],
  [formOf({ name: 'r', tests: [{ value: 'x', follow: true }] }), 'because it follows references'],
])('%j says why it cannot be streamed', (asked, cause) => {
  expect(() => streamed('<r/>', asked, { wanted: 'count' })).toThrow(cause);
});

test('a DTD that is trusted and plainly broken is an error', () => {
  const xml = '<!DOCTYPE r [<!ELEMENT r (a)><!ELEMENT a EMPTY>]><r><b><a/></b></r>';
  expect(() => streamed(xml, { xpath: '//a' }, { wanted: 'count', schema: 'dtd' })).toThrow(
    'does not allow b in r',
  );
});

test('the documents of a file after its first are numbered', () => {
  const numbers = (text, asked) =>
    streamed(text, asked, { wanted: 'paths' }, new Random(7)).got.answers.map(({ record }) => record);
  expect(numbers('<r><a/></r>\n<?xml version="1.0"?><r/><!-- --><r><a/></r>', { xpath: '//a' })).toEqual([
    undefined,
    3,
  ]);
  expect(numbers('{\n "a": 1\n}\n{\n "a": 2\n}', { rpe: 'a' })).toEqual([undefined, 2]);
});

test('the library gives what is certain before it asks for more, and before a fault', async () => {
  const events = [];
  function* chunks() {
    for (const text of ['<r><a>one</a>', '<a>two</a><a>thr']) {
      events.push('chunk');
      yield Buffer.from(text);
    }
  }
  const read = async () => {
    for await (const { value } of streamAnswers(chunks(), { xpath: '//a' })) events.push(value);
  };
  await expect(read()).rejects.toThrow(/^input:1:\d+: .*cut short/);
  expect(events).toEqual(['chunk', 'one', 'chunk', 'two']);
});
