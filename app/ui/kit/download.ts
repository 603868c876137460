import type { Remote } from 'comlink';
import { askWithProgress } from '../../state/engine';
import type { Service } from '../../worker/service';
import type { OnProgress } from '../../worker/task';

export function download(name: string, content: Blob | string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(typeof content === 'string' ? new Blob([content]) : content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Downloads what the worker writes, unless that is cancelled or fails. `what` completes "Writing the …". */
export function downloadWritten(
  name: string,
  what: string,
  write: (service: Remote<Service>, onProgress: OnProgress) => Promise<Blob | undefined>,
): void {
  void askWithProgress(`Writing the ${what}`, write).then((blob) => blob && download(name, blob));
}
