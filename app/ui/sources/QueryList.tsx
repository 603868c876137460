import { Code, Copy, FolderInput, ListFilter, Plus, Trash2 } from 'lucide-react';
import { useRef } from 'react';
import { addQuery, copyQuery, deleteQuery, openQuery, renameQuery } from '../../state/form/named-queries';
import type { Catalog } from '../../state/workspace';
import { MenuItem } from '../kit/Menu';
import { NamedLine } from './NamedLine';

export function QueryList({
  catalog,
  others,
}: {
  readonly catalog: Catalog;
  readonly others: readonly Catalog[];
}) {
  const newButton = useRef<HTMLButtonElement>(null);
  return (
    <ul className="queries" aria-label={`Queries of ${catalog.name}`}>
      {catalog.queries.map((query) => {
        const { id, name, language } = query;
        const Icon = language ? Code : ListFilter;
        const isOpen = id === catalog.queryId;
        const remove = () => {
          deleteQuery(catalog.id, id);
          // The menu would hand the focus back to a line that is gone.
          setTimeout(() => newButton.current?.focus());
        };
        return (
          <li key={id} className="source query" aria-current={isOpen}>
            <NamedLine
              name={name}
              icon={<Icon className="muted" aria-hidden />}
              aria-current={isOpen}
              onClick={() => void openQuery(catalog.id, id)}
              onRename={(chosen) => renameQuery(id, chosen)}
            >
              <MenuItem icon={Copy} onSelect={() => void copyQuery(query, catalog.id)}>
                Duplicate
              </MenuItem>
              {others.map((other) => (
                <MenuItem key={other.id} icon={FolderInput} onSelect={() => void copyQuery(query, other.id)}>
                  Copy to {other.name}
                </MenuItem>
              ))}
              <MenuItem icon={Trash2} onSelect={remove}>
                Delete
              </MenuItem>
            </NamedLine>
          </li>
        );
      })}
      <li className="source query">
        <button ref={newButton} className="muted" onClick={() => void addQuery(catalog)}>
          <Plus aria-hidden /> New query
        </button>
      </li>
    </ul>
  );
}
