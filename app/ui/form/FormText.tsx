import { useMemo, useState } from 'react';
import { formatProblem, type Problem } from '../../engine/problem';
import { applyFormText, savedForm } from '../../state/form/form-text';
import { openQueryOf, type Catalog } from '../../state/workspace';
import { Editor } from '../editor/Editor';

/** The form as its file. Text that cannot be read stays in the editor, and the query stays as it was. */
export function FormText({
  catalog,
  typed,
}: {
  readonly catalog: Catalog;
  readonly typed?: { text: string; problem?: Problem };
}) {
  const draft = openQueryOf(catalog).history.present;
  const printed = useMemo(() => savedForm(catalog), [catalog]);
  const errors = useMemo(() => (typed?.problem ? [typed.problem] : []), [typed]);
  // What was typed is on screen already, and may have gone further since: only other changes replace it.
  const [start, setStart] = useState({
    text: typed?.text ?? printed,
    draft,
    version: 0,
    wasTyped: Boolean(typed),
  });
  if (typed && !start.wasTyped) setStart({ ...start, wasTyped: true });
  if (!typed && (start.wasTyped || start.draft !== draft))
    setStart({ text: printed, draft, version: start.version + 1, wasTyped: false });

  return (
    <>
      <Editor
        key={start.version}
        label="The form as text"
        language="json"
        text={start.text}
        errors={errors}
        onChange={(text) => void applyFormText(text)}
      />
      {typed?.problem && (
        <p className="hint danger" role="alert">
          <code>{formatProblem(typed.problem)}</code> The query is as it was.
        </p>
      )}
    </>
  );
}
