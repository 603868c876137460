/** The parts that a list of findings and its details are made of. */
import type { KeyboardEvent, ReactNode } from 'react';
import { LINE_STEPS } from '../kit/use-window';
import './findings.css';

interface PickListProps {
  readonly label: string;
  readonly rows: readonly ReactNode[];
  readonly selected: number;
  readonly onSelect: (index: number) => void;
}

export function PickList({ label, rows, selected, onSelect }: PickListProps) {
  const move = (event: KeyboardEvent<HTMLElement>) => {
    if (!(event.key in LINE_STEPS)) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(rows.length - 1, selected + LINE_STEPS[event.key]));
    onSelect(index);
    (event.currentTarget.children[index] as HTMLElement).focus();
  };
  return (
    <div className="pick-list" role="listbox" aria-label={label} onKeyDown={move}>
      {rows.map((row, index) => (
        <div
          key={index}
          className="pickable"
          role="option"
          aria-selected={index === selected}
          tabIndex={index === selected ? 0 : -1}
          onClick={() => onSelect(index)}
        >
          {row}
        </div>
      ))}
    </div>
  );
}

interface PartProps {
  readonly title: string;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Part({ title, actions, children }: PartProps) {
  return (
    <section className="finding-part" aria-label={title}>
      <header>
        <h3 className="caption">{title}</h3>
        <span className="spacer" />
        {actions}
      </header>
      {children}
    </section>
  );
}
