import { useState } from 'react';
import { ComparePanel } from '../automaton/ComparePanel';
import { GraphPane } from '../automaton/GraphPane';
import { Player } from '../automaton/Player';
import { QueryStage } from '../automaton/QueryStage';
import { RunPanel } from '../automaton/RunPanel';
import { StageStrip } from '../automaton/StageStrip';
import { StatePanel } from '../automaton/StatePanel';
import { useInspection } from '../automaton/use-inspection';
import { TextBox } from '../kit/TextBox';
import type { HedgeLesson } from './lessons';

const LABELS = { query: 'Query', xpath: 'XPath', expression: 'Expression', rules: 'Rules' };

/** A lesson's own inspector. Its subject and its hedge can be changed. */
export function LiveExample({ lesson }: { readonly lesson: HedgeLesson }) {
  const [subject, setSubject] = useState(lesson.subject);
  const view = useInspection(subject, { firstStage: lesson.stage, isPlayed: true });
  const problem = (view.refusal ?? view.runRefusal)?.problem;
  const { source } = subject;
  const hasSchema = lesson.subject.source.kind === 'expression' && lesson.subject.source.schema !== '';
  return (
    <section className="pane" aria-label="Live example">
      <div className="example-inputs">
        <TextBox
          label={LABELS[source.kind]}
          rows={source.kind === 'rules' ? 3 : 1}
          value={source.text}
          problem={problem?.file === source.kind ? problem : undefined}
          onChange={(text) => setSubject((now) => ({ ...now, source: { ...now.source, text } }))}
        />
        {source.kind === 'expression' && hasSchema && (
          <TextBox
            label="Schema"
            value={source.schema}
            problem={problem?.file === 'schema' ? problem : undefined}
            onChange={(schema) => setSubject((now) => ({ ...now, source: { ...source, schema } }))}
          />
        )}
        <TextBox
          label="Hedge"
          value={subject.hedge}
          problem={problem?.file === 'hedge' ? problem : undefined}
          onChange={(hedge) => setSubject((now) => ({ ...now, hedge }))}
        />
      </div>
      <StageStrip view={view} />
      <div className="example-body">
        {view.showsQuery ? <QueryStage view={view} /> : <GraphPane view={view} />}
        <div className="pane example-aside">
          {view.selected !== undefined ? (
            <StatePanel view={view} />
          ) : lesson.aside === 'compare' ? (
            <ComparePanel subject={view.subject} />
          ) : (
            <RunPanel frame={view.frame} />
          )}
        </div>
      </div>
      <Player view={view} />
    </section>
  );
}
