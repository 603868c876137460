import { FilePlus2, FolderOpen, type LucideIcon } from 'lucide-react';
import { useRef } from 'react';
import { openFiles } from '../../state/sources/opening';
import { useWorkspace } from '../../state/workspace';
import { CatalogEntry } from './CatalogEntry';
import { pickedFiles } from './dropped-files';
import { PasteDialog } from './PasteDialog';
import './sources.css';

function Picker({
  icon: Icon,
  label,
  isFolder,
}: {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly isFolder?: boolean;
}) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="button outlined" onClick={() => input.current?.click()}>
        <Icon aria-hidden /> {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...(isFolder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          void openFiles(pickedFiles(target.files ?? []));
          // Picking the same file again must count as a change.
          target.value = '';
        }}
      />
    </>
  );
}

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
        <Picker icon={FilePlus2} label="Open files" />
        <Picker icon={FolderOpen} label="Open folder" isFolder />
        <PasteDialog />
        <p className="muted">Or drop them anywhere. They stay on this device.</p>
      </div>
    </section>
  );
}
