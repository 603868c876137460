/** Seeded choices and made-up words, for the inputs that the benchmarks generate. */

export class Dice {
  constructor(private seed: number) {}

  below(bound: number): number {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    const once = Math.imul(this.seed ^ (this.seed >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) % bound;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Small numbers are far more common than large ones. */
  skewed(bound: number): number {
    return Math.floor(bound ** (this.below(1e6) / 1e6)) - 1;
  }

  some<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  hex(length: number): string {
    return this.some(length, length, () => this.below(16).toString(16)).join('');
  }
}

const SYLLABLES = [
  'ka',
  'lo',
  'mi',
  'ren',
  'tu',
  'sa',
  'ber',
  'no',
  'vi',
  'da',
  'pel',
  'or',
  'ish',
  'gu',
  'fé',
  'an',
];

export const wordOf = (number: number) =>
  [...(number + 16).toString(16)].map((digit) => SYLLABLES[parseInt(digit, 16)]).join('');
