import { freeTitle, type DraftStep, type Summary } from '../../engine/query/steps/steps';
import {
  namedSummary,
  PERIODS,
  periodStep,
  sortStep,
  summaryTitle,
  titlesOf,
} from '../../state/steps/new-steps';
import { openSteps, pickStep, setSteps } from '../../state/steps/steps';
import { Link } from '../kit/controls';
import { Chip, ColumnChips, ColumnSelect, NameBox, Part, SummarySelect, type EditorProps } from './parts';

/** A date can be taken by its day, week, month or year. That adds a step before this one, which works it out, and a sort after it. */
function Keys({
  step,
  place,
  report: { columns },
  change,
}: Pick<EditorProps<'group' | 'pivot'>, 'step' | 'place' | 'report'> & {
  readonly change: (fields: { by: string[] }) => void;
}) {
  const steps = openSteps();
  const periods = columns
    .filter(
      ({ kind, title }) =>
        kind === 'date' &&
        !steps.some((other) => other.op === 'derive' && other.as === title && /^day\(/.test(other.formula)),
    )
    .flatMap(({ title }) =>
      PERIODS.map((period) => ({
        label: `${period} of ${title}`,
        derive: periodStep(period, title, columns),
      })),
    )
    .filter(
      ({ derive }) =>
        !steps.some(
          (other) =>
            other.op === 'derive' && other.formula === derive.formula && titlesOf(columns).includes(other.as),
        ),
    );
  const add = (derive: DraftStep & { as: string }) => {
    const sorts = steps[place + 1]?.op === 'sort' ? [] : [sortStep(derive.as, false)];
    setSteps(steps.toSpliced(place, 1, derive, { ...step, by: [...step.by, derive.as] }, ...sorts));
    pickStep(place + 2, true);
  };
  return (
    <Part label="For each">
      <div className="choices" role="group" aria-label="Group by">
        <ColumnChips
          columns={columns.filter(({ title }) => step.op === 'group' || title !== step.across)}
          chosen={step.by}
          onChange={(by) => change({ by })}
        />
        {periods.map(({ label, derive }) => (
          <Chip key={label} isOn={false} onClick={() => add(derive)}>
            {label}
          </Chip>
        ))}
      </div>
    </Part>
  );
}

export function GroupEditor(props: EditorProps<'group'>) {
  const {
    step: { by, values },
    report: { columns },
    change,
  } = props;
  const taken = (but = -1) => [...by, ...values.flatMap(({ as }, at) => (at === but ? [] : as))];
  /** A name that the user has not chosen follows the function. */
  const set = (at: number, summary: Summary) => {
    const isOwn = values[at].as.replace(/ \(\d+\)$/, '') !== summaryTitle(values[at]);
    change({
      values: values.with(at, isOwn ? { ...summary, as: values[at].as } : namedSummary(summary, taken(at))),
    });
  };
  const number = columns.find(
    ({ kind, title }) => kind === 'number' && !by.includes(title) && !values.some(({ of }) => of === title),
  );
  const further: Summary =
    number && values.some(({ of }) => of === undefined)
      ? { function: 'sum', of: number.title }
      : { function: 'count' };
  return (
    <>
      <Keys
        {...props}
        change={({ by: keys }) =>
          change({ by: keys, values: values.map((value) => ({ ...value, as: freeTitle(value.as, keys) })) })
        }
      />
      {values.map((value, at) => (
        <Part
          key={at}
          label={at > 0 ? 'And' : 'Work out'}
          onRemove={() => change({ values: values.toSpliced(at, 1) })}
        >
          <SummarySelect
            which={` ${at + 1}`}
            summary={value}
            columns={columns}
            onChange={(summary) => set(at, summary)}
          />{' '}
          as
          <NameBox
            label={`Name of value ${at + 1}`}
            value={value.as}
            onChange={(as) => change({ values: values.with(at, { ...value, as }) })}
          />
        </Part>
      ))}
      <Part>
        <Link onClick={() => change({ values: [...values, namedSummary(further, taken())] })}>
          Add a value
        </Link>
      </Part>
    </>
  );
}

export function PivotEditor(props: EditorProps<'pivot'>) {
  const {
    step,
    report: { columns },
    change,
  } = props;
  return (
    <>
      <Keys {...props} />
      <Part label="Columns">
        one for each{' '}
        <ColumnSelect
          label="Column to go across"
          columns={columns}
          value={step.across}
          onChange={(across) => change({ across, by: step.by.filter((title) => title !== across) })}
        />
      </Part>
      <Part label="Cells">
        <SummarySelect which="" summary={step} columns={columns} onChange={change} />
      </Part>
    </>
  );
}
