import { ordinal } from '../../engine/query/form/form';
import { READINGS } from '../../engine/query/text/readings';
import { readingOf, titleOf, type DraftRow } from '../../state/form/draft';
import { editRow } from '../../state/form/form';
import { readAs } from '../../state/form/row-readings';
import { Select } from '../kit/controls';
import { READING_WORDS } from '../../state/form/value-notes';

const POSITIONS = [...Array.from({ length: 20 }, (_, at) => at + 1), -1, -2, -3];

/** Which of its targets a row keeps, and how it reads them. Only those in use are shown. */
export function RowOptions({ row, isItem }: { readonly row: DraftRow; readonly isItem: boolean }) {
  const { id } = row;
  const position = isItem ? undefined : row.position;
  const [title, reading] = [titleOf(row), readingOf(row)];
  return (
    (position ?? reading) !== undefined && (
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
      </div>
    )
  );
}
