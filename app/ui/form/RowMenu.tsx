import {
  ArrowDown,
  ArrowUp,
  Binary,
  Brackets,
  Columns3,
  CopyPlus,
  ListPlus,
  Sigma,
  Trash2,
  Ungroup,
} from 'lucide-react';
import { use } from 'react';
import { isGroup } from '../../engine/query/form/form';
import type { Field } from '../../engine/schema/outline';
import { fieldsToShow } from '../../state/form/all-fields';
import { duplicated, grouped, moved, ungrouped } from '../../state/form/arranging';
import { newTest, readingOf, titleOf, type DraftRow } from '../../state/form/draft';
import { addAggregate, showFields } from '../../state/form/adding';
import { arrange, editRow, moveRow, removeRow, rowsDownTo } from '../../state/form/form';
import { placesByRow } from '../../state/form/row-places';
import { readAs } from '../../state/form/row-readings';
import { Menu, MenuCheck, MenuItem, MenuLine } from '../kit/Menu';
import { OutlineContext } from './form-context';
import { TestOptions } from './TestEditor';

/** Drawn only while the menu is open, so it sees the form as it is then. */
function Arranging({ row }: { readonly row: DraftRow }) {
  const { id } = row;
  const [root] = rowsDownTo(id);
  const isNeeded = isGroup(row) && ungrouped(root, id) === root;
  return (
    <>
      <MenuCheck checked={row.isMuted} onSelect={() => editRow(id, { isMuted: !row.isMuted })}>
        Mute
      </MenuCheck>
      <MenuItem
        icon={ArrowUp}
        keys="Alt+↑"
        disabled={moved(root, id, -1) === root}
        onSelect={() => moveRow(id, -1)}
      >
        Move up
      </MenuItem>
      <MenuItem
        icon={ArrowDown}
        keys="Alt+↓"
        disabled={moved(root, id, 1) === root}
        onSelect={() => moveRow(id, 1)}
      >
        Move down
      </MenuItem>
      <MenuItem icon={CopyPlus} onSelect={() => arrange(id, duplicated)}>
        Duplicate
      </MenuItem>
      <MenuItem icon={Brackets} onSelect={() => arrange(id, grouped)}>
        Put in brackets
      </MenuItem>
      {isGroup(row) && (
        <MenuItem icon={Ungroup} disabled={isNeeded} onSelect={() => arrange(id, ungrouped)}>
          Remove the brackets{isNeeded && <small>Without them it would mean something else</small>}
        </MenuItem>
      )}
      <MenuItem icon={Trash2} onSelect={() => removeRow(id)}>
        Remove the row
      </MenuItem>
    </>
  );
}

function ShowAll({ id }: { readonly id: number }) {
  const outline = use(OutlineContext);
  const fields = fieldsToShow(outline, placesByRow(outline)(rowsDownTo(id)[0]).get(id) ?? []);
  return (
    fields.columns.length > 0 && (
      <MenuItem icon={Columns3} onSelect={() => showFields(id, fields)}>
        Show all its fields
      </MenuItem>
    )
  );
}

export function RowMenu({
  row,
  field,
  isRoot,
}: {
  readonly row: DraftRow;
  readonly field?: Field;
  readonly isRoot?: boolean;
}) {
  const { id, axis, tests } = row;
  return (
    <Menu isIcon label={`Options of ${titleOf(row)}`}>
      {!isRoot && axis !== 'self' && axis !== 'ref' && !row.arrayDepth && (
        <MenuCheck
          checked={axis === 'descendant'}
          onSelect={() => editRow(id, { axis: axis === 'child' ? 'descendant' : 'child' })}
        >
          At any depth
        </MenuCheck>
      )}
      {tests.length > 0 && <TestOptions row={row} index={0} />}
      <MenuItem
        icon={ListPlus}
        onSelect={() => editRow(id, { tests: [...tests, newTest(field?.isReference)] })}
      >
        Add a test
      </MenuItem>
      {!isRoot && axis !== 'self' && ((field?.occurs !== '' && field?.occurs !== '?') || row.position) && (
        <MenuCheck
          checked={row.position !== undefined}
          onSelect={() => editRow(id, { position: row.position ? undefined : 1 })}
        >
          Only one of them, by position
        </MenuCheck>
      )}
      {!isGroup(row) && (row.name.endsWith('*') || row.nameAs !== undefined) && (
        <MenuCheck
          checked={row.nameAs !== undefined}
          onSelect={() => editRow(id, { nameAs: row.nameAs === undefined ? 'key' : undefined })}
        >
          Show its name as a column
        </MenuCheck>
      )}
      {!isRoot && !readingOf(row) && (
        <MenuItem icon={Binary} onSelect={() => readAs(id, 'number')}>
          Read as numbers, dates…
        </MenuItem>
      )}
      <ShowAll id={id} />
      {!isRoot && (
        <>
          <MenuItem icon={Sigma} onSelect={() => addAggregate(id)}>
            Count, sum, average…
          </MenuItem>
          <MenuLine />
          <Arranging row={row} />
        </>
      )}
    </Menu>
  );
}
