import { useMemo } from 'react';
import { openList } from '../../state/form/form';
import { isBlank } from '../../state/form/named-queries';
import { recordLists } from '../../state/form/record-lists';
import { activeOf, openQueryOf, useWorkspace } from '../../state/workspace';

/** What a form in which nothing has been entered opens on. */
export function RecordLists() {
  const report = useWorkspace((workspace) => {
    const catalog = activeOf(workspace);
    const query = catalog && openQueryOf(catalog);
    return query && !query.language && isBlank(query) ? catalog.report : undefined;
  });
  const lists = useMemo(() => (report ? recordLists(report.outline, report.documents) : []), [report]);
  return (
    lists.length > 0 && (
      <section className="record-lists" aria-label="Lists of records">
        <h3>Open a list as a table{report?.sample && '. The counts are of a sample'}</h3>
        {lists.map((list) => (
          <button
            key={list.way?.join('/') ?? list.name}
            className="button outlined"
            title={list.way ? list.way.join(' › ') : 'At any depth'}
            onClick={() => openList(list)}
          >
            <strong>{list.count.toLocaleString('en')}</strong> <code className="clip">{list.name}</code>
          </button>
        ))}
      </section>
    )
  );
}
