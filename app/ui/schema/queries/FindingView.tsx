import { Check, CircleHelp, Download, X } from 'lucide-react';
import type { Finding } from '../../../worker/schema/witnesses';
import { IconButton } from '../../kit/controls';
import { CopyButton } from '../../kit/CopyButton';
import { download } from '../../kit/download';

interface FindingProps {
  readonly finding: Finding;
  /** What to say if there is a document, and if there is none. */
  readonly found: string;
  readonly none: string;
  /** Whether a document is the good news. */
  readonly isWanted: boolean;
}

const SHOWN_LENGTH = 50_000;
const SHOWN_PATHS = 3;

export function FindingView({ finding, found, none, isWanted }: FindingProps) {
  const { verdict } = finding;
  const title = {
    found,
    none,
    open: 'Left open.',
    'gave up': 'Gave up, which is neither yes nor no.',
    unreadable: 'This query cannot be examined.',
  }[verdict];
  const isDecided = verdict === 'found' || verdict === 'none';
  const isGood = (verdict === 'found') === isWanted;
  const Mark = !isDecided ? CircleHelp : isGood ? Check : X;
  return (
    <div className="finding" data-verdict={verdict}>
      <p>
        <Mark className={!isDecided ? 'muted' : isGood ? 'good' : 'danger'} aria-hidden />
        <span>
          <strong>{title}</strong> {'reason' in finding && (verdict !== 'none' || isWanted) && finding.reason}
          {'caveat' in finding && <span className="muted">{finding.caveat}</span>}
        </span>
      </p>
      {'xml' in finding && (
        <figure>
          <figcaption>
            <span className="clip">
              {'paths' in finding ? (
                <code>{finding.paths.slice(0, SHOWN_PATHS).join('  ')}</code>
              ) : (
                'Only the structure of this document is right.'
              )}
            </span>
            <span className="spacer" />
            <CopyButton label="Copy" text={finding.xml} />
            <IconButton
              icon={Download}
              label="Save the document"
              onClick={() => download('sample.xml', finding.xml)}
            />
          </figcaption>
          <pre tabIndex={0}>
            {finding.xml.slice(finding.xml.indexOf('\n') + 1, SHOWN_LENGTH)}
            {finding.xml.length > SHOWN_LENGTH && '…'}
          </pre>
        </figure>
      )}
    </div>
  );
}
