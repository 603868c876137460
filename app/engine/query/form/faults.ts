import { patternFault } from '../text/pattern';
import type { Reading } from '../text/readings';
import { aggregateFault } from './aggregates';
import { allRows, chainsOf, isXmlRowName, NAME_RULE, type Form, type Test } from './form';
import { ARRAY_AXIS_FAULT, newerField, readingFault } from './row-faults';

export const testFault = (test: Test, reading: Reading | undefined): string | undefined =>
  test.op === 'regex' ? patternFault(String(test.value)) || undefined : readingFault(test, reading);

/** What keeps a form from running, for forms that were built and not read from a file. */
export function formFault({ root, version }: Form): string | undefined {
  for (const [row, chain] of chainsOf(root)) {
    const { name, tests, aggregates = [], read } = row;
    const newer = version === 1 && newerField(row);
    if (newer) return `"${newer.at(-1)}" on ${name} needs version 2 of the form`;
    if (row.arrayDepth && row !== root && row.axis !== 'child') return `${name}: ${ARRAY_AXIS_FAULT}`;
    for (const test of tests) {
      const fault = testFault(test, read);
      if (fault) return `The ${test.op === 'regex' ? 'pattern' : 'value of a test'} on ${name} is ${fault}`;
    }
    for (const aggregate of aggregates) {
      const fault = aggregateFault(aggregate, chain);
      if (fault) return `The ${aggregate.function} of ${name} has no meaning: ${fault}`;
    }
  }
  return undefined;
}

/** A JSON key may be any text, so a name is wrong only if the form is for XML. */
export function nameFault({ root, version }: Form): string | undefined {
  const row = allRows(root).find(({ name }) => !isXmlRowName(name, version));
  return row && `No XML node has the name ${JSON.stringify(row.name)}; ${NAME_RULE}`;
}
