import { useState } from 'react';
import { rowsDownTo } from '../../state/form/form';
import { valueNotes } from '../../state/form/value-notes';
import { Note } from '../form/Notes';
import { formNotes } from '../../state/form/form-notes';
import { countsNow, useResults } from '../../state/results/results';
import { useStreaming } from '../../state/results/streaming';
import { activeOf, openQueryOf, useWorkspace } from '../../state/workspace';
import { counted } from '../kit/amounts';
import { Link } from '../kit/controls';

const MOST_AT_FIRST = 3;

/** What may make the results other than they seem. */
export function Warnings({ isWhole }: { readonly isWhole: boolean }) {
  const [showsAll, setShowsAll] = useState(false);
  const run = useResults((results) => results.run);
  const counts = useResults(countsNow);
  const streamed = useStreaming(({ report }) => report?.warnings);
  const catalog = useWorkspace(activeOf);
  const query = catalog && run?.isForm ? openQueryOf(catalog) : undefined;
  const onValues = (isWhole ? [] : (counts?.advice ?? [])).flatMap((advice, place) => {
    const row =
      counts?.ran.places.get(counts.ran.ids[place]) === place && rowsDownTo(counts.ran.ids[place]).at(-1);
    return row ? valueNotes(row, advice) : [];
  });
  const onShape =
    catalog && query ? formNotes(catalog.report.outline, query.history.present, query.recordId) : [];
  const warnings = [
    ...((isWhole ? streamed : run?.warnings) ?? []).map((text) => ({ text })),
    ...[...onShape, ...onValues].filter(({ isWarning }) => isWarning),
  ];
  return (
    <div className="warnings">
      {warnings.slice(0, showsAll ? undefined : MOST_AT_FIRST).map((note, at) => (
        <div key={`${at} ${note.text}`} className="hint warning" role="status">
          <Note note={note} />
        </div>
      ))}
      {!showsAll && warnings.length > MOST_AT_FIRST && (
        <p className="hint warning">
          <Link onClick={() => setShowsAll(true)}>
            Show {counted(warnings.length - MOST_AT_FIRST, 'further warning')}
          </Link>
        </p>
      )}
    </div>
  );
}
