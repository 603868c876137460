import { useEffect, useEffectEvent } from 'react';
import { useTable } from '../../state/results/table';
import { partnerLabel, partners } from '../../state/steps/joining';
import { percent } from '../kit/amounts';
import { Link, Select } from '../kit/controls';
import { useReply } from '../kit/use-reply';
import { Chip, ColumnSelect, Part, type EditorProps } from './parts';

export function JoinEditor({ step, place, report: { columns, otherColumns }, change }: EditorProps<'join'>) {
  const { on, keep = 'all' } = step;
  const offered = partners();
  const chosen = step.with ? offered.findIndex(({ label }) => label === partnerLabel(step)) : -1;
  const notOffered = step.with
    ? (partnerLabel(step) ?? 'the query in the file')
    : 'choose a list or a query…';
  const titles = otherColumns?.map(({ title }) => title).join();
  const tableId = useTable(({ table }) => (on.length === 0 ? table?.id : 0));
  const proposed = useReply(
    async ({ tables }) => ({
      form: step.with,
      pairs: titles ? await tables.joinKeys(useTable.getState().table?.id ?? 0, place) : undefined,
    }),
    [titles, tableId],
  );
  const pairs = proposed?.form === step.with ? proposed.pairs : undefined;
  const adopt = useEffectEvent(
    () => pairs?.[0] && on.length === 0 && change({ on: [[pairs[0].ours, pairs[0].its]] }, 'partner'),
  );
  useEffect(() => void adopt(), [pairs]);
  const choose = (at: number) =>
    change(
      { with: offered[at].text(), query: offered[at].query, catalog: offered[at].catalog, on: [] },
      'partner',
    );
  return (
    <>
      <Part label="With">
        <Select
          label="Query to join"
          className="boxed"
          value={chosen}
          options={[
            ...(chosen < 0 ? [[-1, notOffered] as const] : []),
            ...offered.map(({ label }, at) => [at, label] as const),
          ]}
          onChange={(at) => at >= 0 && choose(at)}
        />
      </Part>
      {otherColumns &&
        on.map(([ours, its], at) => (
          <Part
            key={at}
            label={at > 0 ? 'And' : 'Where'}
            onRemove={on.length > 1 ? () => change({ on: on.toSpliced(at, 1) }) : undefined}
          >
            <ColumnSelect
              label={`Our key ${at + 1}`}
              columns={columns}
              value={ours}
              onChange={(title) => change({ on: on.with(at, [title, its]) })}
            />{' '}
            is its
            <ColumnSelect
              label={`Its key ${at + 1}`}
              columns={otherColumns}
              value={its}
              onChange={(title) => change({ on: on.with(at, [ours, title]) })}
            />
          </Part>
        ))}
      {otherColumns && (
        <Part label={pairs?.length ? 'Likely' : undefined}>
          {pairs?.length === 0 && <span className="muted">No two columns share a value.</span>}
          {pairs?.map(({ ours, its, found, tried }) => (
            <Chip
              key={`${ours} ${its}`}
              isOn={on.some(([one, other]) => one === ours && other === its)}
              onClick={() => change({ on: [[ours, its]] })}
            >
              {`${ours} = ${its}: ${percent(found, tried)} found`}
            </Chip>
          ))}
          <Link onClick={() => change({ on: [...on, [columns[0].title, otherColumns[0].title]] })}>
            Add a pair of columns
          </Link>
        </Part>
      )}
      <Part label="Keep">
        <Select
          label="Lines to keep in the join"
          className="boxed"
          value={keep}
          options={[
            ['all', 'all our lines'],
            ['matched', 'only lines with a partner'],
            ['unmatched', 'only lines with no partner'],
          ]}
          onChange={(chosen) => change({ keep: chosen })}
        />
      </Part>
    </>
  );
}
