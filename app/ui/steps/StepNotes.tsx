/** What a step has to say: its fault, and the values that it could not read, with the ways out. */
import type { DraftStep } from '../../engine/query/steps/steps';
import { engine } from '../../state/engine';
import { showPart, useTable } from '../../state/results/table';
import { newerForm } from '../../state/steps/joining';
import { mendsFor } from '../../state/steps/mending';
import { editStep, removeStep } from '../../state/steps/steps';
import type { StepReport } from '../../worker/tables/stepped-run';
import { Link } from '../kit/controls';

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
          {mendsFor(warning, step, place, report).map(([label, run]) => (
            <Link key={label} onClick={run}>
              {label}
            </Link>
          ))}
          {warning.need !== 'filled' && (
            <Link onClick={() => void showLines(at).catch(() => undefined)}>Show the lines</Link>
          )}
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
