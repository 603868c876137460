import { Braces, Code, FileArchive, FileJson, ListTree, Sheet } from 'lucide-react';
import { useState } from 'react';
import { printForm } from '../../engine/query/form/print-form';
import {
  answersFile,
  exportName,
  resultArchive,
  streamedTable,
  tableFile,
} from '../../state/results/exporting';
import { queryResults } from '../../state/sources/iterating';
import { useResults } from '../../state/results/results';
import { useStreaming } from '../../state/results/streaming';
import { useView } from '../../state/view';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import type { RunSummary } from '../../worker/results/query-run';
import { counted } from '../kit/amounts';
import { download } from '../kit/download';
import { Menu, MenuItem, MenuLine } from '../kit/Menu';
import { XPathDialog } from './XPathDialog';

const save = (extension: string, file: Promise<Blob | undefined>) => {
  const name = exportName(extension);
  void file.then((blob) => blob && download(name, blob));
};

function whereFound({ stats: { answers, documents, elements }, isGraph, answeredCount }: RunSummary): string {
  if (isGraph) return `in a graph of ${counted(elements, 'node')}`;
  return `in ${answers > 0 ? `${answeredCount.toLocaleString('en')} of ` : ''}${counted(documents, 'document')}`;
}

/** How many answers there are, and the ways out. Results that are out of date cannot be taken. */
export function ResultsFooter({ run }: { readonly run: RunSummary }) {
  const { isSample } = run;
  const ran = useResults((results) => results.ran);
  const isCurrent = useResults(({ status }) => status === 'current');
  const [showsXPath, setShowsXPath] = useState(false);
  const stream = useStreaming(({ report }) => report);
  const isWhole = useView(({ resultPane }) => resultPane === 'whole');
  const answers = isWhole ? (stream?.answers ?? 0) : run.stats.answers;
  const isStreaming = isWhole && stream?.status !== 'done';
  const limit = useWorkspace((workspace) => activeQueryOf(workspace)?.limit);
  const cut = limit && <small>Its first {counted(limit, 'line')}</small>;
  const isPartial = stream?.status !== 'done' || stream.faultCount > 0;
  const isEmpty = run.stats.answers + (stream?.answers ?? 0) === 0;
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
        <strong>{answers === 0 ? 'No answers' : counted(answers, 'answer')}</strong>{' '}
        <span className="muted">
          {isWhole ? (isPartial ? 'so far' : 'in all') : isSample ? 'in the sample' : whereFound(run)}
        </span>
      </span>
      <span className="spacer" />
      {!run.isGraph && (
        <button
          className="button"
          title="The results become a new catalog, with a form of its own"
          disabled={isEmpty || !isCurrent}
          onClick={() => void queryResults(run.id)}
        >
          Query these results
        </button>
      )}
      <Menu label="Export" className="outlined" disabled={!isCurrent}>
        {isSample ? (
          <MenuItem
            icon={Sheet}
            disabled={!stream}
            onSelect={() => stream && save(isPartial ? 'partial.csv' : 'csv', streamedTable(stream.table.id))}
          >
            The table as CSV
            <small>
              {!stream
                ? 'Open the Whole file tab first'
                : isPartial
                  ? 'The lines found so far'
                  : 'From the whole file'}
            </small>
          </MenuItem>
        ) : (
          <>
            <MenuItem icon={Sheet} onSelect={() => save('csv', tableFile(run.id, 'csv'))}>
              The table as CSV{cut}
            </MenuItem>
            <MenuItem icon={Braces} onSelect={() => save('json', tableFile(run.id, 'json'))}>
              The table as JSON{cut}
            </MenuItem>
            <MenuItem icon={ListTree} onSelect={() => save('answers.json', answersFile(run.id))}>
              The answers as JSON<small>Each with its path, as the command line prints them</small>
            </MenuItem>
          </>
        )}
        <MenuItem icon={FileArchive} disabled={isEmpty} onSelect={() => save('zip', resultArchive(run.id))}>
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
            <MenuItem icon={FileJson} onSelect={() => download(exportName('form.json'), printForm(ran.form))}>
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
      {showsXPath && ran && (
        <XPathDialog ran={ran} hasNamespaces={run.hasNamespaces} onClose={() => setShowsXPath(false)} />
      )}
    </div>
  );
}
