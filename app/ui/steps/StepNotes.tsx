/** What a step has to say: its fault, and the values that it could not read, with the ways out. */
import type { DraftStep } from '../../engine/query/steps/steps';
import { engine } from '../../state/engine';
import { editRow } from '../../state/form/form';
import { readAs } from '../../state/form/row-readings';
import { READING_WORDS } from '../../state/form/value-notes';
import { showPart, useTable } from '../../state/results/table';
import { formColumn } from '../../state/steps/column-actions';
import { newerForm } from '../../state/steps/joining';
import { addSteps, editStep, removeStep } from '../../state/steps/steps';
import type { StepReport, StepWarning } from '../../worker/tables/stepped-run';
import { Link } from '../kit/controls';

function Mends({
  warning: { subject, hasSeveral, readings },
  place,
  report,
}: {
  readonly warning: StepWarning;
  readonly place: number;
  readonly report: StepReport;
}) {
  const own = formColumn(subject, place);
  const row = own?.part === 'value' ? own.id : undefined;
  return (
    <>
      {row !== undefined &&
        readings.map((reading) => (
          <Link key={reading} onClick={() => readAs(row, reading)}>
            Read as {READING_WORDS[reading]}
          </Link>
        ))}
      {hasSeveral && report.columns.some(({ title }) => title === subject) && (
        <Link onClick={() => addSteps([{ op: 'split', column: subject }], false, place)}>
          A line for each
        </Link>
      )}
      {hasSeveral && row !== undefined && (
        <>
          <Link onClick={() => editRow(row, { position: 1 })}>Only the first</Link>
          <Link onClick={() => editRow(row, { position: -1 })}>Only the last</Link>
        </>
      )}
    </>
  );
}

export function StepNotes({
  step,
  place,
  report,
  isEditing,
}: {
  readonly step: DraftStep;
  readonly place: number;
  readonly report: StepReport;
  readonly isEditing: boolean;
}) {
  const { fault, warnings, remarks } = report;
  const newer = step.op === 'join' ? newerForm(step) : undefined;
  const isUnfinished =
    isEditing && (('formula' in step && step.formula.trim() === '') || (step.op === 'join' && !step.with));
  const showLines = async (warning: number) => {
    const table = await engine.ask(({ tables }) =>
      tables.warnedOf(useTable.getState().table?.id ?? 0, place, warning),
    );
    showPart(0, { label: `Lines that step ${place + 1} warns of`, table });
  };
  return (
    <>
      {fault && !isUnfinished && (
        <p className="step-note danger" role="alert">
          <span>
            Step {place + 1} cannot run{fault.span && `, at character ${fault.span.from + 1}`}:{' '}
            {fault.reason.replace(/[^.?]$/, '$&.')} The table is as it was before this step.
          </span>
          {!isEditing && <Link onClick={() => removeStep(place)}>Remove the step</Link>}
        </p>
      )}
      {warnings.map((warning, at) => (
        <p key={warning.text} className="step-note danger" role="status">
          <span>{warning.text}</span>
          <Mends warning={warning} place={place} report={report} />
          <Link onClick={() => void showLines(at).catch(() => undefined)}>Show the lines</Link>
        </p>
      ))}
      {remarks.map((remark) => (
        <p key={remark} className="step-note danger" role="status">
          {remark}
        </p>
      ))}
      {step.op === 'join' && newer && (
        <p className="step-note danger">
          <span>{step.query} has changed since it was joined.</span>
          <Link onClick={() => editStep(place, { ...step, with: newer })}>Take it as it is now</Link>
        </p>
      )}
    </>
  );
}
