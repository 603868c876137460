import { useMemo, useState } from 'react';
import { formatProblem, type Problem } from '../../engine/problem';
import { editFile } from '../../state/catalogs';
import { showSource, useView } from '../../state/view';
import { latestVersion, textFile, type Catalog } from '../../state/workspace';
import { fileSize } from '../kit/amounts';
import { Empty } from '../kit/controls';
import { useReply } from '../kit/use-reply';
import { Editor } from './Editor';

const LARGEST_EDITABLE = 30e6;

function ProblemLine({
  problem,
  tone,
  children,
}: {
  readonly problem: Problem;
  readonly tone: string;
  readonly children?: string;
}) {
  const { file, line, column } = problem;
  return (
    <button className={`hint ${tone}`} onClick={() => showSource({ path: file, line, column })}>
      <code>{formatProblem(problem)}</code> {children}
    </button>
  );
}

/** Edits apply to the copy in this page; the file on disk is never written. */
export function SourceEditor({ catalog, path }: { readonly catalog: Catalog; readonly path: string }) {
  const reveal = useView(({ source }) => source);
  const { report } = catalog;
  const broken = catalog.broken.find(({ file }) => file.path === path);
  const file = latestVersion(catalog, path);

  // A version that came from this editor is on screen already; any other has to be fetched.
  const [typed] = useState(() => new Set<number>());
  const [fetched, setFetched] = useState(file);
  if (file && file !== fetched && !typed.has(file.id)) setFetched(file);
  const content = useReply(
    (service) =>
      fetched && service.editableText(fetched, LARGEST_EDITABLE).then((text) => ({ text, id: fetched.id })),
    [fetched],
  );

  const { errors, warnings, fault } = useMemo(() => {
    const allErrors = [
      ...(broken ? [broken.problem] : []),
      ...report.files.flatMap(({ error }) => error ?? []),
    ];
    const isHere = (problem: Problem) => problem.file === path;
    const errors = allErrors.filter(isHere).slice(0, 1);
    return {
      errors,
      warnings: broken ? [] : report.files.flatMap((each) => each.warnings.filter(isHere)),
      fault: broken?.problem ?? report.files.find((each) => each.path === path)?.error ?? errors[0],
    };
  }, [broken, report, path]);

  if (!file) return <Empty title={`${path} is not open`}>Drop it on the page to open it.</Empty>;
  const onChange = (text: string) => {
    const version = textFile(path, text);
    typed.add(version.id);
    void editFile(catalog.id, version);
  };
  const isDocument = report.files.find((each) => each.path === path)?.kind === 'document';

  return (
    <>
      {content?.text !== undefined ? (
        <Editor
          key={content.id}
          label={path}
          language={isDocument ? 'xml' : 'dtd'}
          text={content.text}
          {...{ errors, warnings, reveal, onChange }}
        />
      ) : content ? (
        <Empty title="Too large to edit here">
          The editor takes up to {fileSize(LARGEST_EDITABLE)} of text. The file can still be queried; select a
          node to see its source.
        </Empty>
      ) : (
        <Empty title="Opening…" />
      )}
      {fault ? (
        <ProblemLine problem={fault} tone="danger">
          {broken && 'The results are from the last version that could be read.'}
        </ProblemLine>
      ) : (
        warnings[0] && <ProblemLine problem={warnings[0]} tone="muted" />
      )}
    </>
  );
}
