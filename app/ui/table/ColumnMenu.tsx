import { ArrowLeft, ArrowRight, Pencil } from 'lucide-react';
import { READINGS } from '../../engine/query/text/readings';
import { movedColumn } from '../../state/form/arranging';
import { columnsOf } from '../../state/form/columns';
import { readingOf } from '../../state/form/draft';
import { editDraft, rowsDownTo } from '../../state/form/form';
import { readAs } from '../../state/form/row-readings';
import { activeQuery } from '../../state/workspace';
import { READING_WORDS } from '../../state/form/value-notes';
import { MenuCheck, MenuItem, MenuLine } from '../kit/Menu';

/** Drawn only while the menu is open, so it sees the form as it is then. */
export function ColumnItems({ title, onRename }: { readonly title: string; readonly onRename: () => void }) {
  const draft = activeQuery()?.history.present;
  const column = draft && columnsOf(draft).find((each) => each.title === title);
  const row = column && rowsDownTo(column.id).at(-1);
  if (!row) return <p className="option muted">This column comes from no row of the form.</p>;
  const [left, right] = ([-1, 1] as const).map((direction) => movedColumn(draft, row.id, direction));
  return (
    <>
      <MenuItem icon={Pencil} onSelect={onRename}>
        Rename
      </MenuItem>
      <MenuItem icon={ArrowLeft} disabled={left === draft} onSelect={() => editDraft(() => left)}>
        Move left
      </MenuItem>
      <MenuItem icon={ArrowRight} disabled={right === draft} onSelect={() => editDraft(() => right)}>
        Move right
      </MenuItem>
      {column.part !== 'name' && <MenuLine />}
      {column.part !== 'name' &&
        READINGS.map((reading) => (
          <MenuCheck
            key={reading}
            checked={readingOf(row) === reading}
            onSelect={() => readAs(row.id, readingOf(row) === reading ? 'plain' : reading)}
          >
            Read as {READING_WORDS[reading]}
          </MenuCheck>
        ))}
    </>
  );
}
