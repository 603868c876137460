import { Children, Fragment, useEffect, useSyncExternalStore, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';

const narrow = matchMedia('(max-width: 900px)');

function onResize(changed: () => void) {
  narrow.addEventListener('change', changed);
  return () => narrow.removeEventListener('change', changed);
}

interface SplitProps {
  readonly isVertical?: boolean;
  /** Each pane's first share in percent, and its least size in pixels. */
  readonly shares: readonly number[];
  readonly least: readonly number[];
  /** While this is set, the last pane has only its least size. */
  readonly foldsLast?: boolean;
  readonly children: ReactNode;
}

/** Resizable panes, which stack on a narrow screen. */
export function Split({ isVertical, shares, least, foldsLast, children }: SplitProps) {
  const isNarrow = useSyncExternalStore(onResize, () => narrow.matches);
  const panes = Children.toArray(children);
  const last = usePanelRef();
  const [share, size] = [shares.at(-1), least.at(-1)];
  useEffect(() => {
    if (foldsLast !== undefined) last.current?.resize(foldsLast ? `${size}px` : `${share}%`);
  }, [foldsLast, last, share, size]);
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
    <Group orientation={isVertical ? 'vertical' : 'horizontal'}>
      {panes.map((pane, index) => (
        <Fragment key={index}>
          {index > 0 && <Separator className="divider" aria-label="Resize the panes" />}
          <Panel
            defaultSize={`${shares[index]}%`}
            minSize={least[index]}
            panelRef={index === panes.length - 1 ? last : undefined}
          >
            {pane}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
