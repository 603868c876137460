import { useMemo, type ComponentType } from 'react';
import { activate } from '../../state/sources/catalogs';
import { useSchemaView } from '../../state/schema/schema';
import { INFERRED, showSource } from '../../state/view';
import { activeOf, useWorkspace } from '../../state/workspace';
import { Empty, Link, Select } from '../kit/controls';
import { TabbedPane } from '../kit/Tabs';
import { SampleHint } from '../stream/SampleHint';
import { useReply } from '../kit/use-reply';
import { ComparePanel } from './compare/ComparePanel';
import { DocumentsPanel } from './documents/DocumentsPanel';
import { ElementsPanel } from './elements/ElementsPanel';
import { LintPanel } from './lint/LintPanel';
import type { PanelProps } from './panel-props';
import { QueriesPanel } from './queries/QueriesPanel';

type Panel = readonly [ReturnType<typeof useSchemaView.getState>['panel'], string, ComponentType<PanelProps>];

const PANELS: readonly Panel[] = [
  ['elements', 'Elements', ElementsPanel],
  ['lint', 'Lint', LintPanel],
  ['documents', 'Documents', DocumentsPanel],
  ['queries', 'Queries', QueriesPanel],
  ['compare', 'Compare', ComparePanel],
];

const noDtd = <Empty title="No DTD to look at">Drop a DTD or a document on the page.</Empty>;

const onlyJson = (
  <Empty title="JSON has no DTD">
    Choose a catalog of XML above, or{' '}
    <Link onClick={() => showSource({ path: INFERRED })}>see the JSON Schema that was inferred</Link>.
  </Empty>
);

export function SchemaTab() {
  const catalog = useWorkspace(activeOf);
  const catalogs = useWorkspace((workspace) => workspace.catalogs);
  const loads = useWorkspace((workspace) => workspace.loads);
  const view = useSchemaView();
  const listings = useReply((service) => service.dtds.list(), [loads]);
  const schema = Math.max(0, listings?.findIndex(({ name }) => name === view.schema) ?? 0);
  const listing = listings?.at(schema);
  const root =
    view.root !== undefined && listing?.elements.includes(view.root)
      ? view.root
      : (listing?.roots.at(0) ?? '');
  // eslint-disable-next-line react-hooks/exhaustive-deps -- new listings mean that the worker has read the DTDs anew
  const choice = useMemo(() => ({ schema, root }), [schema, root, listings]);
  if (!catalog) return noDtd;
  if (!listings)
    return (
      <div className="pane late">
        <Empty title="Reading the DTDs…" />
      </div>
    );

  const lack = catalog.report.isJson ? onlyJson : noDtd;
  const content = (Panel: Panel[2]) =>
    listing ? (
      <>
        <SampleHint>What is said here of the documents is</SampleHint>
        <Panel {...{ catalog, listing, choice }} />
      </>
    ) : (
      lack
    );
  return (
    <TabbedPane
      label="Schema"
      value={view.panel}
      onChange={(panel) => useSchemaView.setState({ panel })}
      tabs={PANELS.map(([panel, title, Panel]) => [panel, title, content(Panel)])}
    >
      <span className="spacer" />
      <Select
        label="Catalog"
        value={catalog.id}
        options={catalogs.map(({ id, name }) => [id, name])}
        onChange={(id) => void activate(id)}
      />
      {listing && (
        <>
          <Select
            label="DTD"
            value={listing.name}
            options={listings.map(({ name }) => name)}
            onChange={(name) => useSchemaView.setState({ schema: name })}
          />
          <Select
            label="Root of the documents"
            value={root}
            face={`Root: ${root}`}
            options={[...new Set([...listing.roots, ...listing.elements.toSorted()])]}
            onChange={(name) => useSchemaView.setState({ root: name })}
          />
        </>
      )}
    </TabbedPane>
  );
}
