import { useState } from 'react';
import type { RunSummary } from '../../worker/results/query-run';
import { Editor } from '../editor/Editor';
import { fileSize } from '../kit/amounts';
import { Empty, SaveButton, Select } from '../kit/controls';
import { downloadWritten } from '../kit/download';
import { useReply } from '../kit/use-reply';

const PREVIEW = 500_000;

export function ResultDocument({ run }: { readonly run: RunSummary }) {
  const [chosen, setChosen] = useState<string>();
  const current = run.answered.find(({ name }) => name === chosen) ?? run.answered.at(0);
  const preview = useReply(
    (service) => current && service.runs.resultPreview(run.id, current.document, PREVIEW),
    [run, current],
  );
  if (!current)
    return (
      <Empty title="No result document">
        A document with no answers gives none. Loosen or remove a condition.
      </Empty>
    );

  const save = () =>
    downloadWritten(`result.${preview?.extension}`, 'result', ({ files }, onProgress) =>
      files.document(run.id, current.document, onProgress),
    );
  return (
    <>
      <div className="bar result-bar">
        {run.answered.length > 1 ? (
          <Select
            label="Source document"
            value={current.name}
            options={run.answered.map(({ name }) => name)}
            onChange={setChosen}
          />
        ) : (
          <span className="muted clip">
            The answers, with their {run.isGraph ? 'labels' : 'ancestors left bare'}
          </span>
        )}
        <span className="spacer" />
        <SaveButton disabled={!preview} onClick={save} />
      </div>
      {preview?.isCut && (
        <p className="hint muted">These are the first {fileSize(PREVIEW)}. Save it to get the whole.</p>
      )}
      {preview && (
        <Editor
          label="Result document"
          language={run.isGraph ? 'plaintext' : run.isJson ? 'json' : 'xml'}
          text={preview.text}
        />
      )}
    </>
  );
}
