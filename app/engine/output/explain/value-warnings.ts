/** The sentences about values that could not be read, or that stand where they may mislead. */
import { figure } from '../../figure';
import type { Misreading } from '../../evaluate/text/misreadings';
import { readsDates, type StrictReading } from '../../query/text/readings';
import { abridge } from '../../schema/validate/wording';

/** The readings, other than the one that failed, that take all the values which it did not. */
export const offeredFor = ({ expected, count, fitting }: Misreading): StrictReading[] => {
  if (count === 0 || expected.kind === 'xpath-number') return [];
  // The other readings of dates take what this one does.
  return fitting.includes('date') && !fitting.includes('number') ? ['date'] : [...fitting];
};

export function misreadingText({ name, expected, count, total, examples, units }: Misreading): string {
  const mixed = `the values have different units, such as ${[...units].map((unit) => `"${unit}"`).join(' and ')}`;
  if (count === 0) return `${name}: ${mixed}`;
  const share = `${figure(count)} of ${figure(total)} ${total === 1 ? 'value' : 'values'}`;
  const noun = expected.kind === 'quantity' && readsDates(expected.reading) ? 'date' : 'number';
  const [one, several] =
    expected.kind === 'iso-text'
      ? ['is a date that was compared as text', 'are dates that were compared as text']
      : [`is not a ${noun}`, `are not ${noun}s`];
  return `${name}: ${share} ${count === 1 ? one : several}, such as "${abridge(examples[0].value)}"${units.size > 1 ? `; and ${mixed}` : ''}`;
}

/** With what to write in a form file. */
export function misreadingWarning(misreading: Misreading): string {
  const offers = offeredFor(misreading).map((reading) => `"${reading}"`);
  return `${misreadingText(misreading)}.${offers.length > 0 ? ` In a form of version 2, "read": ${offers.join(' or ')} takes that.` : ''}`;
}

export const pairingWarning = ([one, other]: readonly [string, string]): string =>
  `“${one}” and “${other}” both have several values, and spreading puts them side by side by position, though they do not belong together. Choose one of their rows as the record.`;
