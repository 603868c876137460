import { ArrowDown, ArrowUp } from 'lucide-react';
import { useState, type ComponentProps, type DragEvent, type KeyboardEvent, type PointerEvent } from 'react';
import { resizeColumn } from '../../state/results/table';
import { moveColumn, renameColumn, sortKeyNow } from '../../state/steps/column-actions';
import { Menu } from '../kit/Menu';
import { ColumnItems, type ColumnProps } from './ColumnMenu';

const DRAGGED = 'application/x-column';
const [LEAST_WIDTH, KEY_STEP] = [48, 24];

function Resizer({ title }: { readonly title: string }) {
  const boxOf = ({ currentTarget }: PointerEvent | KeyboardEvent) =>
    (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
  const resize = (width: number) => resizeColumn(title, Math.max(LEAST_WIDTH, Math.round(width)));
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

interface HeadProps extends ColumnProps, Pick<ComponentProps<'div'>, 'style' | 'aria-colindex'> {
  /** Absent for a table that no step can be added to. */
  readonly onSort?: () => void;
}

export function Head({ headings, column, value, onSort, ...place }: HeadProps) {
  const { title, kind } = headings[column];
  const [isRenaming, setRenaming] = useState(false);
  const key = onSort && sortKeyNow();
  const order = key?.column !== title ? undefined : key.descending ? 'descending' : 'ascending';
  const rename = (name: string) => {
    setRenaming(false);
    if (name !== title) renameColumn(title, name);
  };
  const onDrop = (event: DragEvent) => {
    const dragged = event.dataTransfer.getData(DRAGGED);
    if (dragged && dragged !== title) moveColumn(dragged, column);
  };
  return (
    <div
      role="columnheader"
      className={kind === 'number' ? 'numeric' : ''}
      aria-sort={order}
      onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED) && event.preventDefault()}
      onDrop={onDrop}
      {...place}
    >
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
          <button
            className="sorter"
            title={`Sort by ${title}`}
            draggable
            onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED, title)}
            onClick={onSort}
          >
            <code className="clip">{title}</code>
            {order && (order === 'descending' ? <ArrowDown aria-hidden /> : <ArrowUp aria-hidden />)}
          </button>
          <Menu isIcon label={`Column ${title}`}>
            <ColumnItems
              {...{ headings, column, value }}
              onRename={() => setTimeout(() => setRenaming(true))}
            />
          </Menu>
        </>
      ) : (
        <code className="sorter clip">{title}</code>
      )}
      <Resizer title={title} />
    </div>
  );
}
