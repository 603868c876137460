import { Sigma, X } from 'lucide-react';
import { useShallow } from 'zustand/react/shallow';
import { nameAt } from '../../engine/query/form/aggregates';
import { FUNCTIONS, isGroup, isNegative } from '../../engine/query/form/form';
import { COMPARISONS, OPERATOR_SIGNS } from '../../engine/query/text/text-test';
import { chainTo } from '../../state/form/arranging';
import { aggregateOf, compiled, titleOf, type DraftAggregate, type DraftRow } from '../../state/form/draft';
import { editRow } from '../../state/form/form';
import { meaningOf } from '../../state/form/typed-tests';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { IconButton, Select } from '../kit/controls';

const FUNCTION_WORDS = { count: 'count', sum: 'sum', avg: 'average', min: 'minimum', max: 'maximum' };

/** What the rest of the form means for an aggregate, as plain values, so that other edits do not draw it again. */
function contextOf(
  root: DraftRow,
  id: number,
  index: number,
): [isRefused: boolean, automatic: string, ...groups: string[]] {
  const chain = chainTo(root, id);
  const { rows, places, aggregates } = compiled(root);
  const own = rows[places.get(id) ?? -1];
  const placed = aggregates.filter(({ row }) => row === own).at(index);
  const groups = chain
    .slice(0, -1)
    .map((above, depth) => nameAt(chain.slice(0, depth + 1)) + (isGroup(above) ? ', in the brackets' : ''));
  const isRefused = chain.some(
    ({ quantifier }) => quantifier !== 'everyAndSome' && quantifier && isNegative({ quantifier }),
  );
  return [isRefused, placed?.groupName ?? '…', ...groups.reverse()];
}

export function AggregateEditor({ row, index }: { readonly row: DraftRow; readonly index: number }) {
  const [isRefused, automatic, ...groups] = useWorkspace(
    useShallow((workspace) => contextOf(activeQueryOf(workspace)?.history.present ?? row, row.id, index)),
  );
  const aggregate = row.aggregates[index];
  const { having, per } = aggregate;
  const change = (fields: Partial<DraftAggregate>, burst?: string) =>
    editRow(
      row.id,
      {
        aggregates: row.aggregates.with(index, { ...aggregate, ...fields }),
        // The bound is the condition. If a test made the row required as well, a count could never be 0.
        quantifier: row.quantifier ?? (fields.having && 'optional'),
      },
      burst,
    );

  const which = `aggregate${index > 0 ? ` ${index + 1}` : ''} on ${titleOf(row)}`;

  return (
    <>
      <div className="row-line aggregate">
        <Sigma className="muted" aria-hidden />
        <div className="row-words">
          <Select
            label={`Function of the ${which}`}
            className="quantifier"
            value={aggregate.function}
            options={FUNCTIONS.map((kind) => [kind, FUNCTION_WORDS[kind]])}
            onChange={(kind) => change({ function: kind })}
          />
          <Select
            label={`Group of the ${which}`}
            value={per ?? 'automatic'}
            face={per ? undefined : `per ${automatic}`}
            options={[
              ['automatic', 'automatic: the nearest row with something shown'],
              ...groups.map((name, up) => [up + 1, `per ${name}`] as const),
            ]}
            onChange={(chosen) => change({ per: chosen === 'automatic' ? undefined : chosen })}
          />
          <span className="test">
            {having && having.text.trim() !== '' && !aggregateOf(aggregate).having && (
              <span className="tag danger">not a number</span>
            )}
            <Select
              label={`Comparison of the ${which}`}
              className={aggregateOf(aggregate).having ? '' : 'muted'}
              value={having?.op ?? '>='}
              face={`having ${OPERATOR_SIGNS[having?.op ?? '>=']}`}
              options={COMPARISONS.map((op) => [op, OPERATOR_SIGNS[op]])}
              onChange={(op) => change({ having: { text: '', ...having, op } })}
            />
            <input
              className="field"
              aria-label={`Bound of the ${which}`}
              inputMode="decimal"
              placeholder="any"
              value={having?.text ?? ''}
              onChange={({ target }) =>
                change(
                  { having: { op: '>=', ...having, text: target.value, means: meaningOf(target.value) } },
                  `${row.id} having ${index}`,
                )
              }
            />
          </span>
        </div>
        <IconButton
          icon={X}
          label={`Remove the ${which}`}
          onClick={() => editRow(row.id, { aggregates: row.aggregates.toSpliced(index, 1) })}
        />
      </div>
      {isRefused && (
        <p className="row-note danger">
          Nothing can be counted under “has no” or “not every”. Choose “if present” there, and a bound here.
        </p>
      )}
    </>
  );
}
