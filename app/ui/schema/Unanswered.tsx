import { Empty, Link } from '../kit/controls';

interface UnansweredProps {
  readonly work: string;
  readonly view: { readonly isStopped: boolean; readonly retry: () => void };
}

/** Stands in for a view that the worker has not given: not yet, or because it was cancelled. */
export function Unanswered({ work, view }: UnansweredProps) {
  if (!view.isStopped) return <Empty title={`${work}…`} />;
  return (
    <Empty title={`${work} was stopped`}>
      <Link onClick={view.retry}>Start again</Link>
    </Empty>
  );
}
