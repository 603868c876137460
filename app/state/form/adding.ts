/** Adding rows to the form of the open query, each where it belongs. */
import { covers, isGroup } from '../../engine/query/form/form';
import { offeredName } from '../../engine/schema/prefixes';
import { dismissTopic, notify } from '../notices';
import { useView } from '../view';
import { activeCatalog, activeQuery, UNREAD } from '../workspace';
import { withShown, type AllFields } from './all-fields';
import { withDeepRow, withDeepRowsTied } from './any-depth';
import { recordIdOf } from './columns';
import { isActive, newRow, testFor, withRow, type DraftRow } from './draft';
import { isRecord, referentsIn, surroundingsOf, type Surroundings } from './fields';
import type { Found } from './finding';
import { editDraft, editRow, goTo, rowsDownTo } from './form';
import { onlyLeads, setOpen, takeInHand, useFormView } from './form-view';
import { rowsAlong } from './legs';
import { lowestRowOn } from './placing';
import { withList, type RecordList } from './record-lists';

const outlineNow = () => (activeCatalog()?.report ?? UNREAD).outline;

/** `last` is the row itself, or the one that it leads down to. */
function addBeneath(parentId: number, row: DraftRow, last = row): void {
  const outline = outlineNow();
  const append = (parent: DraftRow) =>
    row.axis === 'descendant'
      ? withDeepRow(parent, row, outline)
      : { ...parent, children: [...parent.children, row] };
  editDraft((draft) => withDeepRowsTied(draft, withRow(draft, parentId, append), outline));
  // A plain value is there to be tested or shown; its attributes can wait.
  const { elements } = rowsDownTo(last.id).reduce<Partial<Surroundings>>(
    (above, each) => surroundingsOf(outline, above.elements, each),
    {},
  );
  const isValue =
    !isGroup(last) &&
    last.axis !== 'ref' &&
    !elements?.some(
      (name) =>
        referentsIn([name]).length > 0 ||
        isRecord(outline, { name, isUsed: true }) ||
        outline.elements.get(name)?.hasText === false,
    );
  setOpen(last.id, !isValue);
  goTo(last.id);
  const above = rowsDownTo(last.id).slice(0, -1);
  const { unfolded } = useFormView.getState();
  const holder =
    above.findLast((each, at) => at > 0 && (unfolded.has(each.id) || !onlyLeads(each))) ?? above.at(-1);
  useFormView.setState({ inHandId: isValue ? holder?.id : last.id });
}

export function addRow(parentId: number, row: DraftRow): void {
  takeInHand(parentId);
  addBeneath(parentId, row);
}

export function addFound({ under, legs }: Found): void {
  if (legs.length === 0) return goTo(under.id);
  const { top, last } = rowsAlong(legs);
  addBeneath(under.id, top, last);
}

/** It is for each line of the table, also where a list between has columns of its own. */
export function addAggregate(id: number): void {
  const chain = rowsDownTo(id);
  const [root, row] = [chain[0], chain[chain.length - 1]];
  const record = chain
    .slice(0, -1)
    .findIndex((above) => above.id === recordIdOf(root, activeQuery()?.recordId));
  const shows = (each: DraftRow): boolean => !each.isMuted && (each.show || each.children.some(shows));
  const per = record >= 0 && chain.slice(record + 1, -1).some(shows) ? chain.length - 1 - record : undefined;
  editRow(id, { aggregates: [...row.aggregates, { function: 'count', per }] });
}

const MOST_NAMED = 8;

function noteLeftOut({ leftOut }: AllFields): void {
  const names = [...new Set(leftOut)];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  if (names.length === 0) return dismissTopic('left out');
  notify({
    tone: 'info',
    topic: 'left out',
    text: `The table has no column for ${names.slice(0, MOST_NAMED).join(', ')}${more}. “Find a field” adds what you need of them.`,
  });
}

export function showFields(id: number, fields: AllFields): void {
  setOpen(id, true);
  editDraft((draft) => withRow(draft, id, (row) => withShown(row, fields)));
  noteLeftOut(fields);
}

export function openList(list: RecordList): void {
  const query = activeQuery();
  if (!query) return;
  const { draft, recordId } = withList(query.history.present, list);
  editDraft(() => draft, undefined, query, { recordId });
  noteLeftOut(list.fields);
  useFormView.setState({ inHandId: recordId });
  useView.setState({ resultPane: activeCatalog()?.report.sample ? 'whole' : 'table' });
}

/** A longer way down is not spelt out, row by row. */
const LONGEST_WAY = 30;

/** Adds the rows down to a node, whose `names` run from the root: to show it, or to ask for its `value`. */
export function addNode(written: readonly string[], value?: string): void {
  const draft = activeQuery()?.history.present;
  if (!draft) return;
  const shared = draft.dialect && outlineNow().prefixes?.shared;
  const fields = written.map((name) => ({ name: offeredName(name, shared), isUsed: true }));
  if (!covers(draft.name, fields[0].name)) editRow(draft.id, { name: '*' });
  const test = value === undefined ? undefined : testFor(value);
  if (fields.length === 1) {
    editRow(draft.id, test ? { tests: [...draft.tests.filter(isActive), test] } : { show: true });
    return goTo(draft.id);
  }
  const { row: above, rest } = lowestRowOn(draft, fields.slice(0, -1));
  const isFar = rest.length > LONGEST_WAY;
  const row = newRow(fields[fields.length - 1].name, {
    axis: isFar ? 'descendant' : 'child',
    ...(test ? { tests: [test] } : { show: true }),
  });
  const top = (isFar ? [] : rest).reduceRight((inner, { name }) => newRow(name, { children: [inner] }), row);
  addBeneath(above.id, top, row);
}
