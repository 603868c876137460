import { useMemo } from 'react';
import type { Problem } from '../../../engine/problem';
import { filesOf } from '../../../state/schema/comparing';
import { useComparing } from '../../../state/schema/schema';
import { baseName, savedCopy } from '../../../state/sources/files';
import { type Catalog } from '../../../state/workspace';
import { Editor } from '../../editor/Editor';
import { useEditableFile } from '../../editor/use-editable-file';
import { Empty, SaveButton, Select } from '../../kit/controls';
import { download } from '../../kit/download';

interface DtdEditorProps {
  readonly catalog: Catalog;
  readonly path: string;
  readonly error?: Problem;
  readonly warnings?: readonly Problem[];
}

/** One file of the new DTD. Its catalog need not be the active one, so its problems come from the comparison. */
export function DtdEditor({ catalog, path, error, warnings }: DtdEditorProps) {
  const { file, content, edit } = useEditableFile(catalog, path);
  const marks = useMemo(() => {
    const here = (problems: readonly Problem[]) => problems.filter((problem) => problem.file === path);
    return { errors: here(error ? [error] : []), warnings: here(warnings ?? []) };
  }, [error, warnings, path]);

  if (!file) return <Empty title={`${path} is not open`}>Choose another DTD above.</Empty>;
  return (
    <section className="pane" aria-label="Editor of the new DTD">
      <div className="bar result-bar">
        <Select
          label="File to edit"
          value={path}
          face={baseName(path)}
          options={filesOf(catalog, path).map((each) => each.path)}
          onChange={(edited) => useComparing.setState({ edited })}
        />
        <span className="muted clip">The verdict follows as you type</span>
        <span className="spacer" />
        <SaveButton onClick={() => void savedCopy(file).then((copy) => download(baseName(path), copy))} />
      </div>
      {content?.text !== undefined ? (
        <Editor key={content.id} label={path} language="dtd" text={content.text} onChange={edit} {...marks} />
      ) : (
        <Empty title={content ? 'Too large to edit here' : 'Opening…'} />
      )}
    </section>
  );
}
