import { Tabs } from 'radix-ui';
import { useLayoutEffect } from 'react';
import { useView } from '../../state/view';
import { AutomatonPreview } from '../automaton/AutomatonPreview';
import { AutomatonTab } from '../automaton/AutomatonTab';
import { Arrowheads } from '../automaton/graph/GraphCanvas';
import { QueryPane } from '../form/QueryPane';
import { Split } from '../kit/Split';
import { LearnTab } from '../learn/LearnTab';
import { ResultsPane } from '../results/ResultsPane';
import { DropTarget } from '../sources/DropTarget';
import { SourcesPane } from '../sources/SourcesPane';
import { Notices } from './Notices';
import './shell.css';
import { StatusLine } from './StatusLine';
import { TopBar } from './TopBar';

export function App() {
  const tab = useView((view) => view.tab);
  const theme = useView((view) => view.theme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  return (
    <Tabs.Root
      className="app"
      value={tab}
      onValueChange={(chosen) => useView.setState({ tab: chosen as typeof tab })}
    >
      <TopBar />
      <main className="pane">
        <Notices />
        {/* It stays mounted, so that pane sizes, scrolling and the editor survive a look at the automaton. */}
        <Tabs.Content value="query" className="pane page" tabIndex={-1} forceMount hidden={tab !== 'query'}>
          <Split
            orientation="horizontal"
            sizes={[
              [15, 150],
              [47, 380],
              [38, 300],
            ]}
          >
            <SourcesPane />
            <QueryPane />
            <Split
              orientation="vertical"
              sizes={[
                [62, 140],
                [38, 38],
              ]}
            >
              <ResultsPane />
              <AutomatonPreview />
            </Split>
          </Split>
        </Tabs.Content>
        <Tabs.Content value="automaton" className="pane page" tabIndex={-1}>
          <AutomatonTab />
        </Tabs.Content>
        <Tabs.Content value="learn" className="pane page" tabIndex={-1}>
          <LearnTab />
        </Tabs.Content>
      </main>
      <StatusLine />
      <DropTarget />
      <Arrowheads />
    </Tabs.Root>
  );
}
