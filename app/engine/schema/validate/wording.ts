/** The parts that validity messages share: short quotations, short lists, and the name that was likely meant. */

const LONGEST_LIST = 8;
const LONGEST_COMPARED = 60;

/** Keeps a message short whatever it quotes. */
export const abridge = (text: string) => (text.length > 80 ? `${text.slice(0, 77)}...` : text);

/** On one line, with tabs and line breaks made visible. */
export const quoted = (text: string) => JSON.stringify(abridge(text));

export const tag = (name: string) => `<${abridge(name)}>`;

/** `a, b or c`. A long list is cut short, but `last` is always shown. */
export function oneOf(items: readonly string[], show: (item: string) => string, last?: string): string {
  const shown = items.slice(0, items.length > LONGEST_LIST ? LONGEST_LIST - 2 : undefined).map(show);
  if (shown.length < items.length) shown.push(`one of ${items.length - shown.length} others`);
  if (last !== undefined) shown.push(last);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}` : shown.join('');
}

/** `a, b and c`, with a long list cut short. */
export function listed(names: readonly string[]): string {
  const shown = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} others`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** Whether so many insertions, deletions, changes and swaps of neighbours make one text the other. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return true;
  if (edits === 0) return false;
  const after = (inA: number, inB: number) => isWithin(edits - 1, a.slice(same + inA), b.slice(same + inB));
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return after(1, 1) || after(1, 0) || after(0, 1) || (isSwap && after(2, 2));
}

/** The candidate nearest to what was found, if just one is near. */
export function nearest(found: string, candidates: Iterable<string>): string | undefined {
  if (found.length > LONGEST_COMPARED) return undefined;
  const plain = found.trim().toLowerCase();
  const mostEdits = plain.length < 4 ? 0 : plain.length < 8 ? 1 : 2;
  const alike = [...candidates].filter((name) => Math.abs(name.length - plain.length) <= mostEdits);
  for (let edits = 0; edits <= mostEdits; edits++) {
    const near = alike.filter((name) => isWithin(edits, plain, name.toLowerCase()));
    if (near.length > 0) return near.length === 1 ? near[0] : undefined;
  }
  return undefined;
}

/** A closing sentence that names the `nearest` candidate, or ''. */
export function suggestion(
  found: string,
  candidates: Iterable<string>,
  show: (name: string) => string,
): string {
  const meant = nearest(found, candidates);
  return meant === undefined ? '' : ` Did you mean ${show(meant)}?`;
}
