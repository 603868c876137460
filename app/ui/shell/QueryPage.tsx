import { useResults } from '../../state/results/results';
import { useView } from '../../state/view';
import { AutomatonPreview } from '../automaton/AutomatonPreview';
import { QueryPane } from '../form/QueryPane';
import { Split } from '../kit/Split';
import { NodeDetail } from '../results/NodeDetail';
import { useRecordLists } from '../results/RecordLists';
import { ResultsPane } from '../results/ResultsPane';
import { SourcesPane } from '../sources/SourcesPane';

/** A selected node takes the place of the automaton, which folds away under a table. While the results have the page, the rest stays mounted. */
export function QueryPage() {
  const isWide = useView((view) => view.isResultsWide);
  const selected = useResults((results) => results.selectedNode);
  const isTable = useView(({ resultPane }) => resultPane === 'table' || resultPane === 'whole');
  const hasLists = (useRecordLists()?.[0].count ?? 0) > 1;
  const detail = selected && <NodeDetail address={selected} />;
  return (
    <>
      {isWide && (
        <div className="pane">
          <ResultsPane />
          {detail && <div className="docked">{detail}</div>}
        </div>
      )}
      <div className="pane page" hidden={isWide}>
        <Split shares={[14, 43, 43]} least={[150, 380, 300]}>
          <SourcesPane />
          <QueryPane />
          <Split isVertical shares={[62, 38]} least={[140, 38]} foldsLast={(isTable || hasLists) && !detail}>
            <div className="pane">{!isWide && <ResultsPane />}</div>
            {(!isWide && detail) || <AutomatonPreview />}
          </Split>
        </Split>
      </div>
    </>
  );
}
