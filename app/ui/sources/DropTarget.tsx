import { FolderInput } from 'lucide-react';
import { useEffect, useState } from 'react';
import { notify } from '../../state/notices';
import { openFiles, openText } from '../../state/sources/opening';
import { droppedFiles, pickedFiles } from './dropped-files';

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target as Element).closest('input, textarea, .editor')) return;
  const text = clipboardData.getData('text/plain');
  if (clipboardData.files.length > 0) void openFiles(pickedFiles(clipboardData.files));
  else if (/^\s*[<[{]/.test(text)) void openText(text);
}

/** The whole page takes files that are dropped, and text that is pasted outside a box. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const onFiles = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent, transfer: DataTransfer) => void,
    ) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          handle(event, event.dataTransfer);
        },
        options,
      );
    onFiles('dragover', () => setOver(true));
    onFiles('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    onFiles('drop', (_, transfer) => {
      setOver(false);
      droppedFiles(transfer).then(openFiles, (error: Error) =>
        notify({
          tone: 'error',
          text: 'The dropped folder could not be listed. Try Open folder.',
          detail: error.message,
        }),
      );
    });
    addEventListener('paste', onPaste, options);
    return () => listening.abort();
  }, []);

  if (!isOver) return null;
  return (
    <div className="veil drop-veil">
      <p>
        <FolderInput aria-hidden /> Drop documents, DTDs, a folder, a saved form or a workspace
      </p>
    </div>
  );
}
