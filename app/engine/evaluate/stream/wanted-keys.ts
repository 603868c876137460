/** Which members of a record of JSON Lines a query can look at. The reader need give the others no nodes. */
import { isGroup, shownRows, type Row } from '../../query/form/form';
import type { Query } from '../../query/query';

/** Nothing if any member may matter: to the record's own text, or to a row that takes any name or any depth. */
export function wantedKeysOf(query: Query): Set<string> | undefined {
  if (query.language !== 'form') return undefined;
  const shown = shownRows(query.form);
  const keys = new Set<string>();
  const staysOnRecord = (row: Row): boolean =>
    !shown.has(row) &&
    row.tests.length === 0 &&
    !row.aggregates?.length &&
    !row.arrayDepth &&
    row.children.every((inner) => {
      if (isGroup(inner)) return staysOnRecord(inner);
      keys.add(inner.name);
      return inner.axis === 'child' && !inner.name.includes('*');
    });
  return staysOnRecord(query.form.root) ? keys : undefined;
}
