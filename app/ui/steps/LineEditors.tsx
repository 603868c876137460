import { SEPARATORS } from '../../engine/query/steps/separators';
/** The editors of the steps that neither group nor join. */
import { useId, useState } from 'react';
import { useTable } from '../../state/results/table';
import { conditionOf, CONDITIONS, formulaOf, titlesOf, type Condition } from '../../state/steps/new-steps';
import { Link, Select } from '../kit/controls';
import { useReply } from '../kit/use-reply';
import { FormulaBox } from './FormulaBox';
import { ColumnChips, ColumnSelect, NameBox, Part, type EditorProps } from './parts';

export function DeriveEditor({ step, report, change }: EditorProps<'derive'>) {
  return (
    <>
      <Part label="Formula">
        <FormulaBox
          text={step.formula}
          report={report}
          autoFocus={step.formula === ''}
          onChange={(formula) => change({ formula }, 'formula')}
        />
      </Part>
      <Part label="Name">
        <NameBox label="Name of the column" value={step.as} onChange={(as) => change({ as })} />
      </Part>
    </>
  );
}

export function FilterEditor({ step, place, report, change }: EditorProps<'filter'>) {
  const { columns } = report;
  // What is typed stays as it is, though the formula has its meaning.
  const [typed, setTyped] = useState<Condition>();
  const condition =
    typed && formulaOf(typed, columns) === step.formula ? typed : conditionOf(step.formula, columns);
  const list = useId();
  const values = useReply(
    ({ tables }) =>
      condition && tables.distribution(useTable.getState().table?.id ?? 0, condition.title, undefined, place),
    [condition?.title, report.columns.length],
  );
  const set = (fields: Partial<Condition>) => {
    const next = { ...(condition as Condition), ...fields };
    setTyped(next);
    change({ formula: formulaOf(next, columns) }, fields.value === undefined ? undefined : 'value');
  };
  return (
    <>
      {condition && (
        <Part label="Keep if">
          <ColumnSelect
            label="Column to test"
            columns={columns}
            value={condition.title}
            onChange={(title) => set({ title })}
          />
          <Select
            label="Condition"
            className="boxed"
            value={condition.test}
            options={Object.keys(CONDITIONS) as Condition['test'][]}
            onChange={(test) => set({ test })}
          />
          {CONDITIONS[condition.test].length > 1 && (
            <input
              className="field"
              aria-label="Value"
              list={list}
              autoFocus
              value={condition.value}
              onChange={({ target }) => set({ value: target.value })}
            />
          )}
          <datalist id={list}>
            {values?.common.map(([value, count]) => (
              <option key={value} value={value} label={count.toLocaleString('en')} />
            ))}
          </datalist>
        </Part>
      )}
      <Part label="Formula">
        <FormulaBox
          text={step.formula}
          report={report}
          onChange={(formula) => change({ formula }, 'formula')}
        />
      </Part>
    </>
  );
}

const PARTINGS = [['', 'each value of the cell'], ...SEPARATORS] as const;

export function SplitEditor({ step: { column, pattern = '' }, report, change }: EditorProps<'split'>) {
  const isListed = PARTINGS.some(([each]) => each === pattern);
  return (
    <Part label="Split">
      <ColumnSelect
        label="Column to split"
        columns={report.columns}
        value={column}
        onChange={(title) => change({ column: title })}
      />{' '}
      at
      <Select<string>
        label="Separator"
        className="boxed"
        value={pattern}
        options={isListed ? PARTINGS : [...PARTINGS, [pattern, 'a pattern']]}
        onChange={(chosen) => change({ pattern: chosen || undefined })}
      />
      <input
        className="field mono"
        aria-label="Pattern"
        placeholder="or a pattern"
        value={pattern}
        onChange={({ target }) => change({ pattern: target.value || undefined }, 'pattern')}
      />
    </Part>
  );
}

export function SortEditor({ step: { by }, report: { columns }, change }: EditorProps<'sort'>) {
  const next = titlesOf(columns).find((title) => !by.some(({ column }) => column === title));
  return (
    <>
      {by.map((key, at) => (
        <Part
          key={at}
          label={at > 0 ? 'Then by' : 'By'}
          onRemove={by.length > 1 ? () => change({ by: by.toSpliced(at, 1) }) : undefined}
        >
          <ColumnSelect
            label={`Sort key ${at + 1}`}
            columns={columns}
            value={key.column}
            onChange={(column) => change({ by: by.with(at, { ...key, column }) })}
          />
          <Select
            label={`Direction ${at + 1}`}
            className="boxed"
            value={key.descending ? 'falling' : 'rising'}
            options={['rising', 'falling']}
            onChange={(way) => change({ by: by.with(at, { ...key, descending: way === 'falling' }) })}
          />
        </Part>
      ))}
      {next !== undefined && (
        <Part>
          <Link onClick={() => change({ by: [...by, { column: next, natural: true }] })}>
            Add a column to sort by
          </Link>
        </Part>
      )}
    </>
  );
}

export function LimitEditor({ step: { count }, change }: EditorProps<'limit'>) {
  const [typed, setTyped] = useState<string>();
  return (
    <Part label="Lines">
      <input
        className="field"
        aria-label="Lines to keep"
        inputMode="numeric"
        autoFocus
        value={typed ?? count}
        onFocus={({ target }) => target.select()}
        onBlur={() => setTyped(undefined)}
        onChange={({ target: { value } }) => {
          setTyped(value);
          if (/^\d[\d,]{0,12}$/.test(value.trim()))
            change({ count: Number(value.replaceAll(',', '')) }, 'count');
        }}
      />
    </Part>
  );
}

export function ColumnsEditor({ step: { keep }, report: { columns }, change }: EditorProps<'columns'>) {
  return (
    <Part label="Show">
      <ColumnChips columns={columns} chosen={keep} onChange={(titles) => change({ keep: titles })} />
      <Link onClick={() => change({ keep: keep.length > 0 ? [] : titlesOf(columns) })}>
        {keep.length > 0 ? 'none' : 'all'}
      </Link>
    </Part>
  );
}
