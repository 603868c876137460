import { useState } from 'react';
import { listed } from '../../../engine/schema/validate/wording';
import { useSchemaView } from '../../../state/schema/schema';
import { latestVersion } from '../../../state/sources/files';
import type { LintView } from '../../../worker/schema/dtd-views';
import { InferredSchema } from '../../editor/InferredSchema';
import type { Reveal } from '../../editor/MonacoEditor';
import { SourceEditor } from '../../editor/SourceEditor';
import { counted } from '../../kit/amounts';
import { Empty, Select } from '../../kit/controls';
import { Split } from '../../kit/Split';
import { useWorkerView } from '../../kit/use-worker-view';
import type { PanelProps } from '../panel-props';
import { Unanswered } from '../Unanswered';
import { FindingList } from './FindingList';
import './lint.css';

function summaryOf({ findings, undecided }: LintView): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  if (findings.length === 0) return undecided.length > 0 ? 'Gave up' : 'No findings';
  return `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
}

export function LintPanel({ catalog, choice }: PanelProps) {
  const isRootChosen = useSchemaView(({ root }) => root === choice.root);
  const subject = useSchemaView(({ schema }) => `${catalog.id} ${schema}`);
  const view = useWorkerView(
    'Linting the DTD',
    (service, onProgress) => service.dtds.lint(choice, isRootChosen, onProgress),
    [choice, isRootChosen],
  );
  /** The file in the editor. Once shown it stays, even when its last finding is mended. */
  const [shown, setShown] = useState<{ subject: string; path: string; reveal?: Reveal }>();
  const report = view.value;
  if (!report) return <Unanswered work="Linting" view={view} />;

  const { findings, files, roots, areRootsGuessed, undecided } = report;
  // A DTD that is emptied gives way to another, but its editor must not vanish under the user's hands.
  const isEdited = shown?.subject === subject && latestVersion(catalog, shown.path)?.isTyped;
  const path = shown && (isEdited || files.includes(shown.path)) ? shown.path : undefined;
  if (path === undefined && files.length > 0) {
    const first = findings.find(({ file }) => files.includes(file));
    setShown({ subject, path: first?.file ?? files[0], reveal: first && { ...first, leavesFocus: true } });
  }
  const countIn = (path: string) => findings.filter(({ file }) => file === path).length;
  const isHeldBack = catalog.pending.some(({ file, problem }) => problem && files.includes(file.path));

  return (
    <Split shares={[46, 54]} least={[300, 300]}>
      <section className="pane" aria-label="Findings" aria-busy={view.isStale}>
        <div className="bar">
          <h2 role="status" data-testid="lint-summary">
            {summaryOf(report)}
          </h2>
          <span className="muted clip">
            {roots.length > 0 &&
              `${areRootsGuessed ? 'Likely root' : 'Root'}${roots.length > 1 ? 's' : ''}: ${listed(roots)}`}
          </span>
        </div>
        {isHeldBack && <p className="hint">These findings are of the last version that could be read.</p>}
        {path !== undefined && !files.includes(path) && (
          <p className="hint">
            {path} is not in use now. These findings are of {files.at(0) ?? 'the inferred DTD'}.
          </p>
        )}
        {undecided.length > 0 && (
          <p className="hint">
            Gave up on whether the model of {listed(undecided)} is deterministic: it is too large.
          </p>
        )}
        {findings.length > 0 ? (
          <FindingList
            findings={findings}
            isStale={view.isStale}
            onShow={(reveal) => setShown({ subject, path: reveal.file, reveal: { ...reveal } })}
          />
        ) : (
          undecided.length === 0 && (
            <Empty title="Nothing is wrong with this DTD">
              {areRootsGuessed
                ? 'Open a document, or choose the root above, to find all the elements that it cannot reach.'
                : 'Edit it here, and findings follow as you type.'}
            </Empty>
          )
        )}
      </section>
      <section className="pane" aria-label="The DTD's text">
        {path !== undefined && (
          <>
            <div className="bar">
              <Select
                label="File"
                className="mono lint-file"
                value={path}
                face={path}
                options={[...new Set([...files, path])].map((file) => [
                  file,
                  countIn(file) > 0 ? `${file} (${countIn(file)})` : file,
                ])}
                onChange={(path) => setShown({ subject, path })}
              />
              <span className="spacer" />
              <span className="muted clip">Edits apply to the copy in this page</span>
            </div>
            <SourceEditor
              key={`${catalog.id} ${path}`}
              catalog={catalog}
              path={path}
              lint={{ findings, reveal: shown?.reveal }}
            />
          </>
        )}
        {path === undefined && <InferredSchema isJson={false} />}
      </section>
    </Split>
  );
}
