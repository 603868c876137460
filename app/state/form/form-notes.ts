/** Where the shape of the documents makes a form mean something else than it seems to. */
import { figure } from '../../engine/figure';
import { cached, remembered } from '../../engine/cached';
import type { RowAdvice } from '../../engine/output/explain/row-advice';
import { chainsOf, hasColumns, partCount, type Row } from '../../engine/query/form/form';
import { isJsonOutline, type Outline, type Place } from '../../engine/schema/outline';
import { areFlags } from './all-fields';
import { holderBeside, tiedTo } from './any-depth';
import { chainTo } from './arranging';
import { recordIdOf } from './columns';
import { compiled, formRowOf, isActive, titleOf, withRow, type DraftRow, type DraftTest } from './draft';
import { isRecordPlace } from './legs';
import { placesBeneath, placesByRow, totalOf, wayTo } from './row-places';

export interface FormNote {
  readonly id: number;
  readonly text: string;
  /** It is repeated above the results. */
  readonly isWarning?: boolean;
  /** The values that it is about. */
  readonly examples?: RowAdvice['misread'][number]['examples'];
  readonly mends?: readonly { readonly label: string; readonly change: (root: DraftRow) => DraftRow }[];
}

interface Context {
  readonly outline: Outline;
  /** From the root down to the row. */
  readonly chain: readonly DraftRow[];
  readonly row: DraftRow;
  /** The ids of the rows down to the one that gives the table its lines. That is only a guess until something is shown. */
  readonly record: readonly number[];
  readonly isShowing: boolean;
  readonly placesOf: (row: DraftRow) => readonly Place[];
  /** The places that some row stands for. */
  readonly inForm: ReadonlySet<Place>;
  readonly nameOf: (row: DraftRow) => string;
}

type Remark = Omit<FormNote, 'id'> | undefined;

function looseRow({ outline, chain, row }: Context): Remark {
  const holder =
    row.axis === 'descendant' &&
    holderBeside(chain[0], row, outline, (other) => formRowOf(other) !== undefined);
  if (!holder) return undefined;
  const share = holder.held < holder.total ? ` (${figure(holder.held)} of ${figure(holder.total)})` : '';
  return {
    text: `${row.name} is not tied to the ${holder.row.name} that it lies in.`,
    isWarning: true,
    mends: [
      {
        label: `Look for it in each ${holder.row.name}${share}`,
        change: (root) => tiedTo(root, row, holder),
      },
    ],
  };
}

const withFields = (rows: readonly DraftRow[], fields: Partial<DraftRow>) => (root: DraftRow) =>
  rows.reduce((draft, { id }) => withRow(draft, id, (own) => ({ ...own, ...fields })), root);

/** The rows from beneath the record down to this one, as far up as they ask nothing else. */
function rowsForOne({ chain, row, record }: Context): DraftRow[] {
  const top = chain.findLastIndex(
    (above, at) =>
      at === 0 ||
      record.includes(above.id) ||
      (above !== row &&
        (above.quantifier !== undefined || above.axis === 'self' || partCount(formRowOf(above) as Row) > 1)),
  );
  return chain.slice(top + 1);
}

/**
 * "Is not x" and "has no x" are meant of the record. But a row asks for one of its nodes, and so do the rows above it:
 * a record with an x and a y passes, and one with neither fails. "Every" on all of those rows is what was meant.
 */
function denial(context: Context): Remark {
  const { outline, chain, row, placesOf, nameOf } = context;
  const tests = row.tests.filter(isActive);
  const denies = (test: DraftTest) =>
    test.not !== (test.op === '!=') || (test.op === 'words' && /^\s*(-\S+\s*)+$/.test(test.text));
  const isUnequal =
    !row.quantifier &&
    row.axis !== 'self' &&
    tests.length > 0 &&
    tests.every(denies) &&
    partCount(formRowOf(row) as Row) === tests.length;
  if (!isUnequal && row.quantifier !== 'none') return undefined;
  const rows = rowsForOne(context).filter((each) => isUnequal || each !== row);
  if (rows.length === 0) return undefined;
  const holder = chain[chain.indexOf(rows[0]) - 1];
  const change = withFields(rows, { quantifier: 'every' });
  const list = rows.find(
    (each) => each.axis !== 'child' || (!each.position && placesOf(each).some(({ repeats }) => repeats)),
  );
  if (list)
    return context.isShowing
      ? {
          text: `“${nameOf(holder)}” can have several “${nameOf(list)}”. It is kept if one of them passes, though another fails.`,
          isWarning: true,
          mends: [
            { label: 'All must pass', change },
            { label: 'One is enough', change: withFields(rows, { quantifier: 'some' }) },
          ],
        }
      : undefined;
  const [all, having] = [holder, rows[rows.length - 1]].map((each) => totalOf(placesOf(each)));
  if (having >= all || !outline.hasAllPlaces) return undefined;
  return {
    text: `${figure(all - having)} of ${figure(all)} ${nameOf(holder)} ${all - having === 1 ? 'is' : 'are'} left out for having no ${nameOf(rows[rows.length - 1])} at all.`,
    isWarning: true,
    mends: [
      { label: 'Keep those too', change },
      { label: 'Leave them out', change: withFields(rows, { quantifier: 'some' }) },
    ],
  };
}

/** A number that repeats is often one for each year, of which only one is meant. */
function anyOfSeveral({ chain, row, record, placesOf, nameOf, isShowing }: Context): Remark {
  const compares = row.tests.some((test) => isActive(test) && /^[<>]/.test(test.op) && !test.not);
  const isSeries = row.axis === 'child' && placesOf(row).some(({ repeats, hasValue }) => repeats && hasValue);
  if (!compares || !isSeries || !isShowing || row.quantifier || row.position || record.includes(row.id))
    return undefined;
  if (
    chain.some(({ quantifier }) => quantifier === 'none') ||
    row.children.some((inner) => formRowOf(inner)?.quantifier === 'some')
  )
    return undefined;
  return {
    text: `“${nameOf(row)}” has several values in one “${nameOf(chain[chain.length - 2])}”, and any one of them can pass the test.`,
    isWarning: true,
    mends: [
      { label: 'Only the first', change: withFields([row], { position: 1 }) },
      { label: 'Only the last', change: withFields([row], { position: -1 }) },
      { label: 'Any', change: withFields([row], { quantifier: 'some' }) },
    ],
  };
}

function shownFlag({ outline, chain, row, record, placesOf }: Context): Remark {
  const own = placesOf(row);
  if (!row.show || row.nameAs !== undefined || record.includes(row.id) || own.length === 0) return undefined;
  if (!areFlags(outline, own, placesOf(chain[chain.length - 2]))) return undefined;
  return {
    text: `${row.name} is always empty, so its cell is blank whether it is there or not.`,
    isWarning: true,
    mends: [
      {
        label: 'Show its name where it is',
        change: withFields([row], { show: false, as: undefined, nameAs: row.as ?? row.name }),
      },
    ],
  };
}

/** A record, such as a city, may well be wanted from any depth. A plain field, such as its name, is not. */
function furtherRecords({ outline, chain, row, record, isShowing, placesOf, inForm }: Context): Remark {
  const own = placesOf(row);
  if (
    row.axis !== 'child' ||
    row.arrayDepth ||
    row.name === '*' ||
    !own.some((place) => isRecordPlace(outline, place))
  )
    return undefined;
  const isOther = (place: Place) => place.field.name === row.name && !inForm.has(place);
  const holderOf = (place: Place) => wayTo(outline, place).at(-2)?.field.name;
  const deeper = placesBeneath(outline, placesOf(chain[chain.length - 2])).filter(isOther);
  if (deeper.length > 0 && [...own, ...deeper].some(({ repeats }) => repeats)) {
    const holder = holderOf(deeper[0]);
    return {
      text: `${row.name} also occurs deeper, in ${holder === '*' ? 'the values of a map' : holder}.`,
      isWarning: formRowOf(row) !== undefined && !isJsonOutline(outline),
      mends: [{ label: 'Look at any depth', change: withFields([row], { axis: 'descendant' }) }],
    };
  }
  const others =
    isJsonOutline(outline) || !own.some(({ repeats }) => repeats) || (isShowing && !record.includes(row.id))
      ? []
      : (outline.places ?? []).filter(isOther);
  return others.length > 0 && others[0].parent >= 0
    ? {
        text: `${figure(totalOf(others))} more ${row.name} ${totalOf(others) === 1 ? 'lies' : 'lie'} elsewhere, as in ${holderOf(others[0])}.`,
      }
    : undefined;
}

const known = remembered(() => remembered(() => new Map<number | undefined, FormNote[]>()));

export function formNotes(outline: Outline, root: DraftRow, recordId?: number): readonly FormNote[] {
  return cached(known(outline)(root), recordId, () => {
    const places = placesByRow(outline)(root);
    const shared = {
      outline,
      record: chainTo(root, recordIdOf(root, recordId)).map(({ id }) => id),
      isShowing: hasColumns(compiled(root).form),
      placesOf: ({ id }: DraftRow) => places.get(id) ?? [],
      inForm: new Set([...places.values()].flat()),
      nameOf: (row: DraftRow) => (titleOf(row) !== '*' ? titleOf(row) : row === root ? 'record' : 'entry'),
    };
    return [...chainsOf(root)].slice(1).flatMap(([row, chain]) => {
      if (chain.some(({ isMuted }) => isMuted)) return [];
      const remarks = formRowOf(row)
        ? [looseRow, denial, anyOfSeveral, shownFlag, furtherRecords]
        : [furtherRecords];
      return remarks.flatMap((remark) => {
        const found = remark({ ...shared, chain, row });
        return found ? { ...found, id: row.id } : [];
      });
    });
  });
}
