import type { Frame, ThreadView } from '../../worker/inspector/playback';

const ROLES: Record<ThreadView['role'], string> = {
  main: 'The run itself',
  candidate: 'A copy that has read x, and waits with its candidates',
  inherited: 'It reads this node for a candidate further out',
};

const CANDIDATE_MARKS: Record<string, string> = {
  waiting: '… waiting',
  selected: '✓ selected',
  rejected: '✗ rejected',
};

/** The stack, the candidates and the tree at one step of a run. */
export function RunPanel({ frame }: { readonly frame?: Frame }) {
  if (!frame) return null;
  return (
    <div className="scroll run-panel" tabIndex={0}>
      <section aria-label="Tree">
        <h3 className="caption">Tree</h3>
        <ul>
          {frame.tree.map(({ depth, name, progress, isCurrent, candidate }, index) => (
            <li
              key={index}
              className={`run-node ${progress}`}
              aria-current={isCurrent}
              style={{ marginLeft: 12 * depth }}
            >
              <code className="clip">{name}</code>
              {progress === 'skipped' && <small>skipped</small>}
              {candidate && <small className={candidate}>{CANDIDATE_MARKS[candidate]}</small>}
            </li>
          ))}
        </ul>
      </section>
      <section aria-label="Stack">
        <h3 className="caption">Stack, top first</h3>
        <ul>
          {frame.stack.map(({ name, threads }, index) => (
            <li key={index} className="stack-level">
              <code className="clip">{name}</code>
              {threads.map((thread, at) => (
                <span
                  key={at}
                  className={`chip ${thread.isProjection ? 'projection' : ''}`}
                  title={ROLES[thread.role]}
                >
                  {thread.name}
                  {thread.role !== 'main' && <sup>x</sup>}
                </span>
              ))}
            </li>
          ))}
        </ul>
      </section>
      {frame.candidates.length > 0 && (
        <section aria-label="Candidates">
          <h3 className="caption">Latest candidates</h3>
          <ul>
            {frame.candidates.map(({ path, status, isNews }) => (
              <li key={path} className="run-node" aria-current={isNews}>
                <code className="clip" title={path}>
                  {path.replace(/^.*(?=(\/[^/]+){2}$)/, (start) => start && '…')}
                </code>
                <small className={status}>{CANDIDATE_MARKS[status]}</small>
              </li>
            ))}
          </ul>
        </section>
      )}
    </div>
  );
}
