import { patternFault } from '../text/pattern';
import { aggregateFault } from './aggregates';
import { chainsOf, type Form } from './form';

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
