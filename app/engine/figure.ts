/** A count as sentences have it: 1,234. */
export const figure = (count: number): string => count.toLocaleString('en');
