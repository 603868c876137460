/** From an edit to what the app shows first, through the built worker in Chromium, against libxml2-wasm in another worker. */
import { readdirSync } from 'node:fs';
import { inChromium, type Tab } from './browser/chromium';
import { scratchFile } from './command';
import { XMARK_TABLES, XPATHMARK_FORMS } from './data/forms';
import { largeXMark, xmark, type Specimen } from './data/specimens';
import { agreed, geometricMean, inTurns, oneByOne, squeezed } from './measure';
import { atLeast, ms, table, times, whole, type Report } from './report';

const ROUNDS = 7;

async function editsOn({ name, queries }: Specimen, { inPage }: Tab) {
  const script = `/assets/${readdirSync('dist/app/assets').find((file) => file.startsWith('engine.worker'))}`;
  const engine = await inPage.evaluateHandle(({ startEngine }, url) => startEngine(url), script);
  const peer = await inPage.evaluateHandle(({ startPeer }) => startPeer());
  const parsing = await peer.evaluate(({ load }) => load());
  const byPeer = (xpath: string) => peer.evaluate(({ evaluate }, text) => evaluate(text), xpath);

  const races = await oneByOne(queries, async ({ id = '', xpath }) => {
    const sides = [
      () => engine.evaluate(({ edit }, form) => edit({ language: 'form', form }), XPATHMARK_FORMS[id]),
      () => engine.evaluate(({ edit }, text) => edit({ language: 'xpath', text }), xpath),
    ];
    const count = () => byPeer(`count(${xpath})`);
    const [answers, text] = [(await count()).value, String((await byPeer(`string(${xpath})`)).value)];
    for (const side of sides) {
      const own = await side();
      agreed(id, own.answers, answers);
      // The list shows the start of a long text.
      if (!own.first || !squeezed(text).startsWith(squeezed(own.first).replace(/…$/, '')))
        throw new Error(`${id}: the first answer is "${own.first}", against "${text}"`);
    }
    return { cells: [id, whole(Number(answers))], sides: [...sides, count] };
  });
  // A round goes through all the queries, so that each edit changes the query.
  const taken = await inTurns(
    ROUNDS,
    races.flatMap(({ sides }) => sides.map((side) => async () => (await side()).ms)),
    1,
  );
  const lines = races.map(({ cells }) => {
    const [form, xpath, other] = taken.splice(0, 3);
    return { cells: [...cells, ms(form), ms(xpath), ms(other)], speeds: [other / form, other / xpath] };
  });
  const means = [0, 1].map((column) => geometricMean(lines.map(({ speeds }) => speeds[column])));

  const tableRows = await oneByOne(XMARK_TABLES, async ({ title, form, records }) => {
    const ours = () =>
      engine.evaluate(({ editTable }, asked) => editTable({ language: 'form', form: asked }), form);
    const count = () => byPeer(`count(${records})`);
    const length = agreed(title, (await ours()).lines ?? 0, (await count()).value);
    const [own, other] = await inTurns(
      3,
      [ours, count].map((side) => async () => (await side()).ms),
      0,
    );
    return [title, whole(length), ms(own), ms(other), times(other / own), times(parsing / own)];
  });
  return {
    name,
    means,
    tables: [
      table(
        [name, 'Answers', 'Form, ms', 'XPath, ms', 'libxml2, ms', 'Speed, form', 'Speed, XPath'],
        [
          ...lines.map(({ cells, speeds }) => [...cells, ...speeds.map(times)]),
          ['Geometric mean', '', '', '', '', ...means.map(times)],
        ],
      ),
      table(
        [`Table, on ${name}`, 'Lines', 'ms', 'libxml2 counts them, ms', 'Speed', 'Speed against its load'],
        tableRows,
      ),
    ],
  };
}

export const edits = (): Promise<Report> =>
  inChromium(async (inTab) => {
    const [small, large] = await oneByOne([xmark(), largeXMark()], (specimen) =>
      inTab('blank', scratchFile('auction.xml', [specimen.bytes]), (tab) => editsOn(specimen, tab)),
    );
    return {
      targets: [
        atLeast(`A1 to A8 as forms on ${large.name}`, large.means[0], 4),
        atLeast(`A1 to A8 as XPath on ${large.name}`, large.means[1], 4),
      ],
      tables: [...large.tables, ...small.tables],
      headline:
        `In the app's worker, forms for A1 to A8 give their first answers, skip map and graph at ${times(large.means[0])} ` +
        `the speed at which libxml2-wasm counts the answers on ${large.name}, and at ${times(small.means[0])} on ${small.name}.`,
    };
  });
