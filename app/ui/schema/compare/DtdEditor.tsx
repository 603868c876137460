import { Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { Problem } from '../../../engine/problem';
import { editFile } from '../../../state/catalogs';
import { filesOf, useComparing } from '../../../state/comparing';
import { baseName, latestVersion, savedCopy, textFile, type Catalog } from '../../../state/workspace';
import { Editor } from '../../editor/Editor';
import { Empty, Select } from '../../kit/controls';
import { download } from '../../kit/download';
import { useReply } from '../../kit/use-reply';

const LARGEST_EDITABLE = 30e6;

interface DtdEditorProps {
  readonly catalog: Catalog;
  readonly path: string;
  readonly error?: Problem;
  readonly warnings?: readonly Problem[];
}

/** One file of the new DTD. Its catalog need not be the active one, so its problems come from the comparison. */
export function DtdEditor({ catalog, path, error, warnings }: DtdEditorProps) {
  const file = latestVersion(catalog, path);
  // A version that came from this editor is on screen already; any other has to be fetched.
  const [typed] = useState(() => new Set<number>());
  const [fetched, setFetched] = useState(file);
  if (file && file !== fetched && !typed.has(file.id)) setFetched(file);
  const content = useReply(
    (service) =>
      fetched && service.editableText(fetched, LARGEST_EDITABLE).then((text) => ({ text, id: fetched.id })),
    [fetched],
  );
  const marks = useMemo(() => {
    const here = (problems: readonly Problem[]) => problems.filter((problem) => problem.file === path);
    return { errors: here(error ? [error] : []), warnings: here(warnings ?? []) };
  }, [error, warnings, path]);

  if (!file) return <Empty title={`${path} is not open`}>Choose another DTD above.</Empty>;
  const edit = (text: string) => {
    const version = textFile(path, text);
    typed.add(version.id);
    void editFile(catalog.id, version);
  };
  return (
    <section className="pane" aria-label="Editor of the new DTD">
      <div className="bar result-bar">
        <Select
          label="File to edit"
          value={path}
          face={baseName(path)}
          options={filesOf(catalog, path).map((each) => [each.path, each.path])}
          onChange={(edited) => useComparing.setState({ edited })}
        />
        <span className="muted clip">The verdict follows as you type</span>
        <span className="spacer" />
        <button
          className="button"
          onClick={() => void savedCopy(file).then((copy) => download(baseName(path), copy))}
        >
          <Download aria-hidden /> Save
        </button>
      </div>
      {content?.text !== undefined ? (
        <Editor key={content.id} label={path} language="dtd" text={content.text} onChange={edit} {...marks} />
      ) : (
        <Empty title={content ? 'Too large to edit here' : 'Opening…'} />
      )}
    </section>
  );
}
