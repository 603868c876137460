import { lazy, Suspense, type ComponentType } from 'react';
import { Empty } from './controls';

/** A part whose code is fetched when it is first shown. `what` names it in a sentence. */
export function later<Props extends object>(what: string, load: () => Promise<ComponentType<Props>>) {
  const Unavailable = () => (
    <Empty title={`Could not load ${what}`}>
      Check the connection, and reload the page. Your work is saved.
    </Empty>
  );
  const Part = lazy<ComponentType<Props>>(async () => ({ default: await load().catch(() => Unavailable) }));
  const waiting = (
    <div className="pane late" aria-busy>
      <Empty title={`Loading ${what}…`} />
    </div>
  );
  return (props: Props) => (
    <Suspense fallback={waiting}>
      <Part {...props} />
    </Suspense>
  );
}
