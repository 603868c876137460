import { ArrowDown, ArrowUp, ChartBar, ChartColumn } from 'lucide-react';
import { useState, type ComponentProps, type KeyboardEvent, type PointerEvent } from 'react';
import { renameColumn } from '../../state/form/form';
import { showPicture } from '../../state/results/table';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import type { Heading } from '../../worker/results/table-view';
import { IconButton } from '../kit/controls';
import { Menu } from '../kit/Menu';
import { ColumnItems } from './ColumnMenu';

const [LEAST_WIDTH, KEY_STEP] = [48, 24];

function Resizer({
  title,
  onResize,
}: {
  readonly title: string;
  readonly onResize: (width: number) => void;
}) {
  const boxOf = ({ currentTarget }: PointerEvent | KeyboardEvent) =>
    (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
  const resize = (width: number) => onResize(Math.max(LEAST_WIDTH, Math.round(width)));
  return (
    <button
      className="resizer"
      aria-label={`Resize ${title}, by the arrow keys`}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize(event.clientX - boxOf(event).left)
      }
      onKeyDown={(event) => {
        const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key];
        if (!step) return;
        event.preventDefault();
        resize(boxOf(event).width + step);
      }}
    />
  );
}

interface HeadProps extends ComponentProps<'div'> {
  readonly heading: Heading;
  /** Whether the columns come from the rows of a form. */
  readonly hasRows?: boolean;
  readonly onSort?: () => void;
  readonly onWidth: (width: number) => void;
}

export function Head({
  heading: { title, isAggregate, isNumeric },
  hasRows,
  onSort,
  onWidth,
  ...place
}: HeadProps) {
  const sorting = useWorkspace((workspace) => activeQueryOf(workspace)?.sorting);
  const [isRenaming, setRenaming] = useState(false);
  const isDescending = onSort && sorting?.title === title ? sorting.isDescending : undefined;
  const order = isDescending === undefined ? undefined : isDescending ? 'descending' : 'ascending';
  const rename = (name: string) => {
    setRenaming(false);
    if (name !== title) renameColumn(title, name);
  };
  return (
    <div role="columnheader" className={isNumeric ? 'numeric' : ''} aria-sort={order} {...place}>
      {isRenaming ? (
        <input
          className="field"
          aria-label={`Title of ${title}`}
          autoFocus
          defaultValue={title}
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => rename(target.value)}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Escape') currentTarget.value = title;
            if (key === 'Enter' || key === 'Escape') currentTarget.blur();
          }}
        />
      ) : onSort ? (
        <>
          <button className="sorter" title={`Sort by ${title}`} onClick={onSort}>
            <code className="clip">{title}</code>
            {order && (isDescending ? <ArrowDown aria-hidden /> : <ArrowUp aria-hidden />)}
          </button>
          <IconButton
            icon={isAggregate ? ChartBar : ChartColumn}
            label={`${isAggregate ? 'Bar chart' : 'Distribution'} of ${title}`}
            onClick={() => showPicture({ kind: isAggregate ? 'chart' : 'distribution', title })}
          />
          {hasRows && (
            <Menu isIcon label={`Column ${title}`}>
              <ColumnItems title={title} onRename={() => setTimeout(() => setRenaming(true))} />
            </Menu>
          )}
        </>
      ) : (
        <code className="sorter clip">{title}</code>
      )}
      <Resizer title={title} onResize={onWidth} />
    </div>
  );
}
