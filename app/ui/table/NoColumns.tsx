import { elementOf } from '../../engine/schema/outline';
import { fieldsToShow, wayToRecords } from '../../state/form/all-fields';
import { rootElements } from '../../state/form/fields';
import { showFields } from '../../state/form/form';
import { activeOf, openQueryOf, useWorkspace } from '../../state/workspace';
import { Link } from '../kit/controls';

/** Stands above the table of a form that shows nothing yet. */
export function NoColumns() {
  const catalog = useWorkspace(activeOf);
  if (!catalog) return null;
  const { outline, documents, isJson } = catalog.report;
  const draft = openQueryOf(catalog).history.present;
  const [root = '', ...others] = rootElements(outline, draft);
  const way = wayToRecords(outline, root, documents);
  const record = way.at(-1);
  const fields = others.length > 0 ? [] : fieldsToShow(outline, record ? elementOf(record) : root);
  const fromRoot = way.reduceRight((inside, field) => [{ field, inside }], fields);
  return (
    <p className="hint muted">
      Tick “show” on the fields that you want as columns.{' '}
      {fields.length > 0 && (
        <Link onClick={() => showFields(draft.id, fromRoot)}>
          Show all the fields of {record?.name ?? (isJson ? 'the record' : root)}
        </Link>
      )}
    </p>
  );
}
