import { OPERATORS } from '../../engine/query/form/form';
import { isDecimal } from '../../engine/query/text/order';
import { isStrict } from '../../engine/query/text/readings';
import { isComparison, OPERATOR_SIGNS } from '../../engine/query/text/text-test';
import { readIsoDate } from '../../engine/query/text/written-dates';
import type { Field } from '../../engine/schema/outline';
import { isActive, readingOf, testOf, titleOf, type DraftRow, type DraftTest } from '../../state/form/draft';
import { editRow } from '../../state/form/form';
import { picked, typed, withMeaning } from '../../state/form/typed-tests';
import { Select } from '../kit/controls';
import { MenuCheck } from '../kit/Menu';
import { ValueBox } from './ValueBox';

const OPERATOR_WORDS: Record<DraftTest['op'], string> = {
  words: 'words',
  lists: 'lists',
  contains: 'contains',
  startsWith: 'starts with',
  endsWith: 'ends with',
  regex: 'regex',
  ...OPERATOR_SIGNS,
};

const WORDS_HELP =
  'All terms must be present: word, prefix*, "a phrase". A -term must be absent. Case and accents do not matter.';

const HINTS = { number: '5, or > 1,000', date: '> 2024-05-31', code: 'pick ▾', prose: '↓ for values' };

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
  const reading = draft.on ? undefined : readingOf(row);
  const isList = field?.isList && !draft.on;
  const operators = [...OPERATORS, ...(isList || draft.op === 'lists' ? (['lists'] as const) : [])];
  const isText = typeof test.value === 'string';
  const which = `${index > 0 ? ` ${index + 1}` : ''} on ${titleOf(row)}`;

  return (
    <span className="test">
      {test.follow && (
        <span
          className="tag"
          title={`Also searches the elements that are referred to${test.follow === 'once' ? '' : ', and all that those refer to'}`}
        >
          ↪ follows{test.follow === 'once' ? '' : ' all'}
        </span>
      )}
      {test.ignoreCase && isText && isActive(draft) && <span className="tag">any case</span>}
      {(draft.on || row.nameAs !== undefined) && (
        <Select
          label={`What is tested${which}`}
          value={draft.on ?? 'value'}
          options={[
            ['name', field?.element === undefined ? 'name' : 'key'],
            ['value', 'value'],
          ]}
          onChange={(on) => change(props, { on: on === 'name' ? on : undefined })}
        />
      )}
      {draft.means && !draft.asText && (
        <span className="tag" title="How the text is taken">
          {draft.means.endsWith('-') ? `all of ${draft.text}` : draft.means}
        </span>
      )}
      {isText &&
        isActive(draft) &&
        /^[<>]/.test(draft.op) &&
        !isStrict(reading) &&
        !readIsoDate(String(test.value)) && (
          <span className="tag" title="Compared letter by letter, since it is neither a number nor a date.">
            as text
          </span>
        )}
      {draft.not && <span className="tag">not</span>}
      <Select
        label={`Kind of test${which}`}
        className={isActive(draft) ? '' : 'muted'}
        value={draft.op}
        options={operators.map((op) => [op, OPERATOR_WORDS[op]])}
        onChange={(op) => change(props, withMeaning({ ...draft, op }, reading))}
      />
      <ValueBox
        aria-label={`Test${which}`}
        title={draft.op === 'words' ? WORDS_HELP : undefined}
        placeholder={draft.countsEmpty ? 'empty text' : (placeholder ?? HINTS[field?.kind ?? 'prose'])}
        data-is-hint={!draft.countsEmpty && !placeholder && field?.kind !== 'code'}
        rowId={row.id}
        text={draft.text}
        allowed={field?.values}
        filters={draft.op !== 'regex' && !/^[<>]/.test(draft.op)}
        onType={(text) => change(props, typed(draft, text, reading), `${row.id} ${index}`)}
        onPick={(value) => change(props, picked(draft, value, isList, reading))}
        part={draft.on ? 'names' : isList ? 'items' : undefined}
      />
    </span>
  );
}

/** The menu items for one test. */
export function TestOptions(props: TestProps) {
  const test = props.row.tests[props.index];
  const check = (isOn: boolean, fields: Partial<DraftTest>, words: string) => (
    <MenuCheck checked={isOn} onSelect={() => change(props, fields)}>
      {words}
    </MenuCheck>
  );
  const option = (flag: 'not' | 'ignoreCase' | 'asText' | 'countsEmpty', words: string) =>
    check(test[flag], { [flag]: !test[flag] }, words);
  const following = (follow: 'once' | true, words: string) =>
    check(test.follow === follow, { follow: test.follow !== follow && follow }, words);
  return (
    <>
      {option('not', 'Negate the test')}
      {(test.on || props.row.name.endsWith('*')) &&
        check(test.on === 'name', { on: test.on ? undefined : 'name' }, 'Test the name, not the value')}
      {test.op === 'words' ? following('once', 'Follow references') : option('ignoreCase', 'Ignore case')}
      {test.op === 'words' && test.follow && following(true, 'Also follow those of their targets')}
      {isComparison(test.op) &&
        (test.means || isDecimal(test.text.trim())) &&
        option('asText', 'Compare as text')}
      {(test.countsEmpty || (test.op !== 'words' && !isActive(test))) &&
        option('countsEmpty', 'Test for empty text')}
    </>
  );
}
