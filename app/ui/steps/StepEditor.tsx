import type { ComponentType } from 'react';
import type { DraftStep } from '../../engine/query/steps/steps';
import { editStep, pickStep } from '../../state/steps/steps';
import { GroupEditor, PivotEditor } from './GroupEditors';
import { JoinEditor } from './JoinEditor';
import {
  ColumnsEditor,
  DeriveEditor,
  FilterEditor,
  LimitEditor,
  SortEditor,
  SplitEditor,
} from './LineEditors';
import type { EditorProps } from './parts';

type Op = DraftStep['op'];

const EDITORS: { [Own in Op]: ComponentType<EditorProps<Own>> } = {
  derive: DeriveEditor,
  filter: FilterEditor,
  split: SplitEditor,
  group: GroupEditor,
  pivot: PivotEditor,
  join: JoinEditor,
  sort: SortEditor,
  limit: LimitEditor,
  columns: ColumnsEditor,
};

/** Each change is in force at once, and the table beneath shows it. */
export function StepEditor(props: Omit<EditorProps<Op>, 'change'>) {
  const { step, place } = props;
  const Editor = EDITORS[step.op] as ComponentType<EditorProps<Op>>;
  return (
    <div className="step-editor" role="group" aria-label={`Step ${place + 1}`}>
      <Editor
        {...props}
        change={(fields, burst) => editStep(place, { ...step, ...fields } as DraftStep, burst)}
      />
      <button className="button outlined" onClick={() => pickStep()}>
        Done
      </button>
    </div>
  );
}
