import { use } from 'react';
import type { DraftRow } from '../../state/form/draft';
import { editDraft } from '../../state/form/form';
import type { FormNote } from '../../state/form/form-notes';
import { valueNotes } from '../../state/form/value-notes';
import { adviceOn, selectNode, useResults } from '../../state/results/results';
import { Link } from '../kit/controls';
import { NotesContext } from './form-context';

export function Note({ note: { text, mends = [], examples = [] } }: { readonly note: Omit<FormNote, 'id'> }) {
  return (
    <>
      <span>{text}</span>
      {mends.map(({ label, change }) => (
        <Link key={label} onClick={() => editDraft(change)}>
          {label}
        </Link>
      ))}
      {examples.length > 0 && (
        <details className="misread">
          <summary>Show where</summary>
          {examples.map(({ value, document, node }) => (
            <Link
              key={`${document} ${node}`}
              title="Show it in its file"
              onClick={() => selectNode({ document, node })}
            >
              {value}
            </Link>
          ))}
        </details>
      )}
    </>
  );
}

/** What the documents say against a row. The ways out of a warning stand with the results. */
export function RowNotes({ row }: { readonly row: DraftRow }) {
  const advice = useResults((results) => adviceOn(results, row.id));
  const notes = [
    ...use(NotesContext).filter(({ id }) => id === row.id),
    ...(advice ? valueNotes(row, advice) : []),
  ];
  return notes.map((note) => (
    <div key={note.text} className={`row-note ${note.isWarning ? 'danger' : ''}`}>
      <Note note={note.isWarning ? { text: note.text } : note} />
    </div>
  ));
}
