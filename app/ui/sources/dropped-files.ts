/** The files of a drop or a picker, with folders walked and hidden files left out. */
import { openFile } from '../../state/sources/files';
import type { OpenFile } from '../../worker/sources/open-files';

const isHidden = (path: string) => path.includes('/.');

const byPath = (a: OpenFile, b: OpenFile) => a.path.localeCompare(b.path, 'en', { numeric: true });

export function pickedFiles(files: Iterable<File>): OpenFile[] {
  return [...files]
    .map((file) => openFile(file.webkitRelativePath || file.name, file))
    .filter(({ path }) => !isHidden(path))
    .sort(byPath);
}

/** Shows the file picker. `use` is not called if it is cancelled. */
export function pickFiles(use: (files: OpenFile[]) => void): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    hidden: true,
  });
  input.addEventListener('change', () => use(pickedFiles(input.files ?? [])));
  // An input that is not in the document may be collected while its picker is open.
  for (const type of ['change', 'cancel']) input.addEventListener(type, () => input.remove());
  document.body.append(input);
  input.click();
}

async function filesAt(entry: FileSystemEntry): Promise<OpenFile[]> {
  const path = entry.fullPath.slice(1);
  if (isHidden(path)) return [];
  if (entry.isFile) {
    return [
      openFile(
        path,
        await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      ),
    ];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: OpenFile[] = [];
  for (;;) {
    // A folder is listed in batches, until one is empty.
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    for (const file of (await Promise.all(batch.map(filesAt))).flat()) files.push(file);
  }
}

/** Must be called during the drop event, after which the browser empties the transfer. */
export async function droppedFiles(transfer: DataTransfer): Promise<OpenFile[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return pickedFiles(transfer.files);
  return (await Promise.all(entries.map(filesAt))).flat().sort(byPath);
}
