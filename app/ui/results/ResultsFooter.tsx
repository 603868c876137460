import { Braces, ChevronDown, Code, FileArchive, FileJson, ListTree, Sheet } from 'lucide-react';
import { useState } from 'react';
import { printForm } from '../../engine/query/form/print-form';
import { answersFile, exportName, resultArchive, tableFile } from '../../state/exporting';
import { queryResults } from '../../state/iterating';
import { useResults } from '../../state/results';
import type { RunSummary } from '../../worker/query-run';
import { counted } from '../kit/amounts';
import { download } from '../kit/download';
import { Menu, MenuItem, MenuLine } from '../kit/Menu';
import { XPathDialog } from './XPathDialog';

const save = (extension: string, file: Promise<Blob | undefined>) => {
  const name = exportName(extension);
  void file.then((blob) => blob && download(name, blob));
};

/** How many answers there are, and the ways out. Results that are out of date cannot be taken. */
export function ResultsFooter({ run }: { readonly run: RunSummary }) {
  const ran = useResults((results) => results.ran);
  const isCurrent = useResults(({ status }) => status === 'current');
  const [showsXPath, setShowsXPath] = useState(false);
  const { answers, documents } = run.stats;
  return (
    <div className="bar results-footer">
      <span className={`clip ${isCurrent ? '' : 'stale'}`} role="status" data-testid="answer-count">
        <strong>{answers === 0 ? 'No answers' : counted(answers, 'answer')}</strong>{' '}
        <span className="muted">
          in {answers > 0 && !run.isGraph && `${run.answeredCount.toLocaleString('en')} of `}
          {run.isGraph ? `a graph of ${counted(run.stats.elements, 'node')}` : counted(documents, 'document')}
        </span>
      </span>
      <span className="spacer" />
      {!run.isGraph && (
        <button
          className="button"
          title="The results become a new catalog, with a form of its own"
          disabled={answers === 0 || !isCurrent}
          onClick={() => void queryResults()}
        >
          Query these results
        </button>
      )}
      <Menu
        trigger={
          <button className="button outlined" disabled={!isCurrent}>
            Export <ChevronDown aria-hidden />
          </button>
        }
      >
        <MenuItem icon={Sheet} onSelect={() => save('csv', tableFile('csv'))}>
          The table as CSV
        </MenuItem>
        <MenuItem icon={Braces} onSelect={() => save('json', tableFile('json'))}>
          The table as JSON
        </MenuItem>
        <MenuItem icon={ListTree} onSelect={() => save('answers.json', answersFile())}>
          The answers as JSON<small>Each with its path, as the command line prints them</small>
        </MenuItem>
        <MenuItem icon={FileArchive} disabled={answers === 0} onSelect={() => save('zip', resultArchive())}>
          The result documents
          <small>{run.isForm && !run.isJson ? 'With their DTD, in a zip archive' : 'In a zip archive'}</small>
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
