import { nameAt } from '../../engine/query/form/aggregates';
import { chainsOf, isGroup } from '../../engine/query/form/form';
import type { DraftedForm } from '../../state/form/draft';
import { useResults } from '../../state/results/results';
import { requestOf, shapeTable } from '../../state/results/table';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { Checkbox, Select } from '../kit/controls';

function RecordSelect({
  ran,
  chosen,
  fallback,
}: {
  readonly ran: DraftedForm;
  readonly chosen?: number;
  readonly fallback: number;
}) {
  const isJson = useResults(({ run }) => run?.isJson);
  const chains = [...chainsOf(ran.form.root).values()];
  const options = chains.flatMap((chain, place) =>
    ran.places.get(ran.ids[place]) === place && !isGroup(ran.rows[place])
      ? [
          [
            String(place),
            chain
              .filter((row) => !isGroup(row))
              .slice(-3)
              .map(({ name }) => name)
              .join(' › '),
          ] as const,
        ]
      : [],
  );
  return (
    <Select
      label="One line for each"
      value={String(chosen ?? 'automatic')}
      face={`A line per ${nameAt(chains[chosen ?? fallback] ?? chains[0], isJson ? 'record' : undefined)}`}
      options={[['automatic', 'automatic: the row above all that is shown'], ...options]}
      onChange={(place) => shapeTable({ recordId: ran.ids[Number(place)] })}
    />
  );
}

/** What a line of the table stands for. `fallback` is the place of the row that gives the lines if none is chosen. */
export function TableShape({ ran, fallback = 0 }: { readonly ran: DraftedForm; readonly fallback?: number }) {
  const { record, isSpread } = requestOf(useWorkspace(activeQueryOf), ran);
  return (
    <>
      <RecordSelect ran={ran} chosen={record} fallback={fallback} />
      <Checkbox
        label="Spread repeated values over lines"
        checked={isSpread}
        onChange={(chosen) => shapeTable({ isSpread: chosen })}
      >
        Spread repeats
      </Checkbox>
    </>
  );
}
