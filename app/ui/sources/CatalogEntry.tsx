import { FilePlus2, X } from 'lucide-react';
import { activate, closeCatalog, renameCatalog } from '../../state/sources/catalogs';
import { openFiles } from '../../state/sources/opening';
import { UNREAD, type Catalog } from '../../state/workspace';
import { Chevron, IconButton, Link } from '../kit/controls';
import { MenuItem } from '../kit/Menu';
import { AbsentFiles } from './AbsentFiles';
import { pickFiles } from './dropped-files';
import { FileList } from './FileList';
import { NamedLine } from './NamedLine';
import { QueryList } from './QueryList';

interface CatalogEntryProps {
  readonly catalog: Catalog;
  readonly isActive: boolean;
  readonly others: readonly Catalog[];
}

export function CatalogEntry({ catalog, isActive, others }: CatalogEntryProps) {
  const { id, name, files, report, pending } = catalog;
  const addFiles = () => pickFiles((picked) => void openFiles(picked, id));
  return (
    <li>
      <div className="source catalog">
        <NamedLine
          name={name}
          icon={<Chevron isOpen={isActive} />}
          aria-expanded={isActive}
          onClick={() => !isActive && void activate(id)}
          onRename={(chosen) => renameCatalog(id, chosen)}
        >
          <MenuItem icon={FilePlus2} onSelect={addFiles}>
            Add files to this catalog
          </MenuItem>
        </NamedLine>
        {others.length > 0 && (
          <IconButton icon={X} label={`Close ${name}`} onClick={() => void closeCatalog(id)} />
        )}
      </div>
      {isActive && (
        <>
          {report === UNREAD && (
            <p className="source-note muted">
              These files have not been read. <Link onClick={() => void activate(id)}>Read them now</Link>
            </p>
          )}
          <AbsentFiles catalog={catalog} onPick={addFiles} />
          <FileList {...{ files, report, pending }} />
          <QueryList catalog={catalog} others={others} />
        </>
      )}
    </li>
  );
}
