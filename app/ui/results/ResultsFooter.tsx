import {
  Braces,
  ClipboardCopy,
  Code,
  Database,
  FileSpreadsheet,
  FileArchive,
  FileJson,
  ListTree,
  Sheet,
} from 'lucide-react';
import { useState } from 'react';
import { exportedForm } from '../../state/form/form-text';
import { partsOf, requestOf, stepsOf, useTable } from '../../state/results/table';
import { queryResults } from '../../state/sources/iterating';
import { useResults } from '../../state/results/results';
import { useStreaming } from '../../state/results/streaming';
import { useView } from '../../state/view';
import { activeCatalog, activeQuery, activeQueryOf, useWorkspace, type Catalog } from '../../state/workspace';
import type { RunSummary } from '../../worker/results/query-run';
import type { TableFormat } from '../../worker/tables/table-files';
import { askWithProgress } from '../../state/engine';
import { notify } from '../../state/notices';
import { counted } from '../kit/amounts';
import { download, downloadWritten } from '../kit/download';
import { Menu, MenuItem, MenuLine } from '../kit/Menu';
import { later } from '../kit/later';

const XPathDialog = later('the XPath', async () => (await import('./XPathDialog')).XPathDialog);

/** A file name made of the names of the catalog and its open query. */
function exportName(extension: string): string {
  const words = `${activeCatalog()?.name} ${activeQuery()?.name}`.match(/[\p{L}\p{N}\p{M}]+/gu);
  return `${words?.join('-').slice(0, 80) ?? 'results'}.${extension}`;
}

function whereFound({ stats: { answers, documents, elements }, isGraph, answeredCount }: RunSummary): string {
  if (isGraph) return `in a graph of ${counted(elements, 'node')}`;
  return `in ${answers > 0 ? `${answeredCount.toLocaleString('en')} of ` : ''}${counted(documents, 'document')}`;
}

const TABLE_FORMATS = [
  ['csv', Sheet, 'as CSV'],
  ['xlsx', FileSpreadsheet, 'for Excel'],
  ['json', Braces, 'as JSON'],
  ['parquet', Database, 'as Parquet'],
] as const;

/** How many answers there are, and the ways out. Results that are out of date cannot be taken. */
export function ResultsFooter({ run }: { readonly run: RunSummary }) {
  const { isSample } = run;
  const ran = useResults((results) => results.ran);
  const isCurrent = useResults(({ status }) => status === 'current');
  const [showsXPath, setShowsXPath] = useState(false);
  const stream = useStreaming(({ report }) => report);
  const isWhole = useView(({ resultPane }) => resultPane === 'whole');
  const answers = isWhole ? (stream?.answers ?? 0) : run.stats.answers;
  const part = useTable((state) => partsOf(state).at(-1)?.table);
  const tableLines = useTable(({ table }) => (part ?? table)?.length);
  const lines = isWhole && run.isForm ? stream?.lines : tableLines;
  const isStreaming = isWhole && stream?.status !== 'done';
  const hasSteps = useWorkspace((workspace) => stepsOf(activeQueryOf(workspace)).length > 0);
  const isPartial = stream?.status !== 'done' || stream.faultCount > 0;
  const isEmpty = run.stats.answers + (stream?.answers ?? 0) === 0;
  const request = () => ({ ...requestOf(activeQuery(), ran), part: part?.id });
  const saveTable = async (format: TableFormat) => {
    const file = await askWithProgress('Writing the table', ({ tables }, onProgress) =>
      isSample
        ? tables.streamFile(stream?.table.id ?? 0, format, onProgress)
        : tables.file(run.id, request(), format, onProgress),
    );
    if (file) download(exportName(isSample && isPartial ? `partial.${format}` : format), file.blob);
    for (const text of file?.remarks ?? []) notify({ tone: 'info', text });
  };
  const copyTable = async () => {
    const files = await askWithProgress('Copying the table', ({ tables }, onProgress) =>
      tables.clipboard(run.id, request(), onProgress),
    );
    if (!files) return;
    await navigator.clipboard.write([new ClipboardItem(files)]).then(
      () => notify({ tone: 'info', text: 'The table is on the clipboard.' }),
      () =>
        notify({
          tone: 'error',
          text: 'The browser did not allow the table to be copied. Export it as a file.',
        }),
    );
  };
  const saveAnswers = () =>
    downloadWritten(exportName('answers.json'), 'answers', ({ files }, onProgress) =>
      files.answers(run.id, onProgress),
    );
  const saveArchive = () =>
    downloadWritten(exportName('zip'), 'results', ({ files }, onProgress) =>
      files.archive(run.id, onProgress),
    );
  return (
    <div className="bar results-footer">
      <span
        className={`clip ${isCurrent ? '' : 'stale'}`}
        role="status"
        aria-live={isStreaming ? 'off' : undefined}
        title={
          run.isForm
            ? 'Each node of a shown row is an answer, so a line of the table may hold several.'
            : undefined
        }
        data-testid="answer-count"
      >
        <strong>
          {lines !== undefined
            ? counted(lines, 'line')
            : answers === 0
              ? 'No answers'
              : counted(answers, 'answer')}
        </strong>{' '}
        <span className="muted">
          {isWhole ? (isPartial ? 'so far' : 'in all') : isSample ? 'in the sample' : whereFound(run)}
        </span>
      </span>
      <span className="spacer" />
      {!run.isGraph && (
        <button
          className="button"
          title={`The results become a new catalog, with a form of its own${hasSteps ? '. It gets all the answers: steps change only the table' : ''}`}
          disabled={isEmpty || !isCurrent}
          onClick={() => void queryResults(run.id)}
        >
          Query {hasSteps ? 'all results, before the steps' : 'these results'}
        </button>
      )}
      <Menu label="Export" className="outlined" disabled={!isCurrent}>
        {TABLE_FORMATS.filter(([format]) => !isSample || format === 'csv' || stream?.isHeld).map(
          ([format, icon, words]) => (
            <MenuItem
              key={format}
              icon={icon}
              disabled={isSample && !stream}
              onSelect={() => void saveTable(format)}
            >
              The table {words}
              {isSample && (
                <small>
                  {!stream
                    ? 'Open the Whole file tab first'
                    : isPartial
                      ? 'The lines found so far'
                      : 'From the whole file'}
                </small>
              )}
            </MenuItem>
          ),
        )}
        {!isSample && (
          <>
            <MenuItem icon={ClipboardCopy} onSelect={() => void copyTable()}>
              Copy the table<small>To paste into a spreadsheet</small>
            </MenuItem>
            <MenuLine />
            <MenuItem icon={ListTree} onSelect={saveAnswers}>
              The answers as JSON<small>Each with its path, as the command line prints them</small>
            </MenuItem>
          </>
        )}
        <MenuItem icon={FileArchive} disabled={isEmpty} onSelect={saveArchive}>
          The result documents
          <small>
            {isSample
              ? 'From the whole file, in a zip archive'
              : run.isForm && !run.isJson
                ? 'With their DTD, in a zip archive'
                : 'In a zip archive'}
          </small>
        </MenuItem>
        {ran && (
          <>
            <MenuLine />
            <MenuItem
              icon={FileJson}
              onSelect={() => download(exportName('form.json'), exportedForm(activeCatalog() as Catalog))}
            >
              The form
            </MenuItem>
            {!run.isJson && (
              <MenuItem icon={Code} onSelect={() => setShowsXPath(true)}>
                Copy as XPath…
              </MenuItem>
            )}
          </>
        )}
      </Menu>
      {showsXPath && ran && <XPathDialog ran={ran} options={run} onClose={() => setShowsXPath(false)} />}
    </div>
  );
}
