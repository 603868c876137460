import { useResults } from '../../state/results/results';
import type { RunSummary } from '../../worker/results/query-run';
import { SubjectBar } from '../automaton/SubjectBar';
import { Empty } from '../kit/controls';
import { Split } from '../kit/Split';
import { useReply } from '../kit/use-reply';
import { IndexesPanel } from './IndexesPanel';
import { NeededPicture } from './NeededPicture';
import { ProgramPane } from './ProgramPane';

/** Takes the place of the automaton when Datalog ran the query. */
export function DatalogInspector({ run }: { readonly run: RunSummary }) {
  const isCurrent = useResults(({ status }) => status === 'current');
  const program = useReply(({ datalog }) => datalog.program(run.id), [run]);
  return (
    <>
      <SubjectBar />
      <p className="hint muted">Datalog ran, because {run.reason}.</p>
      {program && (
        <div className={`pane ${isCurrent ? '' : 'stale'}`}>
          <Split shares={[44, 56]} least={[300, 400]}>
            <ProgramPane program={program} />
            <div className="pane">
              {program.graph ? (
                <NeededPicture graph={program.graph} />
              ) : (
                <Empty title="No document yet">Drop one to run the program on it.</Empty>
              )}
              <IndexesPanel run={run} jumps={program.jumps} />
            </div>
          </Split>
        </div>
      )}
    </>
  );
}
