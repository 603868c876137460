import { OPERATORS, type Operator } from '../../engine/query/form/form';
import { isDecimal } from '../../engine/query/text/order';
import { isComparison, OPERATOR_SIGNS } from '../../engine/query/text/text-test';
import type { Field } from '../../engine/schema/outline';
import { isActive, picked, testOf, type DraftRow, type DraftTest } from '../../state/form/draft';
import { editRow } from '../../state/form/form';
import { countOf, useResults } from '../../state/results/results';
import { counted } from '../kit/amounts';
import { Select } from '../kit/controls';
import { MenuCheck } from '../kit/Menu';
import { ValueBox } from './ValueBox';

const OPERATOR_WORDS: Record<Operator, string> = {
  words: 'words',
  contains: 'contains',
  startsWith: 'starts with',
  endsWith: 'ends with',
  regex: 'regex',
  ...OPERATOR_SIGNS,
};

const WORDS_HELP =
  'All terms must be present: word, prefix*, "a phrase". A -term must be absent. Case and accents do not matter.';

interface TestProps {
  readonly row: DraftRow;
  readonly index: number;
}

function change({ row, index }: TestProps, fields: Partial<DraftTest>, burst?: string): void {
  editRow(row.id, { tests: row.tests.with(index, { ...row.tests[index], ...fields }) }, burst);
}

export function TestEditor({
  field,
  placeholder,
  ...props
}: TestProps & { readonly field?: Field; readonly placeholder?: string }) {
  const { row, index } = props;
  const draft = row.tests[index];
  const test = testOf(draft);
  const place = isActive(draft) ? row.tests.slice(0, index).filter(isActive).length : -1;
  const nonNumbers = useResults((results) => countOf(results, row.id)?.nonNumbers[place] ?? 0);
  const isText = typeof test.value === 'string';
  const which = `${index > 0 ? ` ${index + 1}` : ''} on ${row.name}`;

  return (
    <span className="test">
      {test.follow && (
        <span
          className="tag"
          title="Also searches the elements that are referred to, and all that those refer to"
        >
          ↪ follows
        </span>
      )}
      {test.ignoreCase && isText && <span className="tag">any case</span>}
      {isText && isActive(draft) && /^[<>]/.test(draft.op) && (
        <span
          className="tag"
          title="Compared letter by letter. A number is written without separators, such as 1000000."
        >
          as text
        </span>
      )}
      {nonNumbers > 0 && (
        <span className="tag" title="Values that are not numbers fail every numeric test.">
          {counted(nonNumbers, 'non-number')}
        </span>
      )}
      {draft.not && <span className="tag">not</span>}
      <Select
        label={`Kind of test${which}`}
        className={isActive(draft) ? '' : 'muted'}
        value={draft.op}
        options={OPERATORS.map((op) => [op, OPERATOR_WORDS[op]])}
        onChange={(op) => change(props, { op })}
      />
      <ValueBox
        aria-label={`Test${which}`}
        title={draft.op === 'words' ? WORDS_HELP : undefined}
        placeholder={draft.countsEmpty ? 'empty text' : (placeholder ?? '↓ for values')}
        data-is-hint={!draft.countsEmpty && !placeholder}
        rowId={row.id}
        text={draft.text}
        allowed={field?.values}
        filters={draft.op !== 'regex' && !/^[<>]/.test(draft.op)}
        onType={(text) => change(props, { text }, `${row.id} ${index}`)}
        onPick={(value) => change(props, picked(draft, value))}
      />
    </span>
  );
}

/** The menu items for one test. */
export function TestOptions(props: TestProps) {
  const test = props.row.tests[props.index];
  const option = (flag: 'not' | 'follow' | 'ignoreCase' | 'asText' | 'countsEmpty', words: string) => (
    <MenuCheck checked={test[flag]} onSelect={() => change(props, { [flag]: !test[flag] })}>
      {words}
    </MenuCheck>
  );
  return (
    <>
      {option('not', 'Negate the test')}
      {test.op === 'words' ? option('follow', 'Follow references') : option('ignoreCase', 'Ignore case')}
      {isComparison(test.op) && isDecimal(test.text.trim()) && option('asText', 'Compare as text')}
      {(test.countsEmpty || (test.op !== 'words' && !isActive(test))) &&
        option('countsEmpty', 'Test for empty text')}
    </>
  );
}
