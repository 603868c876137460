import { useState } from 'react';
import type { GraphExample as Example } from '../../worker/datalog/datalog-views';
import { useLastGood } from '../automaton/use-inspection';
import { NeededPicture } from '../datalog/NeededPicture';
import { ProgramPane } from '../datalog/ProgramPane';
import { counted } from '../kit/amounts';
import { TextBox } from '../kit/TextBox';
import { useReply } from '../kit/use-reply';

/** A lesson's own Datalog inspector. Its query, its start nodes and its graph can be changed. */
export function GraphExample({ first }: { readonly first: Example }) {
  const [example, setExample] = useState(first);
  const [view, refusal] = useLastGood(useReply(({ datalog }) => datalog.example(example), [example]));
  const box = (label: string, field: keyof Example, file: string = field) => (
    <TextBox
      label={label}
      rows={field === 'edges' ? 3 : 1}
      value={example[field]}
      problem={refusal?.problem?.file === file ? refusal.problem : undefined}
      onChange={(text) => setExample((now) => ({ ...now, [field]: text }))}
    />
  );
  return (
    <section className="pane" aria-label="Live example">
      <div className="example-inputs">
        {box('NRPQ', 'query', 'nrpq')}
        {box('Start nodes', 'start')}
        {box('Edges', 'edges')}
      </div>
      {view && (
        <>
          <p className="hint" data-testid="example-outcome">
            <strong>
              {view.answers.length > 0 ? `Answers: ${view.answers.join(', ')}.` : 'No answers.'}
            </strong>{' '}
            It visited {view.visited} of {counted(view.nodes, 'node')}.
          </p>
          {view.graph && <NeededPicture graph={view.graph} />}
          <div className="pane example-program">
            <ProgramPane program={view} />
          </div>
        </>
      )}
    </section>
  );
}
