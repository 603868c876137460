/** Forward queries through `query()`, with its default options, against libxml2-wasm. */
import { formOf } from './data/forms';
import { dictionary, givenSpecimen, largeXMark, sheet, xmark, type Specimen } from './data/specimens';
import { LIBXML2 } from './libxml2';
import { oneByOne } from './measure';
import { raceOn, type Entry } from './race';
import { atLeast, times, type Report } from './report';
import { given } from './settings';

const NOWHERE = 'zeppelin';

export async function queries(): Promise<Report> {
  if (given.document)
    return { targets: [], tables: [(await raceOn(givenSpecimen(given.document, given.xpath))).table] };
  const [small, large, dense] = await oneByOne([xmark, largeXMark, sheet], (make) => raceOn(make()));
  return {
    targets: [
      atLeast(`A1 to A8 on ${small.name}`, small.mean, 2),
      atLeast(`A1 to A8 on ${large.name}`, large.mean, 12),
      atLeast('`//v`, which can skip nothing', dense.ratios[0], 2),
    ],
    tables: [small.table, large.table, dense.table],
    headline:
      `\`query()\` runs XPathMark's A1 to A8 at ${times(large.mean)} the speed of libxml2-wasm on ${large.name}, and at ${times(small.mean)} on ${small.name}. ` +
      `The first query on a document runs at ${times(large.firstMean)} and ${times(small.firstMean)}, and one that can skip nothing at ${times(dense.ratios[0])}.`,
    programs: [LIBXML2],
  };
}

/** A form that searches all the text for a word, and one that searches each element of a name; each with its like in XPath. */
function searchesOf({ search: [name, value] = ['*', NOWHERE] }: Specimen): Entry[] {
  const row = { name, axis: 'descendant', show: true, tests: [{ value }] };
  return [
    { xpath: `/*[contains(., '${NOWHERE}')]`, form: formOf({ name: '*', tests: [{ value: NOWHERE }] }) },
    { xpath: `//${name}[contains(., '${value}')]`, form: formOf({ name: '*', children: [row] }) },
  ];
}

export async function words(): Promise<Report> {
  const races = await oneByOne([xmark(), dictionary()], (specimen) => raceOn(specimen, searchesOf(specimen)));
  return {
    targets: [atLeast(`The slower search of ${races[0].name}`, Math.min(...races[0].ratios), 3)],
    tables: races.map(({ table }) => table),
    programs: [LIBXML2],
  };
}
