import {
  ArrowDownUp,
  Columns3,
  Combine,
  Filter,
  Grid3x3,
  ListStart,
  Sigma,
  Split,
  SquareFunction,
  type LucideIcon,
} from 'lucide-react';
import type { DraftStep } from '../../engine/query/steps/steps';
import { blankStep } from '../../state/steps/new-steps';
import { addSteps } from '../../state/steps/steps';
import type { TableSummary } from '../../worker/tables/table-view';
import { Menu, MenuItem } from '../kit/Menu';

const KINDS: readonly (readonly [DraftStep['op'], LucideIcon, string, string])[] = [
  ['group', Sigma, 'Group', 'A count, sum or average for each value of a column'],
  ['derive', SquareFunction, 'Work out a column', 'From the others, by a formula'],
  ['filter', Filter, 'Filter', 'Keep only some lines'],
  ['join', Combine, 'Join', 'Add the columns of another list or query'],
  ['pivot', Grid3x3, 'Pivot', 'Group, with a column for each value'],
  ['split', Split, 'Split', 'A line for each value or piece of a cell'],
  ['sort', ArrowDownUp, 'Sort', ''],
  ['limit', ListStart, 'Keep the first lines', ''],
  ['columns', Columns3, 'Choose columns', ''],
];

export function AddStep({ table }: { readonly table?: TableSummary }) {
  return (
    <Menu label="Add a step" disabled={!table}>
      {KINDS.map(([op, icon, name, about]) => (
        <MenuItem
          key={op}
          icon={icon}
          onSelect={() => table && addSteps([blankStep(op, table.headings)], true)}
        >
          {name}
          {about && <small>{about}</small>}
        </MenuItem>
      ))}
    </Menu>
  );
}
