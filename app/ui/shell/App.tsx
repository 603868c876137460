import { Tabs } from 'radix-ui';
import { Activity, useLayoutEffect, useState } from 'react';
import { useView } from '../../state/view';
import { Arrowheads } from '../automaton/graph/Arrowheads';
import { later } from '../kit/later';
import { DropTarget } from '../sources/DropTarget';
import { Notices } from './Notices';
import { QueryPage } from './QueryPage';
import './shell.css';
import { StatusLine } from './StatusLine';
import { TopBar } from './TopBar';

const PAGES = [
  ['automaton', later('the inspector', async () => (await import('../automaton/AutomatonTab')).AutomatonTab)],
  ['schema', later('the Schema tab', async () => (await import('../schema/SchemaTab')).SchemaTab)],
  ['learn', later('the lessons', async () => (await import('../learn/LearnTab')).LearnTab)],
] as const;

export function App() {
  const tab = useView((view) => view.tab);
  const theme = useView((view) => view.theme);
  const [visited, setVisited] = useState(new Set([tab]));
  if (!visited.has(tab)) setVisited(new Set(visited).add(tab));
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
          <QueryPage />
        </Tabs.Content>
        {PAGES.map(([value, Page]) => (
          // A hidden page keeps its state, and asks the worker nothing.
          <Tabs.Content
            key={value}
            value={value}
            className="pane page"
            tabIndex={-1}
            forceMount
            hidden={tab !== value}
          >
            <Activity mode={tab === value ? 'visible' : 'hidden'}>{visited.has(value) && <Page />}</Activity>
          </Tabs.Content>
        ))}
      </main>
      <StatusLine />
      <DropTarget />
      <Arrowheads />
    </Tabs.Root>
  );
}
