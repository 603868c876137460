import { FileQuestion, X } from 'lucide-react';
import { forgetAbsent } from '../../state/sources/catalogs';
import { baseName } from '../../state/sources/files';
import { type Catalog } from '../../state/workspace';
import { counted, fileSize } from '../kit/amounts';
import { IconButton } from '../kit/controls';

const MOST_LISTED = 10;

/** The files that saved work names but did not hold. */
export function AbsentFiles({ catalog, onPick }: { readonly catalog: Catalog; readonly onPick: () => void }) {
  const { id, absent = [] } = catalog;
  if (absent.length === 0) return null;
  return (
    <ul aria-label="Files to open again">
      <li className="source-note danger">
        Not kept with the queries. Drop {absent.length > 1 ? 'these files' : 'this file'} here:
      </li>
      {absent.slice(0, MOST_LISTED).map(({ path, used, pending }) => (
        <li key={path} className="source absent">
          <button title={`Pick ${path} · ${fileSize((pending ?? used)?.size ?? 0)}`} onClick={onPick}>
            <FileQuestion className="danger" aria-hidden />
            <span className="clip">{baseName(path)}</span>
          </button>
          <IconButton icon={X} label={`Do without ${path}`} onClick={() => forgetAbsent(id, path)} />
        </li>
      ))}
      {absent.length > MOST_LISTED && (
        <li className="source-note muted">and {counted(absent.length - MOST_LISTED, 'more file')}</li>
      )}
    </ul>
  );
}
