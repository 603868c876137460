import { Children, Fragment, useSyncExternalStore, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';

const narrow = matchMedia('(max-width: 900px)');

function onResize(changed: () => void) {
  narrow.addEventListener('change', changed);
  return () => narrow.removeEventListener('change', changed);
}

interface SplitProps {
  readonly orientation: 'horizontal' | 'vertical';
  /** Each pane's first share in percent, and its least size in pixels. */
  readonly sizes: readonly (readonly [share: number, least: number])[];
  readonly children: ReactNode;
}

/** Resizable panes, which stack on a narrow screen. */
export function Split({ orientation, sizes, children }: SplitProps) {
  const isNarrow = useSyncExternalStore(onResize, () => narrow.matches);
  const panes = Children.toArray(children);
  if (isNarrow) {
    return (
      <div className="stack">
        {panes.map((pane, index) => (
          <div key={index}>{pane}</div>
        ))}
      </div>
    );
  }
  return (
    <Group orientation={orientation}>
      {panes.map((pane, index) => (
        <Fragment key={index}>
          {index > 0 && <Separator className="divider" aria-label="Resize the panes" />}
          <Panel defaultSize={`${sizes[index][0]}%`} minSize={sizes[index][1]}>
            {pane}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
