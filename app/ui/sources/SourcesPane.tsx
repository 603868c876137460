import { FilePlus2, FolderOpen } from 'lucide-react';
import { openFiles } from '../../state/sources/opening';
import { useWorkspace } from '../../state/workspace';
import { CatalogEntry } from './CatalogEntry';
import { FilePicker } from './FilePicker';
import { PasteDialog } from './PasteDialog';
import './sources.css';

export function SourcesPane() {
  const catalogs = useWorkspace((workspace) => workspace.catalogs);
  const activeId = useWorkspace((workspace) => workspace.activeId);
  return (
    <section className="pane sources" aria-label="Sources">
      <div className="bar">
        <h2 className="caption">Sources</h2>
      </div>
      <ul className="scroll">
        {catalogs.map((catalog) => (
          <CatalogEntry
            key={catalog.id}
            catalog={catalog}
            isActive={catalog.id === activeId}
            others={catalogs.filter((other) => other !== catalog)}
          />
        ))}
      </ul>
      <div className="openers">
        <FilePicker icon={FilePlus2} label="Open files" onPick={openFiles} />
        <FilePicker icon={FolderOpen} label="Open folder" isFolder onPick={openFiles} />
        <PasteDialog />
        <p className="muted">Or drop them anywhere. They stay on this device.</p>
      </div>
    </section>
  );
}
