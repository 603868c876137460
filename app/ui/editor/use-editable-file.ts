import { useState } from 'react';
import { editFile } from '../../state/sources/catalogs';
import { useEngine } from '../../state/engine';
import { latestVersion, textFile } from '../../state/sources/files';
import { type Catalog } from '../../state/workspace';
import { useReply } from '../kit/use-reply';

export const LARGEST_EDITABLE = 30e6;

/** A file of a catalog for an editor. The `content` has no text if the file is too large. */
export function useEditableFile(catalog: Catalog, path: string) {
  const file = latestVersion(catalog, path);
  const deaths = useEngine((engine) => engine.deaths);
  // A version that came from this editor is on screen already; any other has to be fetched.
  const [typed] = useState(() => new Set<number>());
  const [fetched, setFetched] = useState(file);
  if (file && file !== fetched && !typed.has(file.id)) setFetched(file);
  const content = useReply(
    (service) =>
      fetched &&
      service.sources.editableText(fetched, LARGEST_EDITABLE).then((text) => ({ text, id: fetched.id })),
    [fetched, deaths],
  );
  const edit = (text: string) => {
    const version = textFile(path, text);
    typed.add(version.id);
    void editFile(catalog.id, version);
  };
  return { file, content, edit };
}
