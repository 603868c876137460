import type { Distribution } from '../../engine/table/distribution';
import { counted, percent } from './amounts';

const LONGEST_END = 24;

const shortened = (text: string) => (text.length > LONGEST_END ? `${text.slice(0, LONGEST_END)}…` : text);

/** `120 values, 14 different · from 1939 to 2010 · missing in 3 of 123 (2%)`. */
export function factsOf({ values, distinct, uncounted, range, missing, places }: Distribution): string {
  const amount = (count: number) => count.toLocaleString('en');
  return [
    counted(values, 'value') + (distinct > 0 ? `, ${amount(distinct)} different` : ''),
    uncounted > 0 && `${amount(uncounted)} too long or too many to list`,
    range && range[0] !== range[1] && `from ${shortened(range[0])} to ${shortened(range[1])}`,
    missing > 0
      ? `missing in ${amount(missing)} of ${amount(places)} (${percent(missing, places)})`
      : 'never missing',
  ]
    .filter(Boolean)
    .join(' · ');
}
