import { patternFault } from '../text/pattern';
import { aggregateFault } from './aggregates';
import { allRows, chainsOf, isXmlRowName, NAME_RULE, type Form } from './form';

/** What keeps a form from running, for forms that were built and not read from a file. */
export function formFault({ root }: Form): string | undefined {
  for (const [{ name, tests, aggregates = [] }, chain] of chainsOf(root)) {
    for (const { op, value } of tests) {
      const fault = op === 'regex' && patternFault(String(value));
      if (fault) return `The pattern on ${name} is ${fault}`;
    }
    for (const aggregate of aggregates) {
      const fault = aggregateFault(aggregate, chain);
      if (fault) return `The ${aggregate.function} of ${name} has no meaning: ${fault}`;
    }
  }
  return undefined;
}

/** A JSON key may be any text, so a name is wrong only if the form is for XML. */
export function nameFault({ root }: Form): string | undefined {
  const row = allRows(root).find(({ name }) => !isXmlRowName(name));
  return row && `No XML node has the name ${JSON.stringify(row.name)}; ${NAME_RULE}`;
}
