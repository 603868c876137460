import type { RunSummary } from '../../worker/results/query-run';
import { compact, counted } from '../kit/amounts';
import { useReply } from '../kit/use-reply';

const INDENT = 14;
const ROLES = {
  untouched: ['untouched', ''],
  rejected: ['', 'looked at'],
  passed: ['passed', 'passed'],
  end: ['answer', 'query ends'],
};

interface IndexLinesProps {
  readonly run: RunSummary;
  readonly segment: number;
  readonly onlyTouched: boolean;
  readonly noun: string;
}

export function IndexLines({ run, segment, onlyTouched, noun }: IndexLinesProps) {
  const { lines = [], omitted = 0 } =
    useReply(
      (service) => service.runs.indexLines(run.id, segment, onlyTouched),
      [run, segment, onlyTouched],
    ) ?? {};
  return (
    <ul className="scroll match-tree index-lines" aria-label="Index tree" tabIndex={0}>
      {lines.map(({ depth, name, units, detail, role }, at) => (
        <li key={at} className={`line ${ROLES[role][0]}`} style={{ paddingLeft: 12 + INDENT * depth }}>
          <code className="line-name">{name}</code>
          <small title={`In ${counted(units, noun)}`}>
            in {compact(units)}
            {detail && ':'}
          </small>
          <span className="line-preview clip" title={detail}>
            {detail}
          </span>
          <span className="line-verdict">{ROLES[role][1]}</span>
        </li>
      ))}
      {omitted > 0 && <li className="hint muted">{counted(omitted, 'more node')} not shown.</li>}
    </ul>
  );
}
