import { Braces, Check, CircleAlert, FileCode2, Puzzle, TriangleAlert, X } from 'lucide-react';
import { memo, useState } from 'react';
import { formatProblem, type Problem } from '../../engine/problem';
import { removeFile } from '../../state/catalogs';
import { showSource, useView } from '../../state/view';
import { baseName, type Catalog } from '../../state/workspace';
import type { FileReport } from '../../worker/catalog';
import { counted, fileSize } from '../kit/amounts';
import { IconButton } from '../kit/controls';

const FIRST_FILES = 12;
const MORE_FILES = 200;
const ICONS = { document: FileCode2, dtd: Braces, part: Puzzle };
const ORDER = Object.keys(ICONS);

function Verdict({ file, error }: { readonly file: FileReport; readonly error?: Problem }) {
  if (error) return <CircleAlert className="danger" role="img" aria-label="cannot be read" />;
  if (file.warnings.length > 0)
    return <TriangleAlert className="muted" role="img" aria-label="read with warnings" />;
  return file.kind === 'document' && <Check className="read" role="img" aria-label="read" />;
}

export const FileList = memo(function FileList({
  files,
  report,
  pending,
}: Pick<Catalog, 'files' | 'report' | 'pending'>) {
  const [limit, setLimit] = useState(FIRST_FILES);
  const editing = useView(({ source }) => source?.path);
  const sizes = new Map(
    [...files, ...pending.map(({ file }) => file)].map(({ path, blob }) => [path, blob.size]),
  );
  const errorOf = (file: FileReport) =>
    pending.find((each) => each.file.path === file.path)?.problem ?? file.error;
  const known = new Set(files.map(({ path }) => path));
  const refused = pending.flatMap(({ file: { path }, problem }): FileReport | [] =>
    problem && !known.has(path) ? { path, kind: 'dtd', elements: 0, warnings: [] } : [],
  );
  const listed = [...report.files, ...refused]
    .filter(({ kind }) => kind in ICONS)
    .sort(
      (a, b) => Number(!errorOf(a)) - Number(!errorOf(b)) || ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind),
    );

  return (
    <ul>
      {listed.slice(0, limit).map((file) => {
        const { path, kind, elements, warnings } = file;
        const Icon = ICONS[kind as keyof typeof ICONS];
        const error = errorOf(file);
        const facts = [
          path,
          fileSize(sizes.get(path) ?? 0),
          ...(elements > 0 ? [counted(elements, 'element')] : []),
        ];
        const title = [
          facts.join(' · '),
          ...(error ? [error] : warnings.slice(0, 3)).map(formatProblem),
        ].join('\n');
        const place = error?.file === path ? error : undefined;
        return (
          <li key={path} className="source file" aria-current={path === editing}>
            <button
              title={title}
              onClick={() => showSource({ path, line: place?.line, column: place?.column })}
            >
              <Icon className="muted" aria-hidden />
              <span className="clip">{baseName(path)}</span>
              <Verdict file={file} error={error} />
            </button>
            <IconButton icon={X} label={`Close ${path}`} onClick={() => void removeFile(path)} />
          </li>
        );
      })}
      {listed.length > limit && (
        <li className="source-note">
          <button className="link" onClick={() => setLimit(limit + MORE_FILES)}>
            {counted(listed.length - limit, 'more file')}
          </button>
        </li>
      )}
      {report.missing.length > 0 && (
        <li className="source-note danger">
          Missing: {report.missing.slice(0, 3).join(', ')}
          {report.missing.length > 3 && ` and ${report.missing.length - 3} more`}. Drop{' '}
          {report.missing.length > 1 ? 'them' : 'it'} here.
        </li>
      )}
    </ul>
  );
});
