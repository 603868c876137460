const whole = new Intl.NumberFormat('en');

/** `1 answer`, `2,048 answers`. */
export const counted = (count: number, noun: string): string =>
  `${whole.format(count)} ${noun}${count === 1 ? '' : 's'}`;

const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** `2,048`, `38.3K`. */
export const compact = (count: number): string => (count < 10_000 ? whole : short).format(count);

export function fileSize(bytes: number): string {
  if (bytes < 1e6) return `${Math.ceil(bytes / 1e3)} kB`;
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}

export const duration = (ms: number): string =>
  ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;

/** Never rounds some to none, or most to all. */
export function percent(part: number, total: number): string {
  const share = total === 0 ? 0 : (100 * part) / total;
  if (share > 0 && share < 1) return 'under 1%';
  return `${share < 100 ? Math.min(99, Math.round(share)) : 100}%`;
}
