/** A first table without ticking each column: the fields of a record, and a guess at what the records are. */
import { elementOf, isAttributeField, isJsonOutline } from '../../engine/schema/outline';
import type { Field, Outline } from '../../engine/schema/outline';
import type { DraftRow } from './draft';
import { isRecord, rowFor } from './fields';
import { isWayDown } from './placing';

/** A field to show, or one to go into. */
export interface Choice {
  readonly field: Field;
  readonly inside: readonly Choice[];
}

const MOST_COLUMNS = 50;
const DEEPEST = 4;

const repeats = ({ occurs }: Field) => occurs === '*' || occurs === '+';

/** The keys of a map are data, and make no columns. */
function usedFields(outline: Outline, element: string): readonly Field[] {
  const fields = outline.elements.get(element)?.fields.filter(({ isUsed }) => isUsed) ?? [];
  const map = fields.findIndex(({ name }) => name === '*');
  return map < 0 ? fields : fields.slice(0, map);
}

const isValue = (outline: Outline, field: Field) =>
  isAttributeField(field) ||
  (isJsonOutline(outline) ? !isRecord(outline, field) : outline.elements.get(field.name)?.allowsText);

/** Values, and those of the records inside. A list of records counts only if they are flat. */
export function fieldsToShow(outline: Outline, element: string): Choice[] {
  let room = MOST_COLUMNS;
  const choicesIn = (holder: string, depth: number): Choice[] => {
    const fields = usedFields(outline, holder);
    // The nearest values get their columns first.
    const values = new Set(fields.filter((field) => isValue(outline, field) && room-- > 0));
    return fields.flatMap((field) => {
      if (values.has(field)) return { field, inside: [] };
      if (room <= 0 || depth === DEEPEST) return [];
      const isFlat = usedFields(outline, elementOf(field)).every((inner) => isValue(outline, inner));
      const inside = isFlat || !repeats(field) ? choicesIn(elementOf(field), depth + 1) : [];
      return inside.length > 0 ? { field, inside } : [];
    });
  };
  return choicesIn(element, 1);
}

/** The way from a root down to the list that holds most of the data; none if the root is the record. */
export function wayToRecords(outline: Outline, root: string, documents: number): Field[] {
  const weightOf = (field: Field) => outline.elements.get(elementOf(field))?.weight ?? 0;
  if (isJsonOutline(outline) && (documents > 1 || outline.elements.get(root)?.arrays)) return [];
  const way: Field[] = [];
  for (let element = root; way.length < DEEPEST; element = elementOf(way[way.length - 1])) {
    const records = usedFields(outline, element).filter((field) => !isValue(outline, field));
    const heaviest = records.sort((a, b) => weightOf(b) - weightOf(a)).at(0);
    if (!heaviest) break;
    way.push(heaviest);
    if (repeats(heaviest)) return way;
  }
  return [];
}

/** The rows that are there already are used. */
export function withShown(row: DraftRow, choices: readonly Choice[]): DraftRow {
  const children = [...row.children];
  for (const { field, inside } of choices) {
    const known = children.findIndex((child) => child.name === field.name && isWayDown(child));
    const at = known < 0 ? children.push(rowFor(field)) - 1 : known;
    children[at] = inside.length > 0 ? withShown(children[at], inside) : { ...children[at], show: true };
  }
  return { ...row, children };
}
