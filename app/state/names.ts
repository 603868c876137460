/** The name, or else `name (2)`, `name (3)` and so on: the first that none of the others has. */
export function unusedName(name: string, others: readonly { readonly name: string }[]): string {
  const taken = new Set(others.map((other) => other.name));
  const stem = name.replace(/ \(\d+\)$/, '');
  return taken.has(name) ? firstFree((number) => `${stem} (${number})`, taken, 2) : name;
}

export function firstFree(nameOf: (number: number) => string, taken: ReadonlySet<string>, from = 1): string {
  let number = from;
  while (taken.has(nameOf(number))) number++;
  return nameOf(number);
}
