import { nameAt } from '../../engine/query/form/aggregates';
import { chainsOf, isGroup } from '../../engine/query/form/form';
import type { DraftedForm } from '../../state/form/draft';
import { useResults } from '../../state/results/results';
import { requestOf, shapeTable } from '../../state/results/table';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { Checkbox, Select } from '../kit/controls';

/** What a line of the table stands for. `fallback` is the place of the row that gives the lines if none is chosen. */
export function TableShape({ ran, fallback = 0 }: { readonly ran: DraftedForm; readonly fallback?: number }) {
  const { record, isSpread } = requestOf(useWorkspace(activeQueryOf), ran);
  const isJson = useResults(({ run }) => run?.isJson);
  const chains = [...chainsOf(ran.form.root).values()];
  const options = chains.flatMap((chain, place) => {
    const names = chain.flatMap((row) => (isGroup(row) ? [] : row.name));
    const isOffered = ran.places.get(ran.ids[place]) === place && !isGroup(ran.rows[place]);
    return isOffered ? [[place, names.slice(-3).join(' › ')] as const] : [];
  });
  return (
    <>
      <Select
        label="One line for each"
        value={record ?? 'automatic'}
        face={`A line per ${nameAt(chains[record ?? fallback] ?? chains[0], isJson ? 'record' : undefined)}`}
        options={[['automatic', 'automatic: the row above all that is shown'], ...options]}
        onChange={(place) => shapeTable({ recordId: place === 'automatic' ? undefined : ran.ids[place] })}
      />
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
