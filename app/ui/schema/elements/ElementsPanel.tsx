import { useState } from 'react';
import { askWithProgress } from '../../../state/engine';
import { useSchemaView } from '../../../state/schema/schema';
import type { SchemaChoice } from '../../../worker/schema/choice';
import { Empty, SaveButton } from '../../kit/controls';
import { download } from '../../kit/download';
import { Split } from '../../kit/Split';
import { TabbedPane } from '../../kit/Tabs';
import { useWorkerView } from '../../kit/use-worker-view';
import type { PanelProps } from '../panel-props';
import { Unanswered } from '../Unanswered';
import { ElementDetails } from './ElementDetails';
import { ElementList } from './ElementList';
import './elements.css';
import { HoldingGraph } from './HoldingGraph';
import { ModelAutomaton } from './ModelAutomaton';
import { ModelDiagram } from './ModelDiagram';

const onSelect = (element: string) => useSchemaView.setState({ element });

async function saveFlat(choice: SchemaChoice): Promise<void> {
  const file = await askWithProgress('Writing the DTD', (service, onProgress) =>
    service.dtds.flatFile(choice, onProgress),
  );
  if (file) download(file.name, file.blob);
}

export function ElementsPanel({ choice }: PanelProps) {
  const [picture, setPicture] = useState<'graph' | 'diagram' | 'automaton'>('graph');
  const overview = useWorkerView(
    'Counting elements',
    (service, onProgress) => service.dtds.graph(choice, onProgress),
    [choice],
  );
  const graph = overview.value;
  const name = useSchemaView(({ element }) =>
    element !== undefined && graph?.has(element) ? element : choice.root,
  );
  const detail = useWorkerView(
    'Counting uses',
    (service, onProgress) => service.dtds.element(choice, name, onProgress),
    [choice, name],
  );
  if (!graph) return <Unanswered work="Counting" view={overview} />;

  const facts = detail.value?.facts;
  const absence = detail.value ? (
    <Empty title={`${detail.value.name} is not declared`}>It has no content model to draw.</Empty>
  ) : (
    <Unanswered work="Counting" view={detail} />
  );
  return (
    <Split shares={[17, 53, 30]} least={[160, 360, 260]}>
      <ElementList {...{ graph, onSelect }} selected={name} />
      <TabbedPane
        label="Pictures"
        value={picture}
        onChange={setPicture}
        tabs={[
          ['graph', 'Graph', <HoldingGraph {...{ graph, onSelect }} selected={name} />],
          ['diagram', 'Diagram', facts ? <ModelDiagram {...{ facts, graph, onSelect }} /> : absence],
          [
            'automaton',
            'Content automaton',
            facts ? <ModelAutomaton key={facts.name} facts={facts} /> : absence,
          ],
        ]}
      >
        <span className="spacer" />
        <SaveButton
          title="Save the DTD with its modules and parameter entities written out"
          onClick={() => void saveFlat(choice)}
        >
          Save as one file
        </SaveButton>
      </TabbedPane>
      <section
        className={`pane ${detail.isStale ? 'stale' : ''}`}
        aria-label="Element"
        aria-busy={detail.isStale}
      >
        {detail.value ? (
          <ElementDetails key={detail.value.name} name={detail.value.name} {...{ facts, graph, onSelect }} />
        ) : (
          absence
        )}
      </section>
    </Split>
  );
}
