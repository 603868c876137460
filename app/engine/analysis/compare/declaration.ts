/** One element's declarations in two DTDs, compared by themselves: whatever its children hold, and wherever it stands. */
import { BudgetError } from '../../problem';
import { escapeAttribute } from '../../tree/escape';
import type { Dtd } from '../../schema/dtd/dtd';
import { accepts } from '../instances/attribute-values';
import { Sizes } from '../instances/sizes';
import { allowedChildren } from '../../schema/dtd/particles';
import { allowsText, showChildren, smallestOutside } from './content';
import { elementsOf, NOTHING } from '../instances/frontiers';
import { attributeNames, mayDiffer, namedValues, spellingsOf, unusedName } from './spellings';

export interface DeclarationComparison {
  /** What the second is to the first. */
  readonly relation: 'same' | 'wider' | 'narrower' | 'neither' | 'gave up';
  /** The shortest content that only the first allows; or else an attribute. */
  readonly onlyFirst?: string;
  readonly onlySecond?: string;
}

function* contentOnlyIn(element: string, from: Dtd, to: Dtd): Generator<void, string | undefined> {
  const [before, after] = [from, to].map((dtd) => dtd.elements.get(element)?.content);
  if (!before || !after) return undefined;
  const sizes = Sizes.of(from);
  const found = yield* smallestOutside(allowedChildren(element, from), allowedChildren(element, to), {
    instancesOf: (name) =>
      sizes.of(name) < Infinity ? [{ ...NOTHING, size: 1, rope: { name, content: undefined } }] : [],
    mostCarriers: 0,
    complete: (content) => content,
    overhead: 0,
  });
  if (found?.size === 0) return 'empty content';
  if (allowsText(before) && !allowsText(after)) return 'text';
  if (found) return `(${showChildren(elementsOf(found.rope).map(({ name }) => name))})`;
  return before.kind === 'children' && after.kind === 'empty' ? 'white space' : undefined;
}

function attributeOnlyIn(element: string, from: Dtd, to: Dtd): string | undefined {
  for (const name of attributeNames(element, from, to)) {
    const [before, after] = [from, to].map((dtd) => dtd.attributes.get(element)?.get(name));
    if (!mayDiffer(before, after)) continue;
    const named = [...namedValues(before, from), ...namedValues(after, to)];
    const fresh = unusedName((each) => named.some((value) => value.includes(each)));
    const lost = spellingsOf(name, before, named, fresh, from, true).find(
      ({ written }) => !accepts(after, written, to, true),
    );
    if (lost)
      return lost.written === undefined ? `@${name} left out` : `${name}="${escapeAttribute(lost.written)}"`;
  }
  return undefined;
}

/** Both DTDs must declare the element. */
export function* compareDeclarations(
  element: string,
  first: Dtd,
  second: Dtd,
): Generator<void, DeclarationComparison> {
  try {
    const onlyFirst =
      (yield* contentOnlyIn(element, first, second)) ?? attributeOnlyIn(element, first, second);
    const onlySecond =
      (yield* contentOnlyIn(element, second, first)) ?? attributeOnlyIn(element, second, first);
    const relation = onlyFirst ? (onlySecond ? 'neither' : 'narrower') : onlySecond ? 'wider' : 'same';
    return { relation, onlyFirst, onlySecond };
  } catch (error) {
    if (error instanceof BudgetError) return { relation: 'gave up' };
    throw error;
  }
}
