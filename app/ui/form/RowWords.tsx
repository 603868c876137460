/** The words at the start of a row's line: its quantifier, the rows that lead to it, and its name. */
import { use } from 'react';
import { isGroup } from '../../engine/query/form/form';
import { isJsonOutline } from '../../engine/schema/outline';
import {
  formRowOf,
  titleOf,
  unmutedRowOf,
  type DraftQuantifier,
  type DraftRow,
} from '../../state/form/draft';
import { editRow } from '../../state/form/form';
import { takeInHand } from '../../state/form/form-view';
import { selectRow, useResults } from '../../state/results/results';
import { Select } from '../kit/controls';
import { OutlineContext } from './form-context';

const QUANTIFIER_WORDS: Record<DraftQuantifier, string> = {
  some: 'has at least one',
  every: 'every',
  everyAndSome: 'every, and at least one',
  none: 'has no',
  notEvery: 'not every',
  optional: 'if present',
};

const GROUP_WORDS: Partial<Record<DraftQuantifier, string>> = {
  some: 'meets',
  none: 'does not meet',
  optional: 'if it meets',
};

const REFERENCE_WORDS = { ...QUANTIFIER_WORDS, some: 'refers to', none: 'refers to no' };

export function QuantifierSelect({ row, isSingle }: { readonly row: DraftRow; readonly isSingle: boolean }) {
  const implied = unmutedRowOf(row)?.quantifier;
  const quantifier = row.quantifier ?? implied;
  const words =
    isGroup(row) && GROUP_WORDS[quantifier ?? 'some']
      ? GROUP_WORDS
      : row.axis === 'ref'
        ? REFERENCE_WORDS
        : QUANTIFIER_WORDS;
  return (
    <Select
      label={`Quantifier of ${titleOf(row)}`}
      className={quantifier ? 'quantifier' : 'muted'}
      value={row.quantifier ?? 'automatic'}
      face={quantifier === 'some' && isSingle ? 'has' : quantifier ? words[quantifier] : 'not used'}
      options={[
        ['automatic', 'automatic: required if it has a test'],
        ...(Object.entries(words) as [DraftQuantifier, string][]),
      ]}
      onChange={(chosen) => editRow(row.id, { quantifier: chosen === 'automatic' ? undefined : chosen })}
    />
  );
}

export function RowName({
  row,
  isRoot,
  comment,
}: {
  readonly row: DraftRow;
  readonly isRoot?: boolean;
  readonly comment?: string;
}) {
  const outline = use(OutlineContext);
  const isSelected = useResults(({ selectedId }) => selectedId === row.id);
  const isRecord = isRoot && row.name === '*' && isJsonOutline(outline);
  const roots = new Set(isJsonOutline(outline) ? ['*', row.name] : [...outline.roots, row.name]);
  if (isRoot && roots.size > 1) {
    const options = [...roots.add('*')].map((name) => [name, name === '*' ? 'any root' : name] as const);
    return (
      <Select
        label="Root element"
        className="row-name mono"
        value={row.name}
        options={options}
        onChange={(name) => editRow(row.id, { name })}
      />
    );
  }
  if (isGroup(row)) return null;
  return (
    <button
      className="row-name mono clip pickable"
      aria-pressed={isSelected}
      title={[
        comment,
        isRoot || formRowOf(row)
          ? 'Click to highlight its matches.'
          : 'Give it a test, a quantifier or “show” to use it.',
      ]
        .filter(Boolean)
        .join('\n')}
      onClick={() => selectRow(isSelected ? undefined : row.id)}
    >
      {isRecord ? 'record' : titleOf(row) || '""'}
      {row.name !== '*' && (row.position ?? 0) > 0 && `[${row.position}]`}
    </button>
  );
}

export function Lead({ rows }: { readonly rows: readonly DraftRow[] }) {
  return (
    <div className="leads">
      {rows.map(({ id, name }) => (
        <button
          key={id}
          className="lead mono pickable"
          aria-label={`Give ${name} its own line`}
          title={`Give ${name} its own line`}
          onClick={() => takeInHand(id)}
        >
          {name} ›
        </button>
      ))}
    </div>
  );
}
