import { lazy, Suspense } from 'react';
import { Empty } from '../kit/controls';
import './editor.css';
import type { EditorProps } from './MonacoEditor';

const Unavailable = () => (
  <Empty title="The editor could not be loaded">Check that the server is still running.</Empty>
);

const MonacoEditor = lazy<(props: EditorProps) => React.JSX.Element>(() =>
  import('./MonacoEditor').catch(() => ({ default: Unavailable })),
);

export function Editor(props: EditorProps) {
  return (
    <Suspense fallback={<Empty title="Loading the editor…" />}>
      <MonacoEditor {...props} />
    </Suspense>
  );
}
