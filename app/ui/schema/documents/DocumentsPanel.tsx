import { useMending } from '../../../state/schema/mending';
import { useWorkspace } from '../../../state/workspace';
import { counted } from '../../kit/amounts';
import { Empty } from '../../kit/controls';
import { Split } from '../../kit/Split';
import { useWorkerView } from '../../kit/use-worker-view';
import { PickList } from '../Findings';
import type { PanelProps } from '../panel-props';
import { Unanswered } from '../Unanswered';
import './documents.css';
import { ProblemStory } from './ProblemStory';

export function DocumentsPanel({ catalog }: PanelProps) {
  const loads = useWorkspace((workspace) => workspace.loads);
  const key = useMending(({ cause }) => cause);
  const view = useWorkerView(
    'Checking the documents',
    (service, onProgress) => service.doctor.survey(onProgress),
    [loads],
  );
  const { value: survey, isStale: isBusy } = view;
  if (!survey) return <Unanswered work="Checking the documents" view={view} />;
  const { causes, total, files, faulty, withoutDtd } = survey;
  if (files === 0)
    return (
      <Empty title="No documents to check">Drop one on the page, and it is checked against this DTD.</Empty>
    );
  if (causes.length === 0) {
    return withoutDtd > 0 ? (
      <Empty title="No problems">
        {withoutDtd} of {counted(files, 'file')} had no DTD to obey. Drop one on the page to validate against
        it.
      </Empty>
    ) : (
      <Empty title={files === 1 ? 'The document is valid' : `All ${counted(files, 'file')} are valid`}>
        Problems that an edit brings will be listed here.
      </Empty>
    );
  }

  const selected = Math.max(
    0,
    causes.findIndex((cause) => cause.key === key),
  );
  return (
    <div className={`pane ${isBusy ? 'stale' : ''}`} aria-busy={isBusy}>
      <Split shares={[32, 68]} least={[260, 380]}>
        <div className="pane">
          <h3 className="hint survey-line" data-testid="survey">
            {counted(total, 'problem')} in {faulty.toLocaleString('en')} of {counted(files, 'file')}
            <span className="muted">, from {counted(causes.length, 'cause')}</span>
          </h3>
          <div className="scroll">
            <PickList
              label="Causes"
              selected={selected}
              onSelect={(index) => useMending.setState({ cause: causes[index].key, instance: 0 })}
              rows={causes.map((cause) => (
                <>
                  <span>{cause.title}</span>
                  <span className="figure">
                    {cause.count.toLocaleString('en')}
                    {files > 1 && ` in ${counted(cause.files, 'file')}`}
                  </span>
                </>
              ))}
            />
          </div>
        </div>
        <ProblemStory catalog={catalog} cause={causes[selected]} isOutdated={isBusy} />
      </Split>
    </div>
  );
}
