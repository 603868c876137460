import { useMemo } from 'react';
import { formatProblem, type Problem } from '../../engine/problem';
import type { Finding } from '../../engine/analysis/lint/finding';
import { activate, chooseEncoding } from '../../state/sources/catalogs';
import { useEngine } from '../../state/engine';
import { showInSchemaTab } from '../../state/schema/schema';
import { useView } from '../../state/view';
import { isGraph, useWorkspace, type Catalog } from '../../state/workspace';
import { counted, fileSize } from '../kit/amounts';
import { Empty, Link, Select } from '../kit/controls';
import { useReply } from '../kit/use-reply';
import { Editor } from './Editor';
import { marksOf, MOST_MARKS } from './marks';
import type { Reveal } from './MonacoEditor';
import { ProblemLine, ProblemList } from './ProblemList';
import { LARGEST_EDITABLE, useEditableFile } from './use-editable-file';

const ENCODINGS = [
  ['', 'as declared, or UTF-8'],
  ['windows-1252', 'Western (Latin-1, Windows-1252)'],
  ['windows-1250', 'Central European (Windows-1250)'],
  ['iso-8859-2', 'Central European (ISO-8859-2)'],
  ['windows-1251', 'Cyrillic (Windows-1251)'],
  ['windows-1253', 'Greek (Windows-1253)'],
  ['windows-1254', 'Turkish (Windows-1254)'],
  ['windows-1255', 'Hebrew (Windows-1255)'],
  ['windows-1256', 'Arabic (Windows-1256)'],
  ['shift_jis', 'Japanese (Shift_JIS)'],
  ['euc-jp', 'Japanese (EUC-JP)'],
  ['gb18030', 'Simplified Chinese (GB 18030)'],
  ['big5', 'Traditional Chinese (Big5)'],
  ['euc-kr', 'Korean (EUC-KR)'],
  ['utf-8', 'UTF-8'],
] as const;

interface SourceEditorProps {
  readonly catalog: Catalog;
  readonly path: string;
  /** From a panel that lists the findings itself, and chooses the place to go to. */
  readonly lint?: { readonly findings: readonly Finding[]; readonly reveal?: Reveal };
}

/** Edits apply to the copy in this page; the file on disk is never written. */
export function SourceEditor({ catalog, path, lint }: SourceEditorProps) {
  const source = useView((view) => view.source);
  const reveal = lint ? lint.reveal : source;
  const loads = useWorkspace((workspace) => workspace.loads);
  const asked = useReply((service) => (lint ? undefined : service.dtds.findingsIn(path)), [path, loads]);
  const findings = lint?.findings ?? asked?.findings;
  const isWorking = useEngine(({ progress }) => progress !== undefined);
  const { report } = catalog;
  const pending = catalog.pending.find(({ file }) => file.path === path);
  const { file, content, edit } = useEditableFile(catalog, path);

  const heldBack = pending?.problem;
  const { errors, warnings, fault } = useMemo(() => {
    const isHere = (problem: Problem) => problem.file === path;
    const errors = [heldBack, ...report.files.map(({ error }) => error)]
      .flatMap((error) => (error && isHere(error) ? error : []))
      .slice(0, 1);
    return {
      errors,
      warnings: heldBack
        ? []
        : report.files.flatMap((each) => each.problems.filter(isHere)).slice(0, MOST_MARKS),
      fault: heldBack ?? report.files.find((each) => each.path === path)?.error ?? errors[0],
    };
  }, [heldBack, report, path]);
  // Findings are of the version in use, so their places mean nothing in one that was held back.
  const marks = useMemo(
    () => marksOf(errors, warnings, heldBack ? [] : (findings ?? []).filter(({ file }) => file === path)),
    [errors, warnings, heldBack, findings, path],
  );

  if (!file) return <Empty title={`${path} is not open`}>Drop it on the page to open it.</Empty>;
  // Editing text that was decoded wrongly would make its replacement characters the file.
  const isLossy = !file.isTyped && fault !== undefined && content?.text?.includes('\uFFFD');
  const own = report.files.find((each) => each.path === path);
  const isDocument = own?.kind === 'document';
  // A DTD that documents name has its problems found with theirs, and once for each of them.
  const problems = own?.verdict
    ? own.problems
    : [...new Map(warnings.map((problem) => [formatProblem(problem), problem])).values()];

  return (
    <>
      {!file.isTyped &&
        (fault ||
          file.encoding ||
          warnings.some(
            ({ reason }) => reason?.code === 'doubtful-encoding' || reason?.code === 'bad-bytes',
          )) && (
          <div className="bar result-bar">
            <span className="muted">Encoding</span>
            <Select
              label="Encoding"
              value={file.encoding ?? ''}
              options={ENCODINGS}
              onChange={(encoding) => void chooseEncoding(catalog, file, encoding || undefined)}
            />
            {isLossy && <span className="danger clip">Choose the right one before you edit.</span>}
          </div>
        )}
      {content?.text !== undefined ? (
        <Editor
          key={`${content.id} ${isLossy === true}`}
          label={path}
          language={isGraph(catalog) ? 'plaintext' : report.isJson ? 'json' : isDocument ? 'xml' : 'dtd'}
          text={content.text}
          onChange={isLossy ? undefined : edit}
          reveal={reveal}
          {...marks}
        />
      ) : content ? (
        <Empty title="Too large to edit here">
          The editor takes up to {fileSize(LARGEST_EDITABLE)} of text. The file can still be queried; select a
          node to see its source.
        </Empty>
      ) : (
        <Empty title="Opening…" />
      )}
      {pending && !heldBack && !isWorking && (
        <p className="hint late">
          This version is kept, but has not been read.{' '}
          <Link onClick={() => void activate(catalog.id)}>Read it now</Link>
        </p>
      )}
      {asked && asked.findings.length > 0 && !fault && (
        <p className="hint">
          Lint has {counted(asked.findings.length, 'finding')} in this file.{' '}
          {asked.schema === undefined ? (
            'Point at a mark to read it.'
          ) : (
            <Link onClick={() => showInSchemaTab({ panel: 'lint', schema: asked.schema })}>List them</Link>
          )}
        </p>
      )}
      {fault ? (
        <ProblemLine problem={fault}>
          {heldBack && 'The results are from the last version that could be read.'}
        </ProblemLine>
      ) : (
        !lint &&
        problems.length > 0 && (
          <ProblemList
            isIncomplete={report.missing.length > 0}
            isInvalid={own?.kind === 'document' && own.verdict === 'invalid' && !report.isJson}
            path={path}
            problems={problems}
            total={own?.verdict ? own.problemCount : problems.length}
          />
        )
      )}
    </>
  );
}
