import type { SteppedSummary } from '../../worker/tables/stepped-run';
import { nameAt } from '../../engine/query/form/aggregates';
import { chainsOf, isGroup, type Row } from '../../engine/query/form/form';
import type { DraftedForm } from '../../state/form/draft';
import { useResults } from '../../state/results/results';
import { requestOf, shapeTable } from '../../state/results/table';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { Checkbox, Link, Select } from '../kit/controls';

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
      {(isSpread || ran.form.version === 1) && (
        <Checkbox
          label="Spread repeated values over lines"
          checked={isSpread}
          onChange={(chosen) => shapeTable({ isSpread: chosen })}
        >
          Spread repeats
        </Checkbox>
      )}
    </>
  );
}

const MOST_OFFERED = 4;

/** For each list that some line has several values of, the way to a line for each. The other cells are then repeated. */
export function ListOffers({ ran, table }: { readonly ran: DraftedForm; readonly table: SteppedSummary }) {
  const { record = table.defaultRecord } = requestOf(useWorkspace(activeQueryOf), ran);
  const chains = [...chainsOf(ran.form.root).values()];
  const above = chains[record ?? 0] ?? [];
  const lists = new Map<Row, Row[]>();
  for (const { hasSeveral, place = -1 } of table.headings) {
    const repeating = hasSeveral ? place : -1;
    const way = chains[repeating]?.filter((row) => !above.includes(row)) ?? [];
    if (way.length > 0 && chains[repeating].includes(above[above.length - 1]))
      lists.set(
        way[0],
        way.filter((row) => lists.get(way[0])?.includes(row) ?? true),
      );
  }
  const rows = [...lists.values()].flatMap((way) => way.findLast((row) => !isGroup(row)) ?? []);
  return (
    rows.length > 0 && (
      <p className="hint muted list-offers">
        Some cells hold several values{rows.length > 1 && ', from lists that do not line up with each other'}.
        A line for each:
        {rows.slice(0, MOST_OFFERED).map((row) => (
          <Link
            key={ran.rows.indexOf(row)}
            onClick={() => shapeTable({ recordId: ran.ids[ran.rows.indexOf(row)] })}
          >
            {chains[ran.rows.indexOf(row)]
              .slice(above.length)
              .filter((each) => !isGroup(each))
              .slice(-2)
              .map(({ name }) => name)
              .join(' › ')}
          </Link>
        ))}
      </p>
    )
  );
}
