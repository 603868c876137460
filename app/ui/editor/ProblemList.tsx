import { formatProblem, type Problem } from '../../engine/problem';
import { showInSchemaTab } from '../../state/schema/schema';
import { showPlace } from '../../state/view';
import { counted } from '../kit/amounts';
import { Link } from '../kit/controls';

export function ProblemLine({
  problem,
  children,
}: {
  readonly problem: Problem;
  readonly children?: string;
}) {
  return (
    <button className="hint danger" onClick={() => showPlace(problem)}>
      <code>{formatProblem(problem)}</code> {children}
    </button>
  );
}

interface ProblemListProps {
  readonly path: string;
  readonly problems: readonly Problem[];
  readonly total: number;
  /** Whether files are missing. */
  readonly isIncomplete: boolean;
  /** Whether it is a document that breaks its DTD, which the Schema tab can explain. */
  readonly isInvalid: boolean;
}

/** What is wrong with a file that could be read all the same. Each problem leads to its place. */
export function ProblemList({ path, problems, total, isIncomplete, isInvalid }: ProblemListProps) {
  return (
    <section className="problems" aria-label="Problems">
      <h3>
        {counted(total, 'problem')}
        <span className="muted">
          {total > problems.length && `; the first ${problems.length} are listed`}.{' '}
          {isIncomplete
            ? 'Answers lack whatever the missing files hold.'
            : 'Queries still give the right answers.'}
        </span>{' '}
        {isInvalid && !isIncomplete && (
          <Link onClick={() => showInSchemaTab({ panel: 'documents' })}>Explain and mend</Link>
        )}
      </h3>
      <ul className="scroll">
        {problems.map(({ file, line, column, message }, index) => (
          <li key={index}>
            <button className="pickable" onClick={() => showPlace({ file, line, column })}>
              <code className="muted">
                {file !== path && `${file}:`}
                {line}:{column}
              </code>{' '}
              {message}
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
