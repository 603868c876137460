import { ArrowLeftRight, Copy, FilePlus2, Pencil } from 'lucide-react';
import { useState } from 'react';
import { formatProblem } from '../../../engine/problem';
import { dtdFilesOf, dtdPathsOf, editCopy, openToCompare } from '../../../state/schema/comparing';
import { useComparing, type Side } from '../../../state/schema/schema';
import { baseName } from '../../../state/sources/files';
import { useWorkspace, type Catalog } from '../../../state/workspace';
import { Empty, IconButton, Select } from '../../kit/controls';
import { Split } from '../../kit/Split';
import { useWorkerView } from '../../kit/use-worker-view';
import { FilePicker } from '../../sources/FilePicker';
import type { PanelProps } from '../panel-props';
import { Unanswered } from '../Unanswered';
import './compare.css';
import { DtdEditor } from './DtdEditor';
import { OwnDocuments } from './OwnDocuments';
import { Verdicts } from './Verdicts';

const keyOf = (side?: Side) => (typeof side === 'object' ? `${side.catalogId} ${side.path}` : (side ?? ''));

interface SideSelectProps {
  readonly label: string;
  readonly side: Side | undefined;
  readonly chosenName: string;
  readonly catalogs: readonly Catalog[];
  readonly onChange: (side: Side | undefined) => void;
}

function SideSelect({ label, side, chosenName, catalogs, onChange }: SideSelectProps) {
  const offers = new Map<string, [Side | undefined, string]>([['chosen', ['chosen', chosenName]]]);
  for (const catalog of catalogs) {
    const inUse = typeof side === 'object' && side.catalogId === catalog.id ? [side.path] : [];
    const paths = new Set([...dtdPathsOf(catalog), ...inUse]);
    for (const path of paths) {
      const source = { catalogId: catalog.id, path };
      const isNamedAfterIt = paths.size === 1 && catalog.name.includes(baseName(path));
      const text = isNamedAfterIt
        ? catalog.name
        : `${catalog.name} › ${path.replace(`${catalog.name}/`, '')}`;
      offers.set(keyOf(source), [source, text]);
    }
  }
  return (
    <Select
      label={label}
      className="compare-side"
      value={keyOf(side)}
      options={[
        ...(side ? [] : [['', 'Choose a DTD'] as const]),
        ...[...offers].map(([key, [, text]]) => [key, text] as const),
      ]}
      onChange={(key) => onChange(offers.get(key)?.[0])}
    />
  );
}

interface ComparisonProps extends Pick<PanelProps, 'catalog' | 'choice'> {
  readonly before: Side;
  readonly after: Side;
  /** The catalog and the file in the editor. */
  readonly edited?: readonly [Catalog, string];
}

function Comparison({ catalog, choice, before, after, edited }: ComparisonProps) {
  const { report } = catalog;
  const [root, setRoot] = useState<{ readonly instead: string; readonly name: string }>();
  const sides = [dtdFilesOf(before), dtdFilesOf(after)] as const;
  const versions = sides.map((side) => side && `${side.path} ${side.files.map(({ id }) => id).join()}`);
  const ownRoot = root?.instead === choice.root + keyOf(before) ? root.name : undefined;
  const view = useWorkerView(
    'Comparing the DTDs',
    (service, onProgress) =>
      service.comparer.compare({ ...choice, root: ownRoot ?? choice.root }, sides, onProgress),
    [choice, ownRoot, ...versions],
  );
  const { value: reply, isStale: isBusy } = view;
  const { comparison, problem } = reply ?? {};
  const outcome = (
    <div className={`pane ${isBusy && reply ? 'stale' : ''}`} aria-busy={isBusy}>
      {comparison && (ownRoot !== undefined || comparison.root !== choice.root) && (
        <div className="bar result-bar">
          <span className="muted clip">The old DTD does not declare &lt;{choice.root}&gt;.</span>
          <Select
            label="Root of the old DTD"
            value={comparison.root}
            face={`Root: ${comparison.root}`}
            options={comparison.elements}
            onChange={(name) => setRoot({ instead: choice.root + keyOf(before), name })}
          />
        </div>
      )}
      {comparison ? (
        <Verdicts comparison={comparison} isNarrow={edited !== undefined}>
          {comparison.isWhole && report.documents > 0 && !report.sample && (
            <OwnDocuments catalog={catalog} comparison={comparison} />
          )}
        </Verdicts>
      ) : problem ? (
        <Empty title="A DTD cannot be read">
          <code>{formatProblem(problem)}</code>
        </Empty>
      ) : (
        <Unanswered work="Comparing the DTDs" view={view} />
      )}
    </div>
  );
  if (!edited) return outcome;
  return (
    <Split shares={[48, 52]} least={[280, 380]}>
      <DtdEditor
        key={`${edited[0].id} ${edited[1]}`}
        catalog={edited[0]}
        path={edited[1]}
        error={problem}
        warnings={comparison?.warnings}
      />
      {outcome}
    </Split>
  );
}

export function ComparePanel({ catalog, listing, choice }: PanelProps) {
  const catalogs = useWorkspace((workspace) => workspace.catalogs);
  const comparing = useComparing();
  const homeOf = (side?: Side) =>
    catalogs.find(({ id }) => typeof side === 'object' && id === side.catalogId);
  const ifOpen = (side?: Side) => (side === 'chosen' || homeOf(side) ? side : undefined);
  const [before, after] = [ifOpen(comparing.before) ?? 'chosen', ifOpen(comparing.after)];
  const home = homeOf(after);
  const edited = home && comparing.edited !== undefined ? ([home, comparing.edited] as const) : undefined;
  const common = { catalogs, chosenName: listing.name };

  return (
    <>
      <div className="bar compare-bar">
        <span className="caption">Old</span>
        <SideSelect
          label="Old DTD"
          side={before}
          onChange={(side) => useComparing.setState({ before: side })}
          {...common}
        />
        <IconButton
          icon={ArrowLeftRight}
          label="Swap old and new"
          disabled={!after}
          onClick={() => useComparing.setState({ before: after, after: before, edited: undefined })}
        />
        <span className="caption">New</span>
        <SideSelect
          label="New DTD"
          side={after}
          onChange={(side) => useComparing.setState({ after: side, edited: undefined })}
          {...common}
        />
        {typeof after === 'object' && (
          <IconButton
            icon={Pencil}
            label="Edit the new DTD"
            aria-pressed={edited !== undefined}
            onClick={() => useComparing.setState({ edited: edited ? undefined : after.path })}
          />
        )}
        <span className="spacer" />
        <button
          className={`button ${after ? 'outlined' : 'primary'}`}
          onClick={() => void editCopy(catalog, choice)}
        >
          <Copy aria-hidden /> Edit a copy
        </button>
        <FilePicker icon={FilePlus2} label="Open a DTD" onPick={(files) => openToCompare(catalog, files)} />
      </div>
      {after ? (
        <Comparison {...{ catalog, choice, before, after, edited }} />
      ) : (
        <Empty title="Is this change safe?">
          Edit a copy of the old DTD, open a new one, or choose one above. If a valid document would break,
          you get the smallest that does.
        </Empty>
      )}
    </>
  );
}
