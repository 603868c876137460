import {
  Braces,
  Check,
  CircleAlert,
  FileCode2,
  Minus,
  Puzzle,
  TriangleAlert,
  WandSparkles,
  Waves,
  Waypoints,
  X,
} from 'lucide-react';
import { memo, useState } from 'react';
import { formatProblem } from '../../engine/problem';
import { removeFile } from '../../state/sources/catalogs';
import { INFERRED, inferredName, showSource, useView } from '../../state/view';
import { baseName, latestVersions } from '../../state/sources/files';
import { UNREAD, type Catalog } from '../../state/workspace';
import type { FileReport } from '../../worker/sources/catalog';
import { counted, fileSize } from '../kit/amounts';
import { IconButton, Link, SearchBox } from '../kit/controls';

const FIRST_FILES = 10;
const MORE_FILES = 200;
const ICONS = { document: FileCode2, edges: Waypoints, dtd: Braces, part: Puzzle };
const KINDS = Object.keys(ICONS);

/** The worst first, which is also the order of the list. */
const VERDICTS = {
  unreadable: [CircleAlert, 'danger', 'unreadable'],
  invalid: [TriangleAlert, 'danger', 'invalid'],
  sampled: [Waves, 'muted', 'too large to load, and streamed'],
  'well-formed': [Minus, 'muted', 'with no DTD'],
  valid: [Check, 'good', 'valid'],
} as const;
const SOUND = 2;
const rank = ({ verdict }: FileReport) => (verdict === 'unreadable' ? 0 : verdict === 'invalid' ? 1 : SOUND);

function Verdict({ file: { verdict, problemCount } }: { readonly file: FileReport }) {
  if (!verdict) return null;
  const [Icon, tone, words] = VERDICTS[verdict];
  const Shown = problemCount > 0 && tone !== 'danger' ? TriangleAlert : Icon;
  return <Shown className={Shown === Icon ? tone : 'muted'} role="img" aria-label={words} />;
}

function FileLine({ file, size }: { readonly file: FileReport; readonly size: number }) {
  const { path, kind, verdict, elements, error, problems, problemCount } = file;
  const isShown = useView(({ source }) => source?.path === path);
  const Icon = ICONS[kind as keyof typeof ICONS];
  const facts = [
    path,
    fileSize(size),
    elements > 0 && verdict !== 'sampled' && counted(elements, 'element'),
    verdict && VERDICTS[verdict][2],
    problemCount > 0 && counted(problemCount, 'problem'),
  ];
  const place = error?.file === path ? error : undefined;
  return (
    <li className="source file" aria-current={isShown}>
      <button
        title={[
          facts.filter(Boolean).join(' · '),
          ...(error ? [error] : problems.slice(0, 3)).map(formatProblem),
        ].join('\n')}
        onClick={() => showSource({ path, line: place?.line, column: place?.column })}
      >
        <Icon className="muted" aria-hidden />
        <span className="clip">{baseName(path)}</span>
        <Verdict file={file} />
      </button>
      <IconButton icon={X} label={`Close ${path}`} onClick={() => void removeFile(path)} />
    </li>
  );
}

function Tally({ documents }: { readonly documents: readonly FileReport[] }) {
  const counts = Object.entries(VERDICTS).flatMap(([verdict, [, , words]]) => {
    const count = documents.filter((file) => file.verdict === verdict).length;
    return count > 0 ? `${count.toLocaleString('en')} ${words}` : [];
  });
  return <li className="source-note muted">{counts.reverse().join(', ')}</li>;
}

export const FileList = memo(function FileList({
  files,
  report,
  pending,
}: Pick<Catalog, 'files' | 'report' | 'pending'>) {
  const [chosenLimit, setLimit] = useState<number>();
  const [filter, setFilter] = useState('');
  const latest = latestVersions({ files, pending });
  const blank = { elements: 0, problems: [], problemCount: 0 };
  const known =
    report === UNREAD
      ? [...latest.keys()].map((path): FileReport => ({ ...blank, path, kind: 'document' }))
      : report.files;
  const reports = new Map(known.map((file) => [file.path, file]));
  for (const { file, problem: error } of pending) {
    const old = reports.get(file.path) ?? { ...blank, path: file.path, kind: 'dtd' };
    if (error) reports.set(file.path, { ...old, verdict: 'unreadable', error });
  }
  const all = [...reports.values()].filter(({ kind }) => kind in ICONS);
  const documents = all.filter(({ kind }) => kind === 'document');
  const listed = all
    .filter(({ path }) => path.toLowerCase().includes(filter.toLowerCase()))
    .sort((a, b) => rank(a) - rank(b) || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  // The sound modules of a large DTD would only push the queries out of view.
  const firstPart = listed.findIndex((file) => file.kind === 'part' && rank(file) === SOUND);
  const foldsParts = filter === '' && listed.length > FIRST_FILES && firstPart > 0;
  const limit = chosenLimit ?? Math.min(FIRST_FILES, foldsParts ? firstPart : Infinity);
  const { missing } = report;

  return (
    <ul>
      {documents.length > 1 && report !== UNREAD && <Tally documents={documents} />}
      {missing.length > 0 && (
        <li className="source-note danger" title={missing.join('\n')}>
          Missing: {missing.slice(0, 3).join(', ')}
          {missing.length > 3 && ` and ${missing.length - 3} more`}. Drop{' '}
          {missing.length > 1 ? 'them, or their folder,' : 'it'} here.
        </li>
      )}
      {(all.length > 2 * FIRST_FILES || filter !== '') && (
        <li className="source-note">
          <SearchBox label="Filter the files" placeholder="Filter…" value={filter} onChange={setFilter} />
        </li>
      )}
      {listed.slice(0, limit).map((file) => (
        <FileLine key={file.path} file={file} size={latest.get(file.path)?.blob.size ?? 0} />
      ))}
      {listed.length > limit && (
        <li className="source-note">
          <Link onClick={() => setLimit(limit + MORE_FILES)}>
            {counted(listed.length - limit, 'more file')}
          </Link>
        </li>
      )}
      {report.isInferred && (
        <li className="source file">
          <button onClick={() => showSource({ path: INFERRED })}>
            <WandSparkles className="muted" aria-hidden />
            <span className="clip">{inferredName(report.isJson)}</span>
          </button>
        </li>
      )}
    </ul>
  );
});
