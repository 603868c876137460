/** The small controls that the editors of steps share. */
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { SUMMARY_WORDS } from '../../engine/query/steps/step-sentence';
import { SUMMARIES, type DraftStep, type Summary } from '../../engine/query/steps/steps';
import { titlesOf } from '../../state/steps/new-steps';
import type { StepReport } from '../../worker/tables/stepped-run';
import type { ColumnFacts } from '../../worker/tables/table-view';
import { IconButton, Select } from '../kit/controls';

export interface EditorProps<Op extends DraftStep['op']> {
  readonly step: Extract<DraftStep, { op: Op }>;
  readonly place: number;
  readonly report: StepReport;
  /** Changes with the same `burst` are undone together. */
  readonly change: (fields: Partial<Extract<DraftStep, { op: Op }>>, burst?: string) => void;
}

export function Part({
  label,
  onRemove,
  children,
}: {
  readonly label?: string;
  readonly onRemove?: () => void;
  readonly children: ReactNode;
}) {
  return (
    <div className="step-part">
      <span className="muted">{label}</span>
      <div>
        {children}
        {onRemove && <IconButton icon={X} label="Remove this part" onClick={onRemove} />}
      </div>
    </div>
  );
}

interface ColumnSelectProps {
  readonly label: string;
  readonly columns: readonly ColumnFacts[];
  readonly value: string;
  readonly onChange: (title: string) => void;
}

/** A column that is gone stays on offer while it is the one chosen. */
export const ColumnSelect = ({ columns, ...props }: ColumnSelectProps) => (
  <Select {...props} className="mono boxed" options={[...new Set([...titlesOf(columns), props.value])]} />
);

export function Chip({
  isOn,
  onClick,
  children,
}: {
  readonly isOn: boolean;
  readonly onClick: () => void;
  readonly children: string;
}) {
  return (
    <button className="offer choice" aria-pressed={isOn} onClick={onClick}>
      {children}
    </button>
  );
}

export const toggled = (titles: readonly string[], title: string): string[] =>
  titles.includes(title) ? titles.filter((each) => each !== title) : [...titles, title];

export function ColumnChips({
  columns,
  chosen,
  onChange,
}: {
  readonly columns: readonly ColumnFacts[];
  readonly chosen: readonly string[];
  readonly onChange: (titles: string[]) => void;
}) {
  return [...new Set([...titlesOf(columns), ...chosen])].map((title) => (
    <Chip key={title} isOn={chosen.includes(title)} onClick={() => onChange(toggled(chosen, title))}>
      {title}
    </Chip>
  ));
}

const LINES = 'lines';

export function SummarySelect({
  which,
  summary,
  columns,
  onChange,
}: {
  readonly which: string;
  readonly summary: Summary;
  readonly columns: readonly ColumnFacts[];
  readonly onChange: (summary: Summary) => void;
}) {
  const likely = (columns.findLast(({ kind }) => kind === 'number') ?? columns[0]).title;
  return (
    <>
      <Select
        label={`Function${which}`}
        className="boxed"
        value={summary.of === undefined ? LINES : summary.function}
        options={[
          [LINES, 'number of lines'],
          ...SUMMARIES.map(
            (kind) => [kind, kind === 'count' ? 'number of values' : SUMMARY_WORDS[kind]] as const,
          ),
        ]}
        onChange={(kind) =>
          onChange(
            kind === LINES
              ? { function: 'count', of: undefined }
              : { function: kind, of: summary.of ?? likely },
          )
        }
      />
      {summary.of !== undefined && (
        <>
          of{' '}
          <ColumnSelect
            label={`Column of the function${which}`}
            columns={columns}
            value={summary.of}
            onChange={(of) => onChange({ function: summary.function, of })}
          />
        </>
      )}
    </>
  );
}

/** It is taken when it is left, since a name that is half typed may be that of another column. */
export function NameBox({
  label,
  value,
  onChange,
}: {
  readonly label: string;
  readonly value: string;
  readonly onChange: (name: string) => void;
}) {
  return (
    <input
      key={value}
      className="field"
      aria-label={label}
      defaultValue={value}
      onFocus={({ target }) => target.select()}
      onBlur={({ target }) =>
        target.value.trim() && target.value !== value ? onChange(target.value.trim()) : (target.value = value)
      }
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
    />
  );
}
