import { CircleX, TriangleAlert } from 'lucide-react';
import type { Place } from '../../../engine/problem';
import type { Finding, FindingKind } from '../../../engine/analysis/lint/finding';
import { showInSchemaTab } from '../../../state/schema/schema';
import { baseName } from '../../../state/sources/files';
import { CopyButton } from '../../kit/CopyButton';

const TITLES: Record<FindingKind, string> = {
  missing: 'Missing files',
  undeclared: 'Used but not declared',
  repeated: 'Declared twice',
  ambiguous: 'Not deterministic',
  endless: 'Cannot end',
  reference: 'No ID to point at',
  declaration: 'Bad defaults and declarations',
  unreachable: 'Unreachable',
};
const MOST_OF_A_KIND = 100;

interface FindingListProps {
  readonly findings: readonly Finding[];
  readonly isStale: boolean;
  readonly onShow: (place: Place) => void;
}

function FindingItem({ finding, onShow }: { readonly finding: Finding } & Pick<FindingListProps, 'onShow'>) {
  const { file, line, severity, message, preamble, rivals, model, element } = finding;
  const Icon = severity === 'error' ? CircleX : TriangleAlert;
  const place = <code className="muted">{`${baseName(file)}:${line}`}</code>;
  return (
    <li className="lint-finding">
      <Icon className={severity === 'error' ? 'danger' : 'muted'} role="img" aria-label={severity} />
      <div>
        <button onClick={() => onShow(finding)}>
          {preamble ?? message} {!model && place}
        </button>
        {rivals && (
          <dl className="lint-models">
            {model && (
              <>
                <dt>Instead</dt>
                <dd>
                  <code>{model}</code>
                </dd>
              </>
            )}
            <dt>Now</dt>
            <dd>
              <code>
                {rivals.map((piece, index) => (index % 2 === 1 ? <mark key={index}>{piece}</mark> : piece))}
              </code>
            </dd>
          </dl>
        )}
        {rivals && element !== undefined && (
          <div className="lint-actions">
            {model && <CopyButton text={model} label="Copy the model" className="outlined" />}
            <button
              className="button outlined"
              onClick={() => showInSchemaTab({ panel: 'elements', element })}
            >
              Show {element}
            </button>
            {model && place}
          </div>
        )}
      </div>
    </li>
  );
}

export function FindingList({ findings, isStale, onShow }: FindingListProps) {
  const groups = Object.entries(TITLES)
    .map(([kind, title]) => ({ title, members: findings.filter((finding) => finding.kind === kind) }))
    .filter(({ members }) => members.length > 0);
  return (
    <div className={`scroll lint-findings ${isStale ? 'stale' : ''}`}>
      {groups.map(({ title, members }) => (
        <section key={title} aria-label={title}>
          <h3 className="caption">
            {title} {members.length > 1 && `(${members.length})`}
          </h3>
          <ul>
            {members.slice(0, MOST_OF_A_KIND).map((finding, index) => (
              <FindingItem key={index} {...{ finding, onShow }} />
            ))}
          </ul>
          {members.length > MOST_OF_A_KIND && (
            <p className="muted">
              The first {MOST_OF_A_KIND} are listed. <code>hedgerow dtd lint</code> prints them all.
            </p>
          )}
        </section>
      ))}
    </div>
  );
}
