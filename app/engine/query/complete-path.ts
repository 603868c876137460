/**
 * Completion for RPE and JPath. A stand-in name is put at the cursor, the open brackets are closed, and the query is
 * walked through the schema. The names that can stand where the stand-in is tested are the ones to offer.
 */
import { cached } from '../cached';
import { InputError } from '../problem';
import { elementOf, isJsonOutline, type Outline } from '../schema/outline';
import { JSON_ROOT, NodeKind, type Role } from '../tree/labels';
import { STRING } from './cursor';
import { lowerJPath } from './jpath/lower';
import { TYPE_WORDS } from './jpath/parse';
import type { Filter, Path } from './path-query';
import { lowerRpe, RPE_NAME } from './rpe/lower';
import type { CompletionItem, Completions } from './xpath/complete';

/** A place in the schema. `arrays` is how many more lie between it and the values. */
interface Spot {
  readonly kind: NodeKind;
  readonly name: string;
  readonly role?: Role;
  readonly element?: string;
  readonly arrays: number;
  readonly comment?: string;
}

const STAND_IN = '\uE000';
const DOCUMENT: Spot = { kind: NodeKind.document, name: '', arrays: 0 };
const TEXT: Spot = { kind: NodeKind.text, name: '', arrays: 0 };
const MOST_ARRAYS = 8;

class Walk {
  readonly offered = new Set<Spot>();
  private readonly children = new Map<string, Spot[]>();

  constructor(
    private readonly outline: Outline,
    private readonly seesArrays: boolean,
  ) {}

  along(path: Path, from: readonly Spot[]): readonly Spot[] {
    switch (path.kind) {
      case 'filter':
        return this.passing(path.filter, from);
      case 'sequence':
        return path.paths.reduce((spots, step) => this.along(step, spots), from);
      case 'union':
      case 'intersection':
        return [...new Set(path.paths.flatMap((branch) => this.along(branch, from)))];
      case 'star': {
        const all = new Set(from);
        for (let fresh = from; fresh.length > 0;)
          fresh = this.along(path.path, fresh).filter((spot) => all.size < all.add(spot).size);
        return [...all];
      }
      default:
        return [...new Set([...new Set(from.map((spot) => this.inside(spot)))].flat())];
    }
  }

  /** The spots at which the filter may be true. */
  private passing(filter: Filter, spots: readonly Spot[]): readonly Spot[] {
    switch (filter.kind) {
      case 'label': {
        const { nodeKind, name, role } = filter;
        if (name === STAND_IN) for (const spot of spots) this.offered.add(spot);
        return spots.filter(
          (spot) =>
            spot.kind === nodeKind &&
            (name === undefined || spot.name === name || spot.name === '*') &&
            (role === undefined || spot.role === role),
        );
      }
      case 'and':
        return filter.filters.reduce((left, part) => this.passing(part, left), spots);
      case 'or':
        return [...new Set(filter.filters.flatMap((part) => this.passing(part, spots)))];
      case 'exists':
        this.along(filter.path, spots);
        return spots;
      default:
        return spots;
    }
  }

  private inside(spot: Spot): Spot[] {
    const key = `${spot.kind} ${spot.arrays} ${spot.element}`;
    return cached(this.children, key, () => this.findInside(spot));
  }

  private findInside({ kind, name, element = '', arrays }: Spot): Spot[] {
    const { roots, elements } = this.outline;
    if (kind === NodeKind.document) return roots.map((root) => this.spot(root, root, 'root'));
    if (kind === NodeKind.array) return [this.spot(name, element, 'item', arrays - 1)];
    const { fields = [], hasText } = (kind === NodeKind.element && elements.get(element)) || {};
    const spots = fields.map((field) => ({
      ...this.spot(field.name, elementOf(field), 'member'),
      comment: field.comment,
    }));
    return hasText ? [...spots, TEXT] : spots;
  }

  private spot(name: string, element: string, role: Role, left?: number): Spot {
    const { arrays: depth } = this.outline.elements.get(element) ?? {};
    if (depth === undefined && name.startsWith('@'))
      return { kind: NodeKind.attribute, name: name.slice(1), arrays: 0 };
    const arrays = this.seesArrays ? (left ?? Math.min(depth ?? 0, MOST_ARRAYS)) : 0;
    return { kind: arrays > 0 ? NodeKind.array : NodeKind.element, name, role, element, arrays };
  }
}

const STRINGS = new RegExp(STRING.source, 'g');

/** The text before the word or string that the cursor is in. */
function beforeWord(text: string): string {
  const bare = text.replace(STRINGS, (string) => ')'.repeat(string.length));
  return text.slice(
    0,
    bare.includes('"') ? bare.indexOf('"') : bare.search(/(?<![^\s/|?+*!()^&])[^\s/|?+*!()^&]*$/),
  );
}

function spotsAt(
  before: string,
  outline: Outline,
  seesArrays: boolean,
  lower: (text: string) => Path,
): Spot[] {
  const brackets = before.replace(STRINGS, '');
  const open = brackets.split('(').length - brackets.split(')').length;
  const walk = new Walk(outline, seesArrays);
  try {
    walk.along(lower(`${before}"${STAND_IN}"${')'.repeat(Math.max(0, open))}`), [DOCUMENT]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return [...walk.offered];
}

function nameItems(
  spots: readonly Spot[],
  outline: Outline,
  written: (name: string) => string,
): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  for (const { kind, name, role, comment } of spots) {
    const isAttribute = kind === NodeKind.attribute;
    if (kind === NodeKind.text || role === 'item' || name === '*' || (role === 'root' && name === JSON_ROOT))
      continue;
    const label = written(isAttribute ? `@${name}` : name);
    items.set(label, {
      label,
      kind: isAttribute ? 'attribute' : 'element',
      detail: comment ?? outline.elements.get(name)?.comment,
    });
  }
  return [...items.values()];
}

export function completeRpe(text: string, offset: number, outline: Outline): Completions {
  const before = beforeWord(text.slice(0, offset));
  const notations = { hasJson: isJsonOutline(outline), hasXml: !isJsonOutline(outline) };
  const spots = spotsAt(before, outline, false, (whole) => lowerRpe(whole, notations));
  const isBare = (name: string) => name !== '_' && new RegExp(`^${RPE_NAME.source}$`).test(name);
  const written = (name: string) =>
    isBare(name) && text[before.length] !== '"' ? name : JSON.stringify(name);
  const edges = outline.graph?.edgeLabels.map((label): CompletionItem => ({
    label: written(label),
    kind: 'element',
  }));
  return { from: before.length, items: edges ?? nameItems(spots, outline, written) };
}

const ITEM: CompletionItem = {
  label: '?',
  kind: 'axis',
  detail: 'any item of the array; a number picks one',
};
const TYPE_ITEMS = Object.keys(TYPE_WORDS).map((label): CompletionItem => ({ label, kind: 'function' }));

export function completeJPath(text: string, offset: number, outline: Outline): Completions {
  const before = beforeWord(text.slice(0, offset));
  const spots = spotsAt(before, outline, true, (whole) => lowerJPath(whole).path);
  const items = nameItems(spots, outline, JSON.stringify);
  const isAtItem = spots.some(({ role }) => role === 'item');
  return {
    from: before.length,
    items: [...(isAtItem ? [ITEM] : []), ...items, ...(spots.length > 0 ? TYPE_ITEMS : [])],
  };
}
