import { ArrowDown, ArrowUp, Pencil, Trash2 } from 'lucide-react';
import { stepSentence } from '../../engine/query/steps/step-sentence';
import type { DraftStep } from '../../engine/query/steps/steps';
import { pickedIn, shownOf, stepsOf, useTable } from '../../state/results/table';
import { partnerLabel } from '../../state/steps/joining';
import { editStep, moveStep, pickStep, removeStep } from '../../state/steps/steps';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import type { SteppedSummary } from '../../worker/tables/stepped-run';
import { counted } from '../kit/amounts';
import { IconButton, Link } from '../kit/controls';
import { Menu, MenuCheck, MenuItem } from '../kit/Menu';
import { StepEditor } from './StepEditor';
import { StepNotes } from './StepNotes';
import './steps.css';

function StepMenu({
  step,
  place,
  isLast,
}: {
  readonly step: DraftStep;
  readonly place: number;
  readonly isLast: boolean;
}) {
  return (
    <Menu isIcon label={`Options of step ${place + 1}`}>
      <MenuCheck
        checked={step.isMuted === true}
        onSelect={() => editStep(place, { ...step, isMuted: step.isMuted ? undefined : true })}
      >
        Mute
      </MenuCheck>
      <MenuItem icon={ArrowUp} disabled={place === 0} onSelect={() => moveStep(place, -1)}>
        Move up
      </MenuItem>
      <MenuItem icon={ArrowDown} disabled={isLast} onSelect={() => moveStep(place, 1)}>
        Move down
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={() => removeStep(place)}>
        Remove the step
      </MenuItem>
    </Menu>
  );
}

/** `reported` are the steps that `table` has been through, which may be those of a moment ago. */
export function StepList({
  table,
  reported,
}: {
  readonly table: SteppedSummary;
  readonly reported: readonly DraftStep[];
}) {
  const query = useWorkspace(activeQueryOf);
  const picked = useTable((state) => pickedIn(query, state));
  const steps = stepsOf(query);
  const shown = shownOf(query, picked);
  return (
    <>
      <ol className="steps" aria-label="Steps">
        {/* The titles then stay under the pointer when a click on one adds the first step. */}
        {steps.length === 0 && (
          <li className="no-steps clip muted">
            Click a title to sort. Its ⋯ menu filters, counts and adds up.
          </li>
        )}
        {steps.map((step, place) => {
          const report = reported[place]?.op === step.op ? table.steps.at(place) : undefined;
          const isEditing = picked?.isEditing === true && picked.shown === place + 1;
          const sentence = stepSentence(step, step.op === 'join' ? partnerLabel(step) : undefined);
          return (
            <li key={place} className={step.isMuted ? 'is-muted' : ''}>
              <div className="step-line" aria-current={(picked?.shown ?? shown) === place + 1}>
                <button
                  className="step-words"
                  title={sentence}
                  onClick={() => pickStep(place + 1)}
                  onDoubleClick={() => pickStep(place + 1, true)}
                >
                  <b>{place + 1}</b> <span className="clip step-text">{sentence}</span>{' '}
                  <span className="muted">
                    {step.isMuted
                      ? 'muted'
                      : report?.length === undefined
                        ? 'not run'
                        : counted(report.length, 'line')}
                  </span>
                </button>
                <IconButton
                  icon={Pencil}
                  label={`Edit step ${place + 1}`}
                  aria-pressed={isEditing}
                  disabled={!report}
                  onClick={() => pickStep(isEditing ? undefined : place + 1, !isEditing)}
                />
                <StepMenu step={step} place={place} isLast={place === steps.length - 1} />
              </div>
              {report && isEditing && <StepEditor step={step} place={place} report={report} />}
              {report && <StepNotes step={step} place={place} report={report} isEditing={isEditing} />}
            </li>
          );
        })}
      </ol>
      {shown < steps.length && (
        <p className="hint">
          This is the table {shown === 0 ? 'before the steps' : `after step ${shown} of ${steps.length}`}.{' '}
          <Link onClick={() => pickStep()}>Show the result</Link>
        </p>
      )}
    </>
  );
}
