import { X } from 'lucide-react';
import { ordinal } from '../../engine/query/form/form';
import { READINGS } from '../../engine/query/text/readings';
import { readingOf, titleOf, type DraftRow } from '../../state/form/draft';
import { editRow, readAs } from '../../state/form/form';
import { IconButton, Select } from '../kit/controls';
import { READING_WORDS } from './RowAdvice';

const POSITIONS = [...Array.from({ length: 20 }, (_, at) => at + 1), -1, -2, -3];

/** Which of its targets a row keeps, how it reads them, and the titles of its columns. Only those in use are shown. */
export function RowOptions({ row }: { readonly row: DraftRow }) {
  const { id, position, nameAs, as } = row;
  const [title, reading] = [titleOf(row), readingOf(row)];
  const titleBox = (field: 'as' | 'nameAs', words: string) => (
    <span className="row-option">
      {words}
      <input
        className="field"
        aria-label={`${words} for ${title}`}
        value={row[field]}
        onChange={({ target }) => editRow(id, { [field]: target.value }, `${id} ${field}`)}
      />
      <IconButton
        icon={X}
        label={`Remove the ${words} for ${title}`}
        onClick={() => editRow(id, { [field]: undefined })}
      />
    </span>
  );
  return (
    (position ?? reading ?? nameAs ?? as) !== undefined && (
      <div className="row-note">
        {position !== undefined && (
          <Select
            label={`Position of ${title}`}
            className="quantifier"
            value={position}
            options={[
              [0, 'all of them'],
              ...[...new Set([...POSITIONS, position])].map((at) => [at, `only the ${ordinal(at)}`] as const),
            ]}
            onChange={(chosen) => editRow(id, { position: chosen || undefined })}
          />
        )}
        {reading && (
          <Select
            label={`Reading of ${title}`}
            className="quantifier"
            value={reading}
            options={[
              ['plain', 'read as it is'],
              ...READINGS.map((each) => [each, `read as ${READING_WORDS[each]}`] as const),
            ]}
            onChange={(chosen) => readAs(id, chosen)}
          />
        )}
        {nameAs !== undefined && titleBox('nameAs', 'column of names')}
        {as !== undefined && titleBox('as', 'column title')}
      </div>
    )
  );
}
