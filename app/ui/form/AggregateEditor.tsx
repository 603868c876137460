import { Sigma, X } from 'lucide-react';
import { nameAt, placedAggregates } from '../../engine/query/form/aggregates';
import { FUNCTIONS, isGroup, isNegative } from '../../engine/query/form/form';
import { COMPARISONS, OPERATOR_SIGNS } from '../../engine/query/text/text-test';
import { chainTo } from '../../state/arranging';
import { aggregateOf, titleOf, type DraftAggregate, type DraftRow } from '../../state/draft';
import { compiled, editRow } from '../../state/form';
import { countOf, useResults } from '../../state/results';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { counted } from '../kit/amounts';
import { IconButton, Select } from '../kit/controls';

const FUNCTION_WORDS = { count: 'count', sum: 'sum', avg: 'average', min: 'minimum', max: 'maximum' };

export function AggregateEditor({ row, index }: { readonly row: DraftRow; readonly index: number }) {
  const root = useWorkspace((workspace) => activeQueryOf(workspace)?.history.present) ?? row;
  const leftOut = useResults((results) => countOf(results, row.id)?.leftOut ?? 0);
  const aggregate = row.aggregates[index];
  const { having, per } = aggregate;
  const change = (fields: Partial<DraftAggregate>, burst?: string) =>
    editRow(row.id, { aggregates: row.aggregates.with(index, { ...aggregate, ...fields }) }, burst);

  const chain = chainTo(root, row.id);
  const { form, rows, places } = compiled(root);
  const own = rows[places.get(row.id) ?? -1];
  const placed = placedAggregates(form)
    .filter((each) => each.row === own)
    .at(index);
  const groups = chain.slice(0, -1).map((above, depth) => {
    const name = isGroup(above)
      ? `${nameAt(chain.slice(0, depth + 1))}, in the group`
      : nameAt(chain.slice(0, depth + 1));
    return [String(chain.length - 1 - depth), `per ${name}`] as const;
  });
  const which = `aggregate${index > 0 ? ` ${index + 1}` : ''} on ${titleOf(row)}`;
  const isRefused = chain.some(
    ({ quantifier }) => quantifier !== 'everyAndSome' && quantifier && isNegative({ quantifier }),
  );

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
            value={String(per ?? 'automatic')}
            face={per ? undefined : `per ${placed?.groupName ?? '…'}`}
            options={[['automatic', 'automatic: the nearest row with something shown'], ...groups.reverse()]}
            onChange={(chosen) => change({ per: Number(chosen) || undefined })}
          />
          {aggregate.function !== 'count' && leftOut > 0 && (
            <span className="tag" title="Values that are not numbers are left out.">
              {counted(leftOut, 'non-number')}
            </span>
          )}
          <span className="test">
            {having && having.text.trim() !== '' && !aggregateOf(aggregate).having && (
              <span className="tag danger" title="A number is written without separators, such as 1000000.">
                not a number
              </span>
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
                change({ having: { op: '>=', ...having, text: target.value } }, `${row.id} having ${index}`)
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
