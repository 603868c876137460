import { openList } from '../../state/form/adding';
import { isBlank } from '../../state/form/named-queries';
import { recordLists, type RecordList } from '../../state/form/record-lists';
import { openApart } from '../../state/sources/opening';
import { activeOf, openQueryOf, useWorkspace } from '../../state/workspace';
import { Link } from '../kit/controls';

/** Nothing unless the open query is a form in which nothing has been entered. */
export const useRecordLists = (): readonly RecordList[] | undefined =>
  useWorkspace((workspace) => {
    const catalog = activeOf(workspace);
    const query = catalog && openQueryOf(catalog);
    const isNew = query && !query.language && isBlank(query) && !query.history.present.show;
    const lists = isNew ? recordLists(catalog.report.outline) : undefined;
    return lists?.length ? lists : undefined;
  });

export function RecordLists({
  lists,
  isSample,
}: {
  readonly lists: readonly RecordList[];
  readonly isSample?: boolean;
}) {
  const catalog = useWorkspace(activeOf);
  const kinds = catalog?.report.kinds;
  return (
    <>
      {kinds && (
        <p className="hint warning">
          {kinds.map(([path]) => path).join(' and ')} hold different kinds of records, which are one list
          here. <Link onClick={() => void openApart(catalog)}>Open them apart</Link>
        </p>
      )}
      <section className="scroll record-lists" aria-label="Lists of records">
        <h3>Open a list as a table{isSample && '. The counts are of a sample'}</h3>
        {lists.map((list) => (
          <button
            key={`${list.name} ${list.where}`}
            className="pickable"
            aria-label={`${list.count.toLocaleString('en')} ${list.name}`}
            onClick={() => openList(list)}
          >
            <strong className="numeric">{list.count.toLocaleString('en')}</strong>
            <span className="clip">
              <code>{list.name}</code> <span className="muted">{list.where}</span>
            </span>
            <small className="clip muted">
              {[...(list.fields.show ? ['its value'] : []), ...new Set(list.fields.columns)].join(', ')}
            </small>
          </button>
        ))}
      </section>
    </>
  );
}
