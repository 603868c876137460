/** Dates as files write them, read into ISO 8601. */

export interface WrittenDate {
  /** With a time if it had one, and with the zone that it had. */
  readonly iso: string;
  /** In milliseconds since 1970. With no zone it is in UTC, and with no time it is the start of its day. */
  readonly instant: number;
}

export type DateReading = 'date' | 'date-dmy' | 'date-mdy' | 'epoch-s' | 'epoch-ms';

export const DAY = 86_400_000;

const MONTHS = 'january february march april may june july august september october november december';
/** Those of RFC 822, in hours. */
const ZONES: Record<string, number> = {
  EDT: -4,
  EST: -5,
  CDT: -5,
  CST: -6,
  MDT: -6,
  MST: -7,
  PDT: -7,
  PST: -8,
};

const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?';
const [DATE, MONTH] = ['(?<day>\\d\\d?)(?:st|nd|rd|th)?', '(?<month>[a-z]{3,9})\\.?'];
const YEAR = '(?<year>\\d{4}|\\d\\d)';
const CLOCK =
  '(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?: ?(?<half>[ap])\\.?m\\.?)?';
const ZONE = '(?: ?(?<zone>z|utc?|gmt|[ecmp][sd]t|(?:utc|gmt)?[+-]\\d\\d(?::?\\d\\d)?)(?: \\([a-z ]+\\))?)?';
const TIME = `(?:(?:t|,? (?:at )?)${CLOCK}${ZONE})?`;

const whole = (pattern: string) => new RegExp(`^${pattern}$`, 'i');

const ISO = whole(`(?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)(?:${TIME}|z|[+-]\\d\\d:\\d\\d)`);
const UNAMBIGUOUS = [
  ISO,
  whole(`(?<year>\\d{4})/(?<month>\\d\\d?)/(?<day>\\d\\d?)${TIME}`),
  whole(
    `(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:t(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)?${ZONE})?`,
  ),
  whole(`${WEEKDAY}${DATE}[ -](?:of )?${MONTH},?[ -]${YEAR}${TIME}`),
  whole(`${WEEKDAY}${MONTH} ${DATE},? (?<year>\\d{4})${TIME}`),
  whole(`${WEEKDAY}${MONTH} ${DATE} ${CLOCK}${ZONE} (?<year>\\d{4})`),
];
const inOrder = (first: string, second: string) =>
  whole(`(?<${first}>\\d\\d?)(?<mark>[./-])(?<${second}>\\d\\d?)\\k<mark>${YEAR}${TIME}`);

const PATTERNS = {
  date: UNAMBIGUOUS,
  'date-dmy': [inOrder('day', 'month'), ...UNAMBIGUOUS],
  'date-mdy': [inOrder('month', 'day'), ...UNAMBIGUOUS],
};

const padded = (number: number, length = 2) => String(number).padStart(length, '0');

const monthNamed = (name: string) =>
  MONTHS.split(' ').findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/** In minutes east of UTC. */
function offsetOf(zone: string): number {
  const [, sign, hours, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (!sign) return 60 * (ZONES[zone.toUpperCase()] ?? 0);
  return Number(hours) > 23 || Number(minutes) > 59
    ? NaN
    : Number(`${sign}1`) * (60 * Number(hours) + Number(minutes));
}

function zoneText(zone: string | undefined, offset: number): string {
  if (zone === undefined) return '';
  const size = Math.abs(offset);
  return size === 0 && !/\d/.test(zone)
    ? 'Z'
    : `${offset < 0 ? '-' : '+'}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

function dateOf(parts: Partial<Record<string, string>>): WrittenDate | undefined {
  const { year: digits = '', month: name = '', half, fraction, zone } = parts;
  const [day, clock, minute, second] = ['day', 'hour', 'minute', 'second'].map((part) =>
    Number(parts[part] ?? 0),
  );
  // As RFC 2822 reads a year of two digits.
  const year = Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 50 ? 2000 : 1900);
  const month = /\d/.test(name) ? Number(name) : monthNamed(name);
  const date = `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
  const start = Date.parse(date);
  if (new Date(start).getUTCDate() !== day) return undefined;
  if (parts.hour === undefined) return { iso: date, instant: start };

  const hour = half ? (clock % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : clock;
  const offset = offsetOf(zone ?? '');
  const isOnClock = clock <= (half ? 12 : minute + second > 0 ? 23 : 24) && minute < 60 && second <= 60;
  if (!isOnClock || Number.isNaN(offset)) return undefined;
  return {
    iso: `${date}T${padded(hour)}:${padded(minute)}:${padded(second)}${fraction ? `.${fraction}` : ''}${zoneText(zone, offset)}`,
    instant: start + 1000 * (60 * (60 * hour + minute - offset) + second) + Number(`0.${fraction ?? 0}e3`),
  };
}

const matching = (text: string, pattern: RegExp) => {
  const parts = pattern.exec(text)?.groups;
  return parts && dateOf(parts);
};

/** A time as programs write it, which is already in the form of `iso`. */
const STAMP =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z?$/;

function numberAt(text: string, from: number, to: number): number {
  let number = 0;
  for (let at = from; at < to; at++) number = 10 * number + text.charCodeAt(at) - 0x30;
  return number;
}

/** Each line of a log has a time of its own, so the usual form is read without the general pattern. */
function readStamp(iso: string): WrittenDate | undefined {
  if (!STAMP.test(iso)) return undefined;
  const [year, month, day] = [numberAt(iso, 0, 4), numberAt(iso, 5, 7), numberAt(iso, 8, 10)];
  if (day > 28 && new Date(Date.UTC(year, month - 1, day)).getUTCDate() !== day) return undefined;
  const seconds = 60 * (60 * numberAt(iso, 11, 13) + numberAt(iso, 14, 16)) + numberAt(iso, 17, 19);
  const fraction = iso.length > 20 ? numberAt(iso, 20, 23) : 0;
  return { iso, instant: Date.UTC(year, month - 1, day) + 1000 * seconds + fraction };
}

export const readIsoDate = (text: string): WrittenDate | undefined => readStamp(text) ?? matching(text, ISO);

function sinceEpoch(text: string, exponent: number): WrittenDate | undefined {
  const date = new Date(/^-?\d+(\.\d+)?$/.test(text) ? Math.round(Number(`${text}e${exponent}`)) : NaN);
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return undefined;
  return { iso: date.toISOString().replace('.000', ''), instant: date.getTime() };
}

export function readDate(text: string, reading: DateReading): WrittenDate | undefined {
  if (reading === 'epoch-s' || reading === 'epoch-ms') return sinceEpoch(text, reading === 'epoch-s' ? 3 : 0);
  for (const pattern of PATTERNS[reading]) {
    const date = matching(text, pattern);
    if (date) return date;
  }
  return undefined;
}

/** Its sign is that of `date - bound`. A bound with no time stands for its whole day. */
export function compareDates({ instant }: WrittenDate, bound: WrittenDate): number {
  const isWithin = !bound.iso.includes('T') && instant >= bound.instant && instant < bound.instant + DAY;
  return isWithin ? 0 : instant - bound.instant;
}
