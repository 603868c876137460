import { fieldsToShow } from '../../state/form/all-fields';
import { showFields } from '../../state/form/adding';
import { titleOf } from '../../state/form/draft';
import { isRecordPlace } from '../../state/form/legs';
import { isWayDown } from '../../state/form/placing';
import { placesByRow } from '../../state/form/row-places';
import { activeOf, openQueryOf, useWorkspace } from '../../state/workspace';
import { Link } from '../kit/controls';

/** Stands above the table of a form that shows nothing yet. Its lowest list is most likely the one that is meant. */
export function NoColumns() {
  const catalog = useWorkspace(activeOf);
  if (!catalog) return null;
  const { outline, isJson } = catalog.report;
  const draft = openQueryOf(catalog).history.present;
  const placesOf = placesByRow(outline)(draft);
  let record = draft;
  for (let row = draft; row.children.length === 1 && isWayDown(row.children[0]);) {
    [row] = row.children;
    if (placesOf.get(row.id)?.some((place) => place.repeats && isRecordPlace(outline, place))) record = row;
  }
  const fields = fieldsToShow(outline, placesOf.get(record.id) ?? []);
  return (
    <p className="hint muted">
      Tick “show” on the fields that you want as columns.{' '}
      {fields.columns.length > 0 && (
        <Link onClick={() => showFields(record.id, fields)}>
          Show all the fields of {record === draft && isJson ? 'the record' : titleOf(record)}
        </Link>
      )}
    </p>
  );
}
