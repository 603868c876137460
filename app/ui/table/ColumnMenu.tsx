import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Binary,
  CalendarDays,
  ChartColumn,
  EyeOff,
  Filter,
  FilterX,
  Hash,
  Pencil,
  Sigma,
  Split,
} from 'lucide-react';
import { READINGS } from '../../engine/query/text/readings';
import { readingOf } from '../../state/form/draft';
import { rowsDownTo } from '../../state/form/form';
import { readAs } from '../../state/form/row-readings';
import { READING_WORDS } from '../../state/form/value-notes';
import { shapeTable } from '../../state/results/table';
import {
  countBy,
  countByPeriod,
  formColumn,
  hideColumn,
  moveColumn,
  sortBy,
} from '../../state/steps/column-actions';
import { formulaOf, namedSummary, PERIODS, type Condition } from '../../state/steps/new-steps';
import { addSteps } from '../../state/steps/steps';
import type { Heading } from '../../worker/tables/table-view';
import { MenuCheck, MenuItem, MenuLine, SubMenu } from '../kit/Menu';

export interface ColumnProps {
  readonly headings: readonly Heading[];
  readonly column: number;
  /** That of its selected cell, if it has one. */
  readonly value?: string;
}

/** Drawn only while the menu is open, so it sees the form as it is then. */
export function ColumnItems({
  headings,
  column,
  value,
  onRename,
}: ColumnProps & { readonly onRename: () => void }) {
  const { title, kind, hasSeveral, separator = ',' } = headings[column];
  const own = formColumn(title);
  const row = own && own.part !== 'name' ? rowsDownTo(own.id).at(-1) : undefined;
  const filter = (test: Condition['test'], isEditing = false) =>
    addSteps(
      [{ op: 'filter', formula: formulaOf({ title, test, value: value ?? '' }, headings) }],
      isEditing,
    );
  const summary = namedSummary({ function: kind === 'date' ? 'min' : 'sum', of: title }, []);
  const isWhole = value !== undefined && !value.endsWith('…');
  return (
    <>
      <MenuItem icon={ArrowUp} onSelect={() => sortBy(title, false)}>
        Sort rising
      </MenuItem>
      <MenuItem icon={ArrowDown} onSelect={() => sortBy(title, true)}>
        Sort falling
      </MenuItem>
      {isWhole && (
        <>
          <MenuItem icon={Filter} onSelect={() => filter(value ? 'is' : 'is missing')}>
            <span className="clip">Keep only {value ? `“${value}”` : 'the empty ones'}</span>
          </MenuItem>
          <MenuItem icon={FilterX} onSelect={() => filter(value ? 'is not' : 'is not missing')}>
            <span className="clip">Drop {value ? `“${value}”` : 'the empty ones'}</span>
          </MenuItem>
        </>
      )}
      <MenuItem icon={Filter} onSelect={() => filter('is', true)}>
        Keep or drop a value…
      </MenuItem>
      <MenuLine />
      <MenuItem icon={Hash} onSelect={() => countBy(title)}>
        Count by this
      </MenuItem>
      <MenuItem icon={Sigma} onSelect={() => addSteps([{ op: 'group', by: [], values: [summary] }], true)}>
        {kind === 'date' ? 'Earliest or latest by…' : 'Sum, average… by…'}
      </MenuItem>
      {kind === 'date' && (
        <SubMenu icon={CalendarDays} label="By day, week, month or year">
          {PERIODS.map((period) => (
            <MenuItem key={period} icon={CalendarDays} onSelect={() => countByPeriod(period, title)}>
              By {period}
            </MenuItem>
          ))}
        </SubMenu>
      )}
      <MenuItem
        icon={Split}
        onSelect={() =>
          addSteps([{ op: 'split', column: title, pattern: hasSeveral ? undefined : separator }], !hasSeveral)
        }
      >
        Split into lines{!hasSeveral && '…'}
      </MenuItem>
      <MenuItem icon={ChartColumn} onSelect={() => shapeTable({ picture: { kind: 'distribution', title } })}>
        Distribution
      </MenuItem>
      <MenuLine />
      <MenuItem icon={Pencil} onSelect={onRename}>
        Rename
      </MenuItem>
      <MenuItem icon={ArrowLeft} disabled={column === 0} onSelect={() => moveColumn(title, column - 1)}>
        Move left
      </MenuItem>
      <MenuItem
        icon={ArrowRight}
        disabled={column === headings.length - 1}
        onSelect={() => moveColumn(title, column + 1)}
      >
        Move right
      </MenuItem>
      <MenuItem icon={EyeOff} disabled={headings.length === 1} onSelect={() => hideColumn(title)}>
        Hide
      </MenuItem>
      {row && (
        <SubMenu icon={Binary} label="Read as">
          {READINGS.map((reading) => (
            <MenuCheck
              key={reading}
              checked={readingOf(row) === reading}
              onSelect={() => readAs(row.id, readingOf(row) === reading ? 'plain' : reading)}
            >
              {READING_WORDS[reading]}
            </MenuCheck>
          ))}
        </SubMenu>
      )}
    </>
  );
}
